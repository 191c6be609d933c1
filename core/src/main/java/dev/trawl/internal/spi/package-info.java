/** What core shares with Trawl's other modules. It is no API, and changes with them. */
@NullMarked
package dev.trawl.internal.spi;

import org.jspecify.annotations.NullMarked;
