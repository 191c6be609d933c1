/** {@code trawl rg}: ripgrep's command line and output formats, on Trawl's engine. */
@NullMarked
package dev.trawl.cli.rg;

import org.jspecify.annotations.NullMarked;
