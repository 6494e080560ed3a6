#!/usr/bin/env bash
# Shows that recheck.sh and assumptions.sh catch what they are there for.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

mkdir theorems
echo 'Theorem honest : True. Proof. exact I. Qed.' >theorems/Honest.v
"${COQC:-coqc}" -q -Q . EG theorems/Honest.v

plant() {
  printf '%s\n' "$@" >Planted.v
  "${COQC:-coqc}" -q -Q . EG Planted.v
}
recheck() { "$here/recheck.sh" . EG.Planted; }
assumptions() { "$here/assumptions.sh" . . theorems/Honest.v Planted.v; }

# catches AUDIT NAME: the audit fails, and names the culprit.
catches() {
  local output
  if output=$("$1" 2>&1) || [[ $output != *"$2"* ]]; then
    echo "FAILED: $1 did not catch $2: $output"
    exit 1
  fi
  echo "$1 catches $2"
}

plant 'Theorem honest : True. Proof. exact I. Qed.'
recheck >/dev/null
assumptions

plant 'Fact gap : False. Admitted.' 'Theorem built_on_it : 0 = 1. Proof. destruct gap. Qed.'
catches recheck gap
catches assumptions gap

plant 'Fact unused_gap : False. Admitted.' 'Theorem honest : True. Proof. exact I. Qed.'
catches recheck unused_gap

plant 'Require Import Classical_Prop.' 'Theorem middle : forall P, P \/ ~ P. Proof. exact classic. Qed.'
catches assumptions classic

plant 'Unset Guard Checking.' 'Fixpoint spin (n : nat) : False := spin n.' \
  'Theorem absurd : False. Proof. exact (spin 0). Qed.'
catches recheck spin
catches assumptions spin
