import org.jspecify.annotations.NullMarked;

/** Outlines of source files, and the definitions of a name. Start at {@link dev.trawl.code.Definitions}. */
@NullMarked
@SuppressWarnings("requires-automatic") // The binding has no descriptor.
module dev.trawl.code {
    requires transitive dev.trawl;
    requires org.objectweb.asm;
    requires tree.sitter;

    exports dev.trawl.code;
}
