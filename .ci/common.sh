# shellcheck shell=bash
# Sourced by the checks: goes to the clone's root, finds the JDK, and makes $scratch, which is removed at the end.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
. scripts/jdk.sh
require_jdk
scratch=$(mktemp -d)
export TRAWL_INDEX_DIR=$scratch/index
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM HUP

fail() {
    printf 'FAILED: %s\n' "$1" >&2
    exit 1
}

# Makes a fresh clone in a new folder, with the changes that are not yet committed.
copy_clone() {
    mkdir "$1"
    tar cf - --exclude=./.git --exclude=./.build --exclude=target . | tar xf - -C "$1"
}

# Runs a command that must succeed and print exactly $1, on standard output and standard error together.
expect() {
    local printed
    printed=$("${@:2}" 2>&1) || fail "${*:2} exited with $?: $printed"
    [[ $printed == "$1" ]] || fail "${*:2} printed '$printed', and not '$1'"
}

# Runs a command, and shows its output only if it fails.
quietly() {
    "$@" >"$scratch/log" 2>&1 || { tail -60 "$scratch/log" >&2 && fail "$*"; }
}
