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
    -Dsun.misc.unsafe.memory.access=allow -XX:+UseParallelGC -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -cp "$classpath")

  # A class-data archive halves the start-up time. Each Java needs its own, and a stale one is ignored.
  local real archive jar
  real=$(readlink -f "$java")
  archive=$cache/${real//[^A-Za-z0-9.]/-}.jsa
  jar=${classpath%%:*}
  if [[ ! -e $archive || $jar -nt $archive || $real -nt $archive ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    domar_record_classes "$archive" "$java" "${options[@]}" </dev/null >/dev/null 2>&1 || : >"$archive"
  fi
  if [[ -s $archive ]]; then options+=("-XX:SharedArchiveFile=$archive"); fi

  if [[ -t 2 ]]; then options+=(-Ddomar.terminal=true); fi
  local user_options=()
  read -ra user_options <<<"${DOMAR_JAVA_OPTS:-}"
  exec "$java" "${options[@]}" ${user_options[@]+"${user_options[@]}"} dev.domar.cli.Main "$@"
}

# domar_record_classes ARCHIVE JAVA [OPTION...]: records the classes that a small estimate loads.
domar_record_classes() {
  local archive=$1 draft=$1.$$
  shift
  "$@" dev.domar.cli.Main sample panel --firms 50 --out "$draft.csv" &&
    env -u DOMAR_SERVER "$@" "-XX:ArchiveClassesAtExit=$draft" dev.domar.cli.Main estimate "$draft.csv" \
      --id firm --time year --output y --free l --state k --proxy m --bootstrap 2 &&
    mv -f "$draft" "$archive"
  local status=$?
  rm -f "$draft" "$draft.csv"
  return $status
}
