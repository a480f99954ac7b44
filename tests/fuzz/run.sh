#!/usr/bin/env bash
# Usage: run.sh SECONDS [LIBFUZZER-OPTION...]
#
# Builds the fuzz target in build/fuzz/ with clang, ASan and UBSan, and runs it for that long. The
# corpus there grows from run to run. An input that fails is left beside it, and the status is not 0.
set -euo pipefail

[[ ${1:-} =~ ^[1-9][0-9]*$ ]] || {
  echo 'usage: run.sh SECONDS [LIBFUZZER-OPTION...]' >&2
  exit 2
}
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
"$root/bootstrap" fuzzer
cd "$root/build/fuzz"

mkdir -p corpus
cp "$root"/tests/regress/*.smt2 "$root"/doc/examples/{,*/}*.smt2 corpus/
exec tests/fuzzer -max_total_time="$1" -dict="$root/tests/fuzz/smtlib.dict" -max_len=4096 \
  -timeout=30 -rss_limit_mb=4096 -print_final_stats=1 "${@:2}" corpus
