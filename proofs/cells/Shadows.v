(** What nesting forces. A mesh is seen through its level at each point, and the box of level l at x is halved if
    that level is above l. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Cells space.Spans tensor.Grids
  tensor.Bricks checker.TensorChecker tensor.Steps tensor.Halving tensor.Steepness tensor.Least cells.Ranks
  cells.Points.
Local Open Scope nat_scope.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation level := (level_at s).
  Let on := cut_is_axis s open.

  Definition in_shadow (l : nat) (x y : point) : Prop :=
    in_line s (cut l) x y /\ close (degree_of s (cut l)) (grid s l (cut l)) (x (cut l)) (y (cut l)).

  Lemma own_shadow l x : in_shadow l x x.
  Proof. split; [easy | now apply close_eq]. Qed.

  Lemma nested_by_shadows M : is_mesh s M -> nested_mesh s M <->
    forall l x y, in_start s x -> in_start s y -> in_shadow l x y -> l < level M x -> l <= level M y.
  Proof.
    intros mesh. split.
    - intros nest l x y ? ? (? & ?%close_iff) ?. now apply (nested_levels s M mesh l x).
    - intros all l b c x y in_b in_c from to a line deep ?%close_iff.
      rewrite <- (brick_at_unique s M mesh c y) by easy. rewrite <- (brick_at_unique s M mesh b x) in deep by easy.
      apply (all l x); eauto using brick_in_start. now split.
  Qed.

  (** * All the B-splines of level l over a point have their boxes in the tree *)

  Definition surrounded (M : list brick) (l : nat) (x : point) : Prop :=
    forall y, in_start s y -> near s l x y -> l <= level M y.

  Lemma surrounded_same_cell M l x y : same_cell s l x y -> surrounded M l x -> surrounded M l y.
  Proof.
    intros same all z ? close_by. apply all; [easy|]. intros a axis. unfold close. rewrite same by easy.
    now apply close_by.
  Qed.

  Lemma surrounded_above M N l x : above s N M -> surrounded M l x -> surrounded N l x.
  Proof. intros finer all y ? ?. rewrite <- (finer y); auto. Qed.

  Section Nested.
    Variable M : list brick.
    Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M).
    Let shadows := proj1 (nested_by_shadows M mesh) nest.

    (** The cut of level l + j reaches as far as the grid of level l says. *)
    Lemma shadow_of_round l j x y : j < d -> in_start s x -> in_start s y -> let a := cut (l + j) in in_line s a x y ->
      close (degree_of s a) (grid s l a) (x a) (y a) -> l + j < level M x -> l + j <= level M y.
    Proof. intros ? ? ? a ? ?. apply shadows; try easy. split; [easy|]. now rewrite grid_before_turn. Qed.

    Lemma deep_is_surrounded l x : in_start s x -> l + d <= level M x -> surrounded M l x.
    Proof.
      intros from deep y to close_by.
      enough (all : forall n x, n <= d -> in_start s x -> l + n <= level M x -> near s l x y ->
                (forall i, n <= i < d -> x (cut (l + i)) == y (cut (l + i))) -> l <= level M y)
        by (apply (all d x); easy || lia).
      clear x from deep close_by. induction n as [|n IH]; intros x ? from deep close_by same.
      - unfold level_at in *. rewrite (same_point s M mesh x y); [lia | easy |].
        intros a (i & ? & ->)%(axis_in_turn s open l). apply same. lia.
      - set (a := cut (l + n)).
        assert (in_start s (moved x a (y a))) by (apply (start_moved s open 0), point_spans; auto; apply on).
        apply (IH (moved x a (y a))); [lia | easy | | |].
        + apply (shadow_of_round l n x); try easy; [apply in_line_moved | rewrite update_at; apply close_by, on | lia].
        + intros e ?. unfold update. destruct Nat.eq_dec as [->|]; [now apply close_eq | auto].
        + intros i ?. unfold update. destruct Nat.eq_dec as [-> | other]; [easy|]. apply same.
          assert (i <> n) by now intros ->. lia.
    Qed.

    Lemma surrounded_coarser k l x : in_start s x -> k <= l -> surrounded M l x -> surrounded M k x.
    Proof.
      intros from. induction 1 as [|l _ IH]; [easy|]. intros all. apply IH. intros y to close_by.
      assert (in_start s (moved y (cut l) (x (cut l)))) by (apply (start_moved s open 0), point_spans; auto).
      apply (shadows l (moved y (cut l) (x (cut l)))); try easy.
      - split; [intros e ? ?; now rewrite update_off | rewrite update_at; auto].
      - apply all; [easy|]. intros a ?. unfold update.
        destruct Nat.eq_dec as [->|]; [now apply close_eq | rewrite grid_across; auto].
    Qed.
  End Nested.

  (** * The least nested mesh *)

  (** The boxes that are halved in every nested mesh in which the [given] ones are. *)
  Inductive forced (given : nat -> point -> Prop) : nat -> point -> Prop :=
  | Given l x : in_start s x -> given l x -> forced given l x
  | SameBox l x y : forced given l x -> in_start s y -> same_cell s l x y -> forced given l y
  | Needed l x y : forced given (S l) x -> in_start s y -> in_shadow (S l) x y -> forced given l y.

  Lemma forced_in_start given l x : forced given l x -> in_start s x.
  Proof. now destruct 1. Qed.

  Lemma forced_by (given other : nat -> point -> Prop) : (forall l x, in_start s x -> given l x -> forced other l x) ->
    forall l x, forced given l x -> forced other l x.
  Proof. intros each. induction 1; eauto using SameBox, Needed. Qed.

  Lemma forced_coarser given k l x : k <= l -> forced given l x -> forced given k x.
  Proof. induction 1 as [|l _ IH]; [easy|]. intros ?. eauto using Needed, forced_in_start, own_shadow. Qed.

  Lemma forced_is_halved (given : nat -> point -> Prop) N : is_mesh s N -> nested_mesh s N ->
    (forall l x, in_start s x -> given l x -> l < level N x) -> forall l x, forced given l x -> l < level N x.
  Proof.
    intros mesh nest each. rewrite nested_by_shadows in nest by easy.
    induction 1 as [|l x y ?%forced_in_start|l x y ?%forced_in_start];
      [auto | now apply (halved_same_cell s open N l x) | now apply (nest _ x)].
  Qed.

  Definition halved_or (M : list brick) (chosen : point -> Prop) (l : nat) (x : point) : Prop :=
    l < level M x \/ l = level M x /\ chosen x.

  (** [N] is the least nested mesh above [M] in which the bricks at the [chosen] points are halved. *)
  Record halves_to (M : list brick) (chosen : point -> Prop) (N : list brick) : Prop := {
    result_is_mesh : is_mesh s N;
    result_is_nested : nested_mesh s N;
    result_is_forced : forall l x, in_start s x -> l < level N x <-> forced (halved_or M chosen) l x }.

  Definition same_levels (M N : list brick) : Prop := forall x, in_start s x -> level M x = level N x.

  Lemma halves_above M chosen N : halves_to M chosen N ->
    above s N M /\ forall x, in_start s x -> chosen x -> level M x < level N x.
  Proof.
    intros [_ _ spec]. split; intros x ?; [|intros ?; apply spec, Given; unfold halved_or; auto].
    destruct (level M x) as [|l] eqn:E; [lia|]. apply spec, Given; unfold halved_or; easy || lia.
  Qed.

  Lemma halves_ext M M' (chosen chosen' : point -> Prop) N : same_levels M M' ->
    (forall x, in_start s x -> chosen x <-> chosen' x) -> halves_to M chosen N -> halves_to M' chosen' N.
  Proof.
    intros same agree [? ? spec]. split; try easy. intros l x ?. rewrite spec by easy.
    split; apply forced_by; intros k y within ?; apply Given; try easy; unfold halved_or in *;
      [rewrite <- same, <- agree | rewrite same, agree]; easy.
  Qed.

  Lemma halves_unique M chosen N N' : halves_to M chosen N -> halves_to M chosen N' -> same_levels N N'.
  Proof.
    intros [_ _ spec] [_ _ spec'] x within.
    pose proof (fun l => iff_trans (spec l x within) (iff_sym (spec' l x within))) as E.
    generalize (E (level N x)) (E (level N' x)). lia.
  Qed.

  Lemma halves_nothing M (chosen : point -> Prop) : is_mesh s M -> nested_mesh s M ->
    (forall x, in_start s x -> ~ chosen x) -> halves_to M chosen M.
  Proof.
    intros mesh nest none. split; try easy. intros l x ?. split; [intros ?; apply Given; [easy | now left]|].
    apply forced_is_halved; try easy. intros k y ? [| (_ & ?)]; [easy | now destruct (none y)].
  Qed.

  (** Only boxes that are no finer than a chosen one are halved. *)
  Lemma halves_keep_fine M chosen N k : is_mesh s M -> nested_mesh s M -> halves_to M chosen N ->
    (forall x, in_start s x -> chosen x -> level M x <= k) ->
    forall x, in_start s x -> k < level M x -> level N x = level M x.
  Proof.
    intros mesh nest turn coarse x within fine. pose proof (proj1 (halves_above _ _ _ turn) x within).
    enough (all : forall l y, forced (halved_or M chosen) l y -> l <= k \/ l < level M y).
    { apply Nat.le_antisymm; [|easy]. apply Nat.nlt_ge. intros ?%turn%all; [lia | easy]. }
    rewrite nested_by_shadows in nest by easy.
    induction 1 as [l y ? [| (-> & ?)] | l y z ?%forced_in_start [|] | l y z ?%forced_in_start [|]]; auto;
      [right; now apply (halved_same_cell s open M l y) | lia | right; now apply (nest _ y)].
  Qed.

  Lemma graded_is_forced given fuel : forall M N, is_mesh s M -> grade_bricks s fuel M = Some N ->
    (forall l x, in_start s x -> l < level M x -> forced given l x) ->
    above s N M /\ forall l x, in_start s x -> l < level N x -> forced given l x.
  Proof.
    induction fuel as [|fuel IH]; intros M N mesh; cbn [grade_bricks]; destruct grading_fault; try easy;
      try (intros [= <-] ?; now split).
    intros graded so_far. apply IH in graded as (finer & ?); [| now apply halving_keeps_mesh |].
    - split; [|easy]. intros x ?. rewrite <- (finer x) by easy. now apply halving_refines.
    - intros l x within. rewrite level_after_halving by easy. destruct too_coarse eqn:coarse; [|auto]. intros ?.
      destruct (brick_at_spec s M mesh x within) as (listed & holds).
      destruct (too_coarse_witness s M _ mesh listed) as ([|k] & y & z & ? & to & ? & ? & ?%close_iff);
        [congruence | easy |].
      apply (forced_coarser _ l (level M x)); [lia|]. apply (SameBox _ _ z); try easy.
      + apply (forced_coarser _ _ k); [unfold level_at; lia|].
        apply (Needed _ k y); [now apply so_far | now apply (brick_in_start s M mesh _ _ listed) | now split].
      + apply (holds_same_cell s (brick_at s M x)); eauto using brick_is_cell.
  Qed.

  Theorem grading_halves chosen fuel M N : is_mesh s M -> grade_bricks s fuel (halve_bricks s chosen M) = Some N ->
    halves_to M (fun x => chosen (brick_at s M x) = true) N.
  Proof.
    intros mesh graded. pose proof (halving_keeps_mesh s chosen M mesh) as mesh'.
    destruct (grading_nests s _ _ _ mesh' graded). set (given := halved_or M (fun x => chosen (brick_at s M x) = true)).
    assert (E : forall l x, in_start s x -> l < level (halve_bricks s chosen M) x <-> given l x).
    { intros l x ?. rewrite level_after_halving by easy. unfold given, halved_or. destruct chosen; lia. }
    apply (graded_is_forced given) in graded as (finer & only); [| easy | intros l x ? ?%E; auto using Given].
    split; try easy. intros l x ?. split; [now apply only|]. apply forced_is_halved; try easy.
    intros k y within ?%E; [|easy]. specialize (finer y within). lia.
  Qed.

  Lemma halving_exists chosen M : is_mesh s M -> exists N, halves_to M (fun x => chosen (brick_at s M x) = true) N.
  Proof.
    intros mesh. destruct (grading_is_least s _ (halving_keeps_mesh s chosen M mesh)) as (N & (n & ends) & _).
    exists N. apply (grading_halves chosen n); auto.
  Qed.
End Start.
