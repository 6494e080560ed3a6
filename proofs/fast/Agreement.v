(** The fast engine and Algorithms 1 and 2, run side by side on the same marks. *)

From Coq Require Import Bool List Permutation QArith Lia.
From EG Require Import model.TensorMeshes model.TensorSplines model.Cells model.FastEngine tensor.Bricks
  checker.TensorChecker tensor.Steps tensor.Halving tensor.Least cells.Points cells.Shadows cells.Turns fast.Trees
  fast.Grading fast.Strategy fast.Basis.
Import ListNotations.
Local Open Scope nat_scope.

(** Only boxes that exist are halved, each once. *)
Definition is_tree (s : start) (H : list brick) : Prop := NoDup H /\ incl H (boxes_of_tree s H).

(** What the two make of the same marks. They begin at the roots, or at any nested tree, with no notes. *)
Inductive side_by_side (s : start) : tree -> list brick -> Prop :=
| FromRoots : open_start s -> side_by_side s (Tree [] []) (root_bricks s)
| FromTree H : let M := leaves_of_tree s H in
    is_tree s H -> is_mesh s M -> nested_mesh s M -> side_by_side s (Tree H []) M
| BothStep T M marks T' N : side_by_side s T M -> incl marks M ->
    ends_with (fun fuel => direct_strategy s fuel marks T) T' ->
    ends_with (fun fuel => tensor_step s fuel fuel marks M) N -> side_by_side s T' N.

Lemma one_ending {A} (run : nat -> option A) first second : ends_with run first -> ends_with run second ->
  first = second.
