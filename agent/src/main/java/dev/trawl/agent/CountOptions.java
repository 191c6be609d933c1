package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import org.jspecify.annotations.Nullable;

/**
 * Which files and lines to count. The builder describes each option.
 *
 * {@snippet :
 * CountOptions code = CountOptions.builder().walk(WalkOptions.of("*.py")).noEmpty(true).noComments(true).build();
 * }
 *
 * <p>A minor version may add components, so make these with the builder and not the constructor.
 */
public record CountOptions(
        boolean noEmpty,

        boolean noComments,

        @Nullable String encoding,

        @Field(value = "The files to count, and the bounds.", inline = true)
        WalkOptions walk) {

    /** Every line of these files. */
    public static CountOptions of(WalkOptions walk) {
        return builder().walk(walk).build();
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the options. It is not safe to share between threads. */
    public static final class Builder {
        private boolean noEmpty;
        private boolean noComments;
        private @Nullable String encoding;
        private WalkOptions walk = WalkOptions.of();

        private Builder() {}

        /** Leave out blank lines. */
        public Builder noEmpty(boolean noEmpty) {
            this.noEmpty = noEmpty;
            return this;
        }

        /** Leave out lines whose first non-blank character is #. */
        public Builder noComments(boolean noComments) {
            this.noComments = noComments;
            return this;
        }

        /** Read files as this, such as utf-16le. By default it is detected. */
        public Builder encoding(String encoding) {
            this.encoding = encoding;
            return this;
        }

        /** The files to count, and the bounds. */
        public Builder walk(WalkOptions walk) {
            this.walk = walk;
            return this;
        }

        /** The options so far. A bad value is reported by the call that uses them. */
        public CountOptions build() {
            return new CountOptions(noEmpty, noComments, encoding, walk);
        }
    }
}
