(** What knot insertion preserves on any mesh; in particular the sum of the weighted B-splines. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa Relations.
From EG Require Import model.Boxes model.Splines mesh.Grid splines.Sums splines.Knots splines.CoxDeBoor.
Import ListNotations.
Local Open Scope Q_scope.

Definition ordered (B : bspline) : Prop := forall a, ascending (knots a B).

Lemma knots_with a t B : knots a (with_knots a t B) = t.
Proof. now destruct a. Qed.

Lemma knots_other a t B : knots (other a) (with_knots a t B) = knots (other a) B.
Proof. now destruct a. Qed.

Lemma with_own_knots a B : with_knots a (knots a B) B = B.
Proof. now destruct a, B. Qed.

Lemma with_knots_twice a t u B : with_knots a t (with_knots a u B) = with_knots a t B.
Proof. now destruct a. Qed.

Lemma half_ordered a z u B : ordered B -> half_of z (knots a B) u -> ordered (with_knots a u B).
Proof.
  intros sorted half b. destruct (axis_cases a b) as [-> | ->]; rewrite ?knots_with, ?knots_other; auto.
  apply half.
Qed.

Lemma weighted_sum_eq f S : weighted_sum f S = sum (fun term => fst term * f (snd term)) S.
Proof. induction S; cbn; [|rewrite <- IHS]; reflexivity. Qed.

Lemma unit_weights_sum f basis : weighted_sum f (unit_weights basis) == sum f basis.
Proof. unfold unit_weights. rewrite weighted_sum_eq, sum_map. apply sum_ext. intros; cbn; ring. Qed.

Lemma split_bspline_eq a z w B : split_bspline a z w B =
  [(w * low_weight z (knots a B), with_knots a (low_half z (knots a B)) B);
   (w * high_weight z (knots a B), with_knots a (high_half z (knots a B)) B)].
Proof. reflexivity. Qed.

Lemma split_bspline_sum f a z w B : splits (fun t => f (with_knots a t B)) z (knots a B) ->
  weighted_sum f (split_bspline a z w B) == w * f B.
Proof.
  unfold splits. rewrite with_own_knots, split_bspline_eq. intros ->. cbn [weighted_sum fold_right fst snd]. ring.
Qed.

Lemma value_splits x y a z B : ascending (knots a B) -> inside z (knots a B) ->
  splits (fun t => value (with_knots a t B) x y) z (knots a B).
Proof.
  intros sorted Hz. destruct (halves _ _ sorted Hz) as ([_ L _ _ _] & [_ H _ _ _]).
  assert (size : length (knots a B) = S (S (length (knots a B) - 2))).
  { apply inside_ends in Hz as (? & ? & ? & -> & _). cbn [length]. rewrite app_length. cbn [length]. lia. }
  pose proof (fun x => cox_de_boor_splits x _ z _ sorted size Hz) as E. unfold splits, value in *.
  destruct a; cbn [with_knots knots x_knots y_knots] in *; rewrite L, H, E; ring.
Qed.

Theorem knot_insertion_is_identity a (z : knot) w B x y :
  ascending (knots a B) -> support_lower a B < z < support_upper a B ->
  sum_at (split_bspline a z w B) x y == w * value B x y.
Proof. intros. now apply (split_bspline_sum (fun B => value B x y)), value_splits. Qed.

Section Mesh.
  Variable lines : list line.

  (** A half has a smaller support, so whatever traverses the whole traverses the half. *)
  Lemma half_traversed a z u B b y m :
    half_of z (knots a B) u -> traversed lines B b y m -> traversed lines (with_knots a u B) b y m.
  Proof.
    intros [_ _ within _ _] through v Hv. apply through. unfold support_lower, support_upper in *.
    destruct (axis_cases a (other b)) as [E | E]; rewrite E in *; rewrite ?knots_with, ?knots_other in Hv; lra.
  Qed.

  Lemma traversed_le B a z m n : (n <= m)%nat -> traversed lines B a z m -> traversed lines B a z n.
  Proof. intros ? through v (l & ?)%through. exists l. intuition lia. Qed.

  Lemma half_lies_on a z u B : lacks_knot lines B a z -> half_of z (knots a B) u ->
    lies_on lines B -> lies_on lines (with_knots a u B).
  Proof.
    intros (_ & _ & through) half on b y m Hm. apply (half_traversed _ _ _ _ _ _ _ half).
    destruct (axis_cases a b) as [-> | ->]; rewrite ?knots_with, ?knots_other in Hm; auto.
    pose proof (half_occurrences_le _ _ _ half y) as bound. unfold occurrences in *. cbn [count_occ] in bound.
    destruct Qc_eq_dec as [->|]; [revert through; apply traversed_le | apply on; unfold occurrences]; lia.
  Qed.

  Definition all_terms (P : bspline -> Prop) (S : weighted) : Prop :=
    forall w B, In (w, B) S -> 0 < w /\ ordered B /\ P B.

  Lemma all_terms_start (P : bspline -> Prop) start :
    (forall B, In B start -> ordered B /\ P B) -> all_terms P (unit_weights start).
  Proof. intros H w B (C & [= <- <-] & ?%H)%in_map_iff. split; [lra | easy]. Qed.

  Lemma insertions_invariant (P : bspline -> Prop) S T :
    (forall a z u B, lacks_knot lines B a z -> half_of z (knots a B) u -> P B -> P (with_knots a u B)) ->
    insertions lines S T -> all_terms P S -> all_terms P T.
  Proof.
    intros inherited. induction 1 as [S T [before w B after a z lacks]| |]; auto.
    intros all w' B'. destruct (all w B (in_elt _ _ _)) as (positive & sorted & HB).
    destruct (halves z _ (sorted a) (proj1 lacks)), (weights_positive z _ (sorted a) (proj1 lacks)).
    rewrite split_bspline_eq, !in_app_iff. intros [|[[[= <- <-]|[[= <- <-]|[]]]|]];
      try (apply all; rewrite in_app_iff; cbn; tauto); (split; [nra | eauto using half_ordered]).
  Qed.

  (** [f] extends linearly to the span of the B-splines, as far as this mesh's insertions can tell. *)
  Definition respects (f : bspline -> Q) : Prop :=
    forall B a z, ordered B -> lacks_knot lines B a z -> splits (fun t => f (with_knots a t B)) z (knots a B).

  Lemma value_respects x y : respects (fun B => value B x y).
  Proof. intros B a z sorted (Hz & _). now apply value_splits. Qed.

  Lemma insertions_keep_sum f start S : respects f -> (forall B, In B start -> ordered B) ->
    insertions lines (unit_weights start) S -> weighted_sum f S == sum f start.
  Proof.
    intros linear sorted steps. rewrite <- unit_weights_sum.
    assert (all : all_terms (fun _ => True) (unit_weights start)) by (apply all_terms_start; auto).
    induction steps as [S T [before w B after a z lacks]| |S T U first IH _ IH'].
    - rewrite !weighted_sum_eq, !sum_app, <- (weighted_sum_eq f (split_bspline _ _ _ _)), split_bspline_sum; [easy|].
      apply linear; auto. apply (all w B), in_elt.
    - reflexivity.
    - rewrite IH'; auto. now apply (insertions_invariant _ S).
  Qed.
End Mesh.

Lemma tensor_basis_ordered p1 p2 xs ys B :
  ascending xs -> ascending ys -> In B (tensor_basis p1 p2 xs ys) -> ordered B.
Proof.
  intros Hx Hy (x & ? & (y & <- & ?)%in_map_iff)%in_flat_map []; cbn.
  - now apply (runs_ascending (p1 + 2) xs).
  - now apply (runs_ascending (p2 + 2) ys).
Qed.

Lemma tensor_basis_sum (f g : list knot -> Q) p1 p2 xs ys :
  sum (fun B => f (x_knots B) * g (y_knots B)) (tensor_basis p1 p2 xs ys) ==
  sum f (runs (p1 + 2) xs) * sum g (runs (p2 + 2) ys).
Proof.
  unfold tensor_basis. rewrite sum_flat_map, <- sum_product. apply sum_ext. intros. now rewrite sum_map.
Qed.

Theorem weighted_partition_of_unity lines p1 p2 (x0 x1 y0 y1 : knot) xs ys S x y :
  ascending (open_knots p1 x0 xs x1) -> ascending (open_knots p2 y0 ys y1) ->
  insertions lines (unit_weights (tensor_basis p1 p2 (open_knots p1 x0 xs x1) (open_knots p2 y0 ys y1))) S ->
  x0 <= x < x1 -> y0 <= y < y1 -> sum_at S x y == 1.
Proof.
  intros Hxs Hys steps Hx Hy. unfold sum_at.
  apply (insertions_keep_sum _ _ _ _ (value_respects lines x y)) in steps;
    [|intros B; now apply tensor_basis_ordered].
  rewrite steps. unfold value.
  rewrite (tensor_basis_sum (fun t => cox_de_boor (length t - 2) t x) (fun t => cox_de_boor (length t - 2) t y)).
  now rewrite !open_knots_sum_to_one.
Qed.
