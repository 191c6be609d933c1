package dev.trawl.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Draws the medians of {@link ResidentSuite} as an SVG: a pair of bars a race, in which the slower fills the width. */
public final class Chart {
    private static final int ROW_HEIGHT = 50;
    private static final int BARS_LEFT = 290;
    private static final int BARS_WIDTH = 260;

    private static final List<String> SUITES = List.of("resident", "stored", "hard-cases");

    private record Row(String label, String race, String peer) {}

    private static final List<Row> ROWS = List.of(
            new Row("Find in 50 files", "find in 50 files", "fd"),
            new Row("Find in the whole tree", "find in the tree", "fd"),
            new Row("Search 50 files", "grep in 50 files", "ripgrep"),
            new Row("The first four searches ever", "the first four searches ever", "ripgrep"),
            new Row("The first four after a restart", "the first four searches after a restart", "ripgrep"),
            new Row("Search the tree, no index", "first grep of the tree", "ripgrep"),
            new Row("Search the tree, indexed", "later grep of the tree", "ripgrep"),
            new Row("The same with 65,536 watches", "warm, with 65,536 inotify watches", "ripgrep"));

    private Chart() {}

    /** Takes the results file and the image to write. Without any of those races it writes nothing. */
    public static void main(String[] args) throws IOException {
        Map<List<String>, Double> medians = new HashMap<>();
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            JsonNode result = JsonMapper.shared().readTree(line);
            if (result.has("race") && SUITES.contains(result.required("suite").asString())) {
                medians.put(
                        List.of(
                                result.required("race").asString(),
                                result.required("contender").asString()),
                        result.required("median_ms").asDouble());
            }
        }
        StringBuilder rows = new StringBuilder();
        int top = 12;
        for (Row row : ROWS) {
            Double ours = medians.get(List.of(row.race(), "trawl"));
            Double theirs = medians.get(List.of(row.race(), row.peer()));
            if (ours != null && theirs != null) {
                rows.append(draw(row, top, ours, theirs));
                top += ROW_HEIGHT;
            }
        }
        if (!rows.isEmpty()) {
            Files.writeString(Path.of(args[1]), """
                    <svg xmlns="http://www.w3.org/2000/svg" width="720" height="%s" role="img" \
                    font-family="sans-serif" font-size="13" fill="#1f2328">
                    <title>Median times of the installed command and its peers; shorter is faster</title>
                    <rect width="100%%" height="100%%" rx="6" fill="#fff"/>
                    %s</svg>
                    """.formatted(top, rows));
            System.out.println("Drew " + args[1]);
        }
    }

    private static String draw(Row row, int top, double ours, double theirs) {
        double slower = Math.max(ours, theirs);
        String verdict = rounded(slower / Math.min(ours, theirs)) + (ours <= theirs ? "× faster" : "× slower");
        return """
                <g transform="translate(0 %s)">
                <text x="12" y="22">%s</text>
                <text x="708" y="22" text-anchor="end" font-weight="bold">%s</text>
                %s%s</g>
                """.formatted(
                        top,
                        row.label(),
                        verdict,
                        bar("Trawl", 0, ours, slower, "#0969da"),
                        bar(row.peer(), 18, theirs, slower, "#afb8c1"));
    }

    private static String bar(String name, int top, double millis, double slower, String colour) {
        long width = Math.max(1, Math.round(BARS_WIDTH * millis / slower));
        return """
                <text x="%s" y="%s" text-anchor="end">%s</text>\
                <rect x="%s" y="%s" width="%s" height="15" fill="%s"/><text x="%s" y="%2$s">%s ms</text>
                """.formatted(
                BARS_LEFT - 8, top + 12, name, BARS_LEFT, top, width, colour, BARS_LEFT + width + 6, rounded(millis));
    }

    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(2)).toPlainString();
    }
}
