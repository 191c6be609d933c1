# shellcheck shell=sh
# Sourced by the other scripts: finds the tools that a build needs.

is_jdk_25() {
    [ -x "$1/bin/javac" ] && grep -Eq '^JAVA_VERSION="(2[5-9]|[3-9][0-9])' "$1/release" 2>/dev/null
}

# Exports JAVA_HOME as a JDK 25 or later, or says how to get one and exits.
require_jdk() {
    if [ -n "${TRAWL_JAVA_HOME-}" ] && ! is_jdk_25 "$TRAWL_JAVA_HOME"; then
        echo "trawl: TRAWL_JAVA_HOME ($TRAWL_JAVA_HOME) is no JDK 25 or later; correct it, or unset it" >&2
        exit 2
    fi
    on_path=$(command -v javac 2>/dev/null) && on_path=$(readlink -f "$on_path") || on_path=
    for candidate in "${TRAWL_JAVA_HOME-}" "${JAVA_HOME-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/java/* \
        /opt/java/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
        "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
        /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home /home/linuxbrew/.linuxbrew/opt/openjdk*/libexec \
        "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/*; do
        if is_jdk_25 "$candidate"; then
            JAVA_HOME=$candidate
            export JAVA_HOME
            return
        fi
    done
    echo "trawl: found no JDK 25; install one (https://adoptium.net, or 'sdk install java 25-tem'), or set JAVA_HOME to it" >&2
    exit 2
}

# Runs a JDK's tool whatever the user's locale and Java variables are, which could garble the clone's path or stop it.
java_tool() (
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    LC_ALL=C.UTF-8 exec "$@"
)

# Runs Maven on that JDK, without the source and Javadoc jars that only an installed library needs.
maven() {
    if ! command -v mvn >/dev/null; then
        echo "trawl: found no Maven; install it ('apt install maven' or 'brew install maven')" >&2
        exit 2
    fi
    # Maven 3.8 calls sun.misc.Unsafe, and its own JVM is too short-lived to repay the optimising compiler.
    # It keeps the properties in those variables, which is where many name their proxy or their trust store.
    java_tool env MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED \
-XX:TieredStopAtLevel=1 -XX:+UseSerialGC $(java_properties) ${MAVEN_OPTS-}" mvn --batch-mode --no-transfer-progress -DskipDocs "$@"
}

java_properties() (
    set -f
    for option in ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}; do
        case $option in *[\"\']*) ;; -D*) printf '%s ' "$option" ;; esac
    done
)
