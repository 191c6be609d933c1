package dev.trawl.path;

import java.nio.file.CopyOption;

/**
 * Choices for {@link TypedPath#copyTo}, {@link TypedPath#copyInto} and {@link TypedPath#copyFrom}, beside the JDK's
 * {@code REPLACE_EXISTING}.
 *
 * {@snippet :
 * TypedPath.of("current").copyTo(Path.of("snapshot"), TreeCopyOption.FOLLOW_LINKS);
 * }
 */
public enum TreeCopyOption implements CopyOption {
    /** Copy what each link leads to, in place of the link. */
    FOLLOW_LINKS
}
