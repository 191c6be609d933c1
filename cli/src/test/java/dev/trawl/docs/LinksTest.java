package dev.trawl.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinksTest {
    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (DocPage page : DocPage.all()) {
            for (String link : page.links()) {
                if (!link.startsWith("https://") && !leadsSomewhere(page, link)) {
                    broken.add(page.name() + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static boolean leadsSomewhere(DocPage from, String link) {
        String[] parts = link.split("#", 2);
        Path file =
                parts[0].isEmpty() ? Path.of(from.name()) : Path.of(from.name()).resolveSibling(parts[0]);
        return Files.exists(DocPage.ROOT.resolve(file))
                && (parts.length == 1
                        || DocPage.named(file.toString()).anchors().contains(parts[1]));
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        assertThat(DocPage.named("README.md").links())
                .containsAll(DocPage.all().stream().skip(1).map(DocPage::name).toList());
    }
}
