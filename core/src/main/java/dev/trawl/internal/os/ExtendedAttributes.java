package dev.trawl.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Linux's extended attributes, among which it keeps ACLs and security labels. NIO shows only those named
 * {@code user.*}. Check {@link Platform#hasLibc} first. Links are followed, and an instance is for one thread.
 */
public final class ExtendedAttributes implements AutoCloseable {
    private static final String ACL = "system.posix_acl_access";
    private static final String DEFAULT_ACL = "system.posix_acl_default";

    /** These vouch for a file's contents, and the kernel drops or renews them at a write. */
    private static final Set<String> OF_THE_CONTENTS = Set.of("security.capability", "security.ima", "security.evm");

    private static final int ENODATA = 61;
    private static final int EOPNOTSUPP = 95;

    /** The kernel's limit for a value and for a list of names. A name is passed just after that much room. */
    private static final int MAX_BYTES = 64 * 1024;

    private static final long LIST = Libc.find("listxattr");
    private static final long GET = Libc.find("getxattr");
    private static final long SET = Libc.find("setxattr");
    private static final long REMOVE = Libc.find("removexattr");

    private final Libc libc = new Libc();

    /** Gives a file with new contents the attributes of the old one, and no ACL if that has none. */
    public void carryOver(Path old, Path fresh) throws IOException {
        List<String> names = names(old);
        if (!names.contains(ACL) && value(fresh, ACL) != null) {
            check(libc.call(REMOVE, path(fresh), name(ACL), 0, 0, 0), old, ACL);
        }
        for (String name : names) {
            byte[] value = OF_THE_CONTENTS.contains(name) ? null : value(old, name);
            if (value != null && !Arrays.equals(value, value(fresh, name))) {
                libc.results().put(0, value);
                check(libc.call(SET, path(fresh), name(name), libc.resultsAddress(), value.length, 0), old, name);
            }
        }
    }

    public boolean hasAcl(Path path) throws IOException {
        return value(path, ACL) != null;
    }

    /** Stops a directory from passing an ACL on to new entries. Returns whether its file system can hold ACLs. */
    public boolean removeDefaultAcl(Path directory) throws IOException {
        int size = libc.call(GET, path(directory), name(DEFAULT_ACL), 0, 0, 0);
        if (size > 0) {
            check(libc.call(REMOVE, path(directory), name(DEFAULT_ACL), 0, 0, 0), directory, DEFAULT_ACL);
        }
        return size != -EOPNOTSUPP;
    }

    /** An ACL comes last, since it may take away the right to set the others. */
    private List<String> names(Path path) throws IOException {
        int size = libc.call(LIST, path(path), libc.resultsAddress(), MAX_BYTES, 0, 0);
        if (size == 0 || size == -EOPNOTSUPP) {
            return List.of();
        } else if (size < 0) {
            throw Errno.exception(-size, path.toString());
        }
        return Arrays.stream(new String(result(size), ISO_8859_1).split("\0"))
                .sorted(Comparator.comparing(name -> name.startsWith("system.")))
                .toList();
    }

    private byte @Nullable [] value(Path path, String name) throws IOException {
        int size = libc.call(GET, path(path), name(name), libc.resultsAddress(), MAX_BYTES, 0);
        return size == -ENODATA || size == -EOPNOTSUPP ? null : result(check(size, path, name));
    }

    private byte[] result(int size) {
        byte[] bytes = new byte[size];
        libc.results().get(0, bytes);
        return bytes;
    }

    private long path(Path path) {
        byte[] bytes = Names.bytes(path);
        return libc.string(bytes, 0, bytes.length);
    }

    private long name(String name) {
        libc.results().put(MAX_BYTES, (name + '\0').getBytes(ISO_8859_1));
        return libc.resultsAddress() + MAX_BYTES;
    }

    private static int check(int result, Path path, String name) throws FileSystemException {
        if (result < 0) {
            throw new FileSystemException(
                    path.toString(),
                    null,
                    "Cannot keep the attribute " + name + " as it is: " + Libc.describe(-result));
        }
        return result;
    }

    @Override
    public void close() {
        libc.close();
    }
}
