package dev.trawl.cli.resident;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The folder that holds the client, the jar and the runtime. */
record InstalledFiles(Path home) {
    /** The one that this JVM was launched from. The runnable jar has none. */
    static Optional<InstalledFiles> ofThisProcess() {
        return Optional.ofNullable(System.getProperty("trawl.home")).map(home -> new InstalledFiles(Path.of(home)));
    }

    /** Names the jar that is there now, as the client does in {@code address.c}. It is empty if there is none. */
    String build() {
        try {
            Map<String, Object> jar =
                    Files.readAttributes(home.resolve("lib/trawl.jar"), "unix:ino,size,lastModifiedTime");
            return Long.toUnsignedString((Long) Objects.requireNonNull(jar.get("ino"))) + "-" + jar.get("size") + "-"
                    + ((FileTime) Objects.requireNonNull(jar.get("lastModifiedTime"))).to(TimeUnit.SECONDS);
        } catch (IOException gone) {
            return "";
        }
    }

    /** The native client, unless a script stands in its place. */
    Optional<Path> client() throws IOException {
        Path command = home.resolve("bin/trawl");
        try (InputStream in = Files.newInputStream(command)) {
            return in.read() == '#' ? Optional.empty() : Optional.of(command);
        }
    }
}
