/** Parses regexes in RE2's, ripgrep's and PCRE's syntax, and finds their matches in bytes. */
@NullMarked
package dev.trawl.internal.regex;

import org.jspecify.annotations.NullMarked;
