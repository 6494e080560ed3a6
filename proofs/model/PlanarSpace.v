(** The terms of SplineSpace.v in the plane, and B-splines on the closed domain. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Boxes model.Rectangles model.Splines model.SplineSpace.
Import ListNotations.
Local Open Scope Q_scope.

(** Every inner line is simple. *)
Definition plane (s : setting) (boxes : list rectangle) : layout axis rectangle :=
  Layout [X; Y] (degree s) boxes low high (fun _ _ => 1%nat).

Definition value_at (B : bspline) (x : axis -> Q) : Q := value B (x X) (x Y).

Definition support_contains (r : rectangle) (B : bspline) : bool :=
  forallb (fun a => Qle_bool (support_lower a B) (low a r) && Qle_bool (high a r) (support_upper a B)) [X; Y].

(** On each box, the functions over it are a basis of the polynomials. *)
Definition locally_a_basis (s : setting) (boxes : list rectangle) (functions : list bspline) : Prop :=
  forall r, In r boxes ->
    is_basis (in_box (plane s boxes) r) value_at (polynomial_on (plane s boxes) r)
      (filter (support_contains r) functions).

(** The functions are a basis of the spline space, which therefore has their number as its dimension. *)
Definition basis_of_splines (s : setting) (boxes : list rectangle) (functions : list bspline) : Prop :=
  let L := plane s boxes in
  is_basis (in_some_box L) value_at (is_spline L) functions /\
  has_dimension (in_some_box L) (is_spline L) (length functions).

(** * The closed domain *)

(** [cox_de_boor], but an interval that ends at [top] holds that end. *)
Fixpoint cox_de_boor_up_to (top : Q) (p : nat) (t : list knot) (x : Q) : Q :=
  match p with
  | O => if Qeq_bool x top then if Qlt_bool (first_knot t) x && Qle_bool x (last_knot t) then 1 else 0
         else cox_de_boor 0 t x
  | S p =>
      let term u := cox_de_boor_up_to top p u x / (last_knot u - first_knot u) in
      (x - first_knot t) * term (removelast t) + (last_knot t - x) * term (tl t)
  end.

Definition closed_value (s : setting) (x y : Q) (B : bspline) : Q :=
  cox_de_boor_up_to (inject_Z (roots s X)) (degree s X) (x_knots B) x *
  cox_de_boor_up_to (inject_Z (roots s Y)) (degree s Y) (y_knots B) y.

Definition closed_domain_contains (s : setting) (x y : Q) : Prop :=
  0 <= x <= inject_Z (roots s X) /\ 0 <= y <= inject_Z (roots s Y).
