package dev.trawl.path;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.Watchable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The watch service of typed paths, whose keys give back the typed path that was registered. */
final class TypedWatchService implements WatchService {
    private final WatchService plain;

    /** Its lock is held while a path is registered, so that a key is known by the time that it is taken. */
    private final Map<WatchKey, Key> keys = new HashMap<>();

    TypedWatchService(WatchService plain) {
        this.plain = plain;
    }

    WatchKey register(TypedPath directory, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers)
            throws IOException {
        synchronized (keys) {
            WatchKey key = directory.reachable().register(plain, events, modifiers);
            return keys.computeIfAbsent(key, registered -> new Key(registered, directory));
        }
    }

    private WatchKey typed(WatchKey key) {
        synchronized (keys) {
            Key known = keys.get(key);
            // A key that was cancelled while it waited in the queue is no longer known.
            return known == null ? new Key(key, TypedPath.literal((Path) key.watchable())) : known;
        }
    }

    @Override
    public @Nullable WatchKey poll() {
        WatchKey key = plain.poll();
        return key == null ? null : typed(key);
    }

    @Override
    public @Nullable WatchKey poll(long timeout, TimeUnit unit) throws InterruptedException {
        WatchKey key = plain.poll(timeout, unit);
        return key == null ? null : typed(key);
    }

    @Override
    public WatchKey take() throws InterruptedException {
        return typed(plain.take());
    }

    @Override
    public void close() throws IOException {
        plain.close();
        synchronized (keys) {
            keys.clear();
        }
    }

    private final class Key implements WatchKey {
        private final WatchKey key;
        private final TypedPath directory;

        Key(WatchKey key, TypedPath directory) {
            this.key = key;
            this.directory = directory;
        }

        @Override
        public boolean isValid() {
            return key.isValid();
        }

        @Override
        public List<WatchEvent<?>> pollEvents() {
            return key.pollEvents();
        }

        @Override
        public boolean reset() {
            boolean valid = key.reset();
            if (!valid) {
                cancel();
            }
            return valid;
        }

        @Override
        public void cancel() {
            key.cancel();
            synchronized (keys) {
                keys.remove(key);
            }
        }

        @Override
        public Watchable watchable() {
            return directory;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && key.equals(that.key);
        }

        @Override
        public int hashCode() {
            return key.hashCode();
        }
    }
}
