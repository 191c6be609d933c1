package dev.trawl.internal.search;

import dev.trawl.internal.host.Cancellation;
import java.util.List;

/** The compiled patterns of a search. Any number of threads may share it. */
public interface SearchPattern {
    /** A sentence for each piece of syntax that was read as plain text, though other tools give it a meaning. */
    List<String> hints();

    /** Whether the search is multi-line, and needs to be: if not, searching line by line gives the same matches. */
    boolean spansLines();

    MatchFinder matcher(Cancellation cancellation);
}