Proof.
  intros (m & ends) (n & ends'). specialize (ends (m + n)). rewrite ends' in ends by lia.
  lapply ends; [congruence | lia].
Qed.

Section Start.
  Variable s : start.
  Local Notation cell := (cell_of s).

  Lemma more_fuel_for_shadows fuel : forall more k H H', fuel <= more ->
    make_shadows s fuel k H = Some H' -> make_shadows s more k H = Some H'.
  Proof.
    induction fuel as [|fuel IH]; intros [|more] k H H' ?; cbn [make_shadows]; destruct nth_error; try easy. apply IH.
    lia.
  Qed.

  Lemma result_is_ending fuel marks T T' :
    direct_strategy s fuel marks T = Some T' -> ends_with (fun fuel => direct_strategy s fuel marks T) T'.
  Proof.
    enough (all : forall more, fuel <= more -> forall turns turns' l omega T, turns <= turns' ->
              by_levels s fuel turns l omega T = Some T' -> by_levels s more turns' l omega T = Some T')
      by (exists fuel; intros more large; now apply (all more large fuel)).
    intros more ?. induction turns as [|turns IH]; intros [|turns'] l [|b omega] U ?; try easy. cbn [by_levels].
    unfold refine_level, halve_and_grade. destruct forallb; [|easy]. destruct (make_shadows s fuel) eqn:graded; [|easy].
    rewrite (more_fuel_for_shadows fuel more _ _ _ ltac:(easy) graded). apply IH. lia.
  Qed.

  Lemma tree_lists_halved H : is_tree s H -> is_mesh s (leaves_of_tree s H) ->
    lists_halved s H (leaves_of_tree s H) /\ tidy s (leaves_of_tree s H).
  Proof.
    intros (distinct & exist) mesh. pose proof (start_is_open s _ mesh) as open. set (M := leaves_of_tree s H) in *.
    assert (boxes : forall l b, brick_level b = l -> In b (boxes_of_tree s H) ->
              exists x, in_start s x /\ b = cell l x /\ forall k, k < l -> In (cell k x) H).
    { induction l as [|l IH]; intros b at_l [root | (c & halved & half)%in_flat_map]%in_app_or;
        try (apply in_all_boxes in root as (x & ? & ->); [now exists x | easy]);
          [now destruct half as [<- | [<- | []]]|].
      destruct (IH c) as (x & ? & -> & earlier); [destruct half as [<- | [<- | []]]; now injection at_l | auto |].
      apply in_children in half as (y & ? & same & ->); try easy. exists y. do 2 (split; [easy|]). intros k ?.
      rewrite <- (proj2 (cell_eq s open k x y ltac:(easy) ltac:(easy))) by (eapply same_cell_coarser, same;
        easy || lia).
      destruct (Nat.eq_dec k l) as [->|]; [easy | apply earlier; lia]. }
    assert (ancestors : forall l x, in_start s x -> In (cell l x) (boxes_of_tree s H) -> forall k, k < l ->
      In (cell k x) H).
    { intros l x ? present k ?. destruct (boxes l (cell l x) eq_refl present) as (y & ? & same & earlier).
      rewrite cell_eq in same by easy.
      rewrite (proj2 (cell_eq s open k x y ltac:(easy) ltac:(easy))); [auto | eapply same_cell_coarser, same;
        easy || lia]. }
    assert (are_boxes : forall b, In b M -> is_box s b)
      by (intros b ((x & ? & -> & _)%(boxes _ _ eq_refl) & _)%filter_In; now apply cell_spec).
    assert (E : forall l x, in_start s x -> In (cell l x) H <-> l < level_at s M x).
    { intros l x within. destruct (brick_at_spec s M mesh x within) as (listed & holds).
      rewrite <- (box_is_cell s open _ x (are_boxes _ listed) holds) in listed. fold (level_at s M x) in listed.
      apply filter_In in listed as (present & (_ & whole)%is_leaf_iff). split; [|now apply ancestors]. intros halved.
      destruct (Nat.lt_total l (level_at s M x)) as [| [-> | ?]]; try easy. destruct whole. apply (ancestors l); auto. }
    assert (lists : lists_halved s H M).
    { split; [easy|]. intros b. split; [|intros (l & x & ? & -> & ?); now apply E]. intros halved.
      destruct (boxes _ b eq_refl (exist b halved)) as (x & ? & same & _). exists (brick_level b), x.
      now rewrite <- E, <- same. }
    split; [easy | split; [now apply NoDup_filter, (boxes_of_tree_NoDup s open H M) | now intros b (_ & ?)%are_boxes]].
  Qed.

  Lemma side_by_side_describes T M : side_by_side s T M -> describes s T M /\ tidy s M.
  Proof.
    induction 1 as [open | H M tree mesh nest | T M marks T' N _ (state & neat) among fast slow].
    - destruct (roots_are_nested s open). split; [|now apply roots_are_tidy]. split; try easy. split; [constructor|].
      intros b. split; [easy|]. intros (l & x & ? & _ & deep). now rewrite roots_have_level_0 in deep.
    - now destruct (tree_lists_halved H tree mesh).
    - pose proof (described_mesh s T M state) as mesh.
      destruct (direct_strategy_spec s (start_is_open s M mesh) T M marks state among)
        as (? & ? & <-%(one_ending _ _ _ fast) & <-%(one_ending _ _ _ slow) & ?).
      split; [easy|]. destruct slow as (n & slow).
      exact (halvings_keep s _ (halving_is_tidy s) _ _ _ _ _ mesh (slow n (le_n n)) neat).
  Qed.

  Theorem same_mesh T M : side_by_side s T M -> Permutation (leaves_of_tree s (halved_so_far T)) M.
  Proof. intros ([mesh _ ? _] & ?)%side_by_side_describes. apply leaves_are_bricks; easy || apply mesh. Qed.

  Theorem same_functions T M : side_by_side s T M -> lr_splines s M (fast_basis s T).
  Proof. destruct T. intros ([] & _)%side_by_side_describes. now apply fast_basis_spec. Qed.

  Theorem both_end T M marks : side_by_side s T M -> incl marks M -> exists T' N,
    ends_with (fun fuel => direct_strategy s fuel marks T) T' /\
      ends_with (fun fuel => tensor_step s fuel fuel marks M) N.
  Proof.
    intros (state & _)%side_by_side_describes among.
    destruct (direct_strategy_spec s (start_is_open s M (described_mesh s T M state)) T M marks state among)
      as (T' & N & ? & ? & _). eauto.
  Qed.

  Theorem same_grading T M boxes : side_by_side s T M -> incl boxes M -> exists H N,
    ends_with (fun fuel => halve_and_grade s fuel boxes (halved_so_far T)) H /\
    ends_with (fun fuel => grade_bricks s fuel (halve_bricks s (is_among boxes) M)) N /\
      Permutation (leaves_of_tree s H) N.
  Proof.
    intros ([mesh nest lists _] & neat)%side_by_side_describes among. pose proof (start_is_open s M mesh) as open.
    pose proof (halving_keeps_mesh s (is_among boxes) M mesh) as halved.
    destruct (grading_is_least s _ halved) as (N & ends & ? & _). pose proof ends as (n & graded).
    specialize (graded n (le_n n)).
    assert (E : forall x, in_start s x -> cell (level_at s M x) x = brick_at s M x).
    { intros x (? & ?)%(brick_at_spec s M mesh). apply box_is_cell; try easy.
      split; [now apply (brick_is_cell s M) | now apply neat]. }
    destruct (halve_and_grade_spec s open _ M N boxes (fun x => is_among boxes (brick_at s M x) = true) mesh nest lists)
      as (H' & ? & ?); [| now apply (grading_halves s open _ n) |].
    - intros b. setoid_rewrite is_among_iff. split; [|intros (x & ? & ? & ->); now rewrite E]. intros listed.
      destruct (proj1 (in_mesh s M b mesh neat) (among b listed)) as (x & ? & ->). exists x. now rewrite <- E.
    - exists H', N. do 2 (split; [easy|]). apply leaves_are_bricks; try easy.
      apply (grading_keeps s _ (halving_is_tidy s) _ _ _ halved graded). now apply halving_is_tidy.
  Qed.
End Start.
