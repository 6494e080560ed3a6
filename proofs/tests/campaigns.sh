#!/usr/bin/env bash
# campaigns.sh CERTIFY EGLR: the checker as the program of campaigns, and of the cases that eglr has built in.
set -euo pipefail
certify=$1 eglr=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
certified=("$certify" -- "$eglr" refine - -o -)

"$eglr" conform --version-2 --only version-2 --skip printed -o "$scratch/plane" -- "${certified[@]}"
"$eglr" conform --volumes --skip printed -o "$scratch/volumes" -- "${certified[@]}"

campaign() { "$eglr" campaign --jobs 1 --timeout 300 -o "$(mktemp -u -p "$scratch")" "$@"; }
campaign --cases 8 --boxes 150 -- "${certified[@]}"
campaign --cases 8 --boxes 150 --any-start -- "${certified[@]}"
campaign --cases 6 --boxes 100 --any-start --volumes --degree 1,2,1 -- "${certified[@]}"

# This program's meshes are nested, but it ignores every step after the second.
if output=$(campaign --cases 1 --boxes 60 -- "$certify" -- "$eglr" refine - --steps 2 -o -) ||
  [[ $output != *"where EG makes"* ]]; then
  echo "FAILED: a campaign did not report a rejection: $output"
  exit 1
fi
