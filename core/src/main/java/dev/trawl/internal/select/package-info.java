/** The selection: what chooses entries, as an immutable value. */
@NullMarked
package dev.trawl.internal.select;

import org.jspecify.annotations.NullMarked;
