(** Decides whether two lists of segments draw the same lines. *)

From Coq Require Import Bool List Mergesort Orders Permutation QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Boxes model.Splines model.Basis model.Certified splines.Insertion checker.Difference.
Import ListNotations.
Local Open Scope Q_scope.

Module LineOrder <: TotalLeBool.
  Definition t := line.
  Definition key (l : t) := [if line_axis l then 0%Qc else 1%Qc; position l; Q2Qc (line_start l)].
  Definition leb (l l' : t) := lexicographic (key l) (key l').
  Definition leb_total (l l' : t) := lexicographic_total (key l) (key l').
End LineOrder.

Module LineSort := Sort LineOrder.

Definition same_carrier (l l' : line) : bool := collinear l l' && (multiplicity l =? multiplicity l')%nat.

Definition join (l : line) (joined : list line) : list line :=
  match joined with
  | next :: rest =>
      if same_carrier l next && Qle_bool (line_start l) (line_start next) && Qle_bool (line_start next) (line_end l)
      then Line (line_axis l) (position l) (line_start l) (Qmax (line_end l) (line_end next)) (multiplicity l) :: rest
      else l :: joined
  | [] => [l]
  end.

Definition long_segments (lines : list line) : list line := fold_right join [] (LineSort.sort lines).

Definition is_drawn (lines : list line) (l : line) : bool :=
  (multiplicity l =? 0)%nat ||
  segments_cover (filter (fun l' => collinear l l' && (multiplicity l <=? multiplicity l')%nat) lines) (line_start l)
    (line_end l).

Definition same_segment (l l' : line) : bool :=
  same_carrier l l' && Qeq_bool (line_start l) (line_start l') && Qeq_bool (line_end l) (line_end l').

Fixpoint same_segments (u v : list line) : bool :=
  match u, v with [], [] => true | l :: u, l' :: v => if same_segment l l' then same_segments u v else false | _, _ =>
    false end.

(** The search is quadratic, and runs only if the joined segments are not the same list. *)
Definition line_difference (expected given : list line) : option (difference line) :=
  let (u, v) := (long_segments expected, long_segments given) in
  if same_segments u v then None
  else match find (fun l => negb (is_drawn u l)) v with
       | Some l => Some (Unexpected l)
       | None => option_map Missing (find (fun l => negb (is_drawn v l)) u)
       end.

Definition on_line (l : line) (a : axis) (z : knot) (v : Q) (m : nat) : Prop :=
  line_axis l = a /\ position l = z /\ line_start l <= v < line_end l /\ (m < multiplicity l)%nat.

Lemma on_lines_cons l lines a z v m : on_lines (l :: lines) a z v m <-> on_line l a z v m \/ on_lines lines a z v m.
Proof. unfold on_lines, on_line. cbn [In]. split; [intros (l' & [<-|] & ?) | intros [|(l' & ? & ?)]]; eauto. Qed.

Lemma same_carrier_iff l l' : same_carrier l l' = true <->
  (line_axis l' = line_axis l /\ position l' = position l) /\ multiplicity l = multiplicity l'.
Proof. unfold same_carrier. now rewrite andb_true_iff, collinear_iff, Nat.eqb_eq. Qed.

Lemma long_segments_same lines : same_lines (long_segments lines) lines.
Proof.
  intros a z v m. transitivity (on_lines (LineSort.sort lines) a z v m).
  2: { unfold on_lines. now setoid_rewrite <- (LineSort.Permuted_sort lines). }
  unfold long_segments. induction (LineSort.sort lines) as [|l sorted IH]; [easy|]. cbn [fold_right].
  rewrite on_lines_cons, <- IH. destruct (fold_right join [] sorted) as [|next rest]; [apply on_lines_cons|].
  cbn [join].
  destruct (_ && _) eqn:test; [|apply on_lines_cons]. rewrite !andb_true_iff, same_carrier_iff, !Qle_bool_iff in test.
  destruct test as ((((along & at_z) & count) & ?) & ?). rewrite !on_lines_cons. unfold on_line.
  rewrite along, at_z, <- count.
  cbn [line_axis position line_start line_end multiplicity]. pose proof (Q.max_spec (line_end l) (line_end next)).
  enough (line_start l <= v < Qmax (line_end l) (line_end next) <->
          line_start l <= v < line_end l \/ line_start next <= v < line_end next) as -> by tauto.
  lra.
Qed.

Lemma same_segments_same u : forall u', same_segments u u' = true -> same_lines u u'.
Proof.
  induction u as [|l u IH]; intros [|l' u']; try easy. cbn [same_segments]. destruct same_segment eqn:test; [|easy].
  unfold same_segment in test. rewrite !andb_true_iff, same_carrier_iff, !Qeq_bool_iff in test.
  destruct test as ((((along & at_z) & count) & from) & to). intros rest%IH a z v m.
  rewrite !on_lines_cons, (rest a z v m).
  unfold on_line. now rewrite along, at_z, count, from, to.
Qed.

Lemma is_drawn_iff lines l : is_drawn lines l = true <-> forall a z v m, on_line l a z v m -> on_lines lines a z v m.
Proof.
  unfold is_drawn. rewrite orb_true_iff, Nat.eqb_eq, segments_cover_iff. setoid_rewrite filter_In.
  setoid_rewrite andb_true_iff. setoid_rewrite collinear_iff. setoid_rewrite Nat.leb_le. split.
  - intros [|all] a z v m (<- & <- & within & ?); [lia|]. destruct (all v within) as (l' & ? & ?). exists l'.
    intuition lia.
  - intros all. destruct (multiplicity l) as [|m] eqn:count; [now left | right]. intros v ?.
    destruct (all (line_axis l) (position l) v m) as (l' & ?); [unfold on_line; intuition lia|]. exists l'.
    intuition lia.
Qed.

Lemma all_drawn_iff u u' : find (fun l => negb (is_drawn u' l)) u = None <->
  forall a z v m, on_lines u a z v m -> on_lines u' a z v m.
Proof.
  split.
  - intros none a z v m (l & listed & ?). apply (find_none _ _ none), negb_false_iff in listed.
    now apply (is_drawn_iff u' l).
  - intros all. destruct find as [l|] eqn:found; [|easy]. apply find_some in found as (? & absent).
    rewrite (proj2 (is_drawn_iff u' l)) in absent; [easy|]. intros. apply all. now exists l.
Qed.

Theorem line_difference_iff expected given : line_difference expected given = None <-> same_lines expected given.
Proof.
  transitivity (same_lines (long_segments expected) (long_segments given)).
  2: { split; intros same a z v m; specialize (same a z v m); now rewrite !(long_segments_same _ a z v m) in *. }
  unfold line_difference. generalize (long_segments expected) (long_segments given). intros u u'.
  destruct same_segments eqn:test; [now apply same_segments_same in test|]. split.
  - destruct (find _ u') eqn:back; [easy|]. destruct (find _ u) eqn:forth; [easy|]. intros _ a z v m.
    split; now apply all_drawn_iff.
  - intros same. now rewrite !(proj2 (all_drawn_iff _ _)) by apply same.
Qed.
