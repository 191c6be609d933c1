/** The caller: its working directory, environment, streams and indexes. */
@NullMarked
package dev.trawl.internal.host;

import org.jspecify.annotations.NullMarked;
