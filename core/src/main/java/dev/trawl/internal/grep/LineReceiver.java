package dev.trawl.internal.grep;

/** Takes the lines that a {@link LineSelector} gives, in order. */
interface LineReceiver {
    /**
     * Takes whole lines with their terminator, and returns whether to go on.
     *
     * @param selected false for a line of context
     * @param number that of the first line
     * @param offset that of the first byte
     */
    boolean receive(boolean selected, byte[] bytes, int from, int to, long number, long offset);
}
