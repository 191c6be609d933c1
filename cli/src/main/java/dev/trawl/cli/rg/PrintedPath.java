package dev.trawl.cli.rg;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Path;

/** A file's path as it is printed, with its colour and its link. */
final class PrintedPath {
    private final PrintFormat format;
    private final byte[] bytes;
    private final HyperlinkFormat link;

    PrintedPath(Entry file, PrintFormat format) {
        this.format = format;
        bytes = withSeparator(((SelectedFile) file).displayPath(), format.pathSeparator());
        link = format.links().isOn() ? linkTo(bytes, format) : HyperlinkFormat.NONE;
    }

    private static byte[] withSeparator(byte[] path, byte separator) {
        if (separator == '/') {
            return path;
        }
        byte[] changed = path.clone();
        for (int i = 0; i < changed.length; i++) {
            changed[i] = changed[i] == '/' ? separator : changed[i];
        }
        return changed;
    }

    /** As in ripgrep, a path that another separator has made unreachable gets no link. */
    private static HyperlinkFormat linkTo(byte[] printed, PrintFormat format) {
        try {
            Path path = Names.path(Names.decode(printed));
            return format.links().withPath(format.linkBase().resolve(path).toRealPath());
        } catch (IOException notOnDisk) {
            return HyperlinkFormat.NONE;
        }
    }

    void write(PrintBuffer out) {
        out.escape(format.colors().path());
        out.write(bytes);
        out.escape(format.colors().reset());
    }

    /** Writes it as a link to the file, if there are links. */
    void writeLinked(PrintBuffer out) {
        openLink(0, 0, out);
        write(out);
        closeLink(out);
    }

    /** Writes it on a line of its own. */
    void writeLine(byte[] lineEnding, PrintBuffer out) {
        writeLinked(out);
        if (format.nullAfterPath()) {
            out.write(0);
        } else {
            out.write(lineEnding);
        }
    }

    void openLink(long line, long column, PrintBuffer out) {
        if (link.isOn()) {
            link.open(line, column, out);
        }
    }

    void closeLink(PrintBuffer out) {
        if (link.isOn()) {
            link.close(out);
        }
    }
}
