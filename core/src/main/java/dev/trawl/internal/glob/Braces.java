package dev.trawl.internal.glob;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Expands {@code {a,b}}. As in a shell, braces with no comma between them are plain characters. */
final class Braces {
    static final int MAX_EXPANSIONS = 1024;

    private Braces() {}

    static List<String> expand(String glob, Spelling spelling) {
        List<String> expanded = new ArrayList<>();
        Deque<String> waiting = new ArrayDeque<>();
        waiting.push(glob);
        while (!waiting.isEmpty()) {
            String next = waiting.pop();
            List<Integer> marks = firstChoice(next, spelling);
            if (marks.isEmpty()) {
                expanded.add(next);
                continue;
            }
            if (expanded.size() + waiting.size() + marks.size() - 1 > MAX_EXPANSIONS) {
                throw tooMany();
            }
            String before = next.substring(0, marks.getFirst());
            String after = next.substring(marks.getLast() + 1);
            for (int i = 1; i < marks.size(); i++) {
                waiting.push(before + next.substring(marks.get(i - 1) + 1, marks.get(i)) + after);
            }
        }
        return expanded;
    }

    /** Where the first choice has its opening brace, its commas and its closing brace; empty if there is none. */
    private static List<Integer> firstChoice(String glob, Spelling spelling) {
        List<Integer> first = List.of();
        Deque<List<Integer>> open = new ArrayDeque<>();
        for (int at = 0; at < glob.length(); ) {
            char c = glob.charAt(at);
            if (c == '{') {
                open.push(new ArrayList<>());
            }
            if (!open.isEmpty() && (c == '{' || c == ',' || c == '}')) {
                open.getFirst().add(at);
            }
            if (!open.isEmpty() && c == '}') {
                List<Integer> marks = open.pop();
                if (marks.size() > 2 && (first.isEmpty() || marks.getFirst() < first.getFirst())) {
                    first = marks;
                }
            }
            at = c == '[' ? CharacterClass.parse(glob, at, spelling).end() : at + (c == '\\' ? 2 : 1);
        }
        if (!open.isEmpty()) {
            throw new MalformedGlob("a { is never closed; write '*.{c,h}' for a choice, or '\\{' for the brace");
        }
        return first;
    }

    static MalformedGlob tooMany() {
        return new MalformedGlob(
                "its braces make more than " + MAX_EXPANSIONS + " patterns; use a class such as '[a-z]' or a star");
    }
}
