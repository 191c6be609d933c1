package dev.trawl.internal.archive;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;

/**
 * Reads and writes the modification times of a zip. Its own is local, even and no earlier than 1980. Info-ZIP's extra
 * fields add 32 bits of UTC seconds, and the NTFS field covers what those leave in doubt.
 */
public final class ZipTimes {
    private static final int NTFS = 0x000a;
    private static final int TIMESTAMP = 0x5455;

    /** Written by macOS and by old versions of Info-ZIP. */
    private static final int OLD_UNIX = 0x5855;

    private static final int PKWARE_UNIX = 0x000d;
    private static final long NTFS_TICKS_IN_SECOND = 10_000_000;
    private static final long SECONDS_FROM_1601_TO_1970 = 11_644_473_600L;
    private static final LocalDateTime FIRST = LocalDateTime.of(1980, 1, 1, 0, 0);
    private static final LocalDateTime LAST = LocalDateTime.of(2107, 12, 31, 23, 59, 58);

    private ZipTimes() {}

    /** The most exact time in an entry's extra fields, of which the earlier win, or else its MS-DOS time. */
    static Instant read(int dos, ByteBuffer... extras) {
        for (ByteBuffer extra : extras) {
            ByteBuffer ntfs = ZipFormat.field(extra, NTFS);
            if (ntfs.limit() >= 16 && ntfs.getChar(4) == 1 && ntfs.getLong(8) != 0) {
                long ticks = ntfs.getLong(8);
                return Instant.ofEpochSecond(
                        ticks / NTFS_TICKS_IN_SECOND - SECONDS_FROM_1601_TO_1970, ticks % NTFS_TICKS_IN_SECOND * 100);
            }
        }
        for (int id : new int[] {TIMESTAMP, OLD_UNIX, PKWARE_UNIX}) {
            for (ByteBuffer extra : extras) {
                ByteBuffer field = ZipFormat.field(extra, id);
                int at = id == TIMESTAMP ? 1 : 4;
                if (field.limit() >= at + 4 && (id != TIMESTAMP || (field.get(0) & 1) != 0)) {
                    // The top bit stands for a time after 2038, not one before 1970, if the MS-DOS date agrees.
                    boolean late = FIRST.getYear() + (dos >>> 25) >= 2038;
                    return Instant.ofEpochSecond(late ? ZipFormat.unsigned(field, at) : field.getInt(at));
                }
            }
        }
        // By addition, since writers leave a month or a day of 0.
        return FIRST.plusYears(dos >>> 25)
                .plusMonths(Math.max(0, (dos >> 21 & 15) - 1))
                .plusDays((dos >> 16 & 31) - 1L)
                .plusSeconds((dos >> 11 & 31) * 3600L + (dos >> 5 & 63) * 60L + (dos & 31) * 2L)
                .atZone(ZoneId.systemDefault())
                .toInstant();
    }

    public static int dos(Instant time) {
        Instant sane = Instant.ofEpochSecond(Math.clamp(time.getEpochSecond(), 0, 1L << 33));
        LocalDateTime local = LocalDateTime.ofInstant(sane, ZoneId.systemDefault());
        local = local.isBefore(FIRST) ? FIRST : local.isAfter(LAST) ? LAST : local;
        int date = (local.getYear() - FIRST.getYear()) << 9 | local.getMonthValue() << 5 | local.getDayOfMonth();
        return date << 16 | local.getHour() << 11 | local.getMinute() << 5 | local.getSecond() / 2;
    }

    /** The extra fields that hold a time to the second. */
    public static byte[] fields(Instant time) {
        long seconds = time.getEpochSecond();
        ByteBuffer fields = ZipFormat.buffer(9 + 36);
        if (seconds >= Integer.MIN_VALUE && seconds < 1L << 32) {
            fields.putChar((char) TIMESTAMP).putChar((char) 5).put((byte) 1).putInt((int) seconds);
        }
        if (seconds != (int) seconds) {
            long limit = Long.MAX_VALUE / NTFS_TICKS_IN_SECOND;
            long ticks = Math.clamp(seconds + SECONDS_FROM_1601_TO_1970, -limit, limit) * NTFS_TICKS_IN_SECOND;
            fields.putChar((char) NTFS).putChar((char) 32).putInt(0);
            fields.putChar((char) 1)
                    .putChar((char) 24)
                    .putLong(ticks)
                    .putLong(0)
                    .putLong(0);
        }
        return ZipFormat.filled(fields);
    }
}
