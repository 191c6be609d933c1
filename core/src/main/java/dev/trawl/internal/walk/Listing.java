package dev.trawl.internal.walk;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trawl.internal.ignore.IgnoreFile;
import dev.trawl.internal.ignore.IgnoreLoader;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects the names in one directory that may matter, and adds the directory's own ignore rules. */
final class Listing<R> implements Cursor.Listener, IgnoreLoader.RuleDirectory {
    private static final byte[] GIT = ".git".getBytes(US_ASCII);
    private static final int NAMES_BETWEEN_CHECKS = 4096;

    private final TreeWalk<R> walk;
    private final Directory directory;
    private final Worker<R> worker;
    private final Visitor.@Nullable NameTest wanted;
    private WalkEntry[] entries = new WalkEntry[16];
    private int count;
    private int seen;
    private boolean stopped;

    /** The names here that bear on the ignore rules, as {@link IgnoreLoader#markOf} gives them. */
    private int marks;

    private int gitMarks;

    Listing(TreeWalk<R> walk, Directory directory, Worker<R> worker) {
        this.walk = walk;
        this.directory = directory;
        this.worker = worker;
        wanted = walk.visitor.namesIn(directory.relative);
    }

    /** The entries in no order, or null if the walk is stopping. */
    WalkEntry @Nullable [] read() {
        int leftOut = 0;
        try {
            if (directory.listed != null) {
                readListed();
            } else if (directory.shortcut == null) {
                worker.cursor().list(directory.location, this);
            } else {
                leftOut = directory.shortcut.list(worker.cursor(), directory.location, this);
            }
        } catch (IOException failure) {
            isUnpredictable();
            if (!walk.wasListedBefore(directory)) {
                worker.report(directory.pathOfFile(), failure);
            }
        }
        if (stopped) {
            return null;
        }
        worker.countEntries(seen + leftOut);
        if (marks != 0 && walk.ignoreLoader != null && directory.ignored != null) {
            if ((marks & IgnoreLoader.REPOSITORY) != 0) {
                isUnpredictable();
            }
            directory.ignored = walk.ignoreLoader.withOwn(directory.ignored, marks, this);
        }
        if (gitMarks != 0 && walk.gitLoader != null && directory.mustIgnore != null) {
            directory.mustIgnore = walk.gitLoader.withOwn(directory.mustIgnore, gitMarks, this);
        }
        return Arrays.copyOf(entries, count);
    }

    private void readListed() throws IOException {
        if (walk.ignoreLoader != null || walk.gitLoader != null) {
            // Ignore files count whether they are listed or not.
            worker.cursor().list(directory.location, (bytes, from, to, kind) -> {
                if (bytes[from] == '.') {
                    skipsDotName(bytes, from, to);
                }
                return true;
            });
        }
        ListedNames.give(directory, walk.options, worker.cursor(), this).forEach(this::add);
    }

    @Override
    public boolean name(byte[] bytes, int from, int to, @Nullable Kind listed) {
        if (++seen % NAMES_BETWEEN_CHECKS == 0 && worker.isStopping()) {
            stopped = true;
            return false;
        }
        if (bytes[from] == '.' && skipsDotName(bytes, from, to)) {
            return true;
        }
        if (listed == null) {
            addUnknown(Arrays.copyOfRange(bytes, from, to));
        } else {
            add(bytes, from, to, listed);
        }
        return true;
    }

    @Override
    public boolean goesOn() {
        stopped = worker.isStopping();
        return !stopped;
    }

    private void add(byte[] bytes, int from, int to, Kind kind) {
        WalkEntry folder = walk.archives == null ? null : walk.archives.folderFor(directory, bytes, from, to, kind);
        if (walk.selector.mayMatter(directory, wanted, bytes, from, to, kind)) {
            WalkEntry entry = new WalkEntry(directory, Arrays.copyOfRange(bytes, from, to), kind);
            entry.hasFolder = folder != null;
            add(entry);
        }
        if (folder != null) {
            add(folder);
        }
    }

    private boolean skipsDotName(byte[] bytes, int from, int to) {
        marks |= walk.ignoreLoader == null ? 0 : walk.ignoreLoader.markOf(bytes, from, to);
        gitMarks |= walk.gitLoader == null ? 0 : walk.gitLoader.markOf(bytes, from, to);
        boolean skipsGit = walk.skipsGit || directory.mustIgnore != null;
        return walk.skipsHidden || (skipsGit && Arrays.equals(bytes, from, to, GIT, 0, GIT.length));
    }

    private void addUnknown(byte[] name) {
        try {
            add(name, 0, name.length, worker.cursor().kind(directory.location, name));
        } catch (IOException failure) {
            // The error takes the entry's place, so that it comes in order.
            WalkEntry failed = new WalkEntry(directory, name, Kind.OTHER);
            failed.error = Worker.errorFor(failed.path(), failure);
            if (failed.error != null && !directory.excludes.matches(name, true)) {
                add(failed);
            }
        }
    }

    private void add(WalkEntry entry) {
        if (count == entries.length) {
            entries = Arrays.copyOf(entries, 2 * count);
        }
        entries[count++] = entry;
    }

    @Override
    public Path realPath() {
        return walk.scope.realPath(directory.location);
    }

    @Override
    public Path path() {
        return directory.path();
    }

    @Override
    public int depth() {
        return directory.depth;
    }

    @Override
    public void isUnpredictable() {
        if (directory.shortcut != null) {
            directory.shortcut.isUnpredictable();
        }
    }

    @Override
    public byte[] read(String file, boolean followsLink) {
        byte[] name = file.getBytes(US_ASCII);
        Cursor cursor = worker.cursor();
        if (directory.shortcut != null) {
            directory.shortcut.readsRules(cursor, name);
        }
        try {
            Location holder = directory.location;
            Kind kind = cursor.kind(holder, name);
            if (kind == Kind.LINK && followsLink) {
                isUnpredictable();
                Location target = cursor.resolve(holder.absolute(walk.scope.realAnchor), name);
                holder = target.parent();
                name = target.name();
                kind = cursor.kind(holder, name);
            }
            if (kind != Kind.FILE) {
                return new byte[0];
            }
            try (InputStream contents = cursor.open(holder, name).asStream(cursor)) {
                return IgnoreFile.read(contents);
            }
        } catch (IOException failure) {
            report(directory.path().resolve(file), failure);
            return new byte[0];
        }
    }

    @Override
    public void report(Path file, IOException failure) {
        isUnpredictable();
        walk.reportIgnoreFile(directory, file, failure, worker);
    }
}
