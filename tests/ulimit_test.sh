#!/usr/bin/env bash
# Usage: ulimit_test.sh [STEP]
#
# Runs the command under `ulimit -v`, from the least that lets it start, in steps of STEP kilobytes,
# until it has enough. It must never crash or give a wrong answer.
set -euo pipefail

stalsat=${STALSAT:?give the path of stalsat}
step=${1:-64}
cd "$(dirname "${BASH_SOURCE[0]}")/memory"

limited() (
  ulimit -c 0 -v "$1"
  exec "$stalsat" "${@:2}" 2>&1
)

starts() { [[ $(limited "$1" --version) == stalsat* ]]; } 2>/dev/null

low=0
high=$((1 << 20))
if ! starts "$high"; then
  echo "skipped: this build does not start in a gigabyte, as under ASan"
  exit 77
fi
while ((high - low > 4)); do
  middle=$(((low + high) / 2))
  if starts "$middle"; then high=$middle; else low=$middle; fi
done

# The layout of memory is random, and so is the least limit, by a few pages.
least=$((high + 32))
refusals=0
for script in *.smt2; do
  whole=$("$stalsat" "$script")
  answers=$(grep -E '^(un)?sat$' <<<"$whole")
  for ((limit = least; ; limit += step, refusals++)); do
    status=0
    replies=$(limited "$limit" "$script") || status=$?
    [[ $status != 0 || $replies != "$whole" ]] || break
    given=$(grep -E '^(un)?sat$' <<<"$replies" || true)
    if ((status > 1)) || [[ $answers != "$given"* || ! $replies =~ out\ of\ memory|unknown ]]; then
      printf '%s\n%s under ulimit -v %d: exit status %d\n' "$replies" "$script" "$limit" "$status"
      exit 1
    fi
  done
done
echo "$refusals runs lacked memory"
((refusals > 0))
