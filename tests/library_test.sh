#!/usr/bin/env bash
# Installs the build into a staging folder, and uses it as a programmer would. `make check` runs it
# in the build folder, and gives it the tools and the folders of the configuration.
set -euo pipefail
export LC_ALL=C

sources=$(realpath "${srcdir:?run this through make check}")
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
read -ra cc <<<"${LIBRARY_CC:?} -Wall -Wextra -Werror"
lib=$stage${LIBRARY_LIBDIR:?}
man=$stage${LIBRARY_MANDIR:?}
export PKG_CONFIG_PATH=$lib/pkgconfig PKG_CONFIG_SYSROOT_DIR=$stage

fail() {
  echo "$*"
  exit 1
}

flags() { read -ra flags < <("${PKG_CONFIG:?}" "$@" stalsat); }

# builds EXAMPLE FLAG...: it must print what its first comment shows.
builds() {
  echo "${1##*/}: ${*:2}"
  "${cc[@]}" -o "$stage/example" "$@" -pthread
  "$stage/example" >"$stage/output"
  sed -n '1,/\*\//s/^ \*     //p' "$1" | diff -u - "$stage/output"
}

is_dynamic() { readelf -d "$stage/example" | grep -F '[libstalsat.so.0]' >/dev/null; }

# shows_only_the_header LIBRARY NM_FLAG. ASan adds names of its own for global data.
shows_only_the_header() {
  nm --defined-only "$2" "$1" | awk 'NF == 3 && $3 !~ /^__odr_asan/ { print $3 }' | sort |
    diff -u <(echo "$functions") - || fail "the names in $1 are not those of the header"
}

MAKEFLAGS='' "${MAKE:-make}" --silent install DESTDIR="$stage"
functions=$(grep -oE '\bstalsat_[a-z_]+\(' "$sources/include/stalsat.h" | tr -d '(' | sort -u)
model=$sources/doc/examples/model.c

flags --cflags --libs
for example in "$sources"/doc/examples/*.c; do
  LD_LIBRARY_PATH=$lib builds "$example" "${flags[@]}"
done

if [[ ${LIBRARY_SHARED:?} == yes ]]; then
  is_dynamic || fail "the shared library was not used"
  shows_only_the_header "$lib/libstalsat.so" --dynamic
fi
if [[ ${LIBRARY_HIDES_NAMES:?} == yes ]]; then
  shows_only_the_header "$lib/libstalsat.a" --extern-only
fi

flags --cflags --libs --static
builds "$model" -Wl,--as-needed -l:libstalsat.a "${flags[@]}"
! is_dynamic || fail "the static library was not used"

# The link line without pkg-config, with the installed libraries and with the build folder's.
by_hand=(-lstalsat -lcadical -lstdc++ -lflint -lgmp -lm)
LD_LIBRARY_PATH=$lib builds "$model" -I"$sources/include" -L"$lib" "${by_hand[@]}"
builds "$model" -I"$sources/include" -L. "${by_hand[@]}"

for function in $functions; do
  grep -qF "$function(" "$man/man3/stalsat.3" || fail "stalsat.3 lacks $function"
done
headings=$(sed -n '/^\.TP$/{n;s/\\f.//g;s/\\//g;p;}' "$man/man1/stalsat.1")
options=$("${STALSAT:?}" --help | grep -oE '^ +(-[^ ]+( [A-Z]+)?, )?--[a-z-]+' | grep -oE -- '--.*')
for flag in $options; do
  grep -qF -- "$flag" <<<"$headings" || fail "stalsat.1 lacks $flag"
done

MAKEFLAGS='' "${MAKE:-make}" --silent uninstall DESTDIR="$stage"
rm "$stage/example" "$stage/output"
! find "$stage" ! -type d | grep . || fail "make uninstall left the above"
