package dev.trawl.scripts;

import static dev.trawl.testkit.Trees.tree;

import dev.trawl.cli.resident.TestInstallation;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * A clone that holds the real scripts, with stand-ins for Maven and the JDK so that a build takes no time. Its command
 * prints the source that it was built from, and its arguments. {@code .ci/check-command} builds with the real tools.
 */
final class Clone {
    private static final String MAVEN = """
            #!/bin/bash
            echo '[INFO] chatter'; echo >>"$HOME/builds"; sleep "${BUILD_SECONDS-0}"
            if grep -rq broken cli/src/main; then echo '[ERROR] Main.java is broken'; exit 1; fi
            mkdir -p cli/target/classes/META-INF/licenses
            cat cli/src/main/*.java >cli/target/trawl-1-all.jar
            """;
    private static final String JAVA = """
            #!/bin/bash
            if [[ $2 == *.java ]]; then exit; fi
            while [ "$1" != -cp ]; do shift || exit; done
            if [[ $3 == *LaunchFiles ]]; then exec cp -R "$LAUNCHER/jvm" "$4"; fi
            cat "$2"; shift 3; printf ' [%s]' "$@"; echo
            """;
    private static final String JAR = """
            #!/bin/bash
            mkdir -p "$3"; touch "$3/libzstd-jni-1.so"
            """;
    private static final String JLINK = """
            #!/bin/bash
            cp -R "${0%/*}/.." "${!#}"
            """;

    /** The made-up home, in which scripts start. The clone is {@code $CLONE}, and has an awkward name. */
    final Path home;

    Clone(Path temp) throws IOException {
        home = tree(
                temp.toRealPath(),
                "tools/mvn: " + MAVEN,
                "tools/javac",
                "jdk/release: JAVA_VERSION=\"25\"\n",
                "jdk/bin/java: " + JAVA,
                "jdk/bin/jlink: " + JLINK,
                "jdk/bin/jar: " + JAR,
                "jdk/bin/javac",
                "jdk/lib/modules: java.base",
                "builds");
        tree(
                home.resolve("it's a $clone"),
                "LICENSE",
                "pom.xml",
                ".mvn/",
                "cli/pom.xml",
                "cli/src/main/Main.java: one");
        Shell.Ran copied = run("chmod +x tools/* jdk/bin/*; cp -R \"$ROOT\"/{trawl,install,scripts} \"$CLONE\"");
        if (copied.status() != 0) {
            throw new IOException(copied.err());
        }
    }

    Shell.Ran run(String script) {
        return Shell.run(
                home,
                Map.of(
                        "HOME",
                        home.toString(),
                        "TMPDIR",
                        home.toString(),
                        "CLONE",
                        home + "/it's a $clone",
                        "ROOT",
                        System.getProperty("trawl.root"),
                        "LAUNCHER",
                        TestInstallation.launcher().toString(),
                        "PATH",
                        home + "/tools:" + System.getenv("PATH"),
                        "TRAWL_JAVA_HOME",
                        home + "/jdk"),
                "set -e\n" + script);
    }

    long builds() {
        return run("cat builds").lines().size();
    }
}
