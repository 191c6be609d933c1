package dev.trawl.cli.resident;

import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/**
 * What a client asks for, and the facts of its process.
 *
 * @param build names the jar beside the client, as {@link InstalledFiles#build} does
 * @param device with {@code inode}, the identity of the working directory
 * @param streams what descriptors 0, 1 and 2 are attached to
 * @param outputName as {@link Invocation#outputName}, but empty if it is not known
 */
record ClientRequest(
        String build,
        Path directory,
        long device,
        long inode,
        List<StreamInfo> streams,
        String outputName,
        List<String> words,
        Map<String, String> environment) {

    /** Reads fields that each end in NUL, in this record's order, with the number of words before the words. */
    static ClientRequest parse(byte[] payload) throws ProtocolException {
        List<String> all = List.of(Names.decode(payload).split("\0", -1));
        try {
            return parse(all.subList(0, all.size() - 1).iterator());
        } catch (NoSuchElementException | IllegalArgumentException malformed) {
            throw new ProtocolException("malformed request");
        }
    }

    private static ClientRequest parse(Iterator<String> fields) {
        String build = fields.next();
        Path directory = Names.path(fields.next());
        long device = Long.parseUnsignedLong(fields.next());
        long inode = Long.parseUnsignedLong(fields.next());
        List<StreamInfo> streams = List.of(stream(fields), stream(fields), stream(fields));
        String outputName = fields.next();
        List<String> words = new ArrayList<>();
        for (int left = Integer.parseInt(fields.next()); left > 0; left--) {
            words.add(fields.next());
        }
        Map<String, String> environment = new HashMap<>();
        while (fields.hasNext()) {
            String entry = fields.next();
            int equals = entry.indexOf('=');
            if (equals > 0) {
                environment.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
            }
        }
        return new ClientRequest(
                build,
                directory,
                device,
                inode,
                streams,
                outputName,
                List.copyOf(words),
                Collections.unmodifiableMap(environment));
    }

    private static StreamInfo stream(Iterator<String> fields) {
        StreamInfo.Type type = StreamInfo.Type.valueOf(fields.next());
        long device = Long.parseUnsignedLong(fields.next());
        long inode = Long.parseUnsignedLong(fields.next());
        return type == StreamInfo.Type.FILE ? new StreamInfo(type, device, inode) : StreamInfo.of(type);
    }

    /** Whether the path leads to the client's working directory. It does not once something is mounted over that. */
    boolean directoryIsReachable() {
        try {
            Map<String, Object> found = Files.readAttributes(directory, "unix:dev,ino");
            return directory.isAbsolute()
                    && Long.valueOf(device).equals(found.get("dev"))
                    && Long.valueOf(inode).equals(found.get("ino"));
        } catch (IOException unreachable) {
            return false;
        }
    }
}
