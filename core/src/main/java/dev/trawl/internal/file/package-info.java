/** Single steps on files that copying and packing share, such as a rename. */
@NullMarked
package dev.trawl.internal.file;

import org.jspecify.annotations.NullMarked;
