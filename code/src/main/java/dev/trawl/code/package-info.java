/**
 * Definitions in code: the outline of a file, where a name is defined, and which definition holds a line. Start at
 * {@link dev.trawl.code.Definitions}.
 *
 * <p>A file is read and decoded as a search would read it. Tree-sitter parses it, and a query file for its language picks
 * out the definitions. Parsing is a hundred times slower than searching, so a search for a name parses only the files in
 * which the text around that name could be a definition.
 */
@NullMarked
package dev.trawl.code;

import org.jspecify.annotations.NullMarked;
