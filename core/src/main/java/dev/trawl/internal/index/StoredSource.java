package dev.trawl.internal.index;

import dev.trawl.internal.grep.ContentFilter.Verdict;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Stamp;
import dev.trawl.internal.walk.WalkEntry;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One query's use of the stored index alone. It checks each file's stamp, keeps nothing and starts no thread. */
final class StoredSource implements Source {
    private final Source disk;
    private final List<StoredPart> parts;
    private final long began;
    private @Nullable SignatureProbe shared;

    private StoredSource(Source disk, List<StoredPart> parts, long began) {
        this.disk = disk;
        this.parts = parts;
        this.began = began;
    }

    /** The disk itself if nothing is stored around the base. */
    static Source over(Source disk, IndexDirectory directory, Path anchor, Location base, InstantSource clock) {
        try {
            if (anchor.getFileSystem().equals(FileSystems.getDefault())
                    && directory.path().toFile().exists()) {
                List<StoredPart> parts = directory.partsAround(base.toPath(anchor.toRealPath()), Map.of());
                return parts.isEmpty() ? disk : new StoredSource(disk, parts, clock.millis());
            }
        } catch (IOException gone) {
            // The walk reports it.
        }
        return disk;
    }

    /** What the newest part that has this version of a file says. */
    static Verdict judge(
            List<StoredPart> parts, @Nullable Stamp stamp, long now, SignatureProbe probe, boolean members) {
        // After the clock was set back, a change could be given the stored time again.
        if (stamp == null || !stamp.isPlainFile() || !stamp.isSettledAt(now)) {
            return Verdict.READ;
        }
        for (int i = 0; i < parts.size(); i++) {
            StoredPart part = parts.get(i);
            int entry = part.find(stamp.inode(), stamp.size(), stamp.changed());
            if (entry >= 0) {
                return ForwardingCursor.verdict(part.contents(entry), part.lacks(entry, probe), members);
            }
        }
        return Verdict.READ;
    }

    private synchronized SignatureProbe probeFor(Requirement requirement) {
        shared = shared != null ? shared : new SignatureProbe(requirement);
        return shared;
    }

    @Override
    public Cursor cursor() {
        return new ForwardingCursor(disk.cursor()) {
            private @Nullable SignatureProbe probe;

            @Override
            Verdict verdictOn(WalkEntry file, Requirement requirement, boolean members) {
                probe = probe != null ? probe : probeFor(requirement);
                // A name that the caller gave may stand for a stream.
                return probe.isSelective() && !file.wasNamed()
                        ? StoredSource.judge(
                                parts, disk.stamp(file.directory(), file.fileName()), began, probe, members)
                        : Verdict.READ;
            }
        };
    }

    @Override
    public void close() {
        disk.close();
        for (StoredPart part : parts) {
            part.close();
            if (part.isDamaged()) {
                // So that the next process to index this tree knows to read these files again.
                boolean unused = part.file.toFile().delete();
            }
        }
    }
}
