package dev.trawl.internal.spi;

import dev.trawl.walk.Summary;
import java.util.Optional;

/** The {@link Summary} of a run at one moment. */
public record RunSummary(
        long entriesSeen, long filesRead, long bytesRead, long errors, Optional<Cut> cut, Optional<byte[]> resumeAt)
        implements Summary {}
