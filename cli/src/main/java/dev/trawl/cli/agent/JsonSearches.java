package dev.trawl.cli.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.Query;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.LineMatch;
import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.internal.search.Base;
import dev.trawl.agent.internal.search.Errors;
import dev.trawl.agent.internal.search.GrepMode;
import dev.trawl.agent.internal.search.Matches;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Parser;
import dev.trawl.cli.command.WalkFlags;
import dev.trawl.cli.search.FindCommand;
import dev.trawl.cli.search.GrepBounds;
import dev.trawl.cli.search.GrepFlags;
import dev.trawl.cli.search.GrepTargets;
import dev.trawl.cli.search.GrepTargets.Target;
import dev.trawl.cli.search.PatientInput;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.grep.Searches;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.walk.Results;
import dev.trawl.walk.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Prints the results of {@code find} and {@code grep} as they are found. */
final class JsonSearches {
    private JsonSearches() {}

    static void find(JsonRun run) {
        run.refuse(FindCommand.NUL, FindCommand.FORMAT);
        Query query = run.listing();
        Base base = new Base(query.base());
        try (Stream<Entry> found = query.entries()) {
            for (Iterator<Entry> entries = found.iterator(); entries.hasNext(); ) {
                run.printer().printResult(Matches.file(entries.next(), base, run.ledger()));
            }
        }
        run.printer().endResults(run.ending().files(List.of(), null));
    }

    static void grep(JsonRun run) {
        run.refuse(GrepFlags.QUIET, GrepFlags.NUL);
        Arguments arguments = run.arguments();
        GrepOptions search = GrepFlags.search(arguments);
        // A bad regex is the cause to name, whatever else is wrong.
        dev.trawl.internal.grep.Search.of(search);
        GrepTargets operands = GrepTargets.of(arguments);
        reportOperands(operands, run);
        GrepMode mode = GrepMode.of(arguments.has(GrepFlags.FILES), arguments.has(GrepFlags.COUNT));
        boolean lines = arguments.has(Parser.JSONL);
        GrepBounds bounds = new GrepBounds(arguments.number(WalkFlags.LIMIT, Long.MAX_VALUE), search.countCap());
        Path home = Base.absolute(Arguments.path(arguments.value(WalkFlags.BASE, ".")));
        for (Target target : operands.targets()) {
            Query query = run.ledger().watchReading(run.withProgress(target.query()));
            boolean input = target.kind() == GrepTargets.Kind.STANDARD_INPUT;
            var walk = bounds.whatIsLeft(query);
            walk.limit = bounds.resultsLeft();
            // Other options would compile the regex again.
            GrepOptions capped = arguments.has(GrepFlags.MAX_COUNT) ? search.maxCount(bounds.matchesLeft()) : search;
            Base base = input ? Base.none(query.base()) : new Base(query.base());
            String prefix = input ? "" : prefix(home, target);
            try (Results<?> results = mode.start(new Searches(
                    walk, capped, input ? new PatientInput(run.terminal().in(), run.printer()::flush) : null))) {
                for (Object found = results.next(); found != null; found = results.next()) {
                    LineMatch match = Matches.line(found, base, prefix);
                    bounds.take(mode.matchesIn(match));
                    if (lines) {
                        run.printer().printLine("match", match);
                    } else {
                        run.printer().printResult(match);
                    }
                }
                bounds.spend(results.summary());
                if (results.summary().cut().isPresent()) {
                    break;
                }
            }
        }
        LineSearchResult rest = run.ending().lines(List.of(), null);
        if (lines) {
            run.printer().printLine("summary", rest);
        } else {
            run.printer().endResults(rest);
        }
    }

    /** With nothing left to search, the first of these is the failure of the whole run. */
    private static void reportOperands(GrepTargets operands, JsonRun run) {
        List<ErrorInfo> errors = new ArrayList<>();
        for (GrepTargets.Refused operand : operands.refused()) {
            ErrorCode code = operand.reason() == GrepTargets.Reason.OUTSIDE ? ErrorCode.PERM : ErrorCode.UNREADABLE;
            errors.add(new ErrorInfo(code, operand.reason().message, Base.absolute(Arguments.path(operand.path()))));
        }
        if (operands.targets().isEmpty()) {
            throw new Errors.Refusal(errors.getFirst());
        }
        errors.forEach(run::report);
    }

    /** From the base to the directory that a target's results are relative to. One outside it is a base of its own. */
    private static String prefix(Path home, Target target) {
        Path path = Base.absolute(target.query().base());
        Path directory = target.kind() == GrepTargets.Kind.DIRECTORY ? path : path.getParent();
        StringBuilder prefix = new StringBuilder();
        if (directory != null && directory.startsWith(home)) {
            for (int i = home.getNameCount(); i < directory.getNameCount(); i++) {
                prefix.append(new String(Names.bytes(directory.getName(i)), UTF_8))
                        .append('/');
            }
        }
        return prefix.toString();
    }
}
