package dev.trawl.cli.search;

import dev.trawl.agent.FileSearchResult;
import dev.trawl.agent.WalkOptions;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Place;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.exec.ContentsFirst;
import dev.trawl.cli.exec.Exec;
import dev.trawl.cli.exec.ExecStyle;
import dev.trawl.cli.terminal.LsColors;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** {@code trawl find}. */
public final class FindCommand {
    private static final Option<Boolean> NUL = Option.flag("print0", "End each result with NUL, for xargs -0")
            .letter('0')
            .alias("null")
            .textOnly();
    private static final Option<String> FORMAT = Option.text(
                    "format", "TEMPLATE", "Print {path} {rel} {name} {size} {size_kb} {size_mb:.2f} {mtime}")
            .textOnly();

    private static final Option<Boolean> ABSOLUTE = Option.flag("absolute", "Give absolute paths")
            .letter('a')
            .alias("absolute-path")
            .flagOnly();
    private static final Option<String> FUZZY = Option.text(
                    "fuzzy", "TEXT", "Rank by likeness to a half-remembered name, the best first")
            .flagOnly();
    private static final Option<Boolean> CONTENTS_FIRST = Option.flag(
                    "contents-first", "Give a directory after its contents, as renaming and removing need")
            .flagOnly();
    private static final Option<List<List<String>>> EXEC = Option.commandLine(
                    "exec", "Run this for each result, with {} {/} {//} {.} {/.}; ';' ends it")
            .letter('x')
            .repeating()
            .textOnly()
            .ownProcess();
    private static final Option<List<List<String>>> EXEC_BATCH = Option.commandLine(
                    "exec-batch", "Run this once, with all the results as arguments")
            .letter('X')
            .repeating()
            .textOnly()
            .ownProcess();

    private FindCommand() {}

    public static Command define() {
        return new Command("List the entries that match any glob", FindCommand::run)
                .taking("", WalkFlags.PATTERNS.shownAs("GLOB|PATH"))
                .with(List.of(NUL, FORMAT, ABSOLUTE, FUZZY, CONTENTS_FIRST, EXEC, EXEC_BATCH))
                .walking("")
                .reading(WalkOptions.class)
                .printing(FileSearchResult.class, Command.JSONL)
                .example("'*.java' -E target", "Java files, outside any target directory")
                .example("'src/**/*.{c,h}' --newer-than 2d", "C files under src that changed in the last two days")
                .example("'*.md' ~/notes ../docs", "Markdown files in two other directories")
                .example("-t f --min-size 10MB --format '{size_mb:.1f} {path}'", "Large files, with their sizes")
                .example("-e log -x gzip", "Compress each log file, on all cores")
                .example("--fuzzy usrctrl --limit 5", "The five names most like a half-remembered one");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        return request.has(EXEC) || request.has(EXEC_BATCH)
                ? exec(filesOnlyIfSized(runner, sink), sink)
                : print(runner, sink);
    }

    private static byte[] prefixOf(Entry entry, Runner runner, boolean absolute) {
        Place place = runner.placeOf(entry);
        return absolute ? place.absolutePrefix() : place.prefix();
    }

    private static Stream<Entry> results(Runner runner, boolean withMetadata) {
        String text = runner.request().find(FUZZY);
        if (!runner.request().get(CONTENTS_FIRST)) {
            return text == null ? runner.find(withMetadata) : runner.fuzzy(text, withMetadata);
        } else if (text != null) {
            throw new IllegalArgumentException("--fuzzy and --contents-first each set the order; give only one");
        }
        Stream<Entry> entries = runner.find(withMetadata);
        if (anyHoldsAnother(runner.places())) {
            entries.close();
            throw new IllegalArgumentException(
                    "--contents-first cannot order a directory that lies inside another; give only the outer one");
        }
        return ContentsFirst.of(entries);
    }

