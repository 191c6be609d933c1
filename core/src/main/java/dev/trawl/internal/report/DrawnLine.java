package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.report.SizeUnit;
import dev.trawl.report.TreeLine;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A node with its branches, or without a node a spacer. */
final class DrawnLine implements TreeLine {
    private final String prefix;
    private final @Nullable TreeNode node;
    private final Path base;
    private final boolean sized;

    DrawnLine(String prefix, @Nullable TreeNode node, Path base, boolean sized) {
        this.prefix = prefix;
        this.node = node;
        this.base = base;
        this.sized = sized;
    }

    @Override
    public String text() {
        if (node == null) {
            return prefix;
        }
        String name = node.entry == null ? rootName() : Names.decode(node.entry.nameBytes());
        String link = node.linkTarget == null ? "" : " -> " + Names.text(node.linkTarget);
        return prefix + Printable.escape(name + link, false) + suffix();
    }

    private String rootName() {
        String name = Names.text(base);
        return name.isEmpty() ? "." : name;
    }

    @Override
    public String prefix() {
        return prefix;
    }

    @Override
    public String suffix() {
        if (node == null) {
            return "";
        }
        Path named = node.entry == null ? base : node.linkTarget;
        boolean hasSlash =
                named != null && named.toString().endsWith(base.getFileSystem().getSeparator());
        String suffix = node.isDirectory() && !hasSlash ? "/" : "";
        if (sized && node.weight != null) {
            suffix += (node.partial ? " (at least " : " (") + SizeUnit.readable(node.weight.bytes) + ")";
        }
        return node.error == null ? suffix : suffix + " [" + Printable.escape(node.error.message(), false) + "]";
    }

    @Override
    public boolean isRoot() {
        return node != null && node.entry == null;
    }

    @Override
    public Optional<Entry> entry() {
        return Optional.ofNullable(node == null ? null : node.entry);
    }

    @Override
    public Optional<Path> linkTarget() {
        return Optional.ofNullable(node == null ? null : node.linkTarget);
    }

    @Override
    public OptionalLong size() {
        return sized && node != null && node.weight != null ? OptionalLong.of(node.weight.bytes) : OptionalLong.empty();
    }

    @Override
    public Optional<EntryError> error() {
        return Optional.ofNullable(node == null ? null : node.error);
    }

    @Override
    public String toString() {
        return text();
    }
}
