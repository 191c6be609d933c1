import org.jspecify.annotations.NullMarked;

/** Find, grep, reports, safe paths and application directories. Start at {@link dev.trawl.Trawl}. */
@NullMarked
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.trawl {
    requires static transitive org.jspecify;
    requires org.safere;

    exports dev.trawl;
    exports dev.trawl.grep;
    exports dev.trawl.path;
    exports dev.trawl.report;
    exports dev.trawl.walk;
    exports dev.trawl.internal.spi to
            dev.trawl.agent,
            dev.trawl.formats;
    exports dev.trawl.internal.os to
            dev.trawl.agent,
            dev.trawl.formats;
    exports dev.trawl.internal.path to
            dev.trawl.formats;
    exports dev.trawl.internal.report to
            dev.trawl.formats;
    exports dev.trawl.internal.source to
            dev.trawl.agent,
            dev.trawl.formats;
    exports dev.trawl.internal.walk to
            dev.trawl.agent,
            dev.trawl.formats;
    exports dev.trawl.internal.grep to
            dev.trawl.agent;
}
