/** {@code trawl fd}: fd's command line, translated into a selection. It walks nothing itself. */
@NullMarked
package dev.trawl.cli.fd;

import org.jspecify.annotations.NullMarked;
