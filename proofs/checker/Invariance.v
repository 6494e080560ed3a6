(** The change to the model's coordinates, transposition included, keeps what the checker speaks of:
    the values of B-splines, the points of rectangles, and their sizes up to one common factor. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Rectangles model.Splines model.Frames model.Certified mesh.Lists.
Import ListNotations.
Local Open Scope Q_scope.

Lemma map_end_knots (f : knot -> knot) t : (0 < length t)%nat ->
  first_knot (map f t) = f (first_knot t) /\ last_knot (map f t) = f (last_knot t).
Proof.
  intros some. split; [now destruct t|]. induction t as [|z [|z' t] IH]; try easy. apply IH. cbn. lia.
Qed.

Section Invariance.
  Variable f : frame.
  Hypothesis positive : 0 < root_side f.

  Lemma rescale_difference a u v : rescale f a u - rescale f a v == (u - v) / root_side f.
  Proof. unfold rescale. cbn [this Q2Qc]. rewrite !Qred_correct. field. lra. Qed.

  Lemma rescale_le a u v : rescale f a u <= rescale f a v <-> u <= v.
  Proof.
    rewrite (Qle_minus_iff u), Qle_minus_iff. fold (rescale f a v - rescale f a u). rewrite rescale_difference.
    pose proof (Qinv_lt_0_compat _ positive). unfold Qdiv. split; nra.
  Qed.

  Lemma rescale_lt a u v : rescale f a u < rescale f a v <-> u < v.
  Proof. pose proof (rescale_le a v u). lra. Qed.

  Lemma cox_de_boor_rescale a p : forall t x, length t = (p + 2)%nat ->
    cox_de_boor p (map (fun z : knot => rescale f a z) t) (rescale f a x) == cox_de_boor p t x.
  Proof.
    induction p as [|p IH]; intros t x size; cbn [cox_de_boor];
      destruct (map_end_knots (fun z => rescale f a z) t ltac:(lia)) as [-> ->].
    - assert (forall u, Qle_bool (rescale f a u) (rescale f a x) = Qle_bool u x) as same; [|now rewrite !same].
      intros u. apply eq_true_iff_eq. rewrite !Qle_bool_iff. apply rescale_le.
    - assert (length (removelast t) = p + 2 /\ length (tl t) = p + 2)%nat as [front back]
        by (rewrite removelast_length; destruct t; cbn in *; lia).
      rewrite map_removelast.
      replace (tl (map _ t)) with (map (fun z : knot => rescale f a z) (tl t)) by now destruct t.
      destruct (map_end_knots (fun z => rescale f a z) (removelast t) ltac:(lia)) as [-> ->].
      destruct (map_end_knots (fun z => rescale f a z) (tl t) ltac:(lia)) as [-> ->].
      rewrite !IH, !rescale_difference by easy. unfold Qdiv. rewrite !Qinv_mult_distr, !Qinv_involutive.
      generalize (/ (last_knot (tl t) - first_knot (tl t))) (/ (last_knot (removelast t) - first_knot (removelast t))).
      intros. field. lra.
  Qed.

  Theorem frame_keeps_values B x y : (forall a, 2 <= length (knots a B))%nat ->
    value (model_bspline f B) (fst (model_point f x y)) (snd (model_point f x y)) == value B x y.
  Proof.
    intros enough. generalize (enough X) (enough Y). unfold value, model_bspline, model_point, oriented.
    destruct (transposed f); cbn [knots x_knots y_knots fst snd]; intros;
      rewrite !map_length, !cox_de_boor_rescale by lia; ring.
  Qed.

  Theorem frame_keeps_rectangles r :
    let r' := model_rectangle f r in
    (forall x y, contains r' (fst (model_point f x y)) (snd (model_point f x y)) <-> contains r x y) /\
    area r' * (root_side f * root_side f) == area r /\
    squared_diameter r' * (root_side f * root_side f) == squared_diameter r.
  Proof.
    unfold contains, area, squared_diameter, width, model_rectangle, model_point, oriented.
    destruct (transposed f); unfold low, high; cbn [span x_span y_span fst snd];
      (split; [intros; rewrite !rescale_le, !rescale_lt; tauto | rewrite !rescale_difference; split; field; lra]).
  Qed.

  Theorem frame_keeps_lines lines a (z : knot) v m :
    on_lines (map (model_line f) lines) (if transposed f then other a
      else a) (rescale f a z) (rescale f (other a) v) m <->
    on_lines lines a z v m.
  Proof.
    split.
    - intros (? & (l & <- & ?)%in_map_iff & along & at_z & within & ?). exists l.
      cbn [model_line line_axis position line_start line_end] in *.
      assert (line_axis l = a) as <- by now destruct (transposed f), (line_axis l), a.
      rewrite rescale_le, rescale_lt in within. repeat split; try easy.
      apply Qc_is_canon, Qle_antisym; apply (rescale_le (line_axis l)); rewrite at_z; apply Qle_refl.
    - intros (l & ? & <- & <- & ? & ?). exists (model_line f l).
      cbn [model_line line_axis position line_start line_end].
      rewrite rescale_le, rescale_lt. now split; [apply in_map|].
  Qed.
End Invariance.
