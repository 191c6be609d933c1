/** What a search is, as values, and the sinks that take its lines. */
@NullMarked
package dev.trawl.internal.search;

import org.jspecify.annotations.NullMarked;
