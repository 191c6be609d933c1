package dev.trawl.internal.index;

import dev.trawl.internal.host.Home;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One index for all the trees that a process searches more than once. */
public final class SharedIndex implements IndexPool {
    static final String TOO_WIDE = "the file system's root and home directories are too large and too busy to index;"
            + " a folder inside them gets an index when it is searched twice";

    /** The most trees, and the most bases that are remembered as searched once. */
    private static final int MAX_TREES = 256;

    private static final Path TOP = Path.of("/");
    private static final Path HOMES = Path.of("/home");

    /** Opens the index when the first tree needs it. */
    interface Opener {
        Coordinator open() throws IOException;
    }

    private static final class Member {
        final Path root;
        final IndexedTree tree;
        /** Empty if it is indexed. */
        final String whyOff;

        long lastSearch;

        Member(Path root, IndexedTree tree, String whyOff) {
            this.root = root;
            this.tree = tree;
            this.whyOff = whyOff;
        }

        boolean covers(Path base) {
            return whyOff.isEmpty() ? base.startsWith(root) : base.equals(root);
        }
    }

    private final Opener opener;
    private final List<Path> homes;
    private final Consumer<String> notices;
    private final Set<Path> added = new LinkedHashSet<>();
    private final Set<Path> searchedOnce = new LinkedHashSet<>();
    private final List<Member> members = new ArrayList<>();
    private @Nullable Coordinator index;
    private long searches;
    private boolean closed;

    /** The home directory is the user's, and gets no index. */
    public SharedIndex(long memoryBudget, String home, Consumer<String> notices) {
        this(() -> Coordinator.ofSystem(memoryBudget, TOP), homes(home), notices);
    }

    SharedIndex(Opener opener, List<Path> homes, Consumer<String> notices) {
        this.opener = opener;
        this.homes = homes;
        this.notices = notices;
    }

    private static List<Path> homes(String given) {
        List<Path> homes = new ArrayList<>();
        for (String home : List.of(given, Home.ofAccount())) {
            try {
                homes.add(TOP.resolve(Names.path(home)).toRealPath());
            } catch (IOException | InvalidPathException none) {
                // There is then nothing to keep off.
            }
        }
        return homes;
    }

    private boolean isTooWide(Path root) {
        return root.getParent() == null
                || root.equals(HOMES)
                || root.getParent().equals(HOMES)
                || homes.stream().anyMatch(home -> home.startsWith(root));
    }

    /**
     * As {@link Index#over}, or null where the base has no live index.
     *
     * @param stored the caller's stored index, which is read and written
     */
    @Nullable
    Source over(Source disk, Path anchor, Location base, boolean sorted, @Nullable IndexDirectory stored) {
        if (!Source.isNative(anchor)) {
            return null;
        }
        try {
            Path real = anchor.toRealPath();
            Member member = treeFor(base.toPath(real), stored);
            if (member == null) {
                return null;
            }
            index().keeper.attach(member.tree, member.root, stored, true);
            return index().over(disk, member.tree, real, base, sorted);
        } catch (IOException gone) {
            return null;
        }
    }

    private synchronized Coordinator index() {
        return Objects.requireNonNull(index);
    }

    /** Notes a search, and returns its tree if that is indexed. */
    private synchronized @Nullable Member treeFor(Path base, @Nullable IndexDirectory stored) {
        Member member = memberFor(base);
        if (member == null) {
            Path root = rootFor(base);
            // A tree that is stored has been searched before. Its files must not be stored again under another root.
            Path known = stored == null ? null : IndexKeeper.storedRoot(root == null ? base : root, stored);
            root = known == null || isTooWide(known) ? root : known;
            member = root == null || closed ? null : admit(root);
        }
        if (member == null) {
            return null;
        } else if (member.tree.lacksRoom()) {
            makeRoomFor(member);
        }
        member.lastSearch = ++searches;
        return member.whyOff.isEmpty() ? member : null;
    }

    private @Nullable Member memberFor(Path base) {
        for (Member member : members) {
            if (member.covers(base)) {
                return member;
            }
        }
        return null;
    }

