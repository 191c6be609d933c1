package dev.trawl.cli.agent;

import dev.trawl.Query;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.search.Base;
import dev.trawl.agent.internal.search.Errors;
import dev.trawl.agent.internal.search.Matches;
import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.PackResult;
import dev.trawl.archive.UnpackResult;
import dev.trawl.cli.archive.PackCommand;
import dev.trawl.cli.archive.UnpackCommand;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.WalkFlags;
import dev.trawl.cli.path.CleanCommand;
import dev.trawl.cli.path.DirsCommand;
import dev.trawl.cli.path.InfoCommand;
import dev.trawl.cli.report.CountCommand;
import dev.trawl.cli.report.InventoryCommand;
import dev.trawl.cli.report.TopCommand;
import dev.trawl.cli.report.TotalSizeCommand;
import dev.trawl.cli.report.TreeCommand;
import dev.trawl.internal.spi.Names;
import dev.trawl.inventory.Inventory;
import dev.trawl.inventory.InventoryRow;
import dev.trawl.path.CleanResult;
import dev.trawl.path.PathFailure;
import dev.trawl.report.Breakdown;
import dev.trawl.report.Largest;
import dev.trawl.report.TotalSize;
import dev.trawl.report.TreeDiagram;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.Kind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The documents of the commands other than {@code find} and {@code grep}. */
final class JsonReports {
    private JsonReports() {}

    static Record document(String name, JsonRun run) throws IOException {
        Arguments arguments = run.arguments();
        return switch (name) {
            case "count", "lcount" ->
                Matches.stats(
                        run.withProgress(WalkFlags.query(arguments)),
                        CountCommand.countOptions(arguments),
                        run.ledger());
            case "dupes" -> Matches.duplicates(run.withProgress(WalkFlags.query(arguments)), run.ledger());
            case "tree" -> tree(run);
            case "tsize" -> totalSize(run);
            case "stats" -> breakdown(run);
            case "top" -> largest(run);
            case "clean" -> clean(run);
            case "pack" -> pack(run);
            case "unpack" -> unpack(arguments);
            case "dirs" -> DirsCommand.directories(arguments);
            case "info" -> InfoCommand.info(arguments);
            default -> throw new IllegalStateException(name + " has no document");
        };
    }

    private static Record tree(JsonRun run) throws IOException {
        Query query = run.listing(TreeCommand.query(run.arguments()));
        TreeOptions how = TreeCommand.treeOptions(run.arguments());
        String file = run.arguments().value(TreeCommand.OUTPUT_FILE);
        TreeDiagram diagram = file == null ? query.tree(how) : query.saveTree(Arguments.path(file), how);
        return new Documents.TreeResult(diagram.text(), run.ending());
    }

    private static Record totalSize(JsonRun run) {
        TotalSize total = run.listing().totalSize();
        return new Documents.SizeResult(
                total.files(),
                total.bytes(),
                total.in(TotalSizeCommand.unit(run.arguments())),
                run.arguments().value(TotalSizeCommand.UNIT, "mb"),
                run.ending());
    }

    private static Record breakdown(JsonRun run) {
        Breakdown stats = run.listing().stats();
        return new Documents.BreakdownResult(stats.files(), stats.bytes(), stats.extensions(), run.ending());
    }

    private static Record largest(JsonRun run) {
        Query query = run.listing();
        Base base = new Base(query.base());
        List<Documents.LargestResult.Item> items = new ArrayList<>();
        for (Largest.Item item : TopCommand.largest(query, run.arguments()).items()) {
            items.add(new Documents.LargestResult.Item(
                    base.of(item.path()), item.relativePath(), item.bytes(), item.files()));
        }
        return new Documents.LargestResult(items, run.ending());
    }

    static void inventory(JsonRun run) throws IOException {
        run.refuse(InventoryCommand.BOM);
        Query query = run.listing();
        String file = run.arguments().value(InventoryCommand.OUTPUT_FILE);
        Path saved = file == null ? null : Arguments.path(file);
        long rows = saved == null
                ? printRows(query, run)
                : Inventory.save(query, saved).rows();
        run.printer()
                .endResults(new Documents.InventoryResult(
                        List.of(), rows, saved == null ? null : Base.absolute(saved), run.ending()));
    }

    private static long printRows(Query query, JsonRun run) throws IOException {
        Base base = new Base(query.base());
        Path top = Base.absolute(query.base());
        long count = 0;
        try (Stream<InventoryRow> found = Inventory.rows(InventoryCommand.withoutStandardOutput(query))) {
            for (Iterator<InventoryRow> rows = found.iterator(); rows.hasNext(); count++) {
                InventoryRow row = rows.next();
                Path path = base.of(row.path());
                run.printer()
                        .printResult(new Documents.InventoryResult.Row(
                                path,
                                Names.text(path.subpath(top.getNameCount(), path.getNameCount()))
                                        .replace(File.separatorChar, '/'),
                                row.name(),
                                row.extension(),
                                Objects.requireNonNull(path.getParent()),
                                row.size(),
                                row.created().orElse(null),
                                row.modified()));
            }
        }
        return count;
    }

    private static Record clean(JsonRun run) throws IOException {
        Query query = run.listing(CleanCommand.query(run.arguments()));
        CleanResult result = CleanCommand.clean(query, run.arguments());
        Base base = new Base(query.base());
        List<Documents.CleanResult.Match> items = new ArrayList<>();
        for (CleanResult.Item item : result.items()) {
            List<Kind> kinds = item.kind() == Kind.OTHER ? List.of() : List.of(item.kind());
            items.add(new Documents.CleanResult.Match(
                    base.of(item.path()), item.relativePath(), kinds, item.files(), item.bytes(), item.whole()));
        }
        // Whatever the policy, an envelope here would hide what has been deleted.
        for (PathFailure failure : result.failures()) {
            ErrorCode code = failure.cause() == PathFailure.Cause.DENIED ? ErrorCode.PERM : ErrorCode.UNREADABLE;
            run.ledger().add(new ErrorInfo(code, failure.reason(), base.of(failure.path())));
        }
        return new Documents.CleanResult(items, result.deleted(), result.files(), result.bytes(), run.ending());
    }

    private static Record pack(JsonRun run) throws IOException {
        Query query = run.listing(PackCommand.query(run.arguments()));
        Base base = new Base(query.base());
        PackResult result =
                PackCommand.pack(query, run.arguments(), error -> run.report(Errors.of(error, base.of(error.path()))));
        result.summary().cut().ifPresent(run.ledger()::cut);
        return new Documents.PackResult(
                Base.absolute(result.archive()),
                result.entries(),
                result.bytes(),
                result.archiveBytes(),
                result.skipped(),
                run.ending());
    }

    private static Record unpack(Arguments arguments) throws IOException {
        try {
            UnpackResult result = UnpackCommand.unpack(arguments);
            return new Documents.UnpackResult(
                    Base.absolute(result.target()),
                    result.entries(),
                    result.bytes(),
                    result.replaced(),
                    result.skipped());
        } catch (IOException failure) {
            if (failure.getCause() instanceof ArchiveException refusal
                    && (refusal.reason() == ArchiveException.Reason.ENTRY_OUTSIDE
                            || refusal.reason() == ArchiveException.Reason.LINK_OUTSIDE)) {
                throw new Errors.Refusal(Errors.error(ErrorCode.PERM, failure.getMessage(), null));
            }
            throw failure;
        }
    }
}
