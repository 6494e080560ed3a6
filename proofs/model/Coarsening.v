(** What coarsening is to give, for any start and any number of axes. The paper does not coarsen.
    The algorithm is in coarsening/Coarsen.v. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Spurious.
Import ListNotations.
Local Open Scope Q_scope.

(** The two neighbouring knots that have [x] between them. *)
Fixpoint span_at (t : list knot) (x : Q) : knot * knot :=
  match t with
  | u :: (v :: _) as rest => if Qle_bool v x then span_at rest x else (u, v)
  | _ => (0%Qc, 0%Qc)
  end.

(** The box of level [l] that holds [x]. *)
Definition box_at (s : start) (l : nat) (x : nat -> Q) : brick :=
  Brick l (map (fun a => span_at (grid s l a) (x a)) (seq 0 (length s))).

(** [M] halves that box. *)
Definition halves_at (s : start) (M : list brick) (l : nat) (x : nat -> Q) : Prop :=
  exists b, In b M /\ in_box (bricks s M) b x /\ (l < brick_level b)%nat.

(** [N] is a nested mesh that halves those halved boxes of [M] that are [kept]. *)
Definition keeps_halved (s : start) (M : list brick) (kept : brick -> bool) (N : list brick) : Prop :=
  is_mesh s N /\ nested_mesh s N /\ forall l x, halves_at s M l x -> kept (box_at s l x) = true -> halves_at s N l x.

Definition least_nested (s : start) (M : list brick) (kept : brick -> bool) (N : list brick) : Prop :=
  keeps_halved s M kept N /\ forall L, keeps_halved s M kept L -> finer_mesh s L N.

(** [P] is a nested mesh below [N] whose halved boxes all lie in split columns. Any other mesh below [N] of which
    that holds is below [P]. *)
Definition greatest_split_below (s : start) (N P : list brick) : Prop :=
  is_mesh s P /\ nested_mesh s P /\ split_by_columns s P /\ finer_mesh s N P /\
  forall L, is_mesh s L -> split_by_columns s L -> finer_mesh s N L -> finer_mesh s P L.