    /** The tree that a search of this base starts, if it was asked for or all of it has been searched before. */
    private @Nullable Path rootFor(Path base) {
        for (Path root : added) {
            if (base.startsWith(root) && !isTooWide(root)) {
                return root;
            }
        }
        if (searchedOnce.remove(base) || added.contains(base)) {
            return base;
        }
        for (Path earlier : searchedOnce) {
            if (base.startsWith(earlier) && !isTooWide(earlier)) {
                return base;
            }
        }
        searchedOnce.add(base);
        if (searchedOnce.size() > MAX_TREES) {
            searchedOnce.remove(searchedOnce.iterator().next());
        }
        return null;
    }

    private Member admit(Path root) {
        String about = "index of " + Names.text(root) + ": ";
        String whyOff = isTooWide(root) ? TOO_WIDE : "";
        try {
            index = index != null || !whyOff.isEmpty() ? index : opener.open();
        } catch (IOException impossibleHere) {
            whyOff = String.valueOf(impossibleHere.getMessage());
        }
        Member member = new Member(root, new IndexedTree(true, why -> notices.accept(about + why)), whyOff);
        if (!whyOff.isEmpty()) {
            notices.accept(about + "every query scans without the index, because " + whyOff);
        }
        // What is known of the trees inside it stays, and is now this one's.
        for (Member inner : List.copyOf(members)) {
            if (member.covers(inner.root) && members.remove(inner) && index != null) {
                index.keeper.detach(inner.tree);
            }
        }
        if (members.size() >= MAX_TREES) {
            drop(Collections.min(members, Comparator.comparingLong(other -> other.lastSearch)));
        }
        members.add(member);
        return member;
    }

    /**
     * Drops the least recently used trees until a fair amount is free. Only those that were not searched since this
     * one's last search give way, so two trees that take turns do not rebuild each other for ever.
     */
    private void makeRoomFor(Member needy) {
        IndexCatalog catalog = index().catalog;
        long memory = catalog.budget.used() - catalog.budget.limit / 4;
        int watches = catalog.watches() - catalog.watches() / 4;
        members.sort(Comparator.comparingLong(member -> member.lastSearch));
        while (members.getFirst().lastSearch < needy.lastSearch
                && catalog.budget.used() > memory
                && catalog.watches() >= watches) {
            drop(members.getFirst());
            needy.tree.wasGivenRoom();
        }
    }

    private void drop(Member member) {
        members.remove(member);
        searchedOnce.removeIf(member::covers);
        if (member.whyOff.isEmpty()) {
            index().keeper.detach(member.tree);
            index().catalog.drop(Location.of(member.root));
            index().catalog.review();
        }
    }

    @Override
    public synchronized void add(Path realRoot) {
        added.add(realRoot);
        if (memberFor(realRoot) == null && !closed) {
            admit(realRoot);
        }
    }

    @Override
    public synchronized List<TreeStatus> status() {
        List<TreeStatus> all = new ArrayList<>();
        for (Member member : members) {
            all.add(
                    member.whyOff.isEmpty()
                            ? statusOf(member)
                            : new TreeStatus(member.root, Coverage.OFF, member.whyOff, true, 0, 0, 0));
        }
        for (Path root : added) {
            if (all.stream().noneMatch(tree -> root.startsWith(tree.path()))) {
                all.add(new TreeStatus(root, Coverage.WATCHING, "", true, 0, 0, 0));
            }
        }
        all.sort(Comparator.comparing(TreeStatus::path));
        return all;
    }

    private TreeStatus statusOf(Member member) {
        if (members.size() == 1) {
            return index().status(member.tree, member.root);
        }
        boolean complete = index().indexer.isIdle();
        // What trees share, such as the free columns of blocks, is left out.
        Location top = Location.of(member.root);
        long files = 0;
        long memory = 0;
        Set<Inode> watched = new HashSet<>();
        for (IndexedFolder folder : index().catalog.folders()) {
            if (folder.location.startsWith(top)) {
                memory += folder.weight() + folder.signatureWeight();
                if (folder.watched) {
                    watched.add(folder.stamp.inode());
                }
                for (IndexedFile file : folder.files) {
                    if (file != null) {
                        files++;
                        memory += IndexedFile.WEIGHT + file.summary.signatureWeight();
                        if (file.watched) {
                            watched.add(file.summary.inode);
                        }
                    }
                }
            }
        }
        return member.tree.status(member.root, complete, files, memory, watched.size());
    }

    @Override
    public synchronized void close() {
        closed = true;
        members.clear();
        added.clear();
        if (index != null) {
            index.close();
        }
    }
}
