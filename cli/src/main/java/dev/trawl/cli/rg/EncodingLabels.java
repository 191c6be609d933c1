package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The labels of the WHATWG Encoding Standard, which are the names that {@code --encoding} takes. */
final class EncodingLabels {
    /** A row is a Java charset, then its labels. The standard reads many labels as a superset of what they name. */
    private static final String TABLE = """
            UTF-8 utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8
            UTF-16LE utf-16le utf-16 ucs-2 unicode unicodefeff csunicode iso-10646-ucs-2
            UTF-16BE utf-16be unicodefffe
            IBM866 ibm866 866 cp866 csibm866
            ISO-8859-2 iso-8859-2 iso8859-2 iso88592 iso_8859-2 iso_8859-2:1987 iso-ir-101 l2 latin2 csisolatin2
            ISO-8859-3 iso-8859-3 iso8859-3 iso88593 iso_8859-3 iso_8859-3:1988 iso-ir-109 l3 latin3 csisolatin3
            ISO-8859-4 iso-8859-4 iso8859-4 iso88594 iso_8859-4 iso_8859-4:1988 iso-ir-110 l4 latin4 csisolatin4
            ISO-8859-5 iso-8859-5 iso8859-5 iso88595 iso_8859-5 iso_8859-5:1988 iso-ir-144 cyrillic csisolatincyrillic
            ISO-8859-6 iso-8859-6 iso8859-6 iso88596 iso_8859-6 iso_8859-6:1987 iso-ir-127 arabic asmo-708 ecma-114
            ISO-8859-6 iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i csisolatinarabic
            ISO-8859-7 iso-8859-7 iso8859-7 iso88597 iso_8859-7 iso_8859-7:1987 iso-ir-126 greek greek8 ecma-118
            ISO-8859-7 elot_928 sun_eu_greek csisolatingreek
            ISO-8859-8 iso-8859-8 iso8859-8 iso88598 iso_8859-8 iso_8859-8:1988 iso-ir-138 hebrew visual logical
            ISO-8859-8 iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i csisolatinhebrew
            ISO-8859-13 iso-8859-13 iso8859-13 iso885913
            ISO-8859-15 iso-8859-15 iso8859-15 iso885915 iso_8859-15 l9 csisolatin9
            ISO-8859-16 iso-8859-16
            KOI8-R koi8-r koi8_r koi8 koi cskoi8r
            KOI8-U koi8-u koi8-ru
            x-MacRoman macintosh mac x-mac-roman csmacintosh
            x-MacUkraine x-mac-cyrillic x-mac-ukrainian
            x-windows-874 windows-874 dos-874 iso-8859-11 iso8859-11 iso885911 tis-620
            windows-1250 windows-1250 cp1250 x-cp1250
            windows-1251 windows-1251 cp1251 x-cp1251
            windows-1252 windows-1252 cp1252 x-cp1252 ascii us-ascii ansi_x3.4-1968 cp819 ibm819 l1 latin1
            windows-1252 iso-8859-1 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 iso-ir-100 csisolatin1
            windows-1253 windows-1253 cp1253 x-cp1253
            windows-1254 windows-1254 cp1254 x-cp1254 l5 latin5 csisolatin5
            windows-1254 iso-8859-9 iso8859-9 iso88599 iso_8859-9 iso_8859-9:1989 iso-ir-148
            windows-1255 windows-1255 cp1255 x-cp1255
            windows-1256 windows-1256 cp1256 x-cp1256
            windows-1257 windows-1257 cp1257 x-cp1257
            windows-1258 windows-1258 cp1258 x-cp1258
            GB18030 gb18030 gbk x-gbk gb2312 gb_2312 gb_2312-80 chinese iso-ir-58 csgb2312 csiso58gb231280
            Big5-HKSCS big5 big5-hkscs cn-big5 x-x-big5 csbig5
            EUC-JP euc-jp x-euc-jp cseucpkdfmtjapanese
            ISO-2022-JP iso-2022-jp csiso2022jp
            windows-31j shift_jis shift-jis sjis x-sjis ms932 ms_kanji windows-31j csshiftjis
            x-windows-949 euc-kr korean windows-949 ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 iso-ir-149
            x-windows-949 cseuckr csksc56011987
            """;

    private EncodingLabels() {}

    static Charset charset(FlagUse use) {
        String label = use.value().strip().toLowerCase(Locale.ROOT);
        for (String row : TABLE.split("\n", -1)) {
            List<String> names = List.of(row.split(" ", -1));
            if (names.lastIndexOf(label) > 0 && Charset.isSupported(names.getFirst())) {
                return Charset.forName(names.getFirst());
            }
        }
        // Editors look for these words of ripgrep's.
        throw new UsageException("error parsing flag " + use.name() + ": grep config error: unknown encoding: "
                + use.value() + "; write auto, none or one such as utf-16le, latin1 or shift_jis");
    }

    /** The first label of each row, and the two words that name none. */
    static List<String> suggested() {
        List<String> labels = new ArrayList<>(List.of("auto", "none"));
        TABLE.lines().forEach(row -> labels.add(row.split(" ", -1)[1]));
        return labels.stream().distinct().toList();
    }
}
