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
    exports dev.trawl.internal.archive to
            dev.trawl.agent,
            dev.trawl.formats;
    exports dev.trawl.internal.engine to
            dev.trawl.agent,
            dev.trawl.code,
            dev.trawl.formats;
    exports dev.trawl.internal.file to
            dev.trawl.formats;
    exports dev.trawl.internal.host to
            dev.trawl.agent,
            dev.trawl.code,
            dev.trawl.formats;
    exports dev.trawl.internal.name to
            dev.trawl.agent,
            dev.trawl.code,
            dev.trawl.formats;
    exports dev.trawl.internal.search to
            dev.trawl.agent,
            dev.trawl.code;
    exports dev.trawl.internal.select to
            dev.trawl.agent,
            dev.trawl.code,
            dev.trawl.formats;

    uses dev.trawl.internal.archive.Codecs;
}
