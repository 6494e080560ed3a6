(** The leaves of a well-formed mesh tile the domain. *)

From Coq Require Import Bool List FinFun ZArith QArith Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Grader model.Locate mesh.Grid mesh.Tree
  mesh.Geometry.
Import ListNotations.

Lemma in_leaf_rectangles s M r :
  In r (leaf_rectangles s M) <-> exists b, rectangle_of b = r /\ leaf s M b = true.
Proof. unfold leaf_rectangles. rewrite in_map_iff. now setoid_rewrite in_leaves. Qed.

Lemma leaf_at_spec s M x y : domain_contains s x y ->
  leaf s M (leaf_at s M x y) = true /\ contains (rectangle_of (leaf_at s M x y)) x y.
Proof.
  intros inside%(locate_in_domain s (depth M)).
  assert (leaf_at s M x y = holder s M (locate (depth M) x y)) as ->.
  { apply (in_domain_iff s X) in inside. cbn [locate level index other column row] in inside.
    unfold leaf_at. now rewrite !Z.min_l by lia. }
  destruct (holder_spec s M _ inside) as (above & holds & exists_c & whole). split.
  - apply leaf_iff. split; [easy|]. destruct whole as [->|]; [|easy].
    apply not_true_is_false. intros deep%halved_below_depth. cbn [locate level] in deep. lia.
  - apply contains_locate. now rewrite ancestor_locate in holds.
Qed.

Lemma leaves_apart s M b c x y : well_formed s M -> leaf s M b = true -> leaf s M c = true ->
  contains (rectangle_of b) x y -> contains (rectangle_of c) x y -> (level c <= level b)%nat.
Proof.
  intros formed leaf_b [exists_c _]%leaf_iff in_b%contains_locate in_c%contains_locate.
  destruct (Nat.le_ge_cases (level c) (level b)); [easy|].
  apply (leaf_is_finest s M formed); try easy. now rewrite in_c, ancestor_locate.
Qed.

Theorem leaves_tile s M : well_formed s M -> tiling s (leaf_rectangles s M).
Proof.
  intros formed. split; [|split; [split | split]].
  - intros r a (b & <- & _)%in_leaf_rectangles. rewrite low_rectangle, high_rectangle. apply lower_lt_upper.
  - intros [? ?]%(leaf_at_spec s M). exists (rectangle_of (leaf_at s M x y)). rewrite in_leaf_rectangles. eauto.
  - intros (r & (b & <- & [exists_b _]%leaf_iff)%in_leaf_rectangles & in_b%contains_locate).
    apply (locate_in_domain s (level b)). rewrite <- in_b. now apply (in_tree_in_domain s M).
  - intros x y r r' (b & <- & leaf_b)%in_leaf_rectangles (c & <- & leaf_c)%in_leaf_rectangles in_b in_c.
    assert (level b = level c) by (apply Nat.le_antisymm; eapply leaves_apart; eassumption).
    apply contains_locate in in_b, in_c. congruence.
  - apply Injective_map_NoDup; [exact rectangle_of_injective | apply NoDup_filter, tree_boxes_NoDup].
Qed.
