/** Runs a request, for every face. */
@NullMarked
package dev.trawl.agent.internal.run;

import org.jspecify.annotations.NullMarked;
