#!/usr/bin/env bash
# checker.sh CERTIFY EGLR TIE EXAMPLES: the proved checker on meshes that eglr writes, whole and damaged.
set -euo pipefail
eglr=$2 tie=$3 examples=$4
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mesh=$scratch/mesh.json
# shellcheck source=proofs/tests/expect.sh
source "$(dirname "$0")/expect.sh"

refine() { "$eglr" refine "$@" -o - 2>/dev/null; }
edited() { sed -E "$1" "$mesh"; }

refine --along diagonal --steps 14 >"$mesh"
expect "the 14-step diagonal" 0 "3044 boxes and 2780 functions" "$mesh"

expect "the dimension" 0 "whose dimension is 2780" "$mesh"
expect "the paper's bounds" 0 "A1 (diam^2/area <= 5/2) and A2 (area ratio <= 4)" "$mesh"
expect "one root" 0 "1 boxes and 9 functions" < <(refine --at 0,0 --steps 0)
expect "100 levels" 0 "1352 boxes and 1378 functions" < <(refine --at 0,0 --steps 100)
expect "vertical-major, unequal degrees" 0 "bidegree (1,4), vertical-major" \
  < <(refine --degree 1,4 --variant vertical --at 1/3,1/3 --steps 11)
expect "a moved domain of 3 x 2 roots" 0 "on [-1/2, 7/4] x [3, 9/2]" < <(refine - <<<'
  {"domain": {"corner": ["-1/2", "3"], "side": "3/4", "roots": [3, 2]},
   "steps": [{"points": [["0", "4"]], "repeat": 9}]}')
expect "the ten marks, nested grader" 0 "218 boxes" < <(refine "$examples/printed-breaks-a2.json" --grader nested)
expect "the ten marks, printed grader" 1 "not nested" < <(refine "$examples/printed-breaks-a2.json")

expect "any order of keys and records, and decimals" 0 "2 boxes and 6 functions" <<<'{"functions": [
  {"y": ["0.5", "1", "1"], "x": ["0", "1", "1"]}, {"x": ["0", "0", "1"], "y": ["1/2", "1", "1"]},
  {"x": ["0", "1", "1"], "y": ["0", "2/4", "1"]}, {"x": ["0", "0", "1"], "y": ["0", "1/2", "1"]},
  {"x": ["0", "1", "1"], "y": ["0", "0", "1/2"]}, {"x": ["0", "0", "1"], "y": ["0", "0", "1/2"]}],
  "boxes": [["0", "1", "1/2", "1"], ["0", "1", "0", "1/2"]], "degree": [1, 1], "version": 1, "format": "eglr-mesh"}'

# Random domains, degrees and variants. Short sequences give meshes that hardly show which they are.
for steps in 2 5 12; do
  # shellcheck disable=SC2016 # the inner shell expands them
  "$tie" --cases 30 --steps "$steps" -- bash -c '"$0" refine - -o - | tee "$2" && "$1" "$2" >&2' \
    "$eglr" "$certify" "$mesh" || failures=$((failures + 1))
done

refine --along diagonal --steps 8 >"$mesh"
corner_function='/"x": \["0", "0", "0", "1\/16"\], "y": \["0", "0", "0", "1\/16"\]/'
corner_box='/\["0", "1\/16", "0", "1\/16"\]/'
expect "control points play no part" 0 "254 functions" < <(edited 's/"version": 1/&, "control_points": []/')
expect "a dropped function" 1 "over the box [0, 1/16] x [0, 1/16] is missing" < <(edited "${corner_function}d")
expect "a repeated function" 1 "repeated" < <(edited "${corner_function}p")
expect "a moved knot" 1 "x = [0, 0, 0, 1/32]" < <(edited "${corner_function}s,1/16,1/32,")
expect "a wrong weight" 1 "weight 1/2" < <(edited "${corner_function}s,\"1\",\"1/2\",")
expect "a wrong degree" 1 "rejected" < <(edited 's/"degree": \[2, 2\]/"degree": [2, 1]/')
expect "a dropped box" 1 "[0, 1/16] x [0, 1/16] is missing" < <(edited "${corner_box}d")
expect "a repeated box" 1 "overlaps" < <(edited "${corner_box}p")
expect "a box inside another" 1 "[0, 1/16] x [0, 1/16] overlaps" < <(edited "${corner_box}{p;s,1/16,1/8,g}")
expect "a box that no halving makes" 1 "halving" < <(edited "${corner_box}s,1/16,3/64,")
expect "a dropped line" 1 "x = 1/2 on [0, 1/16], of multiplicity 1, is missing" < <(edited '/"x": "1\/2"/d')
expect "a line in two parts" 0 "The lines are their edges" \
  < <(edited '/"x": "1\/2"/{h; s,\["0"\, "1"\],["0"\, "2/3"],; p; g; s,\["0"\, "1"\],["1/3"\, "1"],}')
expect "a line with a gap" 1 "x = 1/2 on [5/16, 3/8], of multiplicity 1, is missing" \
  < <(edited '/"x": "1\/2"/{h; s,\["0"\, "1"\],["0"\, "1/3"],; p; g; s,\["0"\, "1"\],["2/3"\, "1"],}')
