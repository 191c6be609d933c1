# shellcheck shell=sh
# Replaces the shell with the JVM. Run or source it with the installation's folder, a mode, and the mode's words:
#   command WORD...                    runs a command
#   command-without-directory WORD...  the same, for a caller whose working directory has been deleted
#   client WORD...                     runs a command through the native client
#   resident SOCKET                    is the resident process
#   train CACHE                        makes a start-up cache
# Every variable here starts with trawl_, since setting one that the caller exported would change it for --exec.
trawl_home=$1 trawl_mode=$2
shift 2

trawl_refuse() {
    printf 'trawl: %s\n' "$1" >&2
    exit 2
}
trawl_java=$trawl_home/runtime/bin/java
trawl_jar=$trawl_home/lib/trawl.jar
case $trawl_home in *:*) trawl_refuse "Java cannot run from a path with a colon; move $trawl_home" ;; esac
for trawl_part in "$trawl_java" "$trawl_jar" "$trawl_home/runtime/lib/modules"; do
    [ -s "$trawl_part" ] || trawl_refuse "found no $trawl_part; install Trawl again"
done

# The JVM gives the programs that it starts the caller's own environment. For that, each TRAWL_CALLER_ variable holds a
# NAME=VALUE that was lost on the way there, or a NAME that was added.

# Records what this shell changed or dropped as it started, as launch.c does beforehand. Only Linux still has the original.
trawl_save_original() {
    trawl_entries=$(LC_ALL=C command -p sed -z "s/'/'\\\\''/g; s/.*/'&' /" /proc/$$/environ | command -p tr -d '\000')
    [ -z "$trawl_entries" ] || eval "trawl_save_entries PWD OLDPWD SHLVL _ IFS OPTIND PPID PS1 PS2 PS4 $trawl_entries"
}
trawl_save_entries() {
    trawl_count=0
    for trawl_entry in "$@"; do
        trawl_count=$((trawl_count + 1))
        case ${trawl_entry%%=*} in
        PWD | OLDPWD | SHLVL | _ | IFS | OPTIND | PPID | PS[124]) export "TRAWL_CALLER_${trawl_entry%%=*}=$trawl_entry" ;;
        [0-9]* | *[!A-Za-z0-9_]*) export "TRAWL_CALLER_$trawl_count=$trawl_entry" ;;
        esac
    done
}
# That takes two processes, so it is left out unless a word could be --exec, --pre or --search-zip.
if [ -z "${TRAWL_CALLER_IFS-}" ]; then
    for trawl_word in ${RIPGREP_CONFIG_PATH:+--pre} "$@"; do
        case $trawl_word in -*[xXz]* | --pre*) trawl_save_original 2>/dev/null && break ;; esac
    done
fi
if [ "$trawl_mode" = client ]; then exec "$trawl_home/bin/trawl" "$@"; fi

trawl_save() {
    eval "export TRAWL_CALLER_$1=\"\${TRAWL_CALLER_$1-$1\${$1+=\$$1}}\""
}
for trawl_name in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS _JAVA_LAUNCHER_DEBUG JDK_AOT_VM_OPTIONS LANGUAGE LC_ALL; do
    trawl_save $trawl_name
    unset $trawl_name
done
# Java's launcher may add to it.
trawl_save LD_LIBRARY_PATH
# The JVM spells its own path in the locale's encoding, and the system words its errors in the locale's language.
export LC_ALL=C.UTF-8

# shellcheck disable=SC3013
if ! [ . -ef "$PWD" ] && [ -z "$(cd -P . 2>/dev/null && pwd -P 2>/dev/null)" ] && [ "$trawl_mode" = command ]; then
    trawl_mode=command-without-directory
fi

# Page faults are much of the start-up. Only on Linux does the JVM know this flag.
trawl_pages=
if [ -d /sys/kernel/mm/transparent_hugepage ]; then trawl_pages=-XX:+UseTransparentHugePages; fi
# Mapping the cache where it was made spares rewriting every pointer in it.
trawl_flags="-Xms40m -Xmn24m $trawl_pages -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 -XX:-AOTReplayTraining"
# A short run pays for all that it compiles, so methods must be warmer than usual first, and long loops less so.
trawl_flags="$trawl_flags -XX:Tier3InvocationThreshold=400 -XX:Tier3MinInvocationThreshold=200
    -XX:Tier3CompileThreshold=3000 -XX:Tier3BackEdgeThreshold=7000"
trawl_main=dev.trawl.cli.Main

