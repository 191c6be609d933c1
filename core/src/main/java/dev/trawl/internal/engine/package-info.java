/** The one facade through which Trawl's other modules reach the engine. */
@NullMarked
package dev.trawl.internal.engine;

import org.jspecify.annotations.NullMarked;
