/** The annotation that describes a field of a record. */
@NullMarked
package dev.trawl.agent.internal.field;

import org.jspecify.annotations.NullMarked;
