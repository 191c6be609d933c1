package dev.trawl.internal.path;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.path.SetRemoval.Fate;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;

/** One thread's part of a {@link SetRemoval}. It settles the fates of a run of members, a directory's after its contents'. */
final class SetPass {
    enum Job {
        /** Touches nothing, and takes each directory to hold only members. */
        FORETELL,
        /** Also lists each directory, to learn whether it holds more. */
        COUNT,
        /** Also looks at each file again. */
        VERIFY,
        DELETE
    }

    /** A directory whose members are being dealt with. */
    private static final class Open {
        final int index;
        final int end;
        final int pathLength;
        int entriesGone;
        boolean holdsAny;

        Open(int index, int end, int pathLength) {
            this.index = index;
            this.end = end;
            this.pathLength = pathLength;
        }
    }

    private interface Step {
        Fate take(Path name) throws IOException;
    }

    private final SetRemoval removal;
    private final ListedFiles files;
    private final Fate[] fates;
    private final SetCursor cursor;
    private final Job job;
    private final Deque<Open> open = new ArrayDeque<>();

    SetPass(SetRemoval removal, SetCursor cursor, Job job) {
        this.removal = removal;
        this.cursor = cursor;
        this.job = job;
        files = removal.files;
        fates = removal.fates;
    }

    /** {@code spanning} hears of the directories whose members go on past the run, which are left as they are. */
    void run(int from, int to, IntConsumer spanning) throws IOException {
        for (int i = from; i < to; i++) {
            removal.checkpoint();
            if (fates[i] == Fate.REFUSED) {
                continue;
            } else if (files.kind(i) != Kind.DIRECTORY) {
                takeFile(i);
            } else {
                int end = files.endOf(i);
                if (end > to) {
                    spanning.accept(i);
                } else {
                    open.push(new Open(i, end, files.relativeBytes(i).length));
                }
            }
            while (!open.isEmpty() && open.element().end == i + 1) {
                takeDirectory(open.pop());
            }
        }
    }

    private void takeFile(int index) throws IOException {
        settle(index, name -> {
            if (job == Job.VERIFY || job == Job.DELETE) {
                lookAgain(index, name);
            }
            if (job == Job.DELETE) {
                cursor.here().deleteFile(name);
            }
            removal.filesGone.increment();
            return Fate.GONE;
        });
    }

    private void takeDirectory(Open directory) throws IOException {
        int index = directory.index;
        if (job == Job.DELETE) {
            deleteDirectory(index);
            return;
        }
        settle(index, name -> {
            lookAgain(index, name);
            boolean empty = !directory.holdsAny
                    && cursor.enter(files.relativeBytes(index))
                    && (job == Job.FORETELL || cursor.here().names().size() == directory.entriesGone);
            return empty ? Fate.GONE : Fate.NOT_EMPTY;
        });
    }

    void deleteDirectory(int index) throws IOException {
        settle(index, name -> {
            lookAgain(index, name);
            try {
                cursor.here().deleteDirectory(name);
                return Fate.GONE;
            } catch (DirectoryNotEmptyException e) {
                return Fate.NOT_EMPTY;
            }
        });
    }

    /** Trashes one member with the members in it: as one item if all of them can go, and otherwise in parts. */
    void trash(int from, int to, Trash trash) throws IOException {
        run(from, to, directory -> {});
        for (int i = from; i < to; ) {
            int index = i++;
            if (fates[index] == Fate.GONE) {
                removal.checkpoint();
                settle(index, name -> {
                    lookAgain(index, name);
                    trash.take(files.origin().realBase().resolve(files.relative(index)), cursor.here(), name);
                    return Fate.GONE;
                });
                i = files.endOf(index);
                if (fates[index] != Fate.GONE) {
                    Arrays.fill(fates, index, i, fates[index]);
                }
            }
        }
    }

    private void lookAgain(int index, Path name) throws IOException {
        if (files.isFollowedLink(index)) {
            throw new IOException("Was listed as what it links to, and a removal follows no link");
        }
        BasicFileAttributes now = cursor.here().attributes(name);
        if (!files.isUnchanged(index, now)) {
            throw ListedFiles.changed(name);
        } else if (now.isDirectory()) {
            cursor.here().refuseMount(name, now);
        }
    }

    /** Takes a step in the member's directory, and notes what came of it. */
    private void settle(int index, Step step) throws IOException {
        byte[] relative = files.relativeBytes(index);
        Path name = cursor.reach(relative);
        Fate fate = Fate.UNTOUCHED;
        try {
            fate = name == null ? fate : step.take(name);
        } catch (NoSuchFileException e) {
            fate = Fate.VANISHED;
        } catch (IOException e) {
            removal.fail(files.path(index), e);
        }
        fates[index] = fate;
        Open parent = open.peek();
        if (parent != null && fate != Fate.VANISHED) {
            parent.holdsAny |= fate != Fate.GONE;
            parent.entriesGone += Names.nameStart(relative) == parent.pathLength + 1 ? 1 : 0;
        }
    }
}
