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
    "$@" >"$scratch/log" 2>&1 && return
    tail -60 "$scratch/log" >&2
    # One stack trace can push the other failed tests out of that.
    grep -aA 4 '^  JUnit Jupiter:' "$scratch/log" >&2 || true
    fail "$*"
}

# Installs those of these Debian packages that are missing.
install_packages() {
    dpkg-query --show --showformat '${Status}\n' "$@" 2>&1 | awk '$0 != "install ok installed" { exit 1 }' && return
    quietly apt-get update
    DEBIAN_FRONTEND=noninteractive quietly apt-get install --yes --no-install-recommends --no-remove "$@"
}

# Sets $junit to a jar of JUnit's console launcher. It takes the path of the junit-platform-commons jar that the tests use.
fetch_junit() {
    local name=${1%.jar}
    quietly maven --non-recursive dependency:copy "-DoutputDirectory=$scratch" -Dmdep.stripVersion \
        "-Dartifact=org.junit.platform:junit-platform-console-standalone:${name##*-}"
    # shellcheck disable=SC2034
    junit=$scratch/junit-platform-console-standalone.jar
}

# Prints how many tests passed and how many were skipped, from the output that quietly has just kept.
count_tests() {
    grep -aEo '[0-9]+ tests (successful|aborted)' "$scratch/log" | paste -sd ' '
}
