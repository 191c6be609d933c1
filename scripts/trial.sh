# shellcheck shell=sh disable=SC2154,SC3013,SC3045
# Sourced by launch.sh, with the JVM's arguments. A JVM that cannot start exits 1, which from grep means no match.
# So if anything here is unusual, one is tried first.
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
trawl_try() {
    ulimit -c 0
    "$trawl_java" --dry-run -XX:ErrorFile=/dev/null "$@" </dev/null || return
}
if ! trawl_is_usual && ! trawl_why=$(trawl_try "$@" 2>&1); then
    # shellcheck disable=SC2086
    set -- $trawl_why
    trawl_refuse "Java cannot start; check TRAWL_JAVA_OPTIONS and ulimit, or install again under a UTF-8 path: $*"
fi
