package dev.trawl.internal.path;

import java.io.IOException;
import java.nio.file.Path;

/** An entry that a removal or a move left behind, or that changed or vanished under a copy, and why. */
public record FailedEntry(Path path, IOException error) {}
