(** Every leaf of a nested mesh lies in (p1 + 1)(p2 + 1) supports: inserting a simple knot keeps the number
    of supports over a point, and a support that holds a leaf's corner holds the leaf. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.DirectBasis mesh.Grid mesh.Geometry splines.Sums
  splines.Knots splines.Walks splines.Grids splines.Bands splines.Levels splines.Supports.
Import ListNotations.
Local Open Scope Q_scope.

(** 1 from [a] up to [b], and 0 elsewhere. *)
Definition step (x a b : Q) : Q := when (Qle_bool a x) 1 - when (Qle_bool b x) 1.

Definition indicator (x : Q) (u : list knot) : Q := step x (first_knot u) (last_knot u).

Definition support_indicator (P : point) (B : bspline) : Q := indicator (P X) (x_knots B) * indicator (P Y) (y_knots B).

Lemma support_indicator_spline_at P l u v :
  support_indicator P (spline_at l u v) == indicator (P (cut_axis l)) u * indicator (P (cut_axis (S l))) v.
Proof.
  unfold support_indicator, spline_at. rewrite cut_axis_S. destruct (cut_axis l); cbn [x_knots y_knots other]; ring.
Qed.

Lemma support_indicator_additive s M P : additive s M (support_indicator P).
Proof.
  intros l j c _ _ _. generalize (grid_knot s (S (S l)) (2 * c + 1)) (grid_run s (S l) j). intros z v.
  exists (fun u => step (P (cut_axis l)) z (last_knot u) * indicator (P (cut_axis (S l))) v). repeat split.
  - intros u ->. unfold step. ring.
  - intros u <- _. now rewrite support_indicator_spline_at.
  - intros u sorted Hz _. destruct (halves_ends z u sorted Hz) as (first & _ & last & _).
    rewrite !support_indicator_spline_at. unfold indicator, step. rewrite first, last. ring.
Qed.

Lemma support_indicator_cases P B : (forall a, support_lower a B <= support_upper a B) ->
  in_support B P /\ support_indicator P B == 1 \/ ~ in_support B P /\ support_indicator P B == 0.
Proof.
  intros sides. generalize (sides X) (sides Y).
  unfold in_support, support_indicator, indicator, step, support_lower, support_upper.
  cbn [knots]. intros ? ?. compare_rationals; cbn [when];
    solve [left; split; [intros []; cbn [knots]|]; lra
          | right; split; [intros all; generalize (all X) (all Y); cbn [knots]|]; lra].
Qed.

Lemma covers_iff B b : covers B b = true <-> forall a, support_lower a B <= lower a b /\ upper a b <= support_upper a B.
Proof.
  unfold covers. cbn [forallb]. rewrite !andb_true_iff, !Qle_bool_iff. split; [now intros ? [] | auto].
Qed.

Section Cover.
  Variables (s : setting) (M : mesh).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  Lemma runs_over_point l x : (0 <= cell l x < size l)%Z ->
    sum (fun i => indicator x (grid_run s l i)) (starts s l) == inject_Z (p l + 1).
  Proof.
    intros inside. set (to_come i := inject_Z (Z.max 0 (Z.min (p l + 1) (cell l x + 1 - i)))).
    pose proof (sum_telescope (fun _ => 0) (fun i => indicator x (grid_run s l i)) to_come
                  (- p l) (grid_degree s l + Z.to_nat (size l))) as E.
    fold (starts s l) in E. rewrite sum_zero in E by easy. lapply E; clear E; unfold to_come.
    - replace (Z.max 0 (Z.min _ (_ - - _))) with (p l + 1)%Z by lia. replace (Z.max 0 _) with 0%Z by lia.
      change (inject_Z 0) with 0. lra.
    - intros i _. unfold indicator, step. destruct (grid_run_ends s l i) as (-> & ->).
      assert (reached : forall a, Qle_bool (grid_knot s l a) x = (a <=? cell l x)%Z).
      { intros a. apply eq_true_iff_eq. rewrite Qle_bool_iff, Z.leb_le, grid_knot_eq, line_le_iff. unfold clamp. lia. }
      rewrite !reached. destruct (Z.leb_spec i (cell l x)), (Z.leb_spec (i + p l + 1) (cell l x));
        unfold Qeq, Qminus, Qplus, Qopp, inject_Z; cbn [when Qnum Qden Pos.mul]; lia.
  Qed.

  Lemma root_basis_over_point P : (forall l, 0 <= cell_at P l < size l)%Z ->
    sum (support_indicator P) (root_basis s) == inject_Z (Z.of_nat ((degree s X + 1) * (degree s Y + 1))).
  Proof.
    intros inside. rewrite root_basis_eq, sum_flat_map.
    rewrite Nat2Z.inj_mul, !Nat2Z.inj_add, inject_Z_mult.
    rewrite <- (runs_over_point 1 (P X) (inside 1%nat)), <- (runs_over_point 0 (P Y) (inside 0%nat)), <- sum_product.
    apply sum_ext. intros. now rewrite sum_map.
  Qed.

  Lemma next_line_below l x z : on_grid l z -> x < z -> grid_line l (cell l x + 1) <= z.
  Proof. intros (i & ->). rewrite line_gt_iff, grid_line_le. lia. Qed.

  Lemma grid_knot_on_grid m l i : cut_axis m = cut_axis l -> (m <= l)%nat -> on_grid l (grid_knot s m i).
  Proof. intros. apply (on_grid_finer m); auto. eexists. apply grid_knot_eq. Qed.

  Hypothesis formed : well_formed s M.

  (** The far sides of a support are edges of the leaves that it meets. *)
  Lemma support_holds_leaf l k j m P g : let B := window_bspline s M (Window l k j) in
    valid s M l k j -> in_support B P -> halved M (box_holding P m) = false -> (m <= g)%nat ->
    grid_line g (cell_at P g + 1) <= support_upper (cut_axis g) B.
  Proof.
    intros B good inside uncut finer. subst B.
    assert (l <= m)%nat.
    { apply Nat.nlt_ge. intros coarser. now rewrite (coarser_is_halved s M l k j) in uncut. }
    destruct (support_sides s M l k j) as (_ & along & _ & across).
    destruct (Nat.eq_dec g l) as [->|].
    - replace m with l in uncut by lia. apply in_window_support in inside as (Hc & Hr).
      rewrite along, <- grid_line_double, grid_knot_eq, grid_line_le. unfold clamp, within in *.
      pose proof (cell_at_halved P l). rewrite grid_size_SS in *.
      enough (window_end s M (Window l k j) <> 2 * cell_at P l + 1)%Z by div_lia. intros E.
      assert (split : is_split s M l j ((2 * cell_at P l + 1) / 2) = true).
      { apply is_knot_cases; [rewrite <- E; apply advance_kept, is_knot_dense | div_lia ..]. }
      replace (_ / 2)%Z with (cell_at P l) in split by div_lia.
      unfold box_holding in uncut. now rewrite (proj1 (is_split_iff _ _ _ _ _) split _ Hr) in uncut.
    - apply next_line_below; [|apply inside].
      destruct (along_or_across l (cut_axis g)) as [E | E]; rewrite E, ?along, ?across;
        apply grid_knot_on_grid; auto; [|lia].
      enough (g <> S l) by lia. intros ->. now apply (cut_axis_S_neq l).
  Qed.

  Hypothesis nest : nested s M.

  Theorem direct_basis_cover_count b : leaf s M b = true ->
    length (filter (fun B => covers B b) (direct_basis s M)) = ((degree s X + 1) * (degree s Y + 1))%nat.
  Proof.
    intros (present & uncut%negb_true_iff)%andb_true_iff. set (P := fun a => lower a b).
    destruct (box_is_at b) as (m & c & r & Eb). destruct (box_at_sides m c r) as (left & right & bottom & top).
    rewrite <- Eb in *.
    assert (cell_at P m = c) as column by (apply cell_of_line; unfold P; now rewrite left).
    assert (cell_at P (S m) = r) as row by (apply cell_of_line; unfold P; now rewrite bottom).
    apply Nat2Z.inj, inject_Z_injective. rewrite <- sum_count, <- (root_basis_over_point P).
    - rewrite <- (direct_basis_sum s M formed nest _ (support_indicator_additive s M P)).
      apply sum_ext. intros B (l & k & j & good & EB)%in_direct_basis; auto.
      assert (same : covers B b = true <-> in_support B P).
      { rewrite covers_iff. split; intros H a.
        - specialize (H a). pose proof (lower_lt_upper a b). unfold P. lra.
        - split; [apply H|]. rewrite Eb, <- column, <- row in uncut. rewrite EB in *.
          destruct (along_or_across m a) as [-> | ->]; rewrite ?right, ?top, <- ?column, <- ?row;
            apply (support_holds_leaf l k j m); auto. }
      destruct (support_indicator_cases P B) as [(inside & ->) | (outside & ->)].
      + intros a. destruct (support_has_leaf s M l k j good) as (P' & inside & _). specialize (inside a).
        rewrite EB. lra.
      + now rewrite (proj2 same).
      + destruct (covers B b); [tauto | easy].
    - intros l. rewrite Eb, <- column, <- row in present. apply exists_in_domain in present as (? & ?); auto.
      apply cell_in_domain. destruct (along_or_across m (cut_axis l)) as [-> | ->]; now apply cell_in_domain.
  Qed.
End Cover.
