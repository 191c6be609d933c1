package dev.trawl.internal.walk;

import dev.trawl.internal.name.Printable;
import dev.trawl.internal.select.Filter.Input;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Stat;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps entries by the name or the number of their owner, their group or both. */
public final class OwnerFilter implements EntryFilter {
    /** One side of the colon. The JDK gives no id for a name, so the first entry with each id is asked for its name. */
    private static final class Wanted {
        final boolean group;
        final boolean negated;
        final long id;
        final @Nullable UserPrincipal principal;
        final Map<Long, Boolean> byId = new ConcurrentHashMap<>();

        Wanted(String text, boolean group, FileSystem fileSystem) {
            this.group = group;
            negated = text.startsWith("!");
            String name = negated ? text.substring(1) : text;
            id = name.matches("[0-9]{1,10}") ? Long.parseLong(name) : -1;
            principal = id >= 0 ? null : lookUp(name, group, fileSystem);
        }

        boolean accepts(WalkEntry entry, Stat stat) throws IOException {
            long own = group ? stat.gid() : stat.uid();
            if (principal == null || entry.liesInArchive()) {
                return (principal == null && own == id) != negated;
            }
            Boolean same = byId.get(own);
            if (same == null) {
                LinkOption[] links =
                        entry.kind == Kind.LINK ? new LinkOption[] {LinkOption.NOFOLLOW_LINKS} : new LinkOption[0];
                PosixFileAttributes attributes =
                        Files.readAttributes(entry.absolutePath(), PosixFileAttributes.class, links);
                same = principal.equals(group ? attributes.group() : attributes.owner());
                byId.put(own, same);
            }
            return same != negated;
        }
    }

    private final String text;
    private final FileSystem fileSystem;
    private final List<Wanted> wanted = new ArrayList<>();

    /** Takes {@code user}, {@code user:group} or {@code :group}, each of which may follow a {@code !}. */
    public OwnerFilter(String text, FileSystem fileSystem) {
        this.text = text;
        this.fileSystem = fileSystem;
        String[] parts = text.split(":", -1);
        if (parts.length > 2 || text.replace(":", "").isEmpty()) {
            throw new IllegalArgumentException(
                    "bad owner " + Printable.quoted(text) + "; write USER, USER:GROUP or :GROUP");
        }
        for (int i = 0;
                i < parts.length && fileSystem.supportedFileAttributeViews().contains("unix");
                i++) {
            if (!parts[i].isEmpty()) {
                wanted.add(new Wanted(parts[i], i == 1, fileSystem));
            }
        }
    }

    private static UserPrincipal lookUp(String name, boolean group, FileSystem fileSystem) {
        try {
            UserPrincipalLookupService accounts = fileSystem.getUserPrincipalLookupService();
            return group ? accounts.lookupPrincipalByGroupName(name) : accounts.lookupPrincipalByName(name);
        } catch (IOException unknown) {
            throw new IllegalArgumentException(
                    "bad owner " + Printable.quoted(name) + "; there is no such " + (group ? "group" : "user")
                            + ", so write another name or a number",
                    unknown);
        }
    }

    @Override
    public Input input() {
        return Input.METADATA;
    }

    @Override
    public EntryFilter start(QueryOptions options) {
        MetadataFilters.requireView(options, "unix");
        return new OwnerFilter(text, fileSystem);
    }

    @Override
    public boolean accepts(WalkEntry entry, Cursor cursor) throws IOException {
        for (Wanted side : wanted) {
            if (!side.accepts(entry, entry.stat(cursor))) {
                return false;
            }
        }
        return true;
    }
}
