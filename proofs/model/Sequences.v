(** What EG makes of a sequence of marks, from any start. The step is [tensor_step] of tensor/Steps.v. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.TensorMeshes checker.TensorChecker tensor.Steps.
Import ListNotations.

Inductive mark := AtPoint (x : list knot) | TheBox (sides : list (knot * knot)).

(** One step. Curves and regions are not modelled: [on_figure] says which boxes they mark. *)
Record marking := Marking { listed_marks : list mark; on_figure : list (knot * knot) -> bool; to_level : option nat }.

Definition same_sides (b c : list (knot * knot)) : {b = c} + {b <> c}.
Proof. apply list_eq_dec. decide equality; apply Qc_eq_dec. Defined.

(** Bricks are half-open, but closed at the top of the domain. *)
Definition hits (s : start) (b : brick) (m : mark) : bool :=
  match m with
  | AtPoint x =>
      forallb (fun a => let v := nth a x 0%Qc in
                        Qle_bool (brick_low a b) v && Qle_bool v (brick_high a b) &&
                        (Qlt_bool v (brick_high a b) || Qeq_bool v (axis_high (axis_of s a)))) (seq 0 (length s))
  | TheBox sides => if same_sides sides (brick_sides b) then true else false
  end.

Definition is_marked (s : start) (step : marking) (b : brick) : bool :=
  match to_level step with Some l => (brick_level b <? l)%nat | None => true end &&
  (existsb (hits s b) (listed_marks step) || on_figure step (brick_sides b)).

Fixpoint eg_run (s : start) (fuel : nat) (steps : list marking) (M : list brick) : option (list brick) :=
  match steps with
  | [] => Some M
  | step :: later =>
      match tensor_step s fuel fuel (filter (is_marked s step) M) M with
      | Some N => eg_run s fuel later N
      | None => None
      end
  end.

Definition eg_makes (s : start) (steps : list marking) (N : list brick) : Prop :=
  ends_with (fun fuel => eg_run s fuel steps (root_bricks s)) N.
