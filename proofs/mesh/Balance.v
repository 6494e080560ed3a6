(** Nested implies A2.

    Were a leaf c three levels finer than an adjacent leaf b, its parent or its grandparent would be
    halved parallel to the common edge. That box needs its neighbour across the edge, which lies in b. *)

From Coq Require Import Bool List ZArith QArith Lia.
From EG Require Import model.Boxes model.Meshes model.Rectangles mesh.Grid mesh.Tree mesh.Geometry mesh.Tiling.
Local Open Scope Z_scope.

Lemma adjacent_neighbour b c : (level b <= level c)%nat -> adjacent (rectangle_of b) (rectangle_of c) ->
  exists a step, Z.abs step <= 1 /\ ancestor (level b) (shift a step c) = b.
Proof.
  intros order (a & touch & overlap). exists a.
  rewrite !low_rectangle, !high_rectangle in touch, overlap. unfold lower, upper in touch, overlap.
  rewrite !(edge_finer a (level b) (level c)) in touch by easy.
  rewrite !(edge_finer (other a) (level b) (level c)) in overlap by easy.
  rewrite !edge_eq_same in touch. rewrite !edge_lt_same in overlap.
  assert (forall r i j, j * r <= i < (j + 1) * r -> i / r = j) as quotient
    by (intros r i j ?; symmetry; apply Z.div_unique with (i - j * r); lia).
  pose proof (ratio_pos a (level b) (level c)).
  destruct touch; [exists (-1) | exists 1]; (split; [lia|]); same_box a; apply quotient; lia.
Qed.

Lemma adjacent_levels s M b c : proper s -> well_formed s M -> nested s M ->
  leaf s M b = true -> leaf s M c = true ->
  adjacent (rectangle_of b) (rectangle_of c) -> (level c <= level b + 2)%nat.
Proof.
  intros degrees formed is_nested leaf_b [exists_c _]%leaf_iff touching. apply Nat.nlt_ge. intros far.
  apply adjacent_neighbour in touching as (a & step & small & within); [|lia].
  assert (exists k, (level b < k < level c)%nat /\ cut_axis k = a) as (k & between & <-).
  { destruct (axis_cases (cut_axis (S (level b))) a);
      [exists (S (level b)) | exists (S (S (level b))); rewrite (cut_axis_S (S _))]; now split; [lia|]. }
  enough (k <= level b)%nat by lia.
  apply (leaf_is_finest s M formed b (ancestor k (shift (cut_axis k) step c))); [easy | |].
  - assert (in_domain s (ancestor k (shift (cut_axis k) step c)) = true) as inside.
    { rewrite in_domain_ancestor, <- (in_domain_ancestor s (level b)), within by (rewrite level_shift; lia).
      apply (in_tree_in_domain s M formed). now apply leaf_iff in leaf_b. }
    revert inside. destruct (ancestor_of_neighbour (cut_axis k) k step c small) as (step' & small' & ->).
    apply (is_nested (ancestor k c)); [now apply (ancestor_halved s) |].
    specialize (degrees (cut_axis k)). cbn [level ancestor]. lia.
  - now rewrite ancestor_ancestor by (rewrite level_shift; lia).
Qed.

Theorem nested_A2 s M : proper s -> well_formed s M -> nested s M -> A2 (leaf_rectangles s M).
Proof.
  intros degrees formed is_nested r r' (b & <- & leaf_b)%in_leaf_rectangles (c & <- & leaf_c)%in_leaf_rectangles.
  intros near%(adjacent_levels s M); try easy. rewrite !area_rectangle.
  assert (2 ^ Z.of_nat (level c) <= 2 ^ (Z.of_nat (level b) + 2)) as bound by (apply Z.pow_le_mono_r; lia).
  rewrite Z.pow_add_r in bound by lia.
  assert (0 < 2 ^ Z.of_nat (level b) /\ 0 < 2 ^ Z.of_nat (level c)) as positive by (split; apply Z.pow_pos_nonneg; lia).
  destruct (2 ^ Z.of_nat (level b)), (2 ^ Z.of_nat (level c)); try lia.
  unfold Qle. cbn [Qinv Qmult inject_Z Qnum Qden]. lia.
Qed.
