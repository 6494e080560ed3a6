#!/usr/bin/env bash
# recheck.sh FOLDER MODULE...: checks compiled proofs again with coqchk, the libraries below them too.
# Fails on any admitted lemma or axiom of ours, used or not, and on any check that was switched off.
set -euo pipefail
folder=$1
shift

# The counterexamples are computations, which take minutes without the bytecode machine.
summary=$("${COQCHK:-coqchk}" -silent -o -bytecode-compiler yes -Q "$folder" EG "$@" 2>&1) || {
  echo "$summary"
  exit 1
}
echo "$summary"
if grep -E '^[[:space:]]+EG\.' <<<"$summary"; then
  echo "FAILED: these are assumed, not proved"
  exit 1
fi
