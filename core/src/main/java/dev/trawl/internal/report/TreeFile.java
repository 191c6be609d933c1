package dev.trawl.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.file.OutputFilter;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.path.Replacement;
import dev.trawl.internal.text.Fence;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.report.TreeDiagram;
import dev.trawl.report.TreeOptions;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Saves a tree diagram as Markdown, in place of an older file only once it is complete. */
public final class TreeFile {
    private TreeFile() {}

    public static TreeDiagram save(QueryOptions options, TreeOptions how, Path file) throws IOException {
        try (Replacement out = Replacement.of(options.invocation().absolute(file))) {
            TreeDiagram diagram = TreeDrawing.diagram(
                    options, how, new OutputFilter(options.invocation(), file, out.temporaryPath()));
            // In pieces, so that a large diagram is not held twice more.
            try (Writer text = new BufferedWriter(new OutputStreamWriter(out.stream(), UTF_8))) {
                String fence = Fence.around(diagram.text());
                text.append(fence).append(diagram.text()).append(fence);
            }
            out.commit();
            return diagram;
        } catch (IOException failure) {
            throw IoFailures.naming(
                    file, IoFailures.respelled(failure, options.invocation().absolute(file), file));
        }
    }
}
