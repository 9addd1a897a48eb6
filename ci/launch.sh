# Functions and settings for the launcher and the scripts around it. The caller sets $home to the
# folder of the checkout or distribution.
# shellcheck shell=bash disable=SC2034,SC2154
main_class=org.sightline.internal.app.cli.Main

# $state holds what is made on this machine: GDAL's bindings, class paths and class archives.
if [ -f "$home/pom.xml" ]; then
  state=$home/.build
  lib=$state/lib
else
  lib=$home/lib
  state=${SIGHTLINE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/sightline}/$(<"$lib/build-id")
fi

# Java reads paths in the locale's encoding. The C locale has only ASCII, and stands in for any that
# is not installed, in which case the shell counts the two bytes of a letter.
two_byte_letter=$'\xc3\xa9'
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
  *.[Uu][Tt][Ff]*) [ ${#two_byte_letter} = 1 ] || export LC_ALL=C.UTF-8 ;;
esac

# A stamp is an empty file with the time of another. A package manager may set that time back, so
# any difference counts. These checks run at every start, and so start no process.
has_stamp() { [[ -e $1 && -e $2 && ! $1 -nt $2 && ! $1 -ot $2 ]]; }

# The newest release that Sightline is tested on. It starts and computes faster than those before.
fastest_release=25

# Whether the JDK in this folder is of that release.
is_fastest() { [[ -f $1/release && $(<"$1/release") = *JAVA_VERSION=\"${fastest_release}[.\"]* ]]; }

# Sets java to the path of the program in use, or to nothing: JAVA_HOME's, or else the fastest
# release if it is installed, or else the PATH's.
find_java() {
  local IFS=: folder
  java=${JAVA_HOME:+$JAVA_HOME/bin/java}
  for folder in /usr/lib/jvm/*"$fastest_release"*; do
    [[ -n $java || ! -x $folder/bin/java ]] || ! is_fastest "$folder" || java=$folder/bin/java
  done
  for folder in $PATH; do
    [[ -n $java || ! -x $folder/java ]] || java=$folder/java
  done
}

is_stale() {
  [ -f "$state/ready" ] && [ "$(<"$state/ready")" = "$home" ] || return 0
  has_stamp "$state/gdal-config" "$state/gdal.stamp" || return 0
  [ -f "$home/pom.xml" ] || return 1
  [ -n "$(find "$home"/{pom.xml,ci/prepare,ci/gdal-bindings.h} "$home"/{proto,core,s3,pipelines,cli,cloud}/{pom.xml,src/main} \
    -newer "$state/ready" -print -quit 2>/dev/null)" ]
}

# Sets archives to the folder of the class archives for the JDK in use. Fails if there is none, or
# if that JDK has been updated since: a JVM ignores the archives of any other build.
find_archives() {
  find_java
  for archives in "$state"/archives/*; do
    if [ "$java" -ef "$archives/java" ] && has_stamp "$archives/modules" "$archives/stamp"; then
      return 0
    fi
  done
  archives=
  return 1
}

# Sets java_command, with the class path of the flavour given: local, flink or cloud. Each has all
# jars of the one before.
set_java_command() {
  find_java
  java_command=("$java" "@$state/$1.args" "-Djava.library.path=$state/native"
    --add-opens=java.base/{java.{lang,net,util},jdk.internal.{loader,module}}"=ALL-UNNAMED"
    # Java 24 and later would warn of GDAL's native library, and of protobuf's use of Unsafe.
    --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow
    -XX:MaxRAMPercentage=60 -XX:-UsePerfData -Xlog:disable -Xlog:all=error:stderr
    -Dpicocli.disable.closures=true '-Dpicocli.converters.excludes=java[.](sql|time).*'
    # The optimizing compiler competes with the work for cores, so it waits for code that is truly
    # hot. Vector kernels are very slow until it has been there, so they go first.
    -XX:Tier4InvocationThreshold=50000
    -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=1000000 -XX:CompileCommand=quiet
    '-XX:CompileCommand=CompileThresholdScaling,*Kernel.*,0.02'
    # With this rare case inlined, the sweep's main loop would take three times as long to compile.
    '-XX:CompileCommand=dontinline,*CrestSweep.sweepCell')
  if [[ ${SIGHTLINE_JAVA_OPTS:-} != *+Use*GC* ]]; then
    java_command+=(-XX:+UseParallelGC)
    size_young_generation
  fi
  [[ $OSTYPE != linux* ]] || java_command+=(-XX:+UseTransparentHugePages)
  [ "$1" = cloud ] || java_command+=("-Dsightline.jars=$lib")
  [ ! -d "${TMPDIR:-}" ] || java_command+=("-Djava.io.tmpdir=$TMPDIR")
  # Flink takes over 128 MB of buffers off the heap, and the JVM would cap those at the heap's size.
  [[ ! ${SIGHTLINE_JAVA_OPTS:-} =~ -Xmx[0-9]{1,3}[mM] ]] || java_command+=(-XX:MaxDirectMemorySize=1g)
}

# Tiles die young. Left alone, the young generation would grow to a third of the heap, however large
# that is. It gets the share that gives each of the machine's cores 96 MB. Unlike a size, a share fits
# any heap, such as that of a container which has a small part of the machine.
size_young_generation() {
  local kilobytes limit ratio
  local given="${SIGHTLINE_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  [[ -r /proc/meminfo && ! $given =~ -Xm|-XX:[A-Za-z]*(RAM|Heap|New) ]] || return 0
  read -r _ kilobytes _ </proc/meminfo
  if [ -r /sys/fs/cgroup/memory.max ] && read -r limit </sys/fs/cgroup/memory.max && [ "$limit" != max ]; then
    kilobytes=$((limit / 1024 < kilobytes ? limit / 1024 : kilobytes))
  fi
  ratio=$((kilobytes * 6 / 10 / (96 * 1024 * $(getconf _NPROCESSORS_ONLN)) - 1))
  java_command+=("-XX:NewRatio=$((ratio > 2 ? ratio : 2))" -XX:NewSize=96m)
}

# Adds the best archive that there is for the flavour given to java_command.
add_archive() {
  # Java 25 goes on without an archive that does not suit the heap or the collector, but calls it an error.
  [ ! -f "$archives/local.aot" ] || java_command+=('-Xlog:aot*=off,cds*=off:stderr')
  if [[ $1 = local && -f $archives/local.aot ]]; then
    # The cache's profiles would have all analyses compiled, which competes with the one that runs.
    java_command+=("-XX:AOTCache=$archives/local.aot" -XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining)
  elif [ -f "$archives/$1.jsa" ]; then
    java_command+=("-XX:SharedArchiveFile=$archives/$1.jsa")
  fi
}
