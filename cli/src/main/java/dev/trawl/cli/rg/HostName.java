package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.Hyperlinks;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;

/** The name of this machine, for links. */
final class HostName {
    private HostName() {}

    /** What a program prints, or the system's name if there is no program or it fails; empty if that is unknown too. */
    static String of(String program, Invocation invocation) {
        String name = program.isEmpty() ? "" : printedBy(program, invocation);
        return name.isEmpty() ? Hyperlinks.host() : name;
    }

    private static String printedBy(String program, Invocation invocation) {
        try {
            ProcessBuilder builder = new ProcessBuilder(program)
                    .directory(invocation.workingDirectory().toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            Process process = builder.start();
            process.getOutputStream().close();
            try (InputStream printed = process.getInputStream()) {
                return Names.decode(printed.readNBytes(4096)).strip();
            }
        } catch (IOException cannotRun) {
            return "";
        }
    }
}
