import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Prints the table behind {@code \p{...}} from ICU4J's copy of the Unicode Character Database. Version 76.1 has Unicode
 * 16, and 78.3 has 17.
 *
 * <pre>
 * java -cp icu4j-76.1.jar scripts/UnicodeTable.java &gt; core/src/main/resources/dev/trawl/internal/regex/unicode-16.txt
 * </pre>
 */
public final class UnicodeTable {
    private static final String BINARY = """
            AHex Alpha Bidi_C Bidi_M Cased CI CWCF CWCM CWL CWT CWU Dash Dep DI Dia EBase EComp EMod Emoji EPres Ext
            ExtPict Gr_Base Gr_Ext Gr_Link Hex Hyphen ID_Compat_Math_Continue ID_Compat_Math_Start IDC Ideo IDS IDSB IDST
            IDSU Join_C LOE Lower Math MCM NChar Pat_Syn Pat_WS PCM QMark Radical RI SD STerm Term UIdeo Upper VS WSpace
            XIDC XIDS""";
    private static final String CATEGORIES =
            "C Cc Cf Cn Co L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs";
    private static final String AGES =
            "1.1 2.0 2.1 3.0 3.1 3.2 4.0 4.1 5.0 5.1 5.2 6.0 6.1 6.2 6.3 7.0 8.0 9.0 10.0 11.0 12.0 12.1 13.0 14.0 15.0 15.1 16.0 17.0";

    private UnicodeTable() {}

    public static void main(String[] arguments) {
        System.out.println("# Made by scripts/UnicodeTable.java from Unicode " + UCharacter.getUnicodeVersion() + ".");
        System.out.println("# Copyright Unicode, Inc. Its licence is in LICENSE-Unicode.txt.");
        System.out.println("# A line has a class's names, a colon, and in base 36 the steps from each edge of a range to the next.");
        for (String name : BINARY.split("\\s+")) {
            int property = UCharacter.getPropertyEnum(name);
            print("", names(i -> UCharacter.getPropertyName(property, i)), set(property, 1));
        }
        print("gc", List.of("any"), new UnicodeSet(0, Character.MAX_CODE_POINT));
        print("gc", List.of("ascii"), new UnicodeSet(0, 0x7F));
        print("gc", List.of("assigned"), new UnicodeSet("[:^Cn:]"));
        for (String name : CATEGORIES.split(" ")) {
            int property = UProperty.GENERAL_CATEGORY_MASK;
            printValue("gc", property, property, UCharacter.getPropertyValueEnum(property, name));
        }
        printValues("sc", UProperty.SCRIPT, UProperty.SCRIPT);
        printValues("scx", UProperty.SCRIPT_EXTENSIONS, UProperty.SCRIPT);
        printValues("gcb", UProperty.GRAPHEME_CLUSTER_BREAK, UProperty.GRAPHEME_CLUSTER_BREAK);
        printValues("wb", UProperty.WORD_BREAK, UProperty.WORD_BREAK);
        printValues("sb", UProperty.SENTENCE_BREAK, UProperty.SENTENCE_BREAK);
        for (String age : AGES.split(" ")) {
            if (Double.parseDouble(age) <= UCharacter.getUnicodeVersion().getMajor()) {
                print("age", List.of(age, "v" + age.replace(".", "")), new UnicodeSet("[:age=" + age + ":]"));
            }
        }
    }

    private static void printValues(String prefix, int property, int namedAs) {
        for (int value = 0; value <= UCharacter.getIntPropertyMaxValue(namedAs); value++) {
            printValue(prefix, property, namedAs, value);
        }
    }

    private static void printValue(String prefix, int property, int namedAs, int value) {
        print(prefix, names(i -> UCharacter.getPropertyValueName(namedAs, value, i)), set(property, value));
    }

    private static UnicodeSet set(int property, int value) {
        return new UnicodeSet().applyIntPropertyValue(property, value);
    }

    /** ICU tells that there are no more names only by throwing. */
    private static List<String> names(IntFunction<String> nameAt) {
        List<String> names = new ArrayList<>();
        try {
            while (true) {
                names.add(nameAt.apply(names.size()));
            }
        } catch (IllegalArgumentException noMore) {
            return names.stream().filter(name -> name != null).toList();
        }
    }

    private static void print(String prefix, List<String> names, UnicodeSet set) {
        Set<String> keys = new LinkedHashSet<>();
        names.forEach(name -> keys.add(prefix + "=" + name.replace("_", "").toLowerCase(Locale.ROOT)));
        StringBuilder line = new StringBuilder(" " + String.join(" ", keys) + " :");
        int edge = 0;
        for (UnicodeSet.EntryRange range : set.ranges()) {
            line.append(' ').append(Integer.toString(range.codepoint - edge, 36));
            edge = range.codepointEnd + 1;
            line.append(' ').append(Integer.toString(edge - range.codepoint, 36));
        }
        if (!set.isEmpty()) {
            System.out.println(line);
        }
    }
}
