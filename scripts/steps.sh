# shellcheck shell=sh disable=SC2154
# Sourced in the clone's root, after jdk.sh: the steps that the build for ./trawl and the installed one share.

# Copies what Maven needs into a new folder. A build there is apart from a ./test or an IDE that uses the target folders.
copy_sources() {
    mkdir "$1"
    tar cf - LICENSE pom.xml ./*/pom.xml .mvn ./*/src/main | (cd "$1" && tar xf -)
}

# Compiles the client to $1. Further arguments go to the compiler.
compile_client() (
    client=$1
    shift
    # shellcheck disable=SC2086
    ${CC:-cc} -std=c11 -O2 "$@" -o "$client" cli/src/main/c/*.c
)

# Puts all of an installation but its runtime and its caches in the folder $1, with the tools' output in $log.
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
    mv "$1/work/cli/target/classes/META-INF/licenses" "$1"
    rm -rf "$1/work"
    cp scripts/launch.sh "$1"
    compile_client "$1/bin/trawl" >>"$log" 2>&1 || cp scripts/bundled/trawl "$1/bin"
}
