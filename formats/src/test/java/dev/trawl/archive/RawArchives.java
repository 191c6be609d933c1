package dev.trawl.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.archive.ZipFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** Builds archives byte by byte, as the careless or unusual writers in the wild do. Text has a character for each byte. */
final class RawArchives {
    static final String END = "\0".repeat(1024);
    static final int DOS_READ_ONLY = 0x01;
    static final int DOS_DIRECTORY = 0x10;
    static final int DOS_FILE = 0x20;

    private RawArchives() {}

    static Path write(Path archive, String... pieces) throws IOException {
        return Files.writeString(archive, String.join("", pieces), ISO_8859_1);
    }

    static String header(String name, char type, long size, String link) {
        String block = field(name, 100)
                + field(type == '5' ? "755" : "644", 8)
                + field("0", 8).repeat(2)
                + field(Long.toOctalString(size), 12)
                + field("13727410000", 12)
                + " ".repeat(8)
                + type
                + field(link, 100)
                + field("ustar\0" + "00", 255);
        return block.substring(0, 148)
                + field(Integer.toOctalString(block.chars().sum()), 8)
                + block.substring(156);
    }

    static String member(String name, char type, String contents) {
        return header(name, type, contents.length(), "") + contents + "\0".repeat(-contents.length() & 511);
    }

    static String file(String name, String contents) {
        return member(name, '0', contents);
    }

    /** Takes records such as {@code path=a}, each under 95 bytes long. */
    static String pax(char type, String... records) {
        StringBuilder text = new StringBuilder();
        for (String record : records) {
            text.append(record.length() + (record.length() < 7 ? 3 : 4))
                    .append(' ')
                    .append(record)
                    .append('\n');
        }
        return member("pax", type, text.toString());
    }

    private static String field(String text, int length) {
        return text + "\0".repeat(length - text.length());
    }

    /** A member of a zip that was made on MS-DOS on 6 May 2021. */
    record DosEntry(String name, String contents, int attributes, String extra) {
        DosEntry(String name, String contents, int attributes) {
            this(name, contents, attributes, "");
        }
    }

    static String dosZip(DosEntry... entries) {
        StringBuilder members = new StringBuilder();
        StringBuilder table = new StringBuilder();
        for (DosEntry entry : entries) {
            String common = number(20, 6)
                    + number(0x52a63905, 4)
                    + number(crc(entry.contents), 4)
                    + number(entry.contents.length(), 4).repeat(2)
                    + number(entry.name.length(), 2)
                    + number(entry.extra.length(), 2);
            table.append("PK\1\2" + number(20, 2) + common + number(0, 6) + number(entry.attributes, 4));
            table.append(number(members.length(), 4) + entry.name + entry.extra);
            members.append("PK\3\4" + common + entry.name + entry.extra + entry.contents);
        }
        return members + table.toString() + "PK\5\6" + number(0, 4)
                + number(entries.length, 2).repeat(2) + number(table.length(), 4) + number(members.length(), 4)
                + number(0, 2);
    }

    static String extra(int id, String data) {
        return number(id, 2) + number(data.length(), 2) + data;
    }

    static long crc(String bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes.getBytes(ISO_8859_1));
        return crc.getValue();
    }

    static String number(long value, int bytes) {
        return new String(ZipFormat.buffer(8).putLong(value).array(), 0, bytes, ISO_8859_1);
    }

    static String bytes(String text, String encoding) {
        return new String(text.getBytes(Charset.forName(encoding)), ISO_8859_1);
    }
}
