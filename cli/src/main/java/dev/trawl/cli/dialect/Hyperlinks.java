package dev.trawl.cli.dialect;

import dev.trawl.internal.name.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** The pieces of a link, for terminals that know OSC 8. */
public final class Hyperlinks {
    private Hyperlinks() {}

    /** What starts a link to an address. With an empty one, it ends the link. */
    public static byte[] to(String address) {
        return Names.encode("\033]8;;".concat(address).concat("\033\\"));
    }

    /** A path as an address spells it. */
    public static String escaped(String path, boolean onlyAscii) {
        var escaped = new ByteArrayOutputStream();
        for (byte b : Names.encode(path)) {
            if (b < 0 ? !onlyAscii : Character.isLetterOrDigit(b) || "/:-._~".indexOf(b) >= 0) {
                escaped.write(b);
            } else {
                escaped.write('%');
                escaped.writeBytes(Names.encode(HexFormat.of().withUpperCase().toHexDigits(b)));
            }
        }
        return Names.decode(escaped.toByteArray());
    }

    /** The system's name; empty if that is unknown. */
    public static String host() {
        try {
            // The JDK's own way asks the name service, which can take seconds.
            Path kernel = Path.of("/proc/sys/kernel/hostname");
            return Files.exists(kernel)
                    ? Files.readString(kernel).strip()
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException unknown) {
            return "";
        }
    }
}
