(** The least nested mesh that has a given level at some points. Before a cell is halved, its probes are brought
    to its own level, so the mesh is nested throughout and only what changes is visited. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes splines.Knots tensor.Grids tensor.Bricks
  tensor.Steps tensor.Halving checker.Cells checker.SearchTree.
Import ListNotations.
Local Open Scope Q_scope.

Section Start.
  Variable s : start.
  Local Notation holds b x := (in_box (bricks s []) b x).
  Local Notation level := (level_at s).
  Local Notation depth T x := (brick_level (cell_at T x)).

  Fixpoint halve_at (T : cell_tree) (x : nat -> Q) : cell_tree :=
    match T with
    | NoCell => NoCell
    | OneCell c => let (lower, upper) := cell_halves s c in
                   Cut (cut_of s c) (brick_low (cut_of s c) upper) (OneCell lower) (OneCell upper)
    | Cut a z lower upper => if Qle_bool z (x a) then Cut a z lower (halve_at upper x)
      else Cut a z (halve_at lower x) upper
    end.

  Fixpoint deepen (l : nat) (T : cell_tree) (x : nat -> Q) : cell_tree :=
    match l with
    | O => T
    | S k => if (l <=? depth T x)%nat then T
             else let T := deepen k T x in halve_at (fold_left (deepen k) (probes s (cell_at T x)) T) x
    end.

  Hypothesis open : open_start s.

  Lemma halve_at_spec x T : forall P, tiles s P T -> P x -> tiles s P (halve_at T x) /\ forall y, P y ->
    holds (cell_at T x) y /\ depth (halve_at T x) y = S (depth T x) \/
    ~ holds (cell_at T x) y /\ depth (halve_at T x) y = depth T y.
  Proof.
    induction T as [|c | a z lower IH upper IH']; intros P; [easy | |]; cbn [halve_at cell_at].
    - intros (valid & same) _. pose proof (cell_halves_spec s open c valid) as halves.
      destruct cell_halves as (lower, upper).
      destruct halves as (? & ? & ? & ? & low & high). split.
      + cbn [tiles]. setoid_rewrite <- same. split; [now apply cut_is_axis | easy].
      + intros y ?%same. left. cbn [cell_at]. now destruct Qle_bool.
    - intros (on & low & high) ?. destruct (Qle_bool_spec z (x a));
        [destruct (IH' _ high) as (? & all), (cell_at_spec s x _ _ high) as (listed & _) |
         destruct (IH _ low) as (? & all), (cell_at_spec s x _ _ low) as (listed & _)]; try easy;
        (split; [easy|]); intros y ?; cbn [cell_at]; compare_rationals; auto; right; (split; [|easy]); intros within.
      + apply (tile_spec s _ _ _ high listed) in within. lra.
      + apply (tile_spec s _ _ _ low listed) in within. lra.
  Qed.

  Definition nested_tree (T : cell_tree) : Prop := tiles s (in_start s) T /\ nested_mesh s (bricks_in T).

  Record deepens (l : nat) (points : list (nat -> Q)) (T N : cell_tree) : Prop := {
    stays_nested : nested_tree N;
    only_deeper : forall x, in_start s x -> (depth T x <= depth N x <= Nat.max l (depth T x))%nat;
    deep_enough : forall x, In x points -> (l <= depth N x)%nat;
    no_deeper : forall L, is_mesh s L -> nested_mesh s L -> (forall x, in_start s x -> depth T x <= level L x)%nat ->
      (forall x, In x points -> l <= level L x)%nat -> forall x, in_start s x -> (depth N x <= level L x)%nat }.

  Lemma deepens_in_turn l : (forall T x, nested_tree T -> in_start s x -> deepens l [x] T (deepen l T x)) ->
    forall points T, nested_tree T -> (forall x, In x points -> in_start s x) ->
    deepens l points T (fold_left (deepen l) points T).
  Proof.
    intros one. induction points as [|x points IH]; intros T nest within; cbn [fold_left]; [split; easy || lia|].
    destruct (one T x nest) as [nest' range deep least]; [auto using in_eq|].
    destruct (IH _ nest') as [? range' deep' least']; [auto using in_cons|]. split; [easy | | |].
    - intros y start. generalize (range y start) (range' y start). lia.
    - intros y [<- | ?]; [|auto]. generalize (deep x (in_eq _ _)) (range' x (within x (in_eq _ _))). lia.
    - intros L ? ? ? asked. apply least'; auto using in_cons. apply least; try easy. intros y [<- | []].
      apply asked, in_eq.
  Qed.

  Lemma deepen_spec l : forall T x, nested_tree T -> in_start s x -> deepens l [x] T (deepen l T x).
  Proof.
    induction l as [|k IH]; intros T x nest start; cbn [deepen]; [split; easy || lia|].
    destruct (Nat.leb_spec (S k) (depth T x)); [split; [easy | lia | now intros y [<- | []] | easy]|].
    destruct (IH T x nest start) as [nest' range deep least]. specialize (deep x (in_eq _ _)).
    set (T' := deepen k T x) in *.
    destruct (cell_at_spec s x T' _ (proj1 nest') start) as ((valid & _)%(tile_spec s _ _ _ (proj1 nest')) & within).
    assert (at_k : depth T' x = k) by (generalize (range x start); lia).
    destruct (deepens_in_turn k IH (probes s (cell_at T' x)) T' nest') as [(tiling & graded) range' deep' least'].
    { now intros q (? & _)%(probe_is_near s open _ q valid). }
    set (G := fold_left _ _ _) in *. destruct (halve_at_spec x G _ tiling start) as (tiling' & halving).
    assert (still : depth G x = k) by (generalize (range' x start); lia). rewrite still in halving.
    destruct (cell_at_spec s x G _ tiling start) as ((valid' & own)%(tile_spec s _ _ _ tiling) & within').
    assert (same : cell_brick (cell_at G x) = cell_at T' x)
      by (apply (same_cell s _ _ x); auto using valid_is_cell, valid_length; congruence).
    assert (flat : forall y, holds (cell_at G x) y -> depth G y = k) by now intros y (_ & ->)%own.
    rewrite same in halving, flat. clear own within' same. set (c := cell_at T' x) in *. set (N := halve_at G x) in *.
    assert (rises : forall y, in_start s y -> (depth G y <= depth N y <= Nat.max (S k) (depth G y))%nat)
      by (intros y [(?%flat & ?) | (_ & ?)]%halving; lia).
    pose proof (tree_is_mesh s open G tiling) as mesh. pose proof (level_in_tree s open G tiling) as levels. split.
    - split; [easy|]. apply nested_by_levels; [now apply tree_is_mesh|]. intros l u v from to a equal.
      rewrite !level_in_tree by easy. intros late close. rewrite <- (proj1 (rises v to)), <- levels by easy.
      destruct (le_lt_dec (depth G u) l); [|apply (nested_levels s _ mesh l u); now rewrite ?levels].
      destruct (halving u from) as [(inside & ?) | (_ & ?)]; [|lia]. pose proof (flat u inside).
      assert (l = brick_level c) by lia. subst l. apply (probes_suffice s open _ c u); try easy. intros q near.
      rewrite levels, at_k; [auto | now apply (probe_is_near s open c)].
    - intros y there. generalize (range y there) (range' y there) (rises y there). lia.
    - intros y [<- | []]. destruct (halving x start) as [(_ & ?) | (? & _)]; [lia | easy].
    - intros L fine nested above asked y there. specialize (asked x (in_eq _ _)).
      assert (halved : forall u, holds c u -> (brick_level c < level L u)%nat)
        by (intros u ?; apply (halved_throughout s L c x); auto using valid_is_cell; lia).
      destruct (halving y there) as [(?%halved & ?) | (_ & ->)]; [lia|]. apply least'; try easy.
      + apply least; try easy. intros u [<- | []]. lia.
      + intros q (_ & near)%(probe_is_near s open c q valid). rewrite <- at_k. now apply near, halved, own_corner.
  Qed.

  Theorem deepen_all l points T : nested_tree T -> (forall x, In x points -> in_start s x) ->
    deepens l points T (fold_left (deepen l) points T).
  Proof. apply deepens_in_turn, deepen_spec. Qed.
End Start.
