package dev.trawl.internal.walk;

import dev.trawl.internal.name.PathOrder;
import dev.trawl.internal.select.Order;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The orders that need all the files before they can give the first. */
final class FileOrder {
    private record Timed(WalkEntry file, Instant time) {}

    private FileOrder() {}

    /** Files with equal times keep the walk's order. One with no time counts as the latest. */
    static List<WalkEntry> sorted(List<WalkEntry> files, Order order) {
        if (order.key() == Order.Key.PATH) {
            List<WalkEntry> sorted = new ArrayList<>(files);
            sorted.sort((one, other) -> compare(other.displayPath(), one.displayPath()));
            return sorted;
        }
        Comparator<Timed> byTime = Comparator.comparing(Timed::time);
        return files.stream()
                .map(file -> new Timed(file, timeOf(file, order.key())))
                .sorted(order.reverse() ? byTime.reversed() : byTime)
                .map(Timed::file)
                .toList();
    }

    private static int compare(byte[] one, byte[] other) {
        int byStart = Integer.compare(rank(one), rank(other));
        return byStart != 0 || Arrays.equals(one, other) ? byStart : PathOrder.isBefore(one, other) ? -1 : 1;
    }

    /** A path from the root comes first, then one from {@code .}, then one from {@code ..}, and then any name. */
    private static int rank(byte[] path) {
        int dots = 0;
        while (dots < path.length && dots < 2 && path[dots] == '.') {
            dots++;
        }
        return dots < path.length && path[dots] == '/' ? dots : 3;
    }

    private static Instant timeOf(WalkEntry file, Order.Key order) {
        try {
            return switch (order) {
                case ACCESSED ->
                    Files.readAttributes(file.absolutePath(), BasicFileAttributes.class)
                            .lastAccessTime()
                            .toInstant();
                case CREATED -> file.metadata().created().orElse(Instant.MAX);
                default -> file.modified();
            };
        } catch (IOException | UncheckedIOException vanished) {
            return Instant.MAX;
        }
    }
}
