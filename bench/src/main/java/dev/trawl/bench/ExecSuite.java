package dev.trawl.bench;

/** Starts a program for each of 5,000 files, and one for them all. Such a command always has a JVM of its own. */
final class ExecSuite implements Suite {
    @Override
    public void run(Bench bench) throws Exception {
        if (!bench.has("fd", "fd-find")) {
            return;
        }
        bench.run("mkdir \"$scratch/files\"; cd \"$scratch/files\"; mkdir {1..50}; touch {1..50}/{1..100}");
        Bench files = bench.in(bench.scratch().resolve("files"));
        for (String flags : new String[] {"-x true", "-X true"}) {
            Race race = files.race(flags + " on 5,000 files")
                    .process("trawl", "\"$trawl\" find -t f " + flags, _ -> "")
                    .process("fd", "fd -u -t f " + flags, _ -> "")
                    .run();
            Bench.figure(flags + ": trawl / fd", race.millis("trawl") / race.millis("fd"));
        }
        String echo = " -t f -x echo | sort | cksum";
        if (!files.run("\"$trawl\" find" + echo).equals(files.run("fd -u" + echo))) {
            throw new IllegalStateException("trawl and fd ran the program on different files");
        }
    }
}
