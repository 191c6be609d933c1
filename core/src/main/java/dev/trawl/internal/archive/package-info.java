/** Reads zip and tar, for unpacking and for the walks that enter archives. */
@NullMarked
package dev.trawl.internal.archive;

import org.jspecify.annotations.NullMarked;
