package dev.trawl.cli.resident;

import dev.trawl.internal.os.Sockets;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import jdk.net.ExtendedSocketOptions;

/** Checks that a caller has exactly this process's rights, so that serving it lends it none. */
sealed interface CallerRights {
    boolean areThoseOf(SocketChannel caller) throws IOException;

    /** Throws if this process is in a sandbox, or cannot tell who its callers are. */
    static CallerRights ofThisProcess(Path ownFile) throws IOException {
        if (!"Linux".equals(System.getProperty("os.name"))) {
            return new SameUser(Files.getOwner(ownFile));
        }
        List<Object> own = SameContext.describe(ProcessHandle.current().pid());
        if (!own.contains("NoNewPrivs:\t0")) {
            throw new IOException("a resident process does not run in a sandbox");
        }
        return new SameContext(own);
    }

    /** Other systems tell Java only the user. There the socket's name stands for the groups and the root directory. */
    record SameUser(UserPrincipal user) implements CallerRights {
        @Override
        public boolean areThoseOf(SocketChannel caller) throws IOException {
            return caller.getOption(ExtendedSocketOptions.SO_PEERCRED).user().equals(user);
        }
    }

    /** On Linux: the user, groups, capabilities, system call filters, namespaces, security label and root directory. */
    record SameContext(List<Object> own) implements CallerRights {
        private static final List<String> FIELDS = List.of(
                "\nUid:",
                "\nGid:",
                "\nGroups:",
                "\nCapInh:",
                "\nCapPrm:",
                "\nCapEff:",
                "\nCapBnd:",
                "\nCapAmb:",
                "\nNoNewPrivs:",
                "\nSeccomp:",
                "\nSeccomp_filters:");
        private static final List<String> NAMESPACES =
                List.of("ns/mnt", "ns/user", "ns/pid", "ns/net", "ns/ipc", "ns/uts", "ns/cgroup", "ns/time");

        @Override
        public boolean areThoseOf(SocketChannel caller) throws IOException {
            return describe(processOf(caller)).equals(own);
        }

        /** The id of the process that connected, or 0 if it is outside this namespace. The JDK tells only its user. */
        private static int processOf(SocketChannel socket) throws IOException {
            try {
                return Sockets.peerId((int) Class.forName("sun.nio.ch.SelChImpl")
                        .getMethod("getFDVal")
                        .invoke(socket));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the launcher must export sun.nio.ch to the resident process", e);
            }
        }

        private static List<Object> describe(long pid) throws IOException {
            Path process = Path.of("/proc/" + pid);
            List<Object> facts = new ArrayList<>();
            String status = read(process.resolve("status"));
            for (String field : FIELDS) {
                int start = status.indexOf(field) + 1;
                facts.add(start == 0 ? "" : status.substring(start, status.indexOf('\n', start)));
            }
            for (String namespace : NAMESPACES) {
                try {
                    facts.add(Files.readSymbolicLink(process.resolve(namespace)));
                } catch (NoSuchFileException notInThisKernel) {
                    facts.add("");
                }
            }
            try {
                facts.add(read(process.resolve("attr/current")));
            } catch (IOException noSecurityModule) {
                facts.add("");
            }
            Path root = process.resolve("root");
            // The path tells a directory from another mount of it, which may have other mounts below it.
            facts.add(Files.readSymbolicLink(root));
            facts.add(Files.readAttributes(root, BasicFileAttributes.class).fileKey());
            return facts;
        }

        private static String read(Path file) throws IOException {
            try (InputStream in = new FileInputStream(file.toString())) {
                return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            }
        }
    }
}
