#!/bin/sh
# Usage: archive.sh ARCHIVE OBJECT...
#
# Makes a static library in which only the public names are global, so that the internal ones
# cannot clash with a program's own. The environment gives the tools.
set -eu

archive=$1
whole=${archive%.a}.o
shift

$PARTIAL_LINK -o "$whole" "$@"
$OBJCOPY --wildcard --keep-global-symbol='stalsat_*' "$whole"
$AR cr "$archive" "$whole"
rm "$whole"
