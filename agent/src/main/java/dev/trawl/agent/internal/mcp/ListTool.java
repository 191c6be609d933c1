package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.DEPTH;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;

import dev.trawl.Query;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.walk.Entry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code list} tool. It shows the top level whole, and then opens directories level by level while they fit. */
final class ListTool {
    /** In characters. A call that asks for a depth may fill the reply. */
    private static final int OVERVIEW = 5000;
    /** For counting what folded directories hold. */
    private static final Duration COUNTING_TIME = Duration.ofSeconds(5);

    private ListTool() {}

    static String reply(CallScope scope) {
        PathChecks.requireDirectory(scope);
        Long asked = scope.call.find(DEPTH);
        int depth = asked == null ? Integer.MAX_VALUE : Math.max(1, Request.toInt(asked));
        int share = TextReply.ROOM / scope.places.size();
        int budget = asked == null ? OVERVIEW / scope.places.size() : share;
        Duration time =
                scope.timeLeft().compareTo(COUNTING_TIME) < 0 ? scope.timeLeft().dividedBy(2) : COUNTING_TIME;
        CallScope counting = scope.with(scope.call, time);
        TextReply text = new TextReply();
        long shown = 0;
        long total = 0;
        boolean topIsCut = false;
        for (Path place : scope.places) {
            boolean titled = scope.places.size() > 1 || !scope.roots.show(place).equals(".");
            FoldedTree tree = new FoldedTree(titled ? scope.name(place) : null, depth, budget, share);
            addAll(counting.files(place), tree);
            if (counting.timedOut()) {
                // The walk is depth first, so it never came to the last entries of the top level.
                byte[] rest = tree.interrupt();
                Query top = scope.files(place).maxDepth(0);
                addAll(rest.length == 0 ? top : top.startAt(rest), tree);
            }
            List<String> lines = tree.draw();
            lines.forEach(text::add);
            shown += tree.shown();
            total += tree.total();
            topIsCut |= tree.topIsCut();
        }
        if (total == 0 && !counting.timedOut()) {
            return whyNothing(counting);
        }
        List<String> notes = new ArrayList<>();
        if (shown < total || counting.timedOut()) {
            notes.add(TextPage.tally(shown, TextReply.count(total, "entry"), 0, counting.timedOut()));
            notes.add(topIsCut ? "use find for the rest" : "give a folded directory as path to open it");
        }
        notes.addAll(counting.unreadable());
        return text.endingWith(notes);
    }

    private static void addAll(Query files, FoldedTree tree) {
        try (Stream<Entry> entries = files.kinds().entries()) {
            entries.forEach(tree::add);
        }
    }

    private static String whyNothing(CallScope scope) {
        List<String> parts = new ArrayList<>(List.of("No entries in " + scope.name(scope.places.getFirst())));
        Map<String, Request> others =
                scope.call.get(IGNORED) ? Map.of() : Map.of("with ignored", scope.call.with(IGNORED, true));
        parts.addAll(SecondLook.at(scope, others, other -> {
            try (Stream<Entry> top = other.files().kinds().maxDepth(0).entries()) {
                return SecondLook.tally(top.count(), other);
            }
        }));
        parts.addAll(scope.unreadable());
        return String.join("; ", parts) + ".";
    }
}
