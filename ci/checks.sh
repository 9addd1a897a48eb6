# Functions for the scripts that test and check. A trial keeps its last command's output in the file
# "log" of the working folder.
# shellcheck shell=bash
check() {
  local behaviour=$1
  shift
  if "$@"; then
    echo "ok: $behaviour"
  else
    echo "FAILED: $behaviour" >&2
    tail -n 20 log >&2
    exit 1
  fi
}
logged() { "$@" >log 2>&1 </dev/null; }
lacks() { [ -f log ] && ! grep -q "$@" log; }
exits_with() {
  local status=0
  logged "${@:2}" || status=$?
  [ "$status" = "$1" ]
}

# Whether the command given starts Sightline from a class archive. Any class that is not the JDK's
# will do: Java 17 leaves out jars with a space in their path, and Java 25 much of picocli.
starts_from_archive() {
  logged env SIGHTLINE_JAVA_OPTS=-Xlog:class+load:file=classes "$@" &&
    grep -qE ' (org\.sightline|com\.google|picocli)\.[^ ]+ source: shared objects file' classes
}

# Installs the npm packages of a folder, unless those of its lock file are there.
# Tests that run side by side may ask at once, so it holds a lock meanwhile.
install_packages() {
  local log
  {
    ! command -v flock >/dev/null || flock 9
    [ ! "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ] || return 0
    log=$(cd "$1" && npm ci --no-audit --no-fund 2>&1) || {
      echo "$log" >&2
      return 1
    }
  } 9<"$1/package.json"
}

# Prints the path of a file in .build/NAME, after installing packages from conda-forge if it is missing.
from_conda_forge() {
  local prefix=$PWD/.build/$1 file=$2
  if [ ! -e "$prefix/$file" ]; then
    if ! command -v micromamba >/dev/null; then
      echo "Install micromamba, with which this script gets $1 from conda-forge." >&2
      return 1
    fi
    rm -rf "$prefix"
    micromamba create -q -y -p "$prefix" -c conda-forge --override-channels "${@:3}" >&2 || return 1
  fi
  echo "$prefix/$file"
}
minio_program() { from_conda_forge minio bin/minio minio-server; }
python_with_pystac() { from_conda_forge pystac bin/python 'pystac>=1.12' jsonschema; }

# Prints the folder of Apache's own Flink. Its package holds only jars, which need none of its dependencies.
flink_home() {
  local jar
  jar=$(from_conda_forge flink pyflink/lib/flink-dist-1.20.1.jar --no-deps apache-flink-libraries=1.20.1) &&
    echo "${jar%/lib/*}"
}
