package dev.trawl.cli.path;

import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.name.Names;
import java.util.SequencedMap;

/** Prints names and values in two columns, leaving out the empty values. */
final class Fields {
    private Fields() {}

    static void print(SequencedMap<String, String> fields, Output out) {
        int width = fields.keySet().stream().mapToInt(String::length).max().orElse(0);
        fields.forEach((name, value) -> {
            if (!value.isEmpty()) {
                out.print(name + " ".repeat(width - name.length() + 2));
                out.untrusted(Names.encode(value));
                out.write('\n');
            }
        });
    }
}
