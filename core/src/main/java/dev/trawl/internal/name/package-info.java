/** Names as bytes, and names, sizes and failures as text. */
@NullMarked
package dev.trawl.internal.name;

import org.jspecify.annotations.NullMarked;
