(** Boxes as rectangles of the plane, and the grading conditions A1 and A2
    (F. Patrizi, arXiv:2110.00880, section 3.3). Both conditions are squared, to stay rational. *)

From Coq Require Import Bool List ZArith QArith Qcanon.
From EG Require Import model.Boxes model.Meshes.
Import ListNotations.
Local Open Scope Q_scope.

(** Coordinates are in lowest terms, so that equal rectangles are equal terms. *)
Record rectangle := Rectangle { x_span : Qc * Qc; y_span : Qc * Qc }.

Definition span (a : axis) (r : rectangle) : Qc * Qc := match a with X => x_span r | Y => y_span r end.
Definition low (a : axis) (r : rectangle) : Q := fst (span a r).
Definition high (a : axis) (r : rectangle) : Q := snd (span a r).
Definition width (a : axis) (r : rectangle) : Q := high a r - low a r.

Definition area (r : rectangle) : Q := width X r * width Y r.
Definition squared_diameter (r : rectangle) : Q := width X r * width X r + width Y r * width Y r.

Definition rectangle_eq_dec (r r' : rectangle) : {r = r'} + {r <> r'}.
Proof. do 2 decide equality; apply Qc_eq_dec. Defined.

Definition rectangle_of (b : box) : rectangle :=
  Rectangle (Q2Qc (lower X b), Q2Qc (upper X b)) (Q2Qc (lower Y b), Q2Qc (upper Y b)).

Definition leaf_rectangles (s : setting) (M : mesh) : list rectangle := map rectangle_of (leaves s M).

(** * Tilings and their grading *)

(** Rectangles are half-open, [x0, x1) x [y0, y1), and so is the domain. *)
Definition contains (r : rectangle) (x y : Q) : Prop := low X r <= x < high X r /\ low Y r <= y < high Y r.

Definition domain_contains (s : setting) (x y : Q) : Prop :=
  0 <= x < inject_Z (roots s X) /\ 0 <= y < inject_Z (roots s Y).

(** The rectangles are not empty, their union is the domain, and no two entries share a point. *)
Definition tiling (s : setting) (tiles : list rectangle) : Prop :=
  (forall r a, In r tiles -> low a r < high a r) /\
  (forall x y, domain_contains s x y <-> exists r, In r tiles /\ contains r x y) /\
  (forall x y r r', In r tiles -> In r' tiles -> contains r x y -> contains r' x y -> r = r') /\
  NoDup tiles.

(** Shape regularity: diam / h <= sqrt(5/2), where h is the square root of the area. *)
Definition A1 (tiles : list rectangle) : Prop :=
  forall r, In r tiles -> squared_diameter r <= (5 # 2) * area r.

(** The two share a stretch of an edge, not only a corner. *)
Definition adjacent (r r' : rectangle) : Prop :=
  exists a, (high a r == low a r' \/ high a r' == low a r) /\
            low (other a) r < high (other a) r' /\ low (other a) r' < high (other a) r.

(** Local quasi-uniformity: h / h' <= 2. *)
Definition A2 (tiles : list rectangle) : Prop :=
  forall r r', In r tiles -> In r' tiles -> adjacent r r' -> area r <= 4 * area r'.
