package dev.trawl.cli.fd;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A directory to look in.
 *
 * @param prefix what is printed before the paths in it
 * @param absolutePrefix what makes them absolute, with no link or {@code ..} resolved
 */
record SearchDirectory(Path path, String prefix, String absolutePrefix) {
    /** With {@code bare}, the paths in the working directory have no {@code ./} before them. */
    static SearchDirectory of(String typed, boolean absolute, boolean bare, Invocation invocation) throws IOException {
        String text =
                absolute ? Names.text(invocation.absolute(Names.path(typed)).toRealPath()) : Names.withSlashes(typed);
        String prefix = withSlash(text);
        int start = 0;
        while (prefix.startsWith("./", start) || (start > 0 && prefix.startsWith("/", start))) {
            start++;
        }
        Path whole = invocation.absolute(Names.path(prefix.substring(start)));
        return new SearchDirectory(Names.path(text), bare && !absolute ? "" : prefix, withSlash(Names.text(whole)));
    }

    private static String withSlash(String directory) {
        return directory.endsWith("/") ? directory : directory.concat("/");
    }

    static String pathOf(Entry entry, List<SearchDirectory> places) {
        return places.get(((SelectedFile) entry).placeNumber()).prefix.concat(Names.decode(entry.relativeBytes()));
    }

    static String absolutePathOf(Entry entry, List<SearchDirectory> places) {
        return places.get(((SelectedFile) entry).placeNumber())
                .absolutePrefix
                .concat(Names.decode(entry.relativeBytes()));
    }
}
