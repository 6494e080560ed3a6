(** No function of the direct basis of a nested mesh is nested in another.

    Nestedness, multiplicities included, is inclusion of ranges of indices, since these run past the
    boundary. A function of level l + 1 or l + 2 nested in one of level l would span p + 1 half columns, all of
    them split; the outer function would then have just those knots, and no whole column. Other pairs of
    different levels are ruled out by the levels of the boxes under them. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Lists splines.Walks
  splines.Midpoints splines.Grids splines.Bands splines.Levels splines.Supports.
Import ListNotations.
Local Open Scope Z_scope.

Lemma nested_in_refl B : nested_in B B.
Proof. intros a. repeat split; auto; lra. Qed.

Lemma nested_support B C P : nested_in B C -> in_support B P -> in_support C P.
Proof. intros nest inside a. destruct (nest a) as (? & ? & _), (inside a). lra. Qed.

Section Spans.
  Variable s : setting.
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  (** The knots [t] run from index [a] to index [b] of grid [g]. *)
  Record spans (t : list knot) (g : nat) (a b : Z) : Prop := {
    span_meets_domain : a < size g /\ 0 < b;
    span_first : first_knot t = grid_knot s g a;
    span_last : last_knot t = grid_knot s g b;
    span_first_count : Z.of_nat (occurrences (grid_knot s g a) t) = 1 + Z.max 0 (- a);
    span_last_count : Z.of_nat (occurrences (grid_knot s g b) t) = 1 + Z.max 0 (b - size g) }.

  Lemma spans_doubled t g a b : spans t (S (S g)) (doubled (size g) a) (doubled (size g) b) <-> spans t g a b.
  Proof.
    pose proof (grid_size_positive s g).
    split; intros []; split; rewrite ?grid_knot_doubled, ?grid_size_SS in *; auto; unfold doubled in *; lia.
  Qed.

  Lemma nested_spans B C x g a b a' b' : nested_in B C ->
    spans (knots x B) g a' b' -> spans (knots x C) g a b -> a <= a' /\ b' <= b.
  Proof.
    intros nest [? first' last' ? ?] [? first last ? ?]. destruct (nest x) as (lower & upper & shared).
    unfold support_lower, support_upper in *. rewrite first, first', last, last', grid_knot_le in *.
    pose proof (grid_size_positive s g). split.
    - destruct (Z.eq_dec (clamp s g a) (clamp s g a')) as [E|]; [|unfold clamp in *; lia].
      pose proof (proj2 (grid_knot_same s g a a') E) as same. rewrite same in *.
      specialize (shared _ (or_introl (conj eq_refl eq_refl))). unfold clamp in E. lia.
    - destruct (Z.eq_dec (clamp s g b) (clamp s g b')) as [E|]; [|unfold clamp in *; lia].
      pose proof (proj2 (grid_knot_same s g b b') E) as same. rewrite same in *.
      specialize (shared _ (or_intror (conj eq_refl eq_refl))). unfold clamp in E. lia.
  Qed.

  Section Walk.
    Variables (g : nat) (keep : Z -> bool).
    Hypothesis boundary : forall x, x <= 0 \/ size g <= x -> keep x = true.
    Local Notation t := (grid_knot s g).

    Lemma absent_from_walk i k n : (forall x, k <= x <= advance keep k n -> clamp s g x <> clamp s g i) ->
      count_occ Qc_eq_dec (map t (walk keep k n)) (t i) = 0%nat.
    Proof.
      intros apart. apply count_occ_not_In. now intros (x & ?%grid_knot_same & ?%walk_bounds%apart)%in_map_iff.
    Qed.

    Lemma walk_first_count k n : k < size g -> 0 < advance keep k n ->
      Z.of_nat (occurrences (t k) (map t (walk keep k n))) = 1 + Z.max 0 (- k).
    Proof.
      unfold occurrences. pose proof (grid_size_positive s g). revert k; induction n as [|n IH]; intros k ?.
      - cbn [walk advance map]. rewrite count_occ_cons_eq by easy. cbn [count_occ]. lia.
      - rewrite walk_first, advance_first. cbn [map]. rewrite count_occ_cons_eq, Nat2Z.inj_succ by easy.
        destruct (Z_lt_le_dec k 0).
        + unfold next. rewrite boundary by lia. intros.
          replace (t k) with (t (k + 1)) by (apply grid_knot_same; unfold clamp; lia). rewrite IH; lia.
        + pose proof (next_bounds keep k). rewrite absent_from_walk; unfold clamp; lia.
    Qed.

    Lemma walk_last_count k n : k < size g -> 0 < advance keep k n ->
      Z.of_nat (occurrences (t (advance keep k n)) (map t (walk keep k n))) = 1 + Z.max 0 (advance keep k n - size g).
    Proof.
      unfold occurrences. pose proof (grid_size_positive s g). intros ?. induction n as [|n IH].
      - cbn [walk advance map]. rewrite count_occ_cons_eq by easy. cbn [count_occ]. lia.
      - rewrite walk_last, map_app, count_occ_app. cbn [map]. rewrite count_occ_cons_eq by easy. cbn [count_occ].
        rewrite advance_last, Nat2Z.inj_add. destruct (Z_lt_le_dec (advance keep k n) (size g)) as [less|].
        + pose proof (next_bounds keep (advance keep k n)).
          pose proof (next_least keep _ _ less (boundary (size g) ltac:(lia))).
          intros. rewrite absent_from_walk; unfold clamp; lia.
        + unfold next. rewrite boundary by lia.
          replace (t (_ + 1)) with (t (advance keep k n)) by (apply grid_knot_same; unfold clamp; lia). lia.
    Qed.

    Lemma walk_spans k : In k (starts s g) ->
      spans (map t (walk keep k (S (grid_degree s g)))) g k (advance keep k (S (grid_degree s g))).
    Proof.
      intros ?%in_starts. pose proof (advance_bounds keep k (S (grid_degree s g))).
      split; [| apply first_knot_walk | apply last_knot_walk | apply walk_first_count | apply walk_last_count]; lia.
    Qed.
  End Walk.

  Lemma grid_run_spans g i : In i (starts s g) -> spans (grid_run s g i) g i (i + p g + 1).
  Proof.
    intros start. pose proof (walk_spans g (fun _ => true) ltac:(easy) i start) as H.
    destruct (unit_walk (fun _ => true) i (S (grid_degree s g))) as (E & E'); [easy|]. rewrite E, E' in H.
    now replace (i + p g + 1) with (i + Z.of_nat (S (grid_degree s g))) by lia.
  Qed.
End Spans.

Section NonNested.
  Variables (s : setting) (M : mesh).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).
  Local Notation function l k j := (window_bspline s M (Window l k j)).
  Local Notation stop l k j := (window_end s M (Window l k j)).

  Lemma spans_along l k j : valid s M l k j -> spans s (knots (cut_axis l) (function l k j)) (S (S l)) k (stop l k j).
  Proof.
    intros good. rewrite window_bspline_eq, spline_at_along.
    apply (walk_spans s (S (S l))); [|now apply valid_iff in good].
    intros x. rewrite grid_size_SS. intros. apply is_knot_cases. lia.
  Qed.

  Lemma spans_across l k j :
    valid s M l k j -> spans s (knots (cut_axis (S l)) (function l k j)) (S l) j (j + p (S l) + 1).
  Proof. intros good. rewrite window_bspline_eq, spline_at_across. apply grid_run_spans, good. Qed.

  (** A function that meets no split column is a tensor B-spline of its level. *)
  Lemma unsplit_function l k j : valid s M l k j ->
    (forall c, 0 <= c < size l -> k <= 2 * c + 1 <= stop l k j -> is_split s M l j c = false) ->
    exists i, spans s (knots (cut_axis l) (function l k j)) l i (i + p l + 1) /\
              forall c r, within s l i (i + p l + 1) c -> in_band s l j r -> in_tree s M (box_at l c r) = true.
  Proof.
    intros good unsplit. pose proof (grid_size_positive s l) as positive.
    destruct (walk_without_midpoints _ positive (is_knot s M l j) k (S (grid_degree s l))) as (i & first & last).
    - apply good.
    - intros x ?. rewrite is_knot_eq. destruct (coarse_spec (size l) x); [easy|].
      apply unsplit; unfold window_end; div_lia.
    - replace (i + Z.of_nat _) with (i + p l + 1) in last by lia. exists i. split.
      + apply spans_doubled. rewrite <- first, <- last. now apply spans_along.
      + intros c r Hc. apply (proj1 (all_exist_iff _ _ _ _ _ _) (valid_exists _ _ _ _ _ good)).
        unfold window_end, within, doubled in *. div_lia.
  Qed.

  Section Outer.
    Variables (l : nat) (k j : Z).
    Hypothesis good : valid s M l k j.

    Lemma same_level k' j' : valid s M l k' j' -> nested_in (function l k' j') (function l k j) -> k' = k /\ j' = j.
    Proof.
      intros good' nest.
      pose proof (nested_spans s _ _ _ _ _ _ _ _ nest (spans_across _ _ _ good') (spans_across _ _ _ good)).
      assert (j' = j) as -> by lia.
      pose proof (nested_spans s _ _ _ _ _ _ _ _ nest (spans_along _ _ _ good') (spans_along _ _ _ good)).
      pose proof (fun less => advance_increasing _ (is_knot_dense s M l j) k k' (S (grid_degree s l)) less
                                (valid_knot _ _ _ _ _ good')).
      unfold window_end in *. lia.
    Qed.

    Lemma not_half_columns B a :
      nested_in B (function l k j) -> spans s (knots (cut_axis l) B) (S (S l)) a (a + p l + 1) ->
      ~ forall h, within s (S (S l)) a (a + p l + 1) h -> is_split s M l j (h / 2) = true.
    Proof.
      intros nest span split. pose proof (nested_spans s _ _ _ _ _ _ _ _ nest span (spans_along _ _ _ good)).
      pose proof (fun x => split_columns_knots s M l j _ _ x split ltac:(lia)) as all_knots.
      destruct (unit_walk (is_knot s M l j) a (S (grid_degree s l))) as (units & _); [intros; apply all_knots; lia|].
      pose proof (fun less => advance_increasing _ (is_knot_dense s M l j) k a (S (grid_degree s l)) less
                                (all_knots a ltac:(lia))).
      pose proof (valid_long _ _ _ _ _ good). unfold window_end in *. assert (k = a) by lia. subst a. lia.
    Qed.

    Hypothesis formed : well_formed s M.
    Hypothesis nest : nested s M.

    Lemma not_next_level k' j' : valid s M (S l) k' j' -> ~ nested_in (function (S l) k' j') (function l k j).
    Proof.
      intros good' inner. apply (not_half_columns _ j' inner (spans_across _ _ _ good')). intros h Hh.
      pose proof (spans_across _ _ _ good) as rows.
      pose proof (nested_spans s _ _ _ _ _ _ _ _ inner (spans_along _ _ _ good')
        (proj2 (spans_doubled _ _ _ _ _) rows)).
      destruct (is_split s M l j (h / 2)) eqn:whole; [easy|]. rewrite <- whole.
      destruct (unsplit_function _ _ _ good') as (i & span & present).
      - intros r ? ?. apply not_true_is_false. intros split. apply not_true_iff_false in whole. apply whole.
        apply (halved_in_split_column s M formed nest l j r); [now apply (is_split_iff s M (S l) j')|].
        unfold in_band, within, doubled in *. lia.
      - pose proof (nested_spans s _ _ _ _ _ _ _ _ inner span rows). assert (i = j) as -> by lia.
        apply is_split_iff. intros r Hr. rewrite <- (in_tree_S s). now apply present.
    Qed.

    Lemma not_two_levels_on k' j' :
      valid s M (S (S l)) k' j' -> ~ nested_in (function (S (S l)) k' j') (function l k j).
    Proof.
      intros good' inner. pose proof (first_in_band s _ _ (valid_row _ _ _ _ _ good')) as row.
      assert (band : in_band s l j (Z.max 0 j' / 2)).
      { pose proof (nested_spans s _ _ _ _ _ _ _ _ inner (spans_across _ _ _ good')
                      (proj2 (spans_doubled _ _ _ _ _) (spans_across _ _ _ good))).
        unfold in_band, within, doubled in *. rewrite grid_size_SS in row. div_lia. }
      destruct (unsplit_function _ _ _ good') as (i & span & present).
      - intros h ? ?. apply not_true_is_false. intros split.
        pose proof (nested_spans s _ _ _ _ _ _ _ _ inner (spans_along _ _ _ good')
                      (proj2 (spans_doubled _ _ _ _ _) (spans_along _ _ _ good))).
        apply (proj1 (is_split_iff _ _ _ _ _) split) in row.
        rewrite (no_deep_halving s M l k j) in row; auto; [easy | unfold doubled in *; lia].
      - apply (not_half_columns _ i inner span). intros h Hh.
        apply (halved_in_split_column s M formed nest l j (Z.max 0 j' / 2)); auto.
        rewrite <- (in_tree_S s). now apply present.
    Qed.

    Lemma nested_windows l' k' j' : valid s M l' k' j' ->
      nested_in (function l' k' j') (function l k j) -> Window l' k' j' = Window l k j.
    Proof.
      intros good' inner. destruct (support_has_leaf s M _ _ _ good') as (P & inside' & uncut).
      pose proof (nested_support _ _ _ inner inside') as inside.
      assert (S l' <= l \/ l' = l \/ l' = S l \/ l' = S (S l) \/ S (S (S l)) <= l')%nat
        as [coarser|[->|[->|[->|deep]]]] by lia.
      - now rewrite (coarser_is_halved s M l k j) in uncut.
      - now destruct (same_level k' j') as (-> & ->).
      - now destruct (not_next_level k' j').
      - now destruct (not_two_levels_on k' j').
      - apply support_not_deep in inside; auto. now rewrite (coarser_is_halved s M l' k' j') in inside.
    Qed.
  End Outer.

  Hypothesis formed : well_formed s M.
  Hypothesis nest : nested s M.

  Theorem direct_basis_N2S : N2S (direct_basis s M).
  Proof.
    intros B C (l' & k' & j' & ? & ->)%in_direct_basis (l & k & j & ? & ->)%in_direct_basis inner; auto.
    f_equal. now apply nested_windows.
  Qed.

  Theorem direct_basis_NoDup : NoDup (direct_basis s M).
  Proof.
    apply NoDup_map_injective; [now apply direct_windows_NoDup|].
    intros [l' k' j'] [l k j] ?%in_direct_windows ?%in_direct_windows E; auto.
    apply nested_windows; auto. rewrite E. apply nested_in_refl.
  Qed.
End NonNested.
