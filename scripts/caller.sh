# shellcheck shell=sh disable=SC2154,SC3013
# Sourced with the command's words by a script that stands in for the native client. It does what the client would.
if [ -f "$trawl_home/jvm/link.${0##*/}" ]; then set -- "${0##*/}" "$@"; fi

# Records the variables that this shell changed or dropped as it started. Only Linux still has the originals.
trawl_record_environment() {
    # A variable's first line is marked with a colon, and each further line with a plus.
    trawl_lines=$(LC_ALL=C command -p sed -z 's/\n/\n+/g; s/^/:/' /proc/$$/environ | command -p tr '\000' '\n')
    [ -n "$trawl_lines" ] || return 0
    for trawl_name in PWD OLDPWD SHLVL _ IFS OPTIND PPID PS1 PS2 PS4; do export "TRAWL_CALLER_$trawl_name=$trawl_name"; done
    trawl_newline='
' trawl_count=0
    set -f && IFS=$trawl_newline
    for trawl_line in $trawl_lines; do
        case $trawl_line in
        :*) trawl_entry=${trawl_line#:} trawl_count=$((trawl_count + 1)) ;;
        *) trawl_entry=$trawl_entry$trawl_newline${trawl_line#+} ;;
        esac
        case ${trawl_entry%%=*} in
        PWD | OLDPWD | SHLVL | _ | IFS | OPTIND | PPID | PS[124]) export "TRAWL_CALLER_${trawl_entry%%=*}=$trawl_entry" ;;
        [0-9]* | *[!A-Za-z0-9_]*) export "TRAWL_CALLER_$trawl_count=$trawl_entry" ;;
        esac
    done
    set +f && unset IFS
}
# That takes two processes, so it is left out unless a word could be --exec or --pre.
if [ -z "${TRAWL_CALLER_IFS-}" ] && [ -r /proc/$$/environ ]; then
    for trawl_word in ${RIPGREP_CONFIG_PATH:+--pre} "$@"; do
        case $trawl_word in -*[xX]* | --pre*) trawl_record_environment 2>/dev/null; break ;; esac
    done
fi

if ! [ . -ef "$PWD" ] && [ -z "$(cd -P . 2>/dev/null && pwd -P 2>/dev/null)" ]; then
    export TRAWL_CALLER_PWD="${TRAWL_CALLER_PWD-PWD=$PWD}" TRAWL_CALLER_OLDPWD="${TRAWL_CALLER_OLDPWD-OLDPWD${OLDPWD+=$OLDPWD}}"
    cd "$trawl_home/empty" || exit 2
fi
