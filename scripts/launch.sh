# shellcheck shell=sh disable=SC3013
# Replaces the shell with a JVM. Run or source it with the words HOME ROLE WORD...
# The JVM's arguments are in HOME/jvm/ROLE.WORD if there is such a file, or else in HOME/jvm/ROLE. The build writes them.
# Every variable here starts with trawl_, since setting one that the caller exported would change it for --exec.
trawl_home=$1 trawl_role=$2
shift 2

trawl_refuse() {
    printf 'trawl: %s\n' "$1" >&2
    exit 2
}
trawl_java=$trawl_home/runtime/bin/java trawl_jar=$trawl_home/lib/trawl.jar trawl_file=$trawl_home/jvm/$trawl_role
if [ -f "$trawl_file.${1-}" ]; then trawl_file=$trawl_file.$1; fi
case $trawl_home in *:*) trawl_refuse "Java cannot run from a path with a colon; move $trawl_home" ;; esac
for trawl_part in "$trawl_java" "$trawl_jar" "$trawl_home/runtime/lib/modules" "$trawl_file"; do
    [ -s "$trawl_part" ] || trawl_refuse "found no $trawl_part; install Trawl again"
done
IFS=' ' read -r trawl_part trawl_main trawl_cache <"$trawl_file"
[ -f "$trawl_home/$trawl_cache" ] || trawl_cache=

# Programs that Trawl starts get these variables back. Each record is NAME=VALUE, or NAME if the caller had not set it.
export TRAWL_CALLER_A="JAVA_TOOL_OPTIONS${JAVA_TOOL_OPTIONS+=$JAVA_TOOL_OPTIONS}" \
    TRAWL_CALLER_B="JDK_JAVA_OPTIONS${JDK_JAVA_OPTIONS+=$JDK_JAVA_OPTIONS}" \
    TRAWL_CALLER_C="_JAVA_OPTIONS${_JAVA_OPTIONS+=$_JAVA_OPTIONS}" \
    TRAWL_CALLER_D="_JAVA_LAUNCHER_DEBUG${_JAVA_LAUNCHER_DEBUG+=$_JAVA_LAUNCHER_DEBUG}" \
    TRAWL_CALLER_E="JDK_AOT_VM_OPTIONS${JDK_AOT_VM_OPTIONS+=$JDK_AOT_VM_OPTIONS}" \
    TRAWL_CALLER_F="LD_LIBRARY_PATH${LD_LIBRARY_PATH+=$LD_LIBRARY_PATH}" \
    TRAWL_CALLER_G="LANGUAGE${LANGUAGE+=$LANGUAGE}" TRAWL_CALLER_H="LC_ALL${LC_ALL+=$LC_ALL}"
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS _JAVA_LAUNCHER_DEBUG JDK_AOT_VM_OPTIONS LANGUAGE
# The JVM spells its own path in the locale's encoding, and the system words its errors in the locale's language.
export LC_ALL=C.UTF-8 2>/dev/null

# A JVM cannot start in a deleted directory, so the client or caller.sh has moved to this one instead.
trawl_deleted=
if [ . -ef "$trawl_home/empty" ]; then trawl_deleted=-Dtrawl.workingDirectory=deleted; fi

set -f
# shellcheck disable=SC2086
set -- ${trawl_cache:+"-XX:AOTCache=$trawl_home/$trawl_cache"} "@$trawl_file" "-Dtrawl.home=$trawl_home" $trawl_deleted \
    "-Dtree-sitter-lib=$trawl_home" ${TRAWL_JAVA_OPTIONS-} -cp "$trawl_jar" "$trawl_main" "$@"
# shellcheck source=scripts/trial.sh
if [ "$trawl_role" = command ]; then . "$trawl_home/trial.sh"; fi
exec "$trawl_java" "$@"
