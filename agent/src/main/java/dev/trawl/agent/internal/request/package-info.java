/** The options of every face, each defined once, and the requests that hold their values. */
@NullMarked
package dev.trawl.agent.internal.request;

import org.jspecify.annotations.NullMarked;
