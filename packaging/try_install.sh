#!/usr/bin/env bash
# Installs under a prefix from the archive of `make dist`, and again from a clone of the latest
# commit. With the sources deleted, the command and a program built with pkg-config must run.
set -euo pipefail

root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/..")
jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Optimisation would triple the time, and change nothing that is tested here.
install_from() (
  cd "$1"
  ./configure --quiet --prefix="$work/$2" CFLAGS=-O0 CXXFLAGS=-O0
  make --silent -j "$jobs" install >/dev/null
)

try_prefix() (
  examples=$1/share/doc/stalsat/examples
  export PKG_CONFIG_PATH=$work/$1/lib/pkgconfig
  [[ $("$1/bin/stalsat" "$examples/diamonds.smt2") == unsat ]]
  # shellcheck disable=SC2046 # the flags are several words
  ${CC:-cc} -o dynamic "$examples/model.c" $(pkg-config --cflags --libs stalsat)
  # shellcheck disable=SC2046
  ${CC:-cc} -o static "$examples/model.c" -Wl,--as-needed -l:libstalsat.a \
    $(pkg-config --static --cflags --libs stalsat)
  ./dynamic | grep -Fx 'x = 2/3' >/dev/null
  rm "$1"/lib/libstalsat.so*
  ./static | grep -Fx 'x = 2/3' >/dev/null
  echo "$1: the command and the example run"
)

git clone --quiet "file://$root" clone
autoreconf --install clone 2>autoreconf.log || { cat autoreconf.log && exit 1; }
install_from clone from-clone
make --silent -C clone dist distdir=archive >/dev/null
tar -xzf clone/archive.tar.gz
rm -rf clone
install_from archive from-archive
rm -rf archive

try_prefix from-clone
try_prefix from-archive
