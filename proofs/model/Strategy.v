(** The EG step (F. Patrizi, arXiv:2110.00880, Algorithm 1). *)

From Coq Require Import Bool List ZArith QArith Qcanon Qminmax.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Loops model.Grader model.Locate
  model.Basis.
Import ListNotations.

(** The interiors of the support and of the box intersect. *)
Definition meets (B : bspline) (b : box) : bool :=
  forallb (fun a => Qlt_bool (support_lower a B) (upper a b) && Qlt_bool (lower a b) (support_upper a B))
          [X; Y].

(** The intervals between consecutive knots that are not empty. *)
Definition knot_spans (t : list knot) : list (knot * knot) :=
  filter (fun ends : knot * knot => Qlt_bool (fst ends) (snd ends)) (combine t (tl t)).

(** The boxes of the B-spline's own tensor mesh. *)
Definition knot_cells (B : bspline) : list rectangle :=
  flat_map (fun x => map (Rectangle x) (knot_spans (y_knots B))) (knot_spans (x_knots B)).

Definition largest (cells : list rectangle) : list rectangle :=
  let D := fold_right Qmax 0%Q (map squared_diameter cells) in
  filter (fun r => Qeq_bool (squared_diameter r) D) cells.

Section Step.
  Variables (g : grader) (s : setting).

  (** The body of the loop. It fails if a largest cell is not a box. *)
  Definition refine_around (marks : list box) (M : mesh) : option mesh :=
    do basis <- lr_basis s M;
    let selected := filter (fun B => existsb (meets B) marks) basis in
    do targets <- map_all box_of (largest (flat_map knot_cells selected));
    grade g s (fold_right halve M targets).

  Definition unrefined (marks : list box) (M : mesh) : option (list box) :=
    match filter (fun b => negb (halved M b)) marks with [] => None | remaining => Some remaining end.

  Definition eg_step (marks : list box) : mesh -> option mesh :=
    while (unrefined marks) refine_around (fuel_below s (S (list_max (map level marks)))).

  (** One step for each point, marking the leaf that holds it. *)
  Definition refine_at (points : list (Q * Q)) : option mesh :=
    for_each points (fun point M => eg_step [leaf_at s M (fst point) (snd point)] M) initial_mesh.

  (** The meshes that some sequence of marks produces. *)
  Inductive reachable : mesh -> Prop :=
  | Initial : reachable initial_mesh
  | Step M marks N :
      reachable M -> (forall b, In b marks -> leaf s M b = true) -> eg_step marks M = Some N -> reachable N.
End Step.
