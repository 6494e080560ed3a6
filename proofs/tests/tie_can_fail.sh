#!/usr/bin/env bash
# tie_can_fail.sh TIE EGLR: shows that the tie notices a program that is not the model.
set -euo pipefail
tie=$1 eglr=$2

options=()

# notices TEXT COMMAND...
notices() {
  local text=$1 output status=0
  shift
  output=$("$tie" "${options[@]}" -- "$@" 2>/dev/null) || status=$?
  if [[ $status != 1 || $output != *"$text"* ]]; then
    echo "FAILED: expected exit 1 and \"$text\" from $*, got exit $status: $output"
    exit 1
  fi
  head -n 1 <<<"$output"
}

# The sequences must be hard enough to tell the printed grader from the nested one.
notices "has the box" "$eglr" refine - --grader printed -o -
# shellcheck disable=SC2016 # the inner shell expands them
edited=(bash -c '"$0" refine - -o - | sed "$1"' "$eglr")
notices "only the model has the function" "${edited[@]}" '0,/"weight"/{/"weight"/d}'
notices "a weight is not 1" "${edited[@]}" 's/"weight": "1"/"weight": "2"/'
notices "the command failed" false

options=(--any-start 3 --steps 4)
notices "only the model has the box" "${edited[@]}" '0,/^  \[/{/^  \[/d}'
notices "an LR B-spline over the box" "${edited[@]}" '0,/"weight"/{/"weight"/d}'
notices "the rectangle" "${edited[@]}" '0,/"multiplicity"/{/"multiplicity"/d}'
