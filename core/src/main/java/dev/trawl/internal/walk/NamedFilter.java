package dev.trawl.internal.walk;

import dev.trawl.internal.select.Filter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filter as a selection holds it: the call that made it, and the test that the walker runs. */
public record NamedFilter(String method, List<?> arguments, EntryFilter test) implements Filter {
    @Override
    public Input input() {
        return test.input();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NamedFilter that && method.equals(that.method) && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
        return 31 * method.hashCode() + arguments.hashCode();
    }
}
