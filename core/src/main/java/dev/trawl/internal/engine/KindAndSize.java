package dev.trawl.internal.engine;

import dev.trawl.walk.Kind;

/** What a path leads to. */
public record KindAndSize(Kind kind, long size) {}
