(** What the walk along a shadow finds: every box that nesting asks for, and no other. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.Meshes model.Grader mesh.Lists mesh.Grid mesh.Tree.
Import ListNotations.
Local Open Scope Z_scope.

Section Walk.
  Variables (s : setting) (M : mesh) (a : axis) (d : direction).
  Hypothesis formed : well_formed s M.

  (** * Lanes *)

  Lemma entered_children_incl b c : In c (entered_children a d b) -> In c (children b).
  Proof. unfold entered_children. destruct (cut_axis (level b)), a, d; cbn; tauto. Qed.

  Lemma lanes_spec fuel : forall b lane, In lane (lanes M a d fuel b) ->
    (level b <= level lane)%nat /\ ancestor (level b) lane = b /\
    ((depth M <= fuel + level b)%nat -> halved M lane = false).
  Proof.
    induction fuel as [|fuel IH]; intros b lane; cbn [lanes].
    - intros [<-|[]]. rewrite ancestor_self. repeat split; auto. intros deep.
      apply not_true_is_false. intros ?%halved_below_depth. lia.
    - destruct (halved M b) eqn:E; [|intros [<-|[]]; now rewrite ancestor_self].
      intros (c & [not_root <-]%entered_children_incl%in_children & (below & holds & whole)%IH)%in_flat_map.
      rewrite level_parent. repeat split; [lia | | intros; apply whole; lia].
      rewrite <- (ancestor_ancestor _ (level c)), holds by lia. symmetry. apply parent_ancestor.
  Qed.

  Lemma lane_in_domain fuel b lane :
    In lane (lanes M a d fuel b) -> in_domain s b = true -> in_domain s lane = true.
  Proof. intros (below & holds & _)%lanes_spec. now rewrite <- holds, in_domain_ancestor. Qed.

  (** The fuel of [lanes] and [climb] suffices: the walk meets leaves only. *)
  Lemma walk_leaves count : forall b c, In c (crossed_leaves s M a d count b) -> leaf s M c = true.
  Proof.
    induction count as [|count IH]; intros b c; cbn [crossed_leaves]; [easy|].
    destruct (in_domain s b) eqn:inside; [|easy].
    intros (lane & is_lane & [<- | ?%IH])%in_flat_map; [|easy].
    destruct (holder_spec s M lane (lane_in_domain _ _ _ is_lane inside)) as (_ & _ & ? & whole).
    apply leaf_iff. split; [easy|]. destruct whole as [->|]; [|easy].
    apply (lanes_spec _ _ _ is_lane). lia.
  Qed.

  Lemma level_beyond crossed lane : level (beyond a d crossed lane) = level lane.
  Proof. apply level_with_index. Qed.

  Lemma ancestor_beyond k lane :
    ancestor k (beyond a d (ancestor k lane) lane) = shift a (sign d) (ancestor k lane).
  Proof.
    unfold beyond. same_box a. generalize (ratio_pos a k (level lane)).
    generalize (index a lane / ratio a k (level lane)). generalize (ratio a k (level lane)).
    intros r i positive. symmetry.
    destruct d; cbn [sign]; [apply Z.div_unique with (r - 1) | apply Z.div_unique with 0]; lia.
  Qed.

  (** * The first leaf above level [l] holds a box of level [l] that is within reach *)

  Lemma walk_finds_near l count : forall b found, (l <= level b)%nat ->
    find (fun c => S (level c) <? S l)%nat (crossed_leaves s M a d count b) = Some found ->
    exists k, Z.abs k < Z.of_nat count /\ in_domain s (shift a k (ancestor l b)) = true /\
              found = ancestor (level found) (shift a k (ancestor l b)).
  Proof.
    induction count as [|count IH]; intros b found fine; cbn [crossed_leaves]; [easy|].
    destruct (in_domain s b) eqn:inside; [|easy].
    intros (lane & is_lane & first)%find_flat_map. cbn [find] in first.
    destruct (holder_spec s M lane (lane_in_domain _ _ _ is_lane inside)) as (above & holds & _).
    apply lanes_spec in is_lane as (below & lane_of_b & _).
    assert (ancestor l lane = ancestor l b) as same
      by (now rewrite <- (ancestor_ancestor l (level b) lane), lane_of_b by lia).
    set (crossed := holder s M lane) in *. set (j := level crossed) in *.
    destruct (Nat.ltb_spec (S j) (S l)).
    - injection first as <-. exists 0. rewrite shift_0, in_domain_ancestor by easy.
      split; [lia | split; [easy|]]. fold j. now rewrite <- same, ancestor_ancestor by lia.
    - apply IH in first as (k & near & reached); [|rewrite level_beyond; lia].
      rewrite <- (ancestor_ancestor l j), holds, ancestor_beyond in reached by (rewrite level_beyond; lia).
      destruct (ancestor_of_neighbour a l (sign d) (ancestor j lane)) as (step & small & moved);
        [now destruct d|].
      rewrite moved, ancestor_ancestor, same, shift_shift in reached by lia.
      exists (step + k). split; [lia | easy].
  Qed.

  (** * Over boxes that are not halved, the walk advances one box a leaf *)

  Lemma near_half_bounds : 0 <= near_half d <= 1.
  Proof. now destruct d. Qed.

  Lemma walk_enters_whole count b : in_domain s b = true -> halved M b = false ->
    crossed_leaves s M a d (S count) (child (near_half d) b) =
    holder s M b :: crossed_leaves s M a d count (beyond a d (holder s M b) (child (near_half d) b)).
  Proof.
    intros inside whole. pose proof near_half_bounds as half. set (c := child (near_half d) b).
    assert (in_tree s M c = false) as absent by (unfold c; now rewrite in_tree_child).
    assert (lanes M a d (depth M) c = [c]) as one_lane.
    { destruct (depth M); cbn [lanes]; [easy|]. destruct (halved M c) eqn:E; [|easy].
      apply formed in E. congruence. }
    assert (holder s M c = holder s M b) as same_holder.
    { unfold holder. unfold c at 1. rewrite level_child. cbn [climb]. rewrite absent.
      unfold c. now rewrite parent_child. }
    cbn [crossed_leaves]. rewrite <- in_domain_parent. unfold c at 1. rewrite parent_child, inside, one_lane by easy.
    cbn [flat_map]. now rewrite app_nil_r, same_holder.
  Qed.

  Lemma beyond_whole b : cut_axis (level b) = a ->
    beyond a d b (child (near_half d) b) = child (near_half d) (shift a (sign d) b).
  Proof.
    intros cut. pose proof (ratio_cut (level b)) as two. rewrite cut in two. unfold beyond.
    same_box a; rewrite ?index_child, ?other_child by (now rewrite ?level_shift); autorewrite with boxes; [|easy].
    rewrite two. destruct d; cbn [sign near_half]; lia.
  Qed.

  Lemma walk_reaches k : forall count b, cut_axis (level b) = a -> (k < count)%nat ->
    (forall c, In c (crossed_leaves s M a d count (child (near_half d) b)) -> (level b <= level c)%nat) ->
    (forall j, 0 <= j < Z.of_nat k -> halved M (shift a (sign d * j) b) = false) ->
    in_domain s b = true -> in_domain s (shift a (sign d * Z.of_nat k) b) = true ->
    in_tree s M (shift a (sign d * Z.of_nat k) b) = true.
  Proof.
    assert (forall b, in_domain s b = true -> (level b <= level (holder s M b))%nat ->
              holder s M b = b /\ in_tree s M b = true) as own_holder.
    { intros b (above & holds & exists_c & _)%(holder_spec s M) below.
      replace (level (holder s M b)) with (level b) in holds by lia.
      rewrite ancestor_self in holds. now rewrite holds in exists_c. }
    induction k as [|k IH]; intros [|count] b cut reach small whole inside target; try lia.
    - rewrite Z.mul_0_r, shift_0. destruct (halved M b) eqn:E; [now apply formed|].
      rewrite walk_enters_whole in small by easy. apply own_holder; [easy | apply small; now left].
    - rewrite walk_enters_whole in small;
        [| easy | rewrite <- (whole 0), Z.mul_0_r, shift_0 by lia; reflexivity].
      destruct (own_holder b inside) as [own _]; [apply small; now left|].
      rewrite own, beyond_whole in small by easy.
      assert (in_domain s (shift a (sign d) b) = true) as next
        by (revert inside target; apply in_domain_between; destruct d; cbn [sign]; lia).
      replace (sign d * Z.of_nat (S k)) with (sign d + sign d * Z.of_nat k) in * by lia.
      rewrite <- shift_shift in *. apply (IH count); rewrite ?level_shift; try easy; [lia | |].
      + intros c ?. apply small. now right.
      + intros j ?. rewrite shift_shift, <- (whole (1 + j)) by lia. do 2 f_equal. lia.
  Qed.
End Walk.
