package dev.trawl.internal.text;

/** Chooses a {@link BulkScanner}. From Java 22 on, a namesake that knows the Vector API takes this one's place. */
final class FastestScanner {
    private FastestScanner() {}

    static BulkScanner choose() {
        return new WordScanner();
    }
}
