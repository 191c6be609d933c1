package dev.trawl.internal.ignore;

import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/** A file of rules or settings that is past Trawl's own limit. Other tools would apply it, so it is always reported. */
final class TooManyRulesException extends FileSystemException {
    private static final long serialVersionUID = 1;

    TooManyRulesException(@Nullable String file) {
        super(file, null, "larger than 8 MiB, so its rules are not applied");
    }
}
