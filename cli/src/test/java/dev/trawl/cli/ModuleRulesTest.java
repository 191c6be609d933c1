package dev.trawl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.agent.Agent;
import dev.trawl.archive.Archives;
import dev.trawl.code.Definitions;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Checks the rules that hold across all the modules, on their compiled classes. */
class ModuleRulesTest {
    private static final String TO_ABSOLUTE = "java/nio/file/Path.toAbsolutePath";
    private static final Pattern KNOWN_TYPE = Pattern.compile("(dev/trawl|java/lang/foreign)/[\\w/]+");

    /** The members and the texts through which the JVM tells of its own directory, variables and streams. */
    private static final Pattern PROCESS_STATE = Pattern.compile(String.join(
            "|",
            "java/lang/System\\.(getenv|in|out|err|console)",
            "java/io/FileDescriptor\\.(in|out|err)",
            "java/nio/file/Path\\.toAbsolutePath",
            "java/io/File\\.get(Absolute|Canonical)(Path|File)",
            "user\\.(dir|home)",
            "/proc/self/(cwd|environ|fd).*",
            "/dev/(stdin|stdout|stderr|tty)"));

    /** The classes that stand for this process. */
    private static final List<String> HOSTS =
            List.of("dev/trawl/internal/host/ProcessInvocation", "dev/trawl/cli/Main", "dev/trawl/cli/resident/");

    /** What a few other classes and packages name, though they read nothing of a caller's through it. */
    private static final Map<String, Set<String>> HARMLESS = Map.of(
            // The account's home, which every caller shares.
            "dev/trawl/internal/host/Home", Set.of("user.home"),
            // For paths that are absolute already, or of another file system.
            "dev/trawl/internal/host/Invocation", Set.of(TO_ABSOLUTE),
            "dev/trawl/internal/file/Renames", Set.of(TO_ABSOLUTE),
            // A typed path is the JVM's, and this asks whether the JVM can find its own directory.
            "dev/trawl/internal/path/RealPaths", Set.of(TO_ABSOLUTE),
            // It serves only this process's own invocation, whose descriptors its programs inherit.
            "dev/trawl/internal/os/PosixSpawner", Set.of("/proc/self/fd"),
            // Descriptors that these opened themselves.
            "dev/trawl/internal/source/NativeCursor", Set.of("/proc/self/fd/"),
            "dev/trawl/internal/feed/Inotify", Set.of("/proc/self/fd/"),
            // It knows such operands by name, so as not to look at them.
            "dev/trawl/agent/internal/run", Set.of("/dev/stdin", "/proc/self/fd/"));

    /** It was released in the package of the records that the code below it makes. */
    private static final String FRONT_DOOR = "dev/trawl/agent/Agent";

    /** A top-level class with all that is nested in it. */
    private record Type(String module, String name, Set<String> uses, Set<String> processState) {}

    private static final Map<String, Type> TYPES = new TreeMap<>();

    @BeforeAll
    static void read() throws Exception {
        read("core", Trawl.class);
        read("formats", Archives.class);
        read("code", Definitions.class);
        read("agent", Agent.class);
        read("cli", Main.class);
    }

