# shellcheck shell=bash
# Starts the command line's JVM. Sourced by the launchers of a checkout and of a release.

# domar_launch CLASSPATH CACHE_FOLDER [ARGUMENT...]
domar_launch() {
  local classpath=$1 cache=$2 java
  shift 2
  if ! java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java"); then
    echo "Error: Domar needs Java 17 or later. Install it, or set JAVA_HOME." >&2
    exit 1
  fi
  # The export lets Domar load the Vector API on demand, without the warning that --add-modules prints.
  local options=(--add-exports java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED
    -Dsun.misc.unsafe.memory.access=allow -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -cp "$classpath")

  # What outlives one collection here is mostly a table, which stays to the end, so it is moved only once.
  # The ratio lets collections take a tenth of the time before the heap grows, since fresh memory is slow to touch.
  options+=(-XX:+UseParallelGC -XX:MaxTenuringThreshold=0 -XX:GCTimeRatio=9)
  # At four times the usual counts, the optimising compiler leaves alone what only start-up runs.
  options+=(-XX:Tier4InvocationThreshold=20000 -XX:Tier4MinInvocationThreshold=2400 -XX:Tier4CompileThreshold=60000
    -XX:Tier4BackEdgeThreshold=160000)
  if [[ $OSTYPE == linux* ]]; then options+=(-XX:+UseTransparentHugePages); fi

  # Recorded classes halve the start-up time. Each Java needs its own record, and ignores a stale one.
  local real record jar
  real=$(readlink -f "$java")
  record=$cache/${real//[^A-Za-z0-9.]/-}
  jar=${classpath%%:*}
  if [[ ! -e $record.help || $jar -nt $record.help || $real -nt $record.help ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    domar_record_classes "$record" "$java" "${options[@]}" </dev/null >/dev/null 2>&1 || true
  fi
  if [[ ($# == 0 || $* == --help || $* == -h) && -s $record.help && ! $jar -nt $record.help ]]; then exec cat "$record.help"; fi
  if [[ -s $record.aot ]]; then
    options+=("-XX:AOTCache=$record.aot")
  elif [[ -s $record.jsa ]]; then
    options+=("-XX:SharedArchiveFile=$record.jsa")
  fi

  if [[ -t 2 ]]; then options+=(-Ddomar.terminal=true); else options+=(-Ddomar.terminal=false); fi
  local user_options=()
  read -ra user_options <<<"${DOMAR_JAVA_OPTS:-}"
  exec "$java" "${options[@]}" ${user_options[@]+"${user_options[@]}"} dev.domar.cli.Main "$@"
}

# domar_record_classes RECORD JAVA [OPTION...]: writes RECORD.help, and RECORD.aot from Java 25 on or else RECORD.jsa.
domar_record_classes() (
  record=$1
  shift
  # Both ends of a pipe may get here at once, and one record is enough.
  exec 9>"$record.lock"
  if command -v flock >/dev/null; then flock -n 9 || exit; fi
  draft=$(mktemp -d "$record.XXXXXX") || exit
  trap 'rm -rf "$draft"' EXIT
  unset DOMAR_SERVER
  rm -f "$record.aot" "$record.jsa"
  # The cache cannot hold classes of a module that is loaded on demand, as the Vector API is.
  if "$@" -Ddomar.vectors=false "-XX:AOTCacheOutput=$draft/aot" dev.domar.cli.Rehearsal "$draft" && [[ -s $draft/aot ]]; then
    mv -f "$draft/aot" "$record.aot"
  elif "$@" "-XX:DumpLoadedClassList=$draft/list" dev.domar.cli.Rehearsal "$draft" &&
    # Java 17 leaves out any of picocli's classes that a recorded lambda refers to.
    grep -v '^@lambda-proxy .*picocli' "$draft/list" >"$draft/kept" &&
    "$@" -Xshare:dump "-XX:SharedClassListFile=$draft/kept" "-XX:SharedArchiveFile=$draft/jsa"; then
    mv -f "$draft/jsa" "$record.jsa"
  fi
  "$@" dev.domar.cli.Main --help >"$draft/help" || : >"$draft/help"
  # This file also marks the attempt, so that a failure is not repeated.
  mv -f "$draft/help" "$record.help"
)
