package dev.trawl.internal.source;

import dev.trawl.Internals;
import dev.trawl.Query;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Puts other sources under a query. */
public final class Sources {
    private Sources() {}

    /** Runs before a call to the source, and may change the tree or fail in the call's place. */
    public interface Fault {
        /** The call is "list", "kind", "stat", "open" or "read", and the path is from the base. */
        void before(String call, String path) throws IOException;
    }

    public static Query through(Query query, Source.Opener opener) {
        return Internals.with(query, options -> options.with(options.access().withOpener(opener)));
    }

    public static Source withoutOpenat2(Path anchor, boolean portable, boolean strict) throws IOException {
        Source source = Source.open(anchor, portable, strict);
        return source instanceof NativeSource linux
                ? withCursors(source, () -> new NativeCursor(linux.anchor, false))
                : source;
    }

    public static Source alwaysStrict(Path anchor, boolean portable, boolean strict) throws IOException {
        return Source.open(anchor, portable, true);
    }

    public static Query withFault(Query query, Fault fault) {
        return Internals.with(query, options -> {
            Source.Opener opener = options.access().opener() == null
                    ? Source::open
                    : options.access().opener();
            return options.with(options.access().withOpener((anchor, portable, strict) -> {
                Source source = opener.open(anchor, portable, strict);
                return withCursors(source, () -> watched(Cursor.class, source.cursor(), "", fault));
            }));
        });
    }

    private static <T> T watched(Class<T> type, T real, String file, Fault fault) {
        Object watcher = Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, call, args) -> {
            String path = file;
            if (args != null && args[0] instanceof Location directory) {
                path = directory + (args.length > 1 && args[1] instanceof byte[] name ? Names.decode(name) : "");
            }
            if (args != null) {
                fault.before(call.getName(), path);
            }
            try {
                Object result = call.invoke(real, args);
                return result instanceof OpenFile opened ? watched(OpenFile.class, opened, path, fault) : result;
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        });
        return type.cast(watcher);
    }

    private static Source withCursors(Source source, Supplier<Cursor> cursors) {
        return new Source() {
            @Override
            public Cursor cursor() {
                return cursors.get();
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }
}
