package dev.trawl.internal.select;

import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Translates ripgrep's way of choosing files into behaviours, for {@code trawl rg} and the code tools. */
public final class RipgrepSelection {
    private RipgrepSelection() {}

    /** The files that ripgrep would search with no flags. No places mean the working directory. */
    public static FileSelection of(List<StartingPoint> places) {
        Path base = places.size() == 1 && places.getFirst().form() == StartingPoint.Form.PATH
                ? places.getFirst().path()
                : Path.of("");
        return FileSelection.of(base)
                .withPlaces(base, places.isEmpty() ? List.of(StartingPoint.of(base)) : places)
                .withKinds(Set.of(Kind.FILE))
                .with(
                        Behaviour.RULES_REVEAL_HIDDEN,
                        Behaviour.UNFILTERED_PLACES,
                        Behaviour.REPORT_BAD_LINKS,
                        Behaviour.ENTER_EVERY_LINK,
                        Behaviour.RIPGREP_IGNORE_FORMAT,
                        Behaviour.GITIGNORE,
                        Behaviour.DOT_IGNORE,
                        Behaviour.RGIGNORE);
    }
}
