/** Reads a file as a task of a walk: within its budget, in turns with other tasks, and with errors in order. */
@NullMarked
package dev.trawl.internal.scan;

import org.jspecify.annotations.NullMarked;
