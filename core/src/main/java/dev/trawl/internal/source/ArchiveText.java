package dev.trawl.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The text of all an archive's members as one file, for an index to sum up. It enters the archives inside, leaves out
 * binary members, and ends each of the others with a newline. Reading fails wherever a search might report something,
 * or read other text than this.
 */
public final class ArchiveText implements OpenFile {
    /** How much of a file's start decides whether it is binary. */
    private static final int HEAD = 8 * 1024;

    /** Most binary files show it at once. */
    private static final int GLANCE = 16;

    @SuppressWarnings("ArrayRecordComponent")
    private record Place(Location directory, byte[] name, Kind kind) {}

    private final ArchiveSource source;
    private final ArchiveCursor cursor;
    private final Deque<Place> ahead = new ArrayDeque<>();
    private final byte[] head = new byte[HEAD];
    private int headAt;
    private int headEnd;
    private @Nullable InputStream member;

    /** It is read on the cursor's thread, and leaves the cursor open. */
    public ArchiveText(Cursor disk, Location directory, byte[] name) {
        source = new ArchiveSource(Source.unopened(Path.of("")), true);
        cursor = new ArchiveCursor(source, disk);
        ahead.add(new Place(directory.inArchive(name), new byte[0], Kind.DIRECTORY));
    }

    @Override
    public int read(Cursor disk, byte[] into, int at, int most) throws IOException {
        while (member == null) {
            if (ahead.isEmpty()) {
                return -1;
            }
            Place next = ahead.pop();
            if (next.kind == Kind.DIRECTORY) {
                enter(next.directory);
            } else {
                start(next);
            }
        }
        if (headAt < headEnd) {
            int count = Math.min(most, headEnd - headAt);
            System.arraycopy(head, headAt, into, at, count);
            headAt += count;
            return count;
        }
        int count = member.read(into, at, most);
        if (count < 0) {
            endMember();
            into[at] = '\n';
        }
        return Math.max(1, count);
    }

    /** Goes in the walk's order, for which a tar's contents are laid out. */
    private void enter(Location directory) throws IOException {
        MemberNode folder = Objects.requireNonNull(directory.folder);
        folder.archive.read(cursor, null);
        folder.archive.check();
        for (Map.Entry<String, MemberNode> child :
                new TreeMap<>(folder.children).descendingMap().entrySet()) {
            byte[] name = child.getKey().getBytes(ISO_8859_1);
            if (child.getValue().kind == Kind.DIRECTORY) {
                ahead.push(new Place(directory.child(name), name, Kind.DIRECTORY));
            } else if (child.getValue().kind == Kind.FILE) {
                if (ArchiveNames.isArchive(name)) {
                    ahead.push(new Place(directory.inArchive(name), name, Kind.DIRECTORY));
                }
                ahead.push(new Place(directory, name, Kind.FILE));
            }
        }
    }

    private void start(Place file) throws IOException {
        InputStream contents = cursor.open(file.directory, file.name).asStream(cursor);
        member = contents;
        headAt = 0;
        headEnd = contents.readNBytes(head, 0, GLANCE);
        String start = new String(head, 0, headEnd, ISO_8859_1);
        if (start.startsWith("\377\376") || start.startsWith("\376\377") || start.startsWith("\0\0\376\377")) {
            throw new IOException("a member is in a wide encoding");
        } else if (start.startsWith("\357\273\277")) {
            return;
        } else if (start.indexOf(0) < 0) {
            headEnd += contents.readNBytes(head, headEnd, HEAD - headEnd);
        }
        for (int i = 0; i < headEnd && member != null; i++) {
            if (head[i] == 0) {
                endMember();
            }
        }
    }

    private void endMember() {
        if (member != null) {
            PortableCursor.closeQuietly(member);
            member = null;
        }
    }

    @Override
    public void close() {
        endMember();
        source.close();
    }
}
