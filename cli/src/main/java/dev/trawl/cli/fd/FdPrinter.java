package dev.trawl.cli.fd;

import dev.trawl.cli.dialect.Hyperlinks;
import dev.trawl.cli.exec.CommandTemplate;
import dev.trawl.cli.exec.ExecStyle;
import dev.trawl.cli.terminal.LsColors;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Prints results as fd does. */
final class FdPrinter {
    private final List<SearchDirectory> places;
    private final Output out;
    private final String separator;
    private final char end;
    private final @Nullable UnaryOperator<String> format;
    private final @Nullable LsColors colours;
    /** What starts the address of a file; null for no links. */
    private final @Nullable String site;
    /** The places' prefixes, where a path is printed just as it is. */
    private final byte @Nullable [][] plainPrefixes;

    FdPrinter(FdWords words, List<SearchDirectory> places, ExecStyle style, Output out, Invocation invocation) {
        this.places = places;
        this.out = out;
        separator = style.separator();
        end = words.isOn(FdFlag.PRINT0) ? '\0' : '\n';
        format = words.isOn(FdFlag.FORMAT) ? CommandTemplate.format(words.text(FdFlag.FORMAT, ""), style) : null;
        colours = out.isColoured() ? new LsColors(invocation.variable("LS_COLORS")) : null;
        site = words.when(FdFlag.HYPERLINK, "auto", "never", out.isColoured())
                ? "file://".concat(Hyperlinks.host())
                : null;
        byte[][] prefixes = new byte[places.size()][];
        for (int i = 0; i < prefixes.length; i++) {
            prefixes[i] = Names.encode(places.get(i).prefix());
        }
        plainPrefixes = format == null && colours == null && separator.equals("/") ? prefixes : null;
    }

    void print(Entry entry) {
        if (site != null) {
            out.write(Hyperlinks.to(
                    site.concat(Hyperlinks.escaped(SearchDirectory.absolutePathOf(entry, places), true))));
        }
        if (plainPrefixes != null) {
            out.untrusted(plainPrefixes[((SelectedFile) entry).placeNumber()]);
            out.untrusted(entry.relativeBytes());
            if (entry.kind() == Kind.DIRECTORY) {
                out.write('/');
            }
        } else if (format != null) {
            // The template's own tabs and line breaks are the user's, so only the path is made harmless.
            out.print(format.apply(out.harmless(SearchDirectory.pathOf(entry, places))));
        } else {
            String path = SearchDirectory.pathOf(entry, places);
            int name = path.lastIndexOf('/') + 1;
            String directory = colours == null ? "" : colours.directory();
            print(path.substring(0, name), directory);
            print(path.substring(name), colours == null ? "" : colours.of(entry));
            print(entry.kind() == Kind.DIRECTORY ? "/" : "", directory);
        }
        if (site != null) {
            out.write(Hyperlinks.to(""));
        }
        out.write(end);
    }

    private void print(String part, String style) {
        if (!part.isEmpty()) {
            out.style(style);
            out.print(out.harmless(part).replace("/", separator));
            out.endStyle(style);
        }
    }
}
