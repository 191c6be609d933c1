import org.jspecify.annotations.NullMarked;

/** Find, grep, reports, safe paths and application directories. Start at {@link dev.trawl.Trawl}. */
@NullMarked
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.trawl {
    requires static transitive org.jspecify;

    exports dev.trawl;
    exports dev.trawl.grep;
    exports dev.trawl.path;
    exports dev.trawl.report;
    exports dev.trawl.walk;
    exports dev.trawl.internal.spi to
            dev.trawl.agent,
            dev.trawl.formats;
}
