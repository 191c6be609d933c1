package dev.trawl.archive;

import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.archive.ArchiveInput;
import dev.trawl.internal.archive.ArchiveLimits;
import dev.trawl.internal.archive.ArchiveReader;
import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.archive.RefusedArchive;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The members of an archive that the options' patterns choose. Listing and unpacking both go through it. */
final class ChosenMembers implements Closeable {
    private static final Pattern LAST_SLASHES = Pattern.compile("(?<=[^/])/++$");

    final ArchiveReader reader;
    final ArchiveLimits limits;

    private final Path archive;
    private final UnpackOptions options;
    private final Map<String, BiPredicate<String, Boolean>> patterns = new LinkedHashMap<>();
    private final Set<String> unmatched;

    private ChosenMembers(UserPath archive, UnpackOptions options) throws IOException {
        this.archive = archive.given();
        this.options = options;
        options.patterns.forEach(pattern -> patterns.put(pattern, matcher(pattern)));
        unmatched = new LinkedHashSet<>(options.patterns);
        limits = new ArchiveLimits(options.maxBytes, options.maxEntries);
        // What is passed over is not written, and so takes nothing from the limit on bytes.
        boolean whole = options.patterns.isEmpty() && options.stripped == 0;
        ArchiveLimits trial = new ArchiveLimits(whole ? options.maxBytes : Long.MAX_VALUE, options.maxEntries);
        reader = new ArchiveInput(channel(archive), options.encoding, trial);
    }

    static ChosenMembers open(UserPath archive, UnpackOptions options) throws IOException {
        try {
            return new ChosenMembers(archive, options);
        } catch (RefusedArchive e) {
            throw ArchiveException.of(archive.given(), e);
        }
    }

    private static SeekableByteChannel channel(UserPath archive) throws IOException {
        BasicFileAttributes file;
        try {
            file = Files.readAttributes(archive.absolute(), BasicFileAttributes.class);
            if (file.isRegularFile()) {
                return Files.newByteChannel(archive.absolute());
            }
        } catch (IOException e) {
            throw FileErrors.about(archive.given(), e);
        }
        String what = file.isDirectory() ? "a directory" : "a pipe or device";
        throw new ArchiveException(archive.given(), Reason.UNSUPPORTED, "this is " + what + "; name an archive file");
    }

    /** A name that was copied from a listing chooses its entry, whatever it would mean as a glob. */
    private static BiPredicate<String, Boolean> matcher(String pattern) {
        String literal = plain(EntryName.of(Names.encode(pattern)));
        BiPredicate<String, Boolean> named =
                (path, directory) -> literal.isEmpty() || (path + "/").startsWith(literal + "/");
        return literal.isEmpty() && !pattern.isEmpty()
                ? named
                : Engine.pathFilter(pattern).or(named);
    }

    private static String plain(EntryName name) {
        return text(new EntryName(String.join("/", name.segments())));
    }

    private static String text(EntryName name) {
        return Names.decode(name.bytes());
    }

    /** The next member that a pattern matches, under its whole name, or null after the last. */
    @Nullable
    Member next() throws IOException {
        for (Member member; (member = nextOfAll()) != null; ) {
            limits.takeEntries(1);
            if (member.name().raw().length() > EntryName.MAX_BYTES) {
                throw new RefusedArchive(
                        RefusedArchive.Reason.UNSUPPORTED,
                        "the name " + member.name() + " is longer than " + EntryName.MAX_BYTES + " bytes");
            } else if (chooses(member.name(), member.type() instanceof Member.Directory)) {
                return member;
            }
        }
        if (!unmatched.isEmpty()) {
            List<String> quoted = unmatched.stream().map(Printable::quoted).toList();
            throw new ArchiveException(archive, Reason.NO_MATCH, "no entry matches " + String.join(" or ", quoted));
        }
        return null;
    }

    private @Nullable Member nextOfAll() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
        return reader.next();
    }

    /** Whether a pattern matches the name, and stripping leaves some of it. */
    boolean chooses(EntryName name, boolean directory) {
        boolean any = patterns.isEmpty();
        String path = any ? "" : plain(name);
        for (Map.Entry<String, BiPredicate<String, Boolean>> pattern : patterns.entrySet()) {
            if (pattern.getValue().test(path, directory)) {
                unmatched.remove(pattern.getKey());
                any = true;
            }
        }
        return any && strip(name) != null;
    }

    /** A name less its first components, or null if none is left. As in GNU tar, {@code .} counts as one. */
    @Nullable
    EntryName strip(EntryName name) {
        if (options.stripped == 0) {
            return name;
        }
        List<String> left = Stream.of(name.raw().split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .skip(options.stripped)
                .toList();
        return left.isEmpty() ? null : new EntryName(String.join("/", left));
    }

    /** Closing the stream closes the archive. */
    static Stream<ArchiveMember> list(UserPath archive, UnpackOptions options) throws IOException {
        ChosenMembers members = open(archive, options.maxBytes(Long.MAX_VALUE));
        Spliterator<ArchiveMember> each = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            private boolean ended;

            @Override
            public boolean tryAdvance(Consumer<? super ArchiveMember> action) {
                Optional<ArchiveMember> member = ended ? Optional.empty() : members.nextListed();
                ended = member.isEmpty();
                member.ifPresent(action);
                return !ended;
            }
        };
        return StreamSupport.stream(each, false).onClose(() -> {
            try {
                members.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Optional<ArchiveMember> nextListed() {
        try {
            Member member = next();
            if (member == null) {
                warn();
            }
            return Optional.ofNullable(member).map(this::describe);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    e instanceof RefusedArchive refusal ? ArchiveException.of(archive, refusal) : e);
        }
    }

    private ArchiveMember describe(Member member) {
        String name = text(Objects.requireNonNull(strip(member.name())));
        Kind kind = switch (member.type()) {
            case Member.Directory() -> Kind.DIRECTORY;
            case Member.SymbolicLink link -> Kind.LINK;
            case Member.Special() -> Kind.OTHER;
            default -> Kind.FILE;
        };
        EntryName target = switch (member.type()) {
            case Member.SymbolicLink(EntryName text) -> text;
            case Member.HardLink(EntryName original) -> Objects.requireNonNullElse(strip(original), original);
            default -> null;
        };
        return new ArchiveMember(
                LAST_SLASHES.matcher(name).replaceFirst(""),
                kind,
                member.type() instanceof Member.File(long size) ? size : 0,
                member.modified(),
                Optional.ofNullable(target).map(ChosenMembers::text));
    }

    /** Gives the options' listener the warnings, once the last member has been read. */
    void warn() {
        reader.warnings().forEach(note -> options.warnings.accept(ArchiveWarning.of(archive, note)));
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
