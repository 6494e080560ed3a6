(** How often each knot occurs in the start, in a search tree for each axis. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes splines.Knots splines.Insertion space.Pieces tensor.Multisets
  tensor.Bricks tensor.Splitting checker.TensorChecker checker.TensorSoundness.
Import ListNotations.
Local Open Scope Q_scope.

Inductive tally := Knots (t : list knot) | Pivot (z : knot) (count : nat) (lower upper : tally).

Fixpoint tally_of (fuel : nat) (t : list knot) : tally :=
  match fuel, t with
  | S fuel, _ :: _ =>
      let z := nth (length t / 2) t 0%Qc in
      Pivot z (occurrences z t) (tally_of fuel (filter (fun k : knot => Qlt_bool k z) t))
            (tally_of fuel (filter (fun k : knot => Qlt_bool z k) t))
  | _, _ => Knots t
  end.

Fixpoint tallied (T : tally) (z : knot) : nat :=
  match T with
  | Knots t => occurrences z t
  | Pivot k count lower upper => match Qcompare z k with Eq => count | Lt => tallied lower z | Gt => tallied upper z end
  end.

Lemma tallied_eq z fuel : forall t, tallied (tally_of fuel t) z = occurrences z t.
Proof.
  induction fuel as [|fuel IH]; intros [|k t]; try easy. cbn [tally_of tallied]. rewrite !IH, !occurrences_filter.
  destruct (Qcompare_spec z (nth (length (k :: t) / 2) (k :: t) 0%Qc))
    as [<-%knot_eq | ->%Qlt_bool_iff | ->%Qlt_bool_iff];
    reflexivity.
Qed.

Definition start_tallies (s : start) : list tally :=
  map (fun a => let t := start_knots s a in tally_of (length t) t) (seq 0 (length s)).

Definition start_count (tallies : list tally) (a : nat) (z : knot) : nat := tallied (nth a tallies (Knots [])) z.

Lemma start_count_eq s a z : (a < length s)%nat -> start_count (start_tallies s) a z = occurrences z (start_knots s a).
Proof. intros on. unfold start_count, start_tallies. rewrite nth_table by easy. apply tallied_eq. Qed.

Lemma is_ascending_complete t : ascending t -> is_ascending t = true.
Proof.
  induction t as [|u [|v t] IH]; try easy. intros (?%IH & above)%ascending_cons. apply andb_true_iff.
  split; [apply Qle_bool_iff, above, in_eq | easy].
Qed.

Definition opens (s : start) : bool :=
  let tallies := start_tallies s in
  negb (length s =? 0)%nat &&
  forallb (fun a => is_ascending (start_knots s a) &&
                    forallb (fun z => (start_count tallies a z <=? S (degree_of s a))%nat) (start_knots s a))
          (seq 0 (length s)).

Lemma opens_iff s : opens s = true <-> open_start s.
Proof.
  unfold opens, open_start. rewrite andb_true_iff, all_axes. setoid_rewrite andb_true_iff.
  setoid_rewrite forallb_forall.
  setoid_rewrite Nat.leb_le. split; intros (some & all); (split; [now destruct s|]); intros a on;
    destruct (all a on) as (sorted & few).
  - split; [now apply is_ascending_sound|]. intros z. specialize (few z).
    rewrite start_count_eq, occurs_iff in few by easy. lia.
  - split; [now apply is_ascending_complete|]. intros z _. now rewrite start_count_eq.
Qed.
