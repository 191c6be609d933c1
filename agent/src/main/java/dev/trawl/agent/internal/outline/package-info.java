/** What every face makes of definitions in code. Only {@link CodeModule} may be used without {@code trawl-code}. */
@NullMarked
package dev.trawl.agent.internal.outline;

import org.jspecify.annotations.NullMarked;