expect "a doubled line" 1 "multiplicity 2" < <(edited '/"x": "1\/2"/s/"multiplicity": 1/"multiplicity": 2/')

refine - >"$scratch/uneven.json" <<<'{"format": "eglr-sequence", "version": 2, "degree": [2, 2],
  "domain": {"knots": [["0", "1/3", "1/3", "2/3", "1"], ["0", "0.1"]]},
  "steps": [{"points": [["0.3", "1/30"]], "repeat": 8}]}'
expect "an uneven start" 0 "156 boxes and 185 functions" "$scratch/uneven.json"
expect "its bounds" 0 "A1 (diam^2/area <= 409/60) and A2 (area ratio <= 4)" "$scratch/uneven.json"
expect "its double line, made simple" 1 "x = 1/3 on [0, 1/160], of multiplicity 2, is missing" \
  < <(sed '/"x": "1\/3"/s/"multiplicity": 2/"multiplicity": 1/' "$scratch/uneven.json")

volume=$scratch/volume.json
for variant in vertical horizontal; do
  refine - --variant "$variant" >"$volume" <<<'{"format": "eglr-sequence", "version": 2, "degree": [2, 1, 1],
    "domain": {"knots": [["0", "1/3", "1/3", "1"], ["0", "0.1"], ["0", "2"]]},
    "steps": [{"points": [["0", "0", "0"]], "repeat": 4}]}'
  expect "a $variant volume" 0 "degree (2,1,1), $variant-major" "$volume"
  expect "$variant cubes, which name no start" 0 "$variant-major on [1, 4] x [0, 2] x [-1, 0]" \
    < <(refine --degree 1,2,1 --variant "$variant" --domain=1,4,0,2,-1,0 --roots 3,2,1 --at=1,0,-1 --steps 7)
done
expect "40 levels on each axis of a volume" 0 "A1 (longest/shortest side <= 2) and A2 (volume ratio <= 8)" \
  < <(refine --degree 1,1,1 --at 1/3,1/3,1/3 --steps 120)
expect "roots of unequal widths, some parted by a full line" 0 "A2 (area ratio <= 12)" < <(refine - <<<'{"degree": 1,
  "domain": {"knots": [[0, 1, 4, 4, 24], [0, 1]]}, "steps": [{"points": [[1, 0]], "repeat": 6}]}')
expect "a dropped box, vertical-major" 1 "[0, 1/4] x [0, 1/2] is missing" \
  < <(refine --variant vertical --at 0,0 --steps 3 | sed '0,/^  \[/{/^  \[/d}')
expect "cubes, one of them dropped" 1 "not a tiling" \
  < <(refine --degree 1,1,1 --at 0,0,0 --steps 4 | sed '0,/^  \[/{/^  \[/d}')
expect "an uneven volume without its start" 1 "equal cubic roots" < <(sed '/"start"/d' "$volume")
# sheet EDIT: the volume, with that edit to its rectangle at z = 1/2, which covers [0, 1/3] x [0, 1/10].
sheet() { sed "/\"z\": \"1\/2\"/{$1}" "$volume"; }
expect "a rectangle in two parts" 0 "The rectangles are their faces" < <(sheet 'h;s,"1/3","1/7",p;g;s,"0","1/7",')
expect "a rectangle with a gap" 1 "is missing" < <(sheet 'h;s,"1/3","1/8",p;g;s,"0","1/7",')
expect "a dropped rectangle" 1 "rectangle z = 1/2 on [0, 1/6] x [0, 1/20], of multiplicity 1, is missing" < <(sheet d)
expect "a rectangle too long" 1 "z = 1/2 on [0, 1] x [0, 1/10], of multiplicity 1, is not one" < <(sheet 's,"1/3","1",')
expect "a doubled rectangle" 1 "of multiplicity 2, is not one" < <(sheet 's/: 1}/: 2}/')
expect "a rectangle that is a line" 2 "a number on one axis" < <(sheet 's/\["0", "1\/3"\]/"0"/')
expect "lines in a volume" 2 "not lines" < <(sed 's/"rectangles"/"lines"/' "$volume")

expect "no such file" 2 "absent.json" "$scratch/absent.json"
expect "a folder" 2 "directory" "$scratch"
expect "no input" 2 "not JSON" </dev/null
expect "half a file" 2 "not JSON" < <(head -n 50 "$mesh")
expect "text after the mesh" 2 "not JSON" < <(cat "$mesh" "$mesh")
expect "a sequence" 2 "not a mesh file" "$examples/printed-breaks-a2.json"
expect "a zero denominator" 2 "boxes[0][1]" < <(edited "${corner_box}s,1/16,1/0,")
expect "an empty box" 2 "x0 < x1" < <(edited "${corner_box}s,1/16,0,")
expect "degree 0" 2 "degree" < <(edited 's/"degree": \[2, 2\]/"degree": [0, 2]/')
expect "a key given twice" 2 "twice" < <(edited 's/"version": 1/"version": 1, "boxes": []/')

((failures == 0))
