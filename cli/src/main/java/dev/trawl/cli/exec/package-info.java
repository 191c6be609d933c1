/** Runs programs on what {@code find} finds. */
@NullMarked
package dev.trawl.cli.exec;

import org.jspecify.annotations.NullMarked;
