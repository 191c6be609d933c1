/** What this module provides to core. */
@NullMarked
package dev.trawl.archive.internal;

import org.jspecify.annotations.NullMarked;
