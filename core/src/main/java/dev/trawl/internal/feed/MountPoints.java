package dev.trawl.internal.feed;

import dev.trawl.internal.feed.ChangeFeed.MountsBelow;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.Libc;
import dev.trawl.internal.os.MountTable;
import dev.trawl.internal.source.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where things are mounted. Mounting makes no inotify event, so each query asks. */
final class MountPoints implements AutoCloseable {
    private static final long POLL = Libc.find("poll");
    private static final long POLLPRI = 2;
    private static final Path DEVICES = Path.of("/sys/dev/block");
    private static final List<Path> MEDIA = List.of(Path.of("/media"), Path.of("/run/media"));
    private static final int DEVICE_FIELD = 2;

    private final Libc libc = new Libc();
    private final int file;
    private @Nullable MountTable text;
    private @Nullable Location lastAnchor;
    private MountsBelow mounts = new MountsBelow(Set.of(), List.of());

    MountPoints() {
        byte[] path = Names.bytes(MountTable.FILE);
        file = libc.open(Libc.AT_FDCWD, path, 0, path.length, 0);
    }

    /** @param mayHaveMoved whether a directory may have been renamed, which moves the mounts in it without a signal */
    MountsBelow below(Location anchor, boolean mayHaveMoved) throws IOException {
        boolean elsewhere = !anchor.equals(lastAnchor);
        if (hasChanged() || mayHaveMoved || elsewhere) {
            lastAnchor = null;
            MountTable now = MountTable.read();
            mounts = elsewhere || !now.equals(text) ? parse(now, anchor) : mounts;
            text = now;
            lastAnchor = anchor;
        }
        return mounts;
    }

    /** Since the last time that this was asked. */
    boolean hasChanged() {
        if (file < 0) {
            return true;
        }
        // A struct pollfd. Each change is signalled once.
        libc.results().putLong(0, file | (POLLPRI << Integer.SIZE));
        return libc.call(POLL, libc.resultsAddress(), 1, 0, 0, 0) != 0;
    }

    private static MountsBelow parse(MountTable table, Location anchor) {
        Set<Location> points = new HashSet<>();
        List<Location> removable = new ArrayList<>();
        table.below(Path.of("/")).forEach((path, row) -> {
            Location point = Location.of(path);
            if (point.startsWith(anchor) && !point.equals(anchor)) {
                points.add(point.within(anchor));
            }
            if ((point.startsWith(anchor) || anchor.startsWith(point))
                    && isRemovable(path, row.split(" ", -1)[DEVICE_FIELD])) {
                removable.add(point);
            }
        });
        return new MountsBelow(points, removable);
    }

    /** Whether it is where desktops mount drives, or its device is on USB or has removable media. */
    private static boolean isRemovable(Path point, String device) {
        if (MEDIA.stream().anyMatch(point::startsWith)) {
            return true;
        } else if (device.startsWith("0:")) {
            return false;
        }
        try {
            Path disk = DEVICES.resolve(device).toRealPath();
            Path flag = (Files.exists(disk.resolve("partition")) ? disk.resolve("..") : disk).resolve("removable");
            return disk.toString().contains("/usb") || Files.readAllLines(flag).contains("1");
        } catch (IOException unknown) {
            return false;
        }
    }

    @Override
    public void close() {
        if (file >= 0) {
            Libc.closeDescriptor(file);
        }
        libc.close();
    }
}
