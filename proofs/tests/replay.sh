#!/usr/bin/env bash
# replay.sh CERTIFY EGLR EXAMPLES: meshes with their own sequences, and with sequences that are a little off.
set -euo pipefail
eglr=$2 examples=$3
mesh=$(mktemp --suffix .json)
trap 'rm -f "$mesh"' EXIT
# shellcheck source=proofs/tests/expect.sh
source "$(dirname "$0")/expect.sh"

refine() { "$eglr" refine "$@" -o "$mesh" >/dev/null; }
# against CASE STATUS TEXT SEQUENCE: the last mesh, with that sequence.
against() { expect "$1" "$2" "$3" "$mesh" --sequence - <<<"$4"; }
steps() { echo "{\"steps\": [$1]}"; }
exact="exactly what EG makes"

third='{"points": [["1/3", "1/3"]], "repeat": 9}'
refine - <<<"$(steps "$third"', {"points": [[0.3, 0.3], [1, 1]]}')"
against "its own marks" 0 "$exact" "$(steps "$third"', {"points": [[1, 1], ["3e-1", "0.3"]]}')"
against "one mark fewer" 1 "where EG makes" "$(steps "$third"', {"points": [[1, 1]]}')"
against "one mark more" 1 "where EG makes" "$(steps "$third"', {"points": [[0.3, 0.3], [1, 1], [0.9, 0.1]]}')"
against "one step fewer" 1 "where EG makes" "$(steps "$third")"
against "far more steps" 1 "by steps[0], EG has already made more" "$(steps '{"along": "diagonal", "repeat": 100}')"
against "another degree" 1 "degrees" "{\"degree\": 1, \"steps\": [$third]}"
against "the other variant" 1 "rejected" "{\"variant\": \"vertical\", \"steps\": [$third]}"
against "a wider domain" 1 "is missing" '{"domain": {"roots": [2, 1]}, "steps": []}'
against "a vast domain" 1 "fewer than the 100000000 roots" '{"domain": {"roots": [10000, 10000]}, "steps": []}'
if [[ $("$certify" "$mesh" --sequence - <<<"$(steps "$third"', {"points": [[0.3, 0.3], [1, 1]]}')") == *Trusted* ]]; then
  echo "FAILED: points are covered by the proof"
  failures=$((failures + 1))
fi

# Far apart, each of these boxes leaves its own trace.
coarse='{"degree": 1, "domain": {"roots": [12, 1]}, "steps": [{"boxes": ['
refine - <<<"$coarse"'[0, 1, 0, 1], [5, 6, 0, 1]]}]}'
against "its own boxes" 0 "$exact" "$coarse"'[5, 6, 0, 1], [0, 1, 0, 1]]}]}'
against "one box fewer" 1 "the box [4, 5] x [0, 1/2] where EG makes [4, 5] x [0, 1]" "$coarse"'[0, 1, 0, 1]]}]}'
against "one box more" 1 "the box [9, 10] x [0, 1] where EG makes [9, 10] x [0, 1/2]" \
  "$coarse"'[0, 1, 0, 1], [5, 6, 0, 1], [10, 11, 0, 1]]}]}'
against "a box that is none" 2 "steps[0]: [0, 2] x [0, 1] is not a box" "$coarse"'[0, 2, 0, 1]]}]}'
sed -i '0,/"weight"/{/"weight"/d}' "$mesh"
against "the right boxes, less a function" 1 "is missing" "$coarse"'[5, 6, 0, 1], [0, 1, 0, 1]]}]}'

refine - <<<'{"domain": {"knots": [[0, 1, 3], [0, 1]]}, "steps": []}'
against "another start" 1 "starts" '{"domain": {"knots": [[0, 1, 1, 3], [0, 1]]}, "steps": []}'

refine --along diagonal --steps 8
against "a curve" 0 "Trusted, not proved" "$(steps '{"along": "diagonal", "repeat": 8}')"
against "the other curve" 1 "where EG makes" "$(steps '{"along": "antidiagonal", "repeat": 8}')"
against "up to a level" 0 "$exact" "$(steps '{"along": "diagonal", "to_level": 8}')"
against "a level that is reached" 0 "$exact" \
  "$(steps '{"along": "diagonal", "to_level": 9, "repeat": 8}, {"points": [[0, 0]], "to_level": 8}')"
against "a level too low" 1 "where EG makes" "$(steps '{"along": "diagonal", "to_level": 7, "repeat": 8}')"

for example in x volume; do
  refine "$examples/$example.json"
  expect "$example.json" 0 "$exact" "$mesh" --sequence "$examples/$example.json"
done

refine --at 0,0
against "an unknown key" 2 'standard input: steps[0]: unknown key "to-level"' "$(steps '{"points": [], "to-level": 3}')"
against "marks by function" 2 'unknown key "functions"' "$(steps '{"functions": []}')"
against "the printed grader" 2 "grader" '{"grader": "printed", "steps": []}'
against "another strategy" 2 "strategy" '{"strategy": "hlr", "steps": []}'
against "a point outside" 2 "steps[1]: the point [0, 2] is outside" \
  "$(steps '{"points": [[0, 0]]}, {"points": [[0, 2]]}')"
against "a curve outside" 2 "steps[0].along: it marks nothing" "$(steps '{"along": {"segment": [[2, 2], [3, 3]]}}')"
against "an open region" 2 "steps[0].inside: expected a region" "$(steps '{"inside": "diagonal"}')"
expect "a mesh for a sequence" 2 "format" "$mesh" --sequence "$mesh"
expect "no sequence" 2 "usage" "$mesh" --sequence
expect "both on standard input" 2 "both" - --sequence - </dev/null

((failures == 0))
