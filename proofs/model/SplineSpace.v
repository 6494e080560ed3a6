(** The spline space on a set of boxes (F. Patrizi, arXiv:2110.00880, section 3.3), for any number of axes,
    and the words of linear algebra that the theorems use. Nothing here knows of B-splines. *)

From Coq Require Import List QArith.
From EG Require Import model.Totals.
Import ListNotations.
Local Open Scope Q_scope.

(** g 0 + g 1 x + g 2 x^2 + ..., with [n] terms. *)
Fixpoint horner (n : nat) (g : nat -> Q) (x : Q) : Q :=
  match n with O => 0 | S n => g O + x * horner n (fun k => g (S k)) x end.

(** The axes with their degrees, the boxes with their sides, and the multiplicity of a face at a position. *)
Record layout (Axis Cell : Type) := Layout {
  axes : list Axis;
  degree_on : Axis -> nat;
  boxes_of : list Cell;
  side_low : Axis -> Cell -> Q;
  side_high : Axis -> Cell -> Q;
  face_multiplicity : Axis -> Q -> nat }.
Arguments Layout {Axis Cell}.
Arguments axes {Axis Cell}.
Arguments degree_on {Axis Cell}.
Arguments boxes_of {Axis Cell}.
Arguments side_low {Axis Cell}.
Arguments side_high {Axis Cell}.
Arguments face_multiplicity {Axis Cell}.

(** A sum of terms, each a number times a product of polynomials in one variable, one for each axis. *)
Definition polynomial (Axis : Type) := list (Q * (Axis -> nat -> Q)).

Section SplineSpace.
  Context {Axis Cell : Type} (L : layout Axis Cell).
  Local Notation point := (Axis -> Q).

  (** Coefficients beyond the degree of an axis are not read. *)
  Definition polynomial_at (P : polynomial Axis) (x : point) : Q :=
    sum (fun term => fst term * product (fun a => horner (S (degree_on L a)) (snd term a) (x a)) (axes L)) P.

  (** Boxes are half-open. *)
  Definition in_box (b : Cell) (x : point) : Prop :=
    forall a, In a (axes L) -> side_low L a b <= x a < side_high L a b.

  Definition in_some_box (x : point) : Prop := exists b, In b (boxes_of L) /\ in_box b x.

  (** [c] begins on axis [a] where [b] ends, and they share a part of that face. *)
  Definition share_face (a : Axis) (b c : Cell) : Prop :=
    In a (axes L) /\ side_high L a b == side_low L a c /\
    forall e, In e (axes L) -> e <> a -> side_low L e b < side_high L e c /\ side_low L e c < side_high L e b.

  (** The derivatives along [a] of order below [k] agree where x a = z: the difference is a multiple of
      (x a - z)^k. *)
  Definition join_smoothly (k : nat) (a : Axis) (z : Q) (P P' : polynomial Axis) : Prop :=
    exists R, forall x, polynomial_at P' x - polynomial_at P x == power (x a - z) k * polynomial_at R x.

  (** A polynomial on each box, with p - m continuous derivatives across each face of multiplicity m. *)
  Definition is_spline (f : point -> Q) : Prop :=
    exists piece : Cell -> polynomial Axis,
      (forall b x, In b (boxes_of L) -> in_box b x -> f x == polynomial_at (piece b) x) /\
      forall a b c, In b (boxes_of L) -> In c (boxes_of L) -> share_face a b c ->
        let z := side_low L a c in
        join_smoothly (S (degree_on L a) - face_multiplicity L a z) a z (piece b) (piece c).
End SplineSpace.

(** * The functions [F i], for i in a list, on a region *)

Section Families.
  Context {Point Index : Type} (region : Point -> Prop) (F : Index -> Point -> Q).

  Definition combination (c : Index -> Q) (family : list Index) (x : Point) : Q := sum (fun i => c i * F i x) family.

  Definition independent (family : list Index) : Prop :=
    NoDup family /\
    forall c, (forall x, region x -> combination c family x == 0) -> forall i, In i family -> c i == 0.

  Definition in_span (family : list Index) (f : Point -> Q) : Prop :=
    exists c, forall x, region x -> f x == combination c family x.

  Definition is_basis (space : (Point -> Q) -> Prop) (family : list Index) : Prop :=
    independent family /\ forall f, space f <-> in_span family f.
End Families.

(** The space has a basis of [n] functions, and no basis of another size. *)
Definition has_dimension {Point} (region : Point -> Prop) (space : (Point -> Q) -> Prop) (n : nat) : Prop :=
  forall m, (exists F, is_basis region F space (seq 0 m)) <-> m = n.

(** [f] is a polynomial on the box. *)
Definition polynomial_on {Axis Cell} (L : layout Axis Cell) (b : Cell) (f : (Axis -> Q) -> Q) : Prop :=
  exists P, forall x, in_box L b x -> f x == polynomial_at L P x.
