package dev.trawl.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Packs and unpacks {@code .tar.gz} beside tar, both at gzip's default level, and a zip of a million entries. */
final class PackSuite implements Suite {
    /** Of the Linux tree, since tar takes the better part of a minute to pack all of it. Another tree is packed whole. */
    private static final String PART = "drivers/net";

    private static final int MAX_RUNS = 3;
    private static final int MILLION = 1_000_000;

    @Override
    public void run(Bench usual) throws Exception {
        Path part = usual.tree().resolve(PART);
        boolean linux = Files.isDirectory(part);
        Bench bench =
                new Bench(usual.root(), linux ? part : usual.tree(), usual.scratch(), Math.min(usual.runs(), MAX_RUNS));
        pack(bench, linux ? PART : "the tree");
        unpack(bench);
        aMillionEntries(bench);
    }

    private static void pack(Bench bench, String what) throws Exception {
        Race race = bench.race("pack " + what + " as .tar.gz")
                .process(
                        "trawl pack",
                        "rm -f \"$scratch/trawl.tgz\"",
                        "\"$trawl\" pack \"$scratch/trawl.tgz\"",
                        _ -> names(bench, "trawl.tgz"))
                .process(
                        "tar czf",
                        "rm -f \"$scratch/tar.tgz\"",
                        "tar czf \"$scratch/tar.tgz\" .",
                        _ -> names(bench, "tar.tgz"))
                .run();
        // This fails unless the contents, modes, owners and times in the archive are those of the tree.
        bench.run("tar --compare -f \"$scratch/trawl.tgz\" >&2");
        Bench.figure("trawl pack / tar czf", race.millis("trawl pack") / race.millis("tar czf"));
        Bench.figure("trawl pack, peak MiB", race.mebibytes("trawl pack"));
        double size = Files.size(bench.scratch().resolve("trawl.tgz"));
        Bench.figure(
                "its archive's size / tar's", size / Files.size(bench.scratch().resolve("tar.tgz")));
    }

    private static String names(Bench bench, String archive) throws Exception {
        return Race.anyOrder(bench.run("tar tf \"$scratch/" + archive + "\" | grep -vxF ./"));
    }

    private static void unpack(Bench bench) throws Exception {
        String empty = "rm -rf \"$scratch/copy\" && mkdir \"$scratch/copy\"";
        Race.Judge same = _ -> {
            bench.run("diff -r --no-dereference . \"$scratch/copy\" >&2");
            return "the tree that was packed";
        };
        Race race = bench.race("unpack tar's archive")
                .process(
                        "trawl unpack",
                        empty,
                        "\"$trawl\" unpack \"$scratch/tar.tgz\" --to \"$scratch/copy\" --allow-outside-links",
                        same)
                .process("tar xzf", empty, "tar xzf \"$scratch/tar.tgz\" -C \"$scratch/copy\"", same)
                .run();
        Bench.figure("trawl unpack / tar xzf", race.millis("trawl unpack") / race.millis("tar xzf"));
    }

    /** Only memory is measured, so each command runs once. */
    private static void aMillionEntries(Bench bench) throws Exception {
        System.out.println("\na zip of a million entries");
        writeZip(bench.scratch().resolve("million.zip"));
        double unpacking = bench.peakMemory("\"$trawl\" unpack \"$scratch/million.zip\" --to \"$scratch/million\"");
        double packing = bench.peakMemory("\"$trawl\" pack \"$scratch/again.zip\" --base \"$scratch/million\"");
        if (!Double.isNaN(packing)) {
            try (ZipFile again =
                    new ZipFile(bench.scratch().resolve("again.zip").toFile())) {
                if (again.size() != MILLION) {
                    throw new IllegalStateException("only " + again.size() + " entries came back");
                }
            }
        }
        Bench.figure("trawl unpack, a million zip entries, peak MiB", unpacking);
        Bench.figure("trawl pack, a million zip entries, peak MiB", packing);
    }

    /** A thousand folders, each with 999 empty files. */
    private static void writeZip(Path zip) throws IOException {
        try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            out.setMethod(ZipOutputStream.STORED);
            for (int i = 0; i < MILLION; i++) {
                var entry = new ZipEntry("folder-" + i / 1000 + "/" + (i % 1000 == 0 ? "" : "report-" + i + ".log"));
                entry.setSize(0);
                entry.setCrc(0);
                out.putNextEntry(entry);
            }
        }
    }
}
