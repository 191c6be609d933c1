package dev.trawl.grep;

import dev.trawl.walk.Entry;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * A line that a search found.
 *
 * {@snippet :
 * try (Stream<LineHit> hits = Trawl.find("src").grep("TODO|FIXME")) {
 *     hits.forEach(hit -> System.out.println(hit.path() + ":" + hit.lineNumber() + ": " + hit.text()));
 * }
 * }
 *
 * <p>Only Trawl implements this interface, and it may gain methods.
 */
public interface LineHit {
    /**
     * A part of a line, for {@link String#substring(int, int)}.
     *
     * @param start the index of its first char
     * @param end the index after its last char
     */
    record Range(int start, int end) {}

    /** The file. Its metadata is read when it is asked for. */
    Entry entry();

    /** The file's path. */
    default Path path() {
        return entry().path();
    }

    /** The line's number, from 1; that of the first, if the text has several. */
    long lineNumber();

    /**
     * Where the text starts in the file, in bytes from 0. In a file that is compressed, or is read in another encoding,
     * it counts the bytes of the contents as UTF-8. It is -1 only in an implementation that is not Trawl's.
     */
    default long byteOffset() {
        return -1;
    }

    /**
     * The line, without its ending. With {@link GrepOptions#multiline} it may be several, separated by {@code \n}, and
     * with {@link GrepOptions#onlyMatching} it is one match.
     */
    String text();

    /** Where the line matches, from left to right. Empty in an inverted search. */
    List<Range> matches();

    /** The lines just before it, as many as were asked for and exist, whether or not they are hits too. */
    List<String> before();

    /** The lines just after it, as for {@link #before}. */
    List<String> after();

    /** The encoding that the line was read in: Windows-1252 if any of its bytes was. */
    Charset encoding();

    /** As {@link #path}, for tools that read bean properties, such as Jackson. */
    default Path getPath() {
        return path();
    }

    /** As {@link #lineNumber}, for tools that read bean properties, such as Jackson. */
    default long getLineNumber() {
        return lineNumber();
    }

    /** As {@link #byteOffset}, for tools that read bean properties, such as Jackson. */
    default long getByteOffset() {
        return byteOffset();
    }

    /** As {@link #text}, for tools that read bean properties, such as Jackson. */
    default String getText() {
        return text();
    }

    /** As {@link #matches}, for tools that read bean properties, such as Jackson. */
    default List<Range> getMatches() {
        return matches();
    }

    /** As {@link #before}, for tools that read bean properties, such as Jackson. */
    default List<String> getBefore() {
        return before();
    }

    /** As {@link #after}, for tools that read bean properties, such as Jackson. */
    default List<String> getAfter() {
        return after();
    }

    /** As {@link #encoding}, for tools that read bean properties, such as Jackson. */
    default Charset getEncoding() {
        return encoding();
    }
}
