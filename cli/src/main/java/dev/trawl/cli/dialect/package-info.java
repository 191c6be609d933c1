/** What the commands that take another program's command line share: a table of flags, its parser, its help and links. */
@NullMarked
package dev.trawl.cli.dialect;

import org.jspecify.annotations.NullMarked;
