import org.jspecify.annotations.NullMarked;

/**
 * Archives and spreadsheets of what a query finds. Start at {@link dev.trawl.archive.Archives} or {@link
 * dev.trawl.inventory.Inventory}.
 */
@NullMarked
module dev.trawl.formats {
    requires transitive dev.trawl;
    requires com.github.luben.zstd_jni;
    requires org.apache.commons.compress;
    requires org.apache.commons.csv;
    requires org.dhatim.fastexcel;
    requires org.tukaani.xz;

    exports dev.trawl.archive;
    exports dev.trawl.inventory;

    provides dev.trawl.internal.archive.Codecs with
            dev.trawl.archive.internal.LibraryCodecs;
}
