package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.ignore.GitIgnoreLoader;
import dev.trawl.internal.ignore.IgnoreLoader;
import dev.trawl.internal.ignore.Overrides;
import dev.trawl.internal.ignore.Problems;
import dev.trawl.internal.ignore.Way;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.PathOrder;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.source.ArchiveSource;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.MemberPath;
import dev.trawl.internal.source.Source;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of the walker: what all its tasks share, and the first of them. */
final class TreeWalk<R> implements Task<R> {
    /** Entries for each step: enough to repay the step, and few enough to share a large directory among threads. */
    private static final int NAMES_IN_RANGE = 1024;

    private static final int FILES_IN_RANGE = 64;
    private static final byte[] START = {};

    final QueryOptions options;
    final Visitor<R> visitor;
    final WalkScope scope;
    final EntrySelector selector;
    final @Nullable IgnoreLoader ignoreLoader;
    /** Reads the rules that an entry must be ignored by, where only such entries are kept. */
    final @Nullable IgnoreLoader gitLoader;

    final @Nullable ArchiveFolders archives;
    final @Nullable OutputCheck output;
    final boolean skipsGit;
    final boolean skipsHidden;
    final int rangeSize;
    final boolean readsInOrder;

    /** Whether one entry can take long enough to be worth a look at the clock. */
    final boolean isSlow;

    /** Only steps that run in order use it. */
    final Set<Location> enteredByLinks = new HashSet<>();

    /** None where the base is simply walked. */
    private final List<Operand> operands;

    private final @Nullable GlobSet patterns;
    private final @Nullable Overrides overrides;
    private final boolean readsDisk;
    private Shortcut.@Nullable Provider shortcuts;

    /** Entries that an earlier walk chose, to be visited in place of a walk. */
    private WalkEntry @Nullable [] chosen;

    TreeWalk(QueryOptions query, Visitor<R> visitor, List<Operand> operands, @Nullable IgnoreLoader ignoreLoader)
            throws IOException {
        this.visitor = visitor;
        this.operands = operands;
        // With one thread nothing is read ahead, so each result is out before a read that may wait.
        options = hasStream(operands) ? query.with(query.access().withThreads(1)) : query;
        FileSelection selection = options.selection();
        overrides = Overrides.apply(selection) ? Overrides.of(selection) : null;
        skipsHidden = !selection.has(Behaviour.HIDDEN) && !selection.has(Behaviour.RULES_REVEAL_HIDDEN);
        patterns = options.selection().patterns().isEmpty()
                ? null
                : GlobSet.of(options.selection().patterns(), options.isCaseSensitive());
        Path common = operands.isEmpty() ? options.base() : Operand.commonDirectory(operands);
        readsDisk = common != null;
        scope = common == null
                ? WalkScope.none(options)
                : operands.isEmpty()
                        ? new WalkScope(
                                options,
                                common,
                                selection.has(Behaviour.FOLLOW_LINKS)
                                        || selection.has(Behaviour.MARK_DIRECTORY_LINKS)
                                        || selection.readsIgnoreFiles())
                        : WalkScope.around(operands, common, options);
        selector = new EntrySelector(options, scope, operands, visitor.readsFiles());
        gitLoader = options.has(Behaviour.ONLY_IGNORED)
                ? new GitIgnoreLoader(options.invocation(), true, false, List.of())
                : null;
        this.ignoreLoader = ignoreLoader;
        archives = ArchiveFolders.of(options);
        output = options.has(Behaviour.SKIP_OWN_OUTPUT) ? OutputCheck.of(options.invocation()) : null;
        skipsGit = selection.has(Behaviour.SKIP_GIT_DIRECTORY)
                || (ignoreLoader != null && ignoreLoader.skipsGitDirectory());
        rangeSize = visitor.readsFiles() ? FILES_IN_RANGE : NAMES_IN_RANGE;
        readsInOrder = visitor.readsFiles() && options.bounds().countsBytes();
        isSlow = visitor.readsFiles()
                || !options.selection().tests().isEmpty()
                || !options.selection().prunes().isEmpty();
    }

    private static boolean hasStream(List<Operand> operands) {
        for (Operand operand : operands) {
            if (operand.isStream()) {
                return true;
            }
        }
        return false;
    }

    /** Visits these entries, in this order, and walks nothing. */
    TreeWalk<R> over(List<WalkEntry> entries) {
        chosen = entries.toArray(new WalkEntry[0]);
        return this;
    }

    Results<R> start() throws IOException {
        Source source = readsDisk ? scope.openDisk() : Source.unopened(options.base());
        boolean walks = chosen == null && operands.isEmpty();
        for (Operand operand : operands) {
            walks |= chosen == null && operand.isDirectory();
        }
        Access access = options.access();
        Index index = access.index();
        if (walks && index != null && access.usesIndex() && scope.allowsBase()) {
            Index.Use use = new Index.Use(
                    options.invocation(), options.order().isSorted(), visitor.readsFiles(), access.portable());
            source = index.over(source, scope.anchor, scope.base, use);
        }
        shortcuts = source instanceof Shortcut.Provider provider ? provider : null;
        if (ArchiveFolders.areMet(options, operands) || options.selection().listed() != null) {
            // What an index remembers of a walk says nothing of members.
            shortcuts = null;
            source = new ArchiveSource(source, visitor.readsFiles());
        }
        return new Results<>(options, source, this);
    }

    @Override
    public void run(Worker<R> worker) {
        if (chosen != null) {
            RangeTask.share(this, chosen, true, worker);
            return;
        }

        if (operands.isEmpty()) {
            list(
                    Root.ofDirectory(options.base(), scope.absoluteBase, Names.text(options.base()), 0),
                    scope.base,
                    worker);
        } else {
            visitOperands(worker);
        }
    }

