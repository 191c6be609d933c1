package dev.trawl.internal.select;

import dev.trawl.internal.name.Names;
import dev.trawl.walk.Summary;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@link Summary} of a run at one moment. It is no record, since Jackson would then write its optional parts raw. */
public final class RunSummary implements Summary {
    private final long entriesSeen;
    private final long filesRead;
    private final long bytesRead;
    private final long errors;
    private final Optional<Cut> cut;
    private final Optional<byte[]> resumeAt;

    public RunSummary(
            long entriesSeen,
            long filesRead,
            long bytesRead,
            long errors,
            Optional<Cut> cut,
            Optional<byte[]> resumeAt) {
        this.entriesSeen = entriesSeen;
        this.filesRead = filesRead;
        this.bytesRead = bytesRead;
        this.errors = errors;
        this.cut = cut;
        this.resumeAt = resumeAt;
    }

    @Override
    public long entriesSeen() {
        return entriesSeen;
    }

    @Override
    public long filesRead() {
        return filesRead;
    }

    @Override
    public long bytesRead() {
        return bytesRead;
    }

    @Override
    public long errors() {
        return errors;
    }

    @Override
    public Optional<Cut> cut() {
        return cut;
    }

    @Override
    public Optional<byte[]> resumeAt() {
        return resumeAt;
    }

    private List<Object> parts() {
        return List.of(entriesSeen, filesRead, bytesRead, errors, cut, resumeAt.map(Names::decode));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RunSummary that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "Summary[entriesSeen=%d, filesRead=%d, bytesRead=%d, errors=%d, cut=%s, resumeAt=%s]"
                .formatted(parts().toArray());
    }
}
