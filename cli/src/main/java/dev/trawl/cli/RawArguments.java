package dev.trawl.cli;

import dev.trawl.internal.name.Names;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The JVM replaces what its locale cannot spell before {@code main} sees it. Linux still has the bytes. */
final class RawArguments {
    private RawArguments() {}

    static List<String> recover(String[] args) {
        boolean ascii = true;
        for (String argument : args) {
            for (int i = 0; i < argument.length(); i++) {
                ascii &= argument.charAt(i) < 0x80;
            }
        }
        if (ascii) {
            return List.of(args);
        }
        try (InputStream file = new FileInputStream("/proc/self/cmdline")) {
            // Each word ends in NUL, so the last piece is none.
            List<String> words = List.of(Names.decode(file.readAllBytes()).split("\0", -1));
            int end = words.size() - 1;
            return end > args.length ? words.subList(end - args.length, end) : List.of(args);
        } catch (IOException notLinux) {
            return List.of(args);
        }
    }
}
