# shellcheck shell=sh disable=SC2154
# Sourced in the clone's root, after jdk.sh: the steps that the build for ./trawl and the installed one share.

# Copies what Maven needs into a new folder. A build there is apart from a ./test or an IDE that uses the target folders.
copy_sources() {
    mkdir "$1"
    tar cf - LICENSE pom.xml ./*/pom.xml .mvn ./*/src/main | (cd "$1" && tar xf -)
}

# Compiles the client to $1. Further arguments go to the compiler.
compile_client() {
    # shellcheck disable=SC2086
    ${CC:-cc} -std=c11 -O2 -o "$@" cli/src/main/c/*.c
}

# Compiles the JNI library to $1. Further arguments go to the compiler. It takes libc from the JVM, and so suits any glibc.
compile_library() {
    # shellcheck disable=SC2086
    ${CC:-cc} -std=c11 -O2 -shared -fPIC -nostdlib -I "$JAVA_HOME/include" -I "$JAVA_HOME/include/linux" -o "$@" \
        core/src/main/c/*.c
}

# Prints the newest glibc, such as 2.17, from which any of these programs or libraries takes a symbol.
glibc_needed_by() {
    cat "$@" | LC_ALL=C grep -ao 'GLIBC_2\.[0-9][0-9]*' | cut -d _ -f 2 | sort -t . -k 2n | tail -n 1
}

# Puts the launcher in the installation $1: its scripts, and the JVM's arguments, which the jar there writes.
add_launcher() {
    cp scripts/launch.sh scripts/trial.sh scripts/caller.sh "$1"
    (cd "$1" && java_tool "$JAVA_HOME/bin/java" -XX:-UsePerfData -cp lib/trawl.jar dev.trawl.cli.LaunchFiles jvm)
}

# Puts zstd's native library beside the jar of the installation $1, so that no run has to make a temporary copy of it.
add_zstd() {
    case $(uname -sm) in
    'Linux x86_64') set -- "$1" linux/amd64 so ;;
    'Linux aarch64') set -- "$1" linux/aarch64 so ;;
    'Darwin x86_64') set -- "$1" darwin/x86_64 dylib ;;
    'Darwin arm64') set -- "$1" darwin/aarch64 dylib ;;
    *) return 0 ;;
    esac
    (cd "$1/work" && java_tool "$JAVA_HOME/bin/jar" xf ../lib/trawl.jar "$2")
    mv "$1/work/$2"/libzstd-jni-* "$1/lib/libzstd-jni.$3"
}

# Puts all of an installation but its runtime and its caches in the folder $1, with the tools' output in $log.
# The runnable jar, which has the native libraries of every system, goes to $2 if that is given.
assemble() {
    mkdir "$1/bin" "$1/lib" "$1/empty"
    copy_sources "$1/work"
    if ! (cd "$1/work" && maven --quiet package -Dmaven.test.skip --projects cli --also-make -Pjar) >"$log" 2>&1; then
        grep -E 'ERROR|^trawl:' "$log" | head -20 >&2
        echo "trawl: the build failed; its whole output is in $log" >&2
        exit 2
    fi
    # One jar, because a cache holds only for one order of the class path, and lib/* is in the order of the disk.
    cp "$1"/work/cli/target/trawl-*-all.jar "$1/lib/trawl.jar"
    if [ -n "${2-}" ]; then cp "$1/lib/trawl.jar" "$2"; fi
    java_tool "$JAVA_HOME/bin/java" -XX:-UsePerfData scripts/PlaceGrammars.java "$1/lib/trawl.jar"
    mv "$1/work/cli/target/classes/META-INF/licenses" "$1"
    add_zstd "$1"
    rm -rf "$1/work"
    add_launcher "$1"
    compile_client "$1/bin/trawl" >>"$log" 2>&1 || cp scripts/bundled/trawl "$1/bin"
    # It is for Linux, and only saves time.
    compile_library "$1/lib/libtrawl.so" >>"$log" 2>&1 || rm -f "$1/lib/libtrawl.so"
}
