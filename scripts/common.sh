# shellcheck shell=bash disable=SC2034
# Paths and functions that the launcher's scripts share.

SCRIPTS=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
ROOT=${SCRIPTS%/*}
ASSEMBLY=$ROOT/controller/assembly/target/assembly
ARCHIVE=$ROOT/oar/target/espalier.oar
OFFLINE_JAR=$ROOT/offline/target/espalier-offline.jar
NOTICES=$ROOT/target/third-party
# A stamp is as old as the sources that its product was built from.
STAMPS=$ROOT/target/stamps

ESPALIER_HOME=${ESPALIER_HOME:-$ROOT/.espalier}
[[ $ESPALIER_HOME == /* ]] || ESPALIER_HOME=$PWD/$ESPALIER_HOME
export ESPALIER_HOME

fail() {
    echo "espalier: $*" >&2
    exit 1
}

# A controller holds a lock for as long as it lives. Unlike a process id, that means the same in every namespace.
is_running() {
    [[ -e $1/controller.lock ]] && ! flock --nonblock --shared "$1/controller.lock" true
}

# Runs a command behind a message that, on a terminal, counts the seconds.
with_progress() {
    local message=$1 started=$SECONDS status=0 ticker
    shift
    if [[ ! -t 2 ]]; then
        echo "$message ..." >&2
        "$@"
        return
    fi
    while kill -0 $$ 2>/dev/null; do
        printf '\r%s ... %d s' "$message" $((SECONDS - started)) >&2
        sleep 1
    done >/dev/null &
    ticker=$!
    "$@" || status=$?
    kill "$ticker"
    echo >&2
    return "$status"
}
