#!/usr/bin/env bash
# Usage: regress_test.sh [STALSAT]
#
# Runs each regress/NAME.smt2 and compares its replies, its standard error and its exit status with
# NAME.expected. A first line "; args: ..." replaces the command's arguments, which are otherwise
# the file's name. The file is also the standard input, so "; args: -" makes it a dialogue.
# A script named z3-NAME.smt2 is run by the name z3.
set -uo pipefail

stalsat=$(realpath "${1:-${STALSAT:?give the path of stalsat}}") || exit
cd "$(dirname "${BASH_SOURCE[0]}")/regress" || exit
export LC_ALL=C

transcript() {
  local args=("$1") name=$stalsat first
  [[ $1 != z3-* ]] || name=z3
  read -r first <"$1"
  if [[ $first == '; args:'* ]]; then
    read -ra args <<<"${first#'; args:'}"
  fi
  { (exec -a "$name" "$stalsat" "${args[@]}") <"$1" 2>&1 >&3 | sed 's/^/[stderr] /'; } 3>&1
  echo "[exit $?]"
}

count=0
failures=0
for script in *.smt2; do
  count=$((count + 1))
  if ! transcript "$script" | diff -u "${script%.smt2}.expected" -; then
    failures=$((failures + 1))
  fi
done
echo "$count scripts, $failures failed"
((failures == 0))
