package dev.trawl.inventory;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.util.List;

/** An inventory being written in one format. */
interface Sheet {
    List<String> HEADER = List.of("name", "extension", "parent", "size_bytes", "created", "modified");

    void add(InventoryRow row) throws IOException;

    /** Writes what is still held. The stream stays open. */
    void finish() throws IOException;

    /** A row's first three cells. Bytes that are not UTF-8 are kept as {@link Names} keeps them. */
    static List<String> textCells(InventoryRow row) {
        String name = Names.text(row.path().getFileName());
        String parent = Names.text(row.parent());
        return List.of(name, Names.extension(name), parent.startsWith("./") ? parent.substring(2) : parent);
    }

    /** The text with U+FFFD for bytes that are not UTF-8. */
    static String wellFormed(String text) {
        return new String(Names.encode(text), UTF_8);
    }
}
