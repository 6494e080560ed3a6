#!/usr/bin/env bash
# tensor_checker.sh CERTIFY MODEL_MESH: the checker on the model's own meshes, whole and damaged.
set -euo pipefail
model=$2
mesh=$(mktemp)
trap 'rm -f "$mesh"' EXIT
# shellcheck source=proofs/tests/expect.sh
source "$(dirname "$0")/expect.sh"
edited() { sed -E "$1" "$mesh"; }

expect "thirds" 0 "256 boxes and 244 functions" < <("$model" 2,2 0,1/3,2/3,1:0,1/3,2/3,1 1/2,1/2 8)
expect "a double line" 0 "156 boxes and 185 functions" < <("$model" 2,2 0,1/3,1/3,2/3,1:0,1/10 3/10,1/30 8)
expect "triple lines" 0 "151 boxes and 229 functions" < <("$model" 3,2 0,1,1,1,2,5:0,1/2,1/2,1/2,2 1,1/2 8)
expect "a quadratic cube" 0 "165 boxes and 369 functions" < <("$model" 2,2,2 0,1:0,1:0,1 0,0,0 9)
expect "a linear cube" 0 "161 boxes and 206 functions" < <("$model" 1,1,1 0,1:0,1:0,1 1/3,1/3,1/3 9)

"$model" 1,1,1 0,1:0,1:0,1 0,0,0 3 >"$mesh"
corner_function='/"x":\["0","0","1\/2"\],"y":\["0","0","1\/2"\],"z":\["0","0","1\/2"\]/'
corner_box='/^\["0","1\/2","0","1\/2","0","1\/2"\]/'
expect "a dropped function" 1 "[0, 1/2] x [0, 1/2] x [0, 1/2] is missing" < <(edited "${corner_function}d")
expect "a repeated function" 1 "repeated" < <(edited "${corner_function}p")
expect "a knot off the mesh" 1 "a knot that the mesh does not" < <(edited "${corner_function}s,1/2,1/4,")
expect "a function that can be split" 1 "lacks the knot x = 1/2" < <(edited "${corner_function}s,1/2,1,")
expect "a wrong degree" 1 "no B-spline of these degrees" < <(edited 's/"degree": \[1,/"degree": [2,/')
expect "a wrong weight" 1 "weight 2" < <(edited "${corner_function}s/\}/,\"weight\":\"2\"}/")
expect "a dropped box" 1 "not a tiling" < <(edited "${corner_box}d")
expect "a repeated box" 1 "overlaps" < <(edited "${corner_box}p")
expect "a box that no halving makes" 1 "halving" < <(edited "${corner_box}s,1/2,1/3,")
expect "a steep mesh" 1 "not nested" <<<'{"format": "eglr-mesh", "version": 2, "degree": [1, 1], "functions": [],
  "start": {"knots": [["0", "1"], ["0", "1"]]}, "boxes": [["0", "1", "1/2", "1"], ["1/2", "1", "0", "1/2"],
  ["0", "1/2", "1/4", "1/2"], ["0", "1/2", "0", "1/4"]]}'

expect "a start that descends" 2 "start.knots" < <(edited 's/"knots":\[\["0","1"\]/"knots":[["1","0"]/')
expect "a planar box in a volume" 2 "z0 < z1" < <(edited "${corner_box}s/,\"0\",\"1\/2\"//")

((failures == 0))
