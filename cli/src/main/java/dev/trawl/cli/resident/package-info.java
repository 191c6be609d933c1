/** The resident process: a JVM that stays running, and runs commands for the native client in {@code src/main/c}. */
@NullMarked
package dev.trawl.cli.resident;

import org.jspecify.annotations.NullMarked;