# The JVM loads all that a cache holds, so the everyday commands do without the MCP and archive libraries.
trawl_cache=text
case ${1-} in pack | unpack | inventory | describe | schema | capabilities | agent-version | mcp) trawl_cache=full ;; esac
trawl_aot=-XX:AOTCache=$trawl_home/$trawl_cache.aot
[ -f "$trawl_home/$trawl_cache.aot" ] || trawl_aot=-Xshare:auto
case ${1-} in
# Listing names is over before the optimising compiler would pay off.
find | tree | tsize | stats | top | clean) trawl_flags="$trawl_flags -XX:TieredStopAtLevel=1" ;;
# In reading files it pays off only for the loops over bytes. A limit of one node makes it give up on the rest at once.
grep | rg | count | lcount)
    trawl_flags="$trawl_flags -XX:CompileCommand=quiet -XX:CompileCommand=MaxNodeLimit,*::*,1"
    for trawl_part in '*.text.WordScanner' '*.text.Bytes' '*.regex.*'; do
        trawl_flags="$trawl_flags -XX:CompileCommand=MaxNodeLimit,$trawl_part::*,80000"
    done
    ;;
esac

case $trawl_mode in
command-without-directory)
    # The JVM cannot start there.
    trawl_save PWD
    trawl_save OLDPWD
    cd "$trawl_home/empty" 2>/dev/null || trawl_refuse "the working directory has been deleted; change to another"
    trawl_flags="$trawl_flags -Dtrawl.workingDirectory=deleted"
    ;;
resident)
    # It reads who a caller is from the socket's descriptor. Its clients run elsewhere if it runs out of memory.
    trawl_flags="-Xms32m -Xmn24m -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=20 -XX:-ShrinkHeapInSteps
        -XX:TrimNativeHeapInterval=4000 -XX:+ExitOnOutOfMemoryError --add-exports=java.base/sun.nio.ch=ALL-UNNAMED"
    # A real tree takes branches that the warm-up did not. With less inlined, less must then be compiled again.
    trawl_flags="$trawl_flags -XX:InlineSmallCode=1000 -XX:FreqInlineSize=100"
    # Only here, since the JVM warns of this module on standard error.
    trawl_flags="$trawl_flags --add-modules=jdk.incubator.vector"
    trawl_aot=-Xshare:auto trawl_main=dev.trawl.cli.ResidentMain
    ;;
train)
    # Cached adapters are machine code for this processor, and JDK 25 would run them on a lesser one and crash.
    trawl_flags="$trawl_flags -XX:-AOTAdapterCaching"
    trawl_aot=-XX:AOTCacheOutput=$trawl_home/$1.aot trawl_main=dev.trawl.cli.Training
    ;;
esac

# -Xlog:disable keeps a stale or missing cache quiet: it costs time only.
set -f
# shellcheck disable=SC2086
set -- "$trawl_aot" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:+UseSerialGC -XX:MaxRAMPercentage=60 \
    $trawl_flags --enable-native-access=ALL-UNNAMED "-Dtrawl.home=$trawl_home" ${TRAWL_JAVA_OPTIONS-} \
    -cp "$trawl_jar" $trawl_main "$@"

# A JVM that cannot start exits 1, which from grep means no match. So one is tried first if anything here is unusual.
# shellcheck disable=SC3013,SC3045
trawl_is_usual() {
    [ -z "${TRAWL_JAVA_OPTIONS-}" ] && [ . -ef "$PWD" ] && [ -f "$trawl_home/trained" ] || return 1
    for trawl_part in "$trawl_java" "$trawl_jar" "$trawl_home/runtime/lib/modules" "$trawl_home"/runtime/lib/server; do
        if [ "$trawl_part" -nt "$trawl_home/trained" ]; then return 1; fi
    done
    case $trawl_home in
    *[!\ -~]*) IFS= read -r trawl_part <"$trawl_home/trained" && [ "$trawl_part" -ef "$trawl_home" ] || return 1 ;;
    esac
    # No limit on memory, and room for at least 100 files and 1,000 threads.
    # shellcheck disable=SC2046
    set -- $(ulimit -v && ulimit -d && ulimit -n && { ulimit -u || ulimit -p; } 2>/dev/null)
    [ $# = 4 ] && [ "$1 $2" = 'unlimited unlimited' ] && [ ${#3} -ge 3 ] && [ ${#4} -ge 4 ]
}
# shellcheck disable=SC3045
trawl_try() {
    ulimit -c 0
    "$trawl_java" --dry-run -XX:ErrorFile=/dev/null "$@" </dev/null || return
}
case $trawl_mode in
command*)
    if ! trawl_is_usual && ! trawl_why=$(trawl_try "$@" 2>&1); then
        # shellcheck disable=SC2086
        set -- $trawl_why
        trawl_refuse "Java cannot start; check TRAWL_JAVA_OPTIONS and ulimit, or install again under a UTF-8 path: $*"
    fi
    ;;
esac
exec "$trawl_java" "$@"
