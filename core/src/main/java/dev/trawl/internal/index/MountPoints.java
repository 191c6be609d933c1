package dev.trawl.internal.index;

import dev.trawl.internal.os.Libc;
import dev.trawl.internal.os.MountTable;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where things are mounted. Mounting makes no inotify event, so each query asks. Any thread may use it. */
final class MountPoints implements AutoCloseable {
    private static final long POLL = Libc.find("poll");
    private static final long POLLPRI = 2;
    private static final Path DEVICES = Path.of("/sys/dev/block");
    private static final List<Path> MEDIA = List.of(Path.of("/media"), Path.of("/run/media"));
    private static final int DEVICE_FIELD = 2;

    /** The table at one moment, by absolute places. */
    record Table(List<Location> points, List<Location> removable) {
        /** The mount points below a place, as seen from there. */
        Set<Location> below(Location anchor) {
            Set<Location> found = new HashSet<>();
            for (Location point : points) {
                if (point.startsWith(anchor) && !point.equals(anchor)) {
                    found.add(point.within(anchor));
                }
            }
            return found;
        }

        boolean isRemovable(Location place) {
            for (Location point : removable) {
                if (place.startsWith(point)) {
                    return true;
                }
            }
            return false;
        }
    }

    private final Libc libc = new Libc();
    private int file;
    private @Nullable MountTable text;
    private Table table = new Table(List.of(), List.of());

    MountPoints() {
        byte[] path = Names.bytes(MountTable.FILE);
        file = libc.open(Libc.AT_FDCWD, path, 0, path.length, 0);
    }

    /** @param mayHaveMoved whether a directory may have been renamed, which moves the mounts in it without a signal */
    synchronized Table current(boolean mayHaveMoved) throws IOException {
        if (hasChanged() || mayHaveMoved || text == null) {
            MountTable known = text;
            text = null;
            MountTable now = MountTable.read();
            table = now.equals(known) ? table : parse(now);
            text = now;
        }
        return table;
    }

    private boolean hasChanged() {
        if (file < 0) {
            return true;
        }
        // A struct pollfd. Each change is signalled once.
        libc.results().putLong(0, file | (POLLPRI << Integer.SIZE));
        return libc.call(POLL, libc.resultsAddress(), 1, 0, 0, 0) != 0;
    }

    private static Table parse(MountTable text) {
        List<Location> points = new ArrayList<>();
        List<Location> removable = new ArrayList<>();
        for (Map.Entry<Path, String> mount : text.below(Path.of("/")).entrySet()) {
            points.add(Location.of(mount.getKey()));
            if (isRemovable(mount.getKey(), mount.getValue().split(" ", -1)[DEVICE_FIELD])) {
                removable.add(points.getLast());
            }
        }
        return new Table(points, removable);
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
    public synchronized void close() {
        if (file >= 0) {
            Libc.closeDescriptor(file);
            file = -1;
        }
        libc.close();
    }
}
