package dev.trawl.agent.internal.request;

/** The library refused an option's value. A face that takes JSON puts the field before the message. */
public final class BadOptionException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String field;

    public BadOptionException(String field, IllegalArgumentException refusal) {
        super(refusal.getMessage(), refusal);
        this.field = field;
    }

    public String field() {
        return field;
    }
}
