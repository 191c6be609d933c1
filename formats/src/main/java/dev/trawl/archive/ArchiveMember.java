package dev.trawl.archive;

import dev.trawl.walk.Kind;
import java.time.Instant;
import java.util.Optional;

/**
 * One entry of an archive, as {@link Archives#list} gives it. Its names are untrusted text, and may hold {@code ..}.
 *
 * {@snippet :
 * try (var members = Archives.list(Path.of("src.zip"))) {
 *     members.forEach(member -> System.out.println(member.size() + " " + member.name()));
 * }
 * }
 *
 * @param name as the archive spells it, less a last slash and any stripped components. A byte that is not UTF-8 is
 *     a lone surrogate, from U+DC80 on, which {@link UnpackOptions#matching} takes too.
 * @param kind a hard link is a {@link Kind#FILE}; it is never {@link Kind#EXECUTABLE}
 * @param size in bytes, uncompressed; 0 for a hard link and for all but files
 * @param modified when it last changed
 * @param linkTarget the text of a symbolic link, or the name of the entry that a hard link repeats
 */
public record ArchiveMember(String name, Kind kind, long size, Instant modified, Optional<String> linkTarget) {}
