package dev.trawl.internal.select;

/** The order of results. Places keep theirs under {@link #NONE} and {@link #BY_PATH}; any other sorts all as one list. */
public record Order(Key key, boolean reverse) {
    public static final Order NONE = new Order(Key.NONE, false);
    public static final Order BY_PATH = new Order(Key.PATH, false);

    public enum Key {
        NONE,
        PATH,
        MODIFIED,
        ACCESSED,
        CREATED
    }

    public boolean isSorted() {
        return key != Key.NONE;
    }

    /** Whether the first result is known only once all have been found. */
    public boolean needsAll() {
        return isSorted() && (reverse || key != Key.PATH);
    }
}
