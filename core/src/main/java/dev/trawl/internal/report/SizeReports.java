package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.report.Breakdown;
import dev.trawl.report.TotalSize;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up the sizes of files, in all and by extension. */
public final class SizeReports {
    private SizeReports() {}

    public static TotalSize total(QueryOptions options) {
        HardLinks links = new HardLinks();
        FileTotal total = new FileTotal();
        try (ReportRun phases = new ReportRun(options)) {
            SizedFiles.forEach(phases.next(), file -> {
                if (links.isFirstName(file.key())) {
                    total.add(file.files(), file.size());
                }
            });
            return new TotalSize(total.files, total.bytes, phases.finish());
        }
    }

    public static Breakdown byExtension(QueryOptions options) {
        HardLinks links = new HardLinks();
        Map<String, FileTotal> weights = new HashMap<>();
        try (ReportRun phases = new ReportRun(options)) {
            SizedFiles.forEach(phases.next(), file -> {
                if (links.isFirstName(file.key())) {
                    String extension = file.files() == 0
                            ? Breakdown.NOT_FILES
                            : Names.extension(file.entry().name());
                    weights.computeIfAbsent(extension, first -> new FileTotal()).add(file.files(), file.size());
                }
            });
            FileTotal total = new FileTotal();
            List<Breakdown.Share> shares = new ArrayList<>();
            for (Map.Entry<String, FileTotal> entry : weights.entrySet()) {
                FileTotal weight = entry.getValue();
                total.add(weight.files, weight.bytes);
                shares.add(new Breakdown.Share(entry.getKey(), weight.files, weight.bytes));
            }
            shares.sort(Comparator.comparingLong(Breakdown.Share::bytes)
                    .reversed()
                    .thenComparing(Breakdown.Share::extension));
            return new Breakdown(total.files, total.bytes, shares, phases.finish());
        }
    }
}
