package dev.trawl.cli;

import dev.trawl.internal.name.Names;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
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
            byte[] line = file.readAllBytes();
            List<String> words = new ArrayList<>();
            for (int start = 0, end = 0; end < line.length; end++) {
                if (line[end] == 0) {
                    words.add(Names.decode(line, start, end));
                    start = end + 1;
                }
            }
            return words.size() > args.length ? words.subList(words.size() - args.length, words.size()) : List.of(args);
        } catch (IOException notLinux) {
            return List.of(args);
        }
    }
}