    private static boolean anyHoldsAnother(List<Place> places) {
        Set<Path> directories = new HashSet<>();
        for (Place place : places) {
            try {
                directories.add(place.directory().toRealPath());
            } catch (IOException reportedByTheWalk) {
                // It holds nothing that could be listed.
            }
        }
        return directories.stream()
                .flatMap(directory -> Stream.iterate(directory.getParent(), Objects::nonNull, Path::getParent))
                .anyMatch(directories::contains);
    }

    /** A size filter lets every directory pass unjudged, and a command such as rm -r must not get those. */
    private static Runner filesOnlyIfSized(Runner runner, ResultSink sink) {
        Request request = runner.request();
        return WalkFlags.hasSizeButNoType(request)
                ? Runner.ofCommandLine(request.with(WalkFlags.TYPE, List.of("f")), runner.invocation(), sink)
                : runner;
    }

    private static int exec(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        boolean batch = request.has(EXEC_BATCH);
        if (request.has(NUL) || request.has(FORMAT) || (batch && request.has(EXEC))) {
            throw new IllegalArgumentException("give only one of --exec, --exec-batch, --print0 and --format");
        } else if (request.get(WalkFlags.ARCHIVES)) {
            throw new IllegalArgumentException(
                    "a program cannot open the members of an archive; leave out --archives, or unpack it first");
        } else if (runner.mayFindMembers()) {
            throw new IllegalArgumentException("a program cannot open the members of an archive; unpack it first");
        }
        boolean absolute = request.get(ABSOLUTE);
        int threads = Request.toInt(Objects.requireNonNullElse(
                request.find(WalkFlags.THREADS), (long) Runtime.getRuntime().availableProcessors()));
        sink.hideProgress();
        try (Exec exec = new Exec(
                        request.get(batch ? EXEC_BATCH : EXEC),
                        batch,
                        threads,
                        ExecStyle.DEFAULT,
                        runner.invocation());
                Stream<Entry> entries = results(runner, false)) {
            boolean found = exec.run(entries.map(entry -> argument(prefixOf(entry, runner, absolute), entry))
                    .iterator());
            int status = end(runner, sink, found);
            return exec.anyFailed() ? Command.INCOMPLETE : status;
        }
    }

    /** With ./ before it, no name can be taken for an option. */
    private static String argument(byte[] prefix, Entry entry) {
        return (prefix.length > 0 && prefix[0] == '/' ? "" : "./")
                + Names.decode(prefix)
                + Names.decode(entry.relativeBytes());
    }

    private static int end(Runner runner, ResultSink sink, boolean found) {
        return sink.end(
                runner.hints(found), () -> {}, () -> runner.log().ending().files(List.of(), null));
    }

    private static int print(Runner runner, ResultSink sink) {
        Request request = runner.request();
        Template format = request.has(FORMAT) ? new Template(request.get(FORMAT)) : null;
        char end = request.get(NUL) ? '\0' : '\n';
        boolean absolute = request.get(ABSOLUTE);
        Output out = sink.out();
        LsColors colours = sink.terminal().lsColors();
        boolean found = sink.each(
                results(runner, !sink.isText() || (format != null && format.needsMetadata())),
                entry -> {
                    byte[] prefix = prefixOf(entry, runner, absolute);
                    if (format != null) {
                        format.print(entry, prefix, out);
                    } else if (colours != null) {
                        printColoured(entry, prefix, colours, out);
                    } else {
                        out.untrusted(prefix);
                        out.untrusted(entry.relativeBytes());
                    }
                    out.write(end);
                },
                entry -> Records.file(entry, runner));
        return end(runner, sink, found);
    }

    private static void printColoured(Entry entry, byte[] prefix, LsColors colours, Output out) {
        byte[] relative = entry.relativeBytes();
        int name = Names.nameStart(relative);
        String parents = prefix.length + name == 0 ? "" : colours.directory();
        out.style(parents);
        out.untrusted(prefix);
        out.untrusted(relative, 0, name, false);
        out.endStyle(parents);
        String style = colours.of(entry);
        out.style(style);
        out.untrusted(relative, name, relative.length, false);
        out.endStyle(style);
    }
}
