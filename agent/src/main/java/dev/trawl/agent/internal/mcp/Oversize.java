package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.Duplicate;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.LineMatch;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.RunLog;
import dev.trawl.internal.name.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Shortens a record that no reply could hold, and marks it. */
final class Oversize {
    /** Two such paths and a line fit in a reply even if every character must be escaped. */
    private static final int LONGEST_PATH = 1000;

    private static final ErrorInfo SHORTENED =
            new ErrorInfo(ErrorCode.UNREADABLE, "a path is too long for a reply, so ... stands for its middle", null);

    private Oversize() {}

    static FileMatch file(FileMatch match) {
        return new FileMatch(
                shortened(match.path()),
                shortened(match.relativePath()),
                match.size(),
                match.mtime(),
                match.kinds(),
                List.of(SHORTENED));
    }

    /** Keeps the context lines that are nearest to the match. */
    static LineMatch line(LineMatch match, RunLog log) {
        LineMatch bare = with(match, match.path(), match.relativePath(), 0, 0);
        if (JsonPage.sizeOf(bare) > JsonPage.ROOM) {
            log.add(SHORTENED);
            bare = with(match, shortened(match.path()), shortened(match.relativePath()), 0, 0);
        }
        int room = JsonPage.ROOM - JsonPage.sizeOf(bare);
        List<String> above = match.before().reversed();
        int before = 0;
        int after = 0;
        while (before < above.size() || after < match.after().size()) {
            boolean up = before < above.size()
                    && (before <= after || after == match.after().size());
            room -= JsonPage.sizeOf(up ? above.get(before) : match.after().get(after)) + 1;
            if (room < 0) {
                break;
            }
            before += up ? 1 : 0;
            after += up ? 0 : 1;
        }
        return with(match, bare.path(), bare.relativePath(), before, after);
    }

    private static LineMatch with(LineMatch match, Path path, String relativePath, int before, int after) {
        return new LineMatch(
                path,
                relativePath,
                match.lineNumber(),
                match.content(),
                match.before().reversed().subList(0, before).reversed(),
                match.after().subList(0, after),
                match.encoding(),
                true);
    }

    /** Keeps the first files, and at least two. */
    static Duplicate duplicate(Duplicate group, RunLog log) {
        List<Path> paths = new ArrayList<>();
        List<String> relativePaths = new ArrayList<>();
        int room = JsonPage.ROOM
                - JsonPage.sizeOf(new Duplicate(List.of(), List.of(), group.size(), group.digest(), Long.MAX_VALUE));
        for (int i = 0; i < group.paths().size(); i++) {
            Path path = group.paths().get(i);
            String relative = group.relativePaths().get(i);
            if (i < 2 && JsonPage.sizeOf(List.of(path, relative)) > JsonPage.ROOM * 9 / 20) {
                log.add(SHORTENED);
                path = shortened(path);
                relative = shortened(relative);
            }
            room -= JsonPage.sizeOf(List.of(path, relative));
            if (room < 0) {
                break;
            }
            paths.add(path);
            relativePaths.add(relative);
        }
        log.cut(TruncatedReason.MAX_OUTPUT);
        return new Duplicate(
                paths,
                relativePaths,
                group.size(),
                group.digest(),
                group.paths().size() - paths.size());
    }

    private static Path shortened(Path path) {
        return Names.path(shortened(Names.text(path)));
    }

    private static String shortened(String path) {
        return Excerpt.ends(path, LONGEST_PATH);
    }
}