    private void visitOperands(Worker<R> worker) {
        List<WalkEntry> files = new ArrayList<>();
        for (int place = 0; place < operands.size(); place++) {
            Operand operand = operands.get(place);
            if (operand.member() != null || (operand.real() != null && operand.isDirectory())) {
                RangeTask.share(this, files.toArray(new WalkEntry[0]), false, worker);
                files.clear();
                worker.fork(new OperandTask(operand, place));
            } else if (options.selection().excludes().isEmpty()
                    || !new Excludes(options, operand.absolute()).coversBase()) {
                addNamed(operand, operand.entry(scope, place), files, worker);
            }
        }
        RangeTask.share(this, files.toArray(new WalkEntry[0]), !worker.hasForked(), worker);
    }

    /** Adds a file that was named, and after it the folder of its members if it is an archive to enter. */
    private void addNamed(Operand operand, WalkEntry file, List<WalkEntry> entries, Worker<R> worker) {
        entries.add(file);
        if (archives != null && file.kind == Kind.FILE && !operand.isStream() && ArchiveNames.isArchive(file.name)) {
            Root beside = file.parent.root.asDirectory();
            Directory directory = withRules(beside, file.parent.location, new Excludes(options, beside.absolute()));
            WalkEntry folder = archives.folderFor(directory, file.name, 0, file.name.length, file.kind);
            if (folder != null) {
                folder.archive = file;
                file.hasFolder = true;
                file.kept &= patterns == null || patterns.matches(file.name, false);
                entries.add(folder);
            }
        }
        if (!options.has(Behaviour.UNFILTERED_PLACES) && operand.stream() == null) {
            selector.chooseNamed(file, worker.cursor());
        }
    }

    /** A place with the rules that come from the caller. */
    private Directory withRules(Root root, Location location, Excludes excludes) {
        Directory directory = new Directory(root, location);
        directory.rootExcludes = excludes;
        directory.patterns = patterns;
        directory.excludes = excludes.inBase();
        directory.overrides = overrides == null ? null : overrides.at(wayTo(root));
        return directory;
    }

    private Way wayTo(Root root) {
        return overrides == null ? Way.NONE : Way.to(asOverridesSee(root.path()), options.invocation());
    }

    private void list(Root root, Location location, Worker<R> worker) {
        Excludes excludes = new Excludes(options, root.absolute());
        if (excludes.coversBase()) {
            return;
        }
        Directory directory = withRules(root, location, excludes);
        if (location.isInArchive()) {
            new ListTask<>(this, directory).run(worker);
            return;
        }
        Problems problems = new Problems() {
            @Override
            public void report(Path file, IOException failure) {
                reportIgnoreFile(directory, file, failure, worker);
            }
        };
        if (gitLoader != null) {
            directory.mustIgnore = gitLoader.above(root.path(), scope.realPath(location), problems);
        }
        directory.ignored =
                ignoreLoader == null ? null : ignoreLoader.above(root.path(), scope.realPath(location), problems);
        if ((ignoreLoader != null && directory.ignored == null)
                || options.selection().maxDepth() < 0) {
            return;
        }
        try {
            directory.device = options.has(Behaviour.ONE_FILE_SYSTEM) ? EntrySelector.deviceOf(root.absolute()) : null;
        } catch (IOException failure) {
            worker.report(root.path(), failure);
            return;
        }
        if (shortcuts != null && operands.size() <= Shortcut.MAX_ROOTS) {
            directory.shortcut = Shortcuts.of(
                    shortcuts, options, visitor, directory, List.of(excludes.meaning(), wayTo(root), location));
        }
        new ListTask<>(this, directory).run(worker);
    }

    private Path asOverridesSee(Path place) {
        if (!options.has(Behaviour.OVERRIDES_FROM_FIRST_PLACE) || operands.isEmpty()) {
            return place;
        }
        Path first = operands.getFirst().path();
        return place.startsWith(first) ? first.relativize(place) : place;
    }

    @Override
    public byte[] position() {
        return START;
    }

    /** Whether an earlier page, which ended inside or after this directory, has reported on listing it. */
    boolean wasListedBefore(Directory directory) {
        byte[] start = options.bounds().startAt();
        return start != null && PathOrder.isBefore(directory.relative, start);
    }

    void reportIgnoreFile(Directory directory, Path file, IOException failure, Worker<R> worker) {
        boolean counts = ignoreLoader == null || ignoreLoader.reports(failure, scope.isConfined());
        if (counts && !wasListedBefore(directory)) {
            // The name of a file outside may come from the text of another, which a confined walk must not show.
            boolean hide = scope.isConfined() && !file.startsWith(directory.path());
            worker.report(hide ? directory.path().resolve(".git") : file, failure);
        }
    }

    /** Takes an operand that is a directory, or lies in an archive. */
    private final class OperandTask implements Task<R> {
        private final Operand operand;
        private final int place;

        OperandTask(Operand operand, int place) {
            this.operand = operand;
            this.place = place;
        }

        @Override
        public void run(Worker<R> worker) {
            if (operand.member() == null) {
                list(operand.root(place), operand.location(scope), worker);
                return;
            }
            try {
                MemberPath.Found found = operand.find(scope, worker.cursor());
                if (found.stat().kind() == Kind.DIRECTORY) {
                    list(operand.root(place), found.directory(), worker);
                    return;
                }
                List<WalkEntry> entries = new ArrayList<>();
                addNamed(operand, operand.entry(found, place), entries, worker);
                RangeTask.share(TreeWalk.this, entries.toArray(new WalkEntry[0]), true, worker);
            } catch (IOException failure) {
                worker.report(Worker.errorOf(operand.path(), failure));
            }
        }

        @Override
        public byte[] position() {
            return START;
        }
    }
}
