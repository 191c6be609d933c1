package dev.trawl.internal.text;

/** Chooses a {@link BulkScanner}: vectors, if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
final class FastestScanner {
    private FastestScanner() {}

    static BulkScanner choose() {
        Module vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").orElse(null);
        if (vectors != null) {
            FastestScanner.class.getModule().addReads(vectors);
            try {
                if (VectorScanner.isInHardware()) {
                    return new VectorScanner();
                }
            } catch (LinkageError changed) {
                // The API is incubating, and a later JDK may have dropped what the class uses.
            }
        }
        return new WordScanner();
    }
}
