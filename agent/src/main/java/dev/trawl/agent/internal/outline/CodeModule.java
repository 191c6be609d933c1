package dev.trawl.agent.internal.outline;

/** The module that parses code. It is optional, since its grammars are large. */
public final class CodeModule {
    public static final boolean PRESENT = isPresent();
    public static final String MISSING = "definitions need the library dev.trawl:trawl-code, which is missing";

    private CodeModule() {}

    private static boolean isPresent() {
        try {
            Class.forName("dev.trawl.code.Definitions", false, CodeModule.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
