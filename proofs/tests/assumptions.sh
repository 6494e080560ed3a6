#!/usr/bin/env bash
# assumptions.sh FOLDER SOURCE FILE...: fails if a theorem of these files rests on any assumption at all, even
# an axiom of Coq's own library. FOLDER holds the compiled proofs, and the files are named relative to SOURCE.
set -euo pipefail
folder=$1 source=$2
shift 2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

theorems=()
for file in "$@"; do
  module=EG.$(tr / . <<<"${file%.v}")
  mapfile -t names < <(sed -nE "s/^ *(Theorem|Lemma|Corollary|Example) +([A-Za-z0-9_']+).*/\2/p" "$source/$file")
  ((${#names[@]} > 0)) || { echo "FAILED: no theorem in $file"; exit 1; }
  theorems+=("${names[@]/#/$module.}")
  echo "Require $module." >>"$scratch/Audit.v"
done
{
  echo "Definition everything := ($(printf '@%s, ' "${theorems[@]}")tt)."
  echo "Print Assumptions everything."
} >>"$scratch/Audit.v"

report=$("${COQC:-coqc}" -q -Q "$folder" EG "$scratch/Audit.v")
echo "${#theorems[@]} theorems: $report"
[[ $report == "Closed under the global context" ]]
