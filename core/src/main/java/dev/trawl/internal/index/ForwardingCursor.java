package dev.trawl.internal.index;

import dev.trawl.internal.grep.ContentFilter;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.WalkEntry;
import java.io.IOException;

/** A cursor that rules files out. Metadata, contents and errors come from the disk. */
abstract class ForwardingCursor implements Cursor, ContentFilter {
    final Cursor disk;

    ForwardingCursor(Cursor disk) {
        this.disk = disk;
    }

    /** @param members whether the question is about the text inside an archive, and not about the file's own */
    abstract Verdict verdictOn(WalkEntry file, Requirement requirement, boolean members);

    /** @param lacks whether the file's signature, if it has one, lacks what a match needs */
    static Verdict verdict(FileSummary.Contents contents, boolean lacks, boolean members) {
        if (!members && contents.isBinary()) {
            return Verdict.BINARY;
        }
        return lacks && members == (contents == FileSummary.Contents.ARCHIVE) ? Verdict.NO_MATCH : Verdict.READ;
    }

    @Override
    public final Verdict judge(WalkEntry file, Requirement requirement) {
        return verdictOn(file, requirement, false);
    }

    @Override
    public final boolean rulesOutMembers(WalkEntry archive, Requirement requirement) {
        return verdictOn(archive, requirement, true) == Verdict.NO_MATCH;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        disk.list(directory, listener);
    }

    @Override
    public Stat stat(Location directory, byte[] name) throws IOException {
        return disk.stat(directory, name);
    }

    @Override
    public OpenFile open(Location directory, byte[] name) throws IOException {
        return disk.open(directory, name);
    }

    @Override
    public byte[] readLink(Location directory, byte[] name) throws IOException {
        return disk.readLink(directory, name);
    }

    @Override
    public Cursor reader() {
        return disk.reader();
    }

    @Override
    public Location resolve(Location directory, byte[] name) throws IOException {
        return disk.resolve(directory, name);
    }

    @Override
    public void close() {
        disk.close();
    }
}
