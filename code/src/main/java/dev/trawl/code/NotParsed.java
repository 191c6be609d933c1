package dev.trawl.code;

/** Ends a parse, and becomes the outline's problem. */
final class NotParsed extends Exception {
    private static final long serialVersionUID = 1;

    final Outline.Reason reason;

    NotParsed(Outline.Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    static NotParsed tooDeep() {
        return new NotParsed(Outline.Reason.TOO_LARGE, "nested too deeply to parse");
    }
}
