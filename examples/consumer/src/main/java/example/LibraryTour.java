package example;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.agent.Agent;
import dev.trawl.agent.WalkOptions;
import dev.trawl.archive.Archives;
import dev.trawl.inventory.Inventory;
import dev.trawl.path.TypedPath;
import dev.trawl.walk.Entry;
import java.io.IOException;

/** Uses each of Trawl's three libraries, in the empty directory that it is given. */
public final class LibraryTour {
    private LibraryTour() {}

    public static void main(String[] args) throws IOException {
        TypedPath work = TypedPath.of(args[0]);
        work.resolve("notes/todo.txt").createFile().writeText("Monday\nTODO water the plants\n");

        Query notes = Trawl.find(work, "*.txt");
        System.out.println("native: " + notes.isNative());
        System.out.println("found: " + notes.entries().map(Entry::relativePath).toList());
        notes.grep("TODO|FIXME").forEach(hit -> System.out.println("line " + hit.lineNumber() + ": " + hit.text()));
        System.out.println("inventory: " + Inventory.save(notes, work.resolve("notes.xlsx")).rows() + " row");

        String json = Agent.toJson(Agent.searchAll(WalkOptions.builder().base(work).patterns("*.txt").build()));
        System.out.println("json: " + json.contains("\"relative_path\":\"notes/todo.txt\""));

        Archives.pack(Trawl.find(work, "notes"), work.resolve("notes.tar.gz"));
        Archives.unpack(work.resolve("notes.tar.gz"), work.resolve("copy"));
        System.out.println("unpacked: " + work.resolve("copy/notes/todo.txt").readText().lines().count() + " lines");
    }
}
