(** From the plane back to boxes: the box that a rectangle is, and the leaf that a point marks. *)

From Coq Require Import ZArith QArith Qround.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Grader.
Local Open Scope Q_scope.

Definition index_at (a : axis) (l : nat) (v : Q) : Z := Qfloor (v * inject_Z (scale a l)).

(** The box of level [l] that contains a point. *)
Definition locate (l : nat) (x y : Q) : box := Box l (index_at X l x) (index_at Y l y).

(** The box that is this rectangle, if there is one. *)
Definition box_of (r : rectangle) : option box :=
  let b := locate (Z.to_nat (Z.log2 (Qfloor (/ area r)))) (low X r) (low Y r) in
  if rectangle_eq_dec (rectangle_of b) r then Some b else None.

(** The leaf that a point marks. A point on the domain's top or right edge marks the leaf that ends there. *)
Definition leaf_at (s : setting) (M : mesh) (x y : Q) : box :=
  let l := depth M in
  let inside a v := Z.min (index_at a l v) (extent s a l - 1) in
  holder s M (Box l (inside X x) (inside Y y)).
