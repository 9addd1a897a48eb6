# What the launcher and the scripts around it share. It expects $home, the checkout or distribution.
# shellcheck shell=bash disable=SC2034,SC2154
main_class=org.sightline.internal.cli.Main

# $state holds what is made on this machine: GDAL's bindings, class paths and class archives.
if [ -f "$home/pom.xml" ]; then
  state=$home/.build
  lib=$state/lib
else
  lib=$home/lib
  state=${SIGHTLINE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/sightline}/$(<"$lib/build-id")
fi

# Java reads paths in the locale's encoding, and the C locale has only ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

is_stale() {
  [ -f "$state/ready" ] && [ "$(<"$state/ready")" = "$home" ] || return 0
  [ -f "$home/pom.xml" ] || return 1
  [ -n "$(find "$home"/{pom.xml,ci/prepare} "$home"/{proto,core,pipelines,cloud}/{pom.xml,src/main} \
    -newer "$state/ready" -print -quit 2>/dev/null)" ]
}

# Sets java_command for the flavour given: local, flink or cloud.
set_java_command() {
  java_command=("${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$state/$1.args"
    "-Djava.library.path=$state/native" --add-modules=jdk.incubator.vector
    -XX:MaxRAMPercentage=60 -XX:-UsePerfData -Xshare:auto -Xlog:disable -Xlog:all=error:stderr
    -Dpicocli.disable.closures=true '-Dpicocli.converters.excludes=java[.](sql|time).*'
    # The optimizing compiler competes with the work for cores, so it waits for code that is truly
    # hot. Vector kernels are very slow until it has been there, so they go first.
    -XX:Tier4InvocationThreshold=50000
    -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=1000000 -XX:CompileCommand=quiet
    '-XX:CompileCommand=CompileThresholdScaling,*Kernel.*,0.02')
  if [[ ${SIGHTLINE_JAVA_OPTS:-} != *+Use*GC* ]]; then
    java_command+=(-XX:+UseParallelGC)
    # Tiles die young. Left alone, the young generation would grow with the machine's memory.
    [[ ${SIGHTLINE_JAVA_OPTS:-} == *-Xm* ]] ||
      java_command+=("-Xmn$((96 * $(getconf _NPROCESSORS_ONLN)))m")
  fi
  [[ $OSTYPE != linux* ]] || java_command+=(-XX:+UseTransparentHugePages)
  if [ "$1" != local ]; then
    java_command+=(--add-opens=java.base/java.{lang,util}=ALL-UNNAMED)
    # Flink takes over 128 MB of buffers off the heap, and the JVM would cap those at the heap's size.
    [[ ! ${SIGHTLINE_JAVA_OPTS:-} =~ -Xmx[0-9]{1,3}[mM] ]] || java_command+=(-XX:MaxDirectMemorySize=1g)
  fi
}

# The JVM has no flag for this.
without_incubator_warning() {
  local line
  while IFS= read -r line; do
    [[ $line != "WARNING: Using incubator modules"* ]] || exec cat
    printf '%s\n' "$line"
  done
}
