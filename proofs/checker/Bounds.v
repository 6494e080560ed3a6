(** A1 and A2 in scaled form, from the sizes of bricks and the levels of neighbours. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes model.GradingBounds splines.Knots
  space.Tensors tensor.Grids tensor.Bricks tensor.Grading.
Import ListNotations.
Local Open Scope Q_scope.

Lemma doubling_positive n : 0 < power 2 n.
Proof. induction n; cbn [power]; lra. Qed.

Lemma doubling_bound k m n : (m <= k + n)%nat -> power 2 m <= power 2 k * power 2 n.
Proof.
  intros small. apply (Qle_trans _ (power 2 (k + n))); [|clear; induction k; cbn [power plus]; lra].
  induction small as [|j _ IH]; [lra|]. pose proof (doubling_positive j). cbn [power]. lra.
Qed.

Lemma product_le (f g : nat -> Q) l : (forall a, In a l -> 0 <= f a <= g a) -> 0 <= product f l <= product g l.
Proof.
  induction l as [|a l IH]; intros each; cbn [product]; [lra|]. pose proof (each a (in_eq _ _)).
  lapply IH; [nra | auto using in_cons].
Qed.

Lemma one_factor a d v : (a < d)%nat -> product (fun e => if (a =? e)%nat then v else 1) (seq 0 d) == v.
Proof.
  intros on%in_axes. destruct (other_factors a _ (seq_NoDup _ _) on) as (others & _ & among & ->).
  rewrite Nat.eqb_refl, product_one; [ring|]. intros e (_ & ?)%among. now destruct (Nat.eqb_spec a e) as [->|].
Qed.

(** If [w] and [h] are [W] and [H] divided by [m] and [n]. *)
Lemma unscaled w h m n k r : 0 <= h -> 0 < m -> 0 <= r -> n <= k * m -> w * m <= r * (h * n) -> w <= k * r * h.
Proof. intros. apply (Qmult_le_r _ _ m); [easy|]. assert (0 <= r * h) by nra. nra. Qed.

Section Mesh.
  Variables (s : start) (M : list brick).
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).

  Lemma side_positive b a : In b M -> (a < d)%nat -> 0 < side_length a b.
  Proof.
    intros listed on. destruct (bricks_are_cells s M mesh b a listed on) as (_ & _ & ? & _). unfold side_length. lra.
  Qed.

  Theorem bricks_meet_A1 : scaled_A1 s M.
  Proof.
    intros r b a e (least & roots) listed.
    assert (slim : forall a e, (a < d)%nat -> (e < d)%nat -> a <> e -> side_length a b <= 2 * r * side_length e b).
    { clear a e. intros a e on on' other. pose proof (side_positive b e listed on').
      destruct (brick_sizes s M mesh b a listed on) as (u & v & span & _ & _ & E),
               (brick_sizes s M mesh b e listed on') as (u' & v' & span' & _ & _ & E').
      specialize (roots a e _ _ _ _ on on' other span span'). rewrite <- E, <- E' in roots. revert roots.
      apply unscaled; [fold (side_length e b); lra | apply doubling_positive | lra |].
      rewrite <- (Qmult_1_r 2) at 2. apply (doubling_bound 1). unfold times_cut. do 2 destruct Nat.ltb; lia. }
    intros on on' other w h. pose proof (slim a e on on' other) as wide.
    pose proof (slim e a on' on (not_eq_sym other)) as tall.
    fold w h in wide, tall. split; [easy|]. apply (Qmult_le_l _ _ (2 * r)); [lra|].
    setoid_replace (2 * r * ((2 * r + / (2 * r)) * (w * h))) with ((4 * r * r + 1) * (w * h)) by (field; lra).
    assert (0 <= (2 * r * h - w) * (2 * r * w - h)) by (apply Qmult_le_0_compat; lra). lra.
  Qed.

  Definition root_length (b : brick) (a : nat) : Q := side_length a b * power 2 (times_cut s (brick_level b) a).

  Lemma root_volume b : product (root_length b) (seq 0 d) == brick_volume s b * power 2 (brick_level b).
  Proof.
    unfold root_length. rewrite product_times. apply Qmult_comp; [easy|]. induction (brick_level b) as [|l IH].
    - apply product_one. intros a ?%in_axes. unfold times_cut. now rewrite Nat.div_0_l, Nat.mod_0_l by lia.
    - cbn [power]. rewrite <- IH. rewrite <- (one_factor (axis_cut s l) d 2) at 1 by now apply cut_is_axis.
      rewrite <- product_times. apply product_ext. intros a ?%in_axes. rewrite times_cut_S by easy.
      destruct Nat.eqb; cbn [plus power]; ring.
  Qed.

  Lemma volumes_compared g a b c : In b M -> In c M -> (a < d)%nat -> 1 <= g ->
    (brick_level c <= d + brick_level b)%nat ->
    (forall e, (e < d)%nat -> root_length b e <= (if (a =? e)%nat then g else 1) * root_length c e) ->
    brick_volume s b <= power 2 d * g * brick_volume s c.
  Proof.
    intros in_b in_c on ? close%doubling_bound roots. refine (unscaled _ _ _ _ _ _ _ (doubling_positive _) _ close _);
      [| lra |].
    - apply (product_le _ (fun e => side_length e c)). intros e ?%in_axes%(side_positive c _ in_c). lra.
    - rewrite <- !root_volume, <- (one_factor a d g on), <- product_times. apply product_le. intros e on'%in_axes.
      split; [|auto]. apply Qmult_le_0_compat; apply Qlt_le_weak; [now apply side_positive | apply doubling_positive].
  Qed.

  Theorem bricks_meet_A2 : nested_mesh s M -> scaled_A2 s M.
  Proof.
    intros nest g a b c (least & growth) in_b in_c face smooth.
    destruct (neighbour_levels s M mesh nest a b c in_b in_c face smooth).
    destruct face as (on%in_axes & touch & overlap).
    cbn [bricks axes side_low side_high] in *.
    enough (roots : forall e, (e < d)%nat -> root_length b e <= (if (a =? e)%nat then g else 1) * root_length c e /\
                                            root_length c e <= (if (a =? e)%nat then g else 1) * root_length b e)
      by (split; apply (volumes_compared g a); try easy; try lia; now intros e ?%roots).
    intros e on'. generalize (side_positive b e in_b on') (side_positive c e in_c on'). unfold root_length, side_length.
    destruct (brick_sizes s M mesh b e in_b on') as (u & v & span & ? & ? & ->),
             (brick_sizes s M mesh c e in_c on') as (u' & v' & span' & ? & ? & ->). intros ? ?.
    assert (same : u' < v -> u < v' -> u' == u /\ v' == v).
    { destruct span as (low & high & _ & gap), span' as (?%gap & ?%gap & _ & gap').
      generalize (gap' _ low) (gap' _ high). lra. }
    destruct (Nat.eqb_spec a e) as [<- | other]; [|specialize (overlap e (proj2 (in_axes _ _) on') (not_eq_sym other));
      lra].
    destruct (Qlt_le_dec u' v); [destruct same as (-> & ->);
      [lra | lra | assert (0 <= (g - 1) * (v - u)) by (apply Qmult_le_0_compat; lra); lra]|].
    assert (u' = v /\ brick_low a c = v) as (-> & E) by (split; apply knot_eq; lra). rewrite E in smooth.
    now destruct (growth a u v v' on span span' smooth).
  Qed.
End Mesh.