    private static void read(String module, Class<?> member) throws Exception {
        Path place = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place)) {
            for (Path file : Trawl.rglob(jar == null ? place : jar.getPath("/"), "[A-Z]*.class")) {
                add(module, ClassFile.of().parse(file));
            }
        }
    }

    private static void add(String module, ClassModel compiled) {
        String name = compiled.thisClass().asInternalName().replaceFirst("\\$.*", "");
        Type type = TYPES.computeIfAbsent(name, key -> new Type(module, key, new TreeSet<>(), new TreeSet<>()));
        for (PoolEntry entry : compiled.constantPool()) {
            String text = switch (entry) {
                case MemberRefEntry member ->
                    member.owner().asInternalName() + "." + member.name().stringValue();
                case StringEntry string -> string.stringValue();
                default -> "";
            };
            if (entry instanceof MemberRefEntry) {
                type.uses().add(text);
            }
            if (PROCESS_STATE.matcher(text).matches()) {
                type.processState().add(text);
            }
            if (entry instanceof Utf8Entry names) {
                KNOWN_TYPE
                        .matcher(names.stringValue())
                        .results()
                        .forEach(used -> type.uses().add(used.group()));
            }
        }
    }

    private static String packageOf(String type) {
        return FRONT_DOOR.equals(type) ? type : type.substring(0, type.lastIndexOf('/'));
    }

    @Test
    void onlyAHostReadsTheProcess() {
        assertThat(TYPES.get("dev/trawl/internal/host/ProcessInvocation").processState())
                .contains("java/lang/System.getenv", "user.dir");
        assertThat(TYPES.values().stream()
                        .filter(type -> !HARMLESS.getOrDefault(
                                                type.name(), HARMLESS.getOrDefault(packageOf(type.name()), Set.of()))
                                        .containsAll(type.processState())
                                && HOSTS.stream().noneMatch(type.name()::startsWith))
                        .map(type -> type.name() + " " + type.processState()))
                .isEmpty();
    }

    @Test
    void otherModulesUseOnlyTheFacadeAndItsValues() {
        assertThat(TYPES.values().stream()
                        .filter(type -> !type.module().equals("core"))
                        .flatMap(type -> type.uses().stream())
                        .filter(used -> used.contains("/internal/")
                                && TYPES.containsKey(used)
                                && TYPES.get(used).module().equals("core"))
                        .map(ModuleRulesTest::packageOf)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of("engine", "name", "host", "file", "select", "search", "archive", "os")
                                .map("dev/trawl/internal/"::concat)
                                .toList());
    }

    private static Stream<String> usersInCore(String... used) {
        return TYPES.values().stream()
                .filter(type -> type.module().equals("core") && !Collections.disjoint(type.uses(), List.of(used)))
                .map(Type::name);
    }

    @Test
    void onlyTheFrontDoorsOfCoreAssumeThatThisProcessAsks() {
        // RealPaths serves typed paths, which belong to this process as plain paths do.
        assertThat(usersInCore("dev/trawl/internal/host/Invocation.ofProcess"))
                .contains("dev/trawl/Trawl")
                .filteredOn(name -> name.contains("/internal/"))
                .containsExactly("dev/trawl/internal/path/RealPaths");
    }

    @Test
    void onlyTheNativeSourceAndTheFeedsCallTheSystem() {
        String[] system = Stream.of("Libc", "Errno", "NativeCalls", "NativeMemory")
                .map("dev/trawl/internal/os/"::concat)
                .toArray(String[]::new);
        assertThat(usersInCore(system))
                .contains("dev/trawl/internal/source/NativeCursor")
                .allMatch(name -> name.matches("dev/trawl/internal/(os/|feed/|source/Native).*"));
        assertThat(usersInCore("dev/trawl/internal/os/Platform", "dev/trawl/internal/os/MountTable"))
                .noneMatch(name -> name.contains("/index/"));
    }

    @Test
    void coreLoadsNoClassOfItsOwnByName() {
        // It looks for a class of the JDK that is outside its standard.
        assertThat(usersInCore("java/lang/Class.forName")).containsExactly("dev/trawl/internal/path/EntryCopy");
    }

    @Test
    void oneClassForEachSystemIsBoundToNativeCode() {
        assertThat(TYPES.values().stream()
                        .filter(type -> type.uses().contains("java/lang/foreign/Linker"))
                        .map(Type::name))
                .containsExactlyInAnyOrder(
                        "dev/trawl/internal/os/NativeCalls", "dev/trawl/internal/host/WindowsStreams");
    }

    @Test
    void noClassNameIsUsedTwiceButThoseThatWereReleasedSo() {
        Set<String> seen = new TreeSet<>();
        assertThat(TYPES.keySet().stream()
                        .map(name -> name.substring(name.lastIndexOf('/') + 1))
                        .filter(name -> !seen.add(name)))
                .containsExactlyInAnyOrder("CountOptions", "GrepOptions");
    }

    @Test
    void packagesFormNoCircle() {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (Type type : TYPES.values()) {
            Set<String> own = uses.computeIfAbsent(packageOf(type.name()), key -> new TreeSet<>());
            type.uses().stream()
                    .filter(TYPES::containsKey)
                    .map(ModuleRulesTest::packageOf)
                    .forEach(own::add);
            own.remove(packageOf(type.name()));
        }
        assertThat(uses.get("dev/trawl")).contains("dev/trawl/walk");
        // What uses nothing that is left, or is used by nothing that is left, is on no circle.
        for (int before = -1; before != uses.size(); ) {
            before = uses.size();
            uses.values().forEach(used -> used.retainAll(uses.keySet()));
            Set<String> used = uses.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
            uses.entrySet().removeIf(entry -> entry.getValue().isEmpty() || !used.contains(entry.getKey()));
        }
        assertThat(uses).isEmpty();
    }
}
