(** The loops of the paper's pseudocode. A computation gives [None] if it fails or runs out of fuel. *)

From Coq Require Import List ZArith.
From EG Require Import model.Boxes model.Meshes.
Import ListNotations.

Definition bind {A B} (result : option A) (rest : A -> option B) : option B :=
  match result with Some value => rest value | None => None end.

Notation "'do' x <- first ; rest" := (bind first (fun x => rest))
  (at level 200, x name, first at level 100, rest at level 200).

Fixpoint for_each {A} (items : list A) (body : A -> mesh -> option mesh) (M : mesh) : option mesh :=
  match items with
  | [] => Some M
  | item :: rest => do M' <- body item M; for_each rest body M'
  end.

(** The images of all the items, if each has one. *)
Fixpoint map_all {A B} (f : A -> option B) (items : list A) : option (list B) :=
  match items with
  | [] => Some []
  | item :: rest => do image <- f item; do images <- map_all f rest; Some (image :: images)
  end.

Section While.
  Context {A : Type} (pending : mesh -> option A) (body : A -> mesh -> option mesh).

  (** 2^fuel turns of the loop, then [rest] if it has not ended. *)
  Fixpoint turns (fuel : nat) (rest : mesh -> option mesh) (M : mesh) : option mesh :=
    match fuel with
    | O => match pending M with None => Some M | Some work => bind (body work M) rest end
    | S less => turns less (turns less rest) M
    end.

  (** Runs [body] for as long as there is [pending] work. *)
  Definition while (fuel : nat) : mesh -> option mesh := turns fuel (fun _ => None).
End While.

(** Fuel for a loop that halves a new box of level below [l] at each turn: there are fewer than
    2^fuel such boxes. *)
Definition fuel_below (s : setting) (l : nat) : nat :=
  l + Z.to_nat (Z.log2_up (roots s X * roots s Y)).
