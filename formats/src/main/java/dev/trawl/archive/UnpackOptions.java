package dev.trawl.archive;

import dev.trawl.internal.name.ByteSizes;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which entries of an archive are taken, and what they may do to the target. Immutable: each method returns a changed copy.
 *
 * {@snippet :
 * UnpackOptions strict = UnpackOptions.defaults().maxBytes("100M").maxEntries(5_000);
 * Archives.unpack(Path.of("upload.zip"), Path.of("upload"), strict);
 * }
 */
public final class UnpackOptions {
    /** 16 GiB. */
    public static final long DEFAULT_MAX_BYTES = 16L << 30;

    /** One million. */
    public static final long DEFAULT_MAX_ENTRIES = 1_000_000;

    final boolean overwrite;
    final boolean outsideLinks;
    final long maxBytes;
    final long maxEntries;
    final Consumer<? super ArchiveProgress> progress;
    final @Nullable Charset encoding;
    final Consumer<? super ArchiveWarning> warnings;
    final List<String> patterns;
    final int stripped;

    private UnpackOptions(
            boolean overwrite,
            boolean outsideLinks,
            long maxBytes,
            long maxEntries,
            Consumer<? super ArchiveProgress> progress,
            @Nullable Charset encoding,
            Consumer<? super ArchiveWarning> warnings,
            List<String> patterns,
            int stripped) {
        this.overwrite = overwrite;
        this.outsideLinks = outsideLinks;
        this.maxBytes = maxBytes;
        this.maxEntries = maxEntries;
        this.progress = progress;
        this.encoding = encoding;
        this.warnings = warnings;
        this.patterns = patterns;
        this.stripped = stripped;
    }

    /** Replaces nothing, lets no link point outside the target, and has the default limits. */
    public static UnpackOptions defaults() {
        return new UnpackOptions(
                false, false, DEFAULT_MAX_BYTES, DEFAULT_MAX_ENTRIES, now -> {}, null, warning -> {}, List.of(), 0);
    }

    /**
     * Takes only the entries that one of these globs or exact names matches, in place of any given before. They are a
     * query's globs, and see the names before any {@link #stripComponents stripping}. A matched directory brings all that
     * it holds. If one of them matches nothing, the archive is refused.
     */
    public UnpackOptions matching(String... globs) {
        return new UnpackOptions(
                overwrite, outsideLinks, maxBytes, maxEntries, progress, encoding, warnings, List.of(globs), stripped);
    }

    /**
     * Drops so many directories from the start of each name, and leaves out an entry that has no name left. As in GNU tar,
     * a leading {@code ./} counts as one.
     */
    public UnpackOptions stripComponents(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of components to strip must not be negative: " + count);
        }
        return new UnpackOptions(
                overwrite, outsideLinks, maxBytes, maxEntries, progress, encoding, warnings, patterns, count);
    }

    /** Replaces files and links that exist. A link is itself replaced, not written through; a directory never is. */
    public UnpackOptions overwrite() {
        return new UnpackOptions(
                true, outsideLinks, maxBytes, maxEntries, progress, encoding, warnings, patterns, stripped);
    }

    /** Makes links wherever they point, as a backup of your own may need. Still nothing is written through them. */
    public UnpackOptions allowOutsideLinks() {
        return new UnpackOptions(
                overwrite, true, maxBytes, maxEntries, progress, encoding, warnings, patterns, stripped);
    }

    /** Refuses an archive whose files add up to more than this many bytes. */
    public UnpackOptions maxBytes(long bytes) {
        return new UnpackOptions(
                overwrite,
                outsideLinks,
                notNegative(bytes, "size"),
                maxEntries,
                progress,
                encoding,
                warnings,
                patterns,
                stripped);
    }

    /** Takes a size as a query does, such as {@code 100M} or {@code 1.5 GB}. */
    public UnpackOptions maxBytes(String size) {
        return maxBytes(ByteSizes.parse(size, RoundingMode.FLOOR));
    }

    /** Refuses an archive with more entries than this. A directory that is only implied by a name counts too. */
    public UnpackOptions maxEntries(long entries) {
        return new UnpackOptions(
                overwrite,
                outsideLinks,
                maxBytes,
                notNegative(entries, "entry"),
                progress,
                encoding,
                warnings,
                patterns,
                stripped);
    }

    /**
     * Reports on the calling thread, after each entry and often within a large file. An exception from the listener
     * cancels the run and is passed on.
     */
    public UnpackOptions onProgress(Consumer<? super ArchiveProgress> listener) {
        return new UnpackOptions(
                overwrite,
                outsideLinks,
                maxBytes,
                maxEntries,
                Objects.requireNonNull(listener),
                encoding,
                warnings,
                patterns,
                stripped);
    }

    /**
     * Reads the names that the archive does not mark as UTF-8 in this encoding. Without it a tar's names keep their
     * bytes, and those of a zip that are not UTF-8 are read as CP437.
     *
     * @throws IllegalArgumentException if it does not spell a slash as ASCII does, as UTF-16 does not
     */
    public UnpackOptions encoding(Charset names) {
        if (!new String(new byte[] {'/'}, names).equals("/")) {
            throw new IllegalArgumentException(
                    "an archive's names cannot be in " + names.name() + "; name an encoding such as shift_jis or gbk");
        }
        return new UnpackOptions(
                overwrite, outsideLinks, maxBytes, maxEntries, progress, names, warnings, patterns, stripped);
    }

    /**
     * Tells the listener, on the calling thread and before the target changes, of what is doubtful about an archive,
     * such as a tar with no end marker. An exception from it cancels the run and is passed on.
     */
    public UnpackOptions onWarning(Consumer<? super ArchiveWarning> listener) {
        return new UnpackOptions(
                overwrite,
                outsideLinks,
                maxBytes,
                maxEntries,
                progress,
                encoding,
                Objects.requireNonNull(listener),
                patterns,
                stripped);
    }

    private static long notNegative(long limit, String what) {
        if (limit < 0) {
            throw new IllegalArgumentException("the " + what + " limit must not be negative: " + limit);
        }
        return limit;
    }
}
