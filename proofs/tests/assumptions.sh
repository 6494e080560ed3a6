#!/usr/bin/env bash
# assumptions.sh FOLDER THEOREMS.v: fails if a theorem of that file rests on any assumption at all,
# even an axiom of Coq's own library. FOLDER holds the compiled proofs.
set -euo pipefail
folder=$1 theorems=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mapfile -t names < <(sed -nE 's/^ *(Theorem|Lemma|Corollary|Example) +([A-Za-z0-9_]+).*/\2/p' "$theorems")
((${#names[@]} > 0)) || { echo "FAILED: no theorem in $theorems"; exit 1; }
{
  echo "From EG Require Import $(basename "$theorems" .v)."
  echo "Definition everything := ($(printf '@%s, ' "${names[@]}")tt)."
  echo "Print Assumptions everything."
} >"$scratch/Audit.v"

report=$("${COQC:-coqc}" -q -Q "$folder" EG "$scratch/Audit.v")
echo "${#names[@]} theorems: $report"
[[ $report == "Closed under the global context" ]]
