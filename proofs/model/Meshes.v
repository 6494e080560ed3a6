(** Meshes as trees of halved boxes, and what it means for one to be nested. *)

From Coq Require Import Bool List ZArith.
From EG Require Import model.Boxes model.BoxSets.
Local Open Scope Z_scope.

(** A mesh is the set of the boxes that have been halved. *)
Definition mesh := BoxSet.t.

Definition initial_mesh : mesh := BoxSet.empty.
Definition halve (b : box) (M : mesh) : mesh := BoxSet.add b M.
Definition halved (M : mesh) (b : box) : bool := BoxSet.mem b M.
Definition halved_boxes (M : mesh) : list box := BoxSet.elements M.

(** The box exists: it is a root, or a half of a halved box. *)
Definition in_tree (s : setting) (M : mesh) (b : box) : bool :=
  match level b with O => in_domain s b | S _ => halved M (parent b) end.

(** The leaves are what the paper calls the boxes of the mesh. *)
Definition leaf (s : setting) (M : mesh) (b : box) : bool := in_tree s M b && negb (halved M b).

Definition tree_boxes (s : setting) (M : mesh) : list box :=
  root_boxes s ++ flat_map children (halved_boxes M).

Definition leaves (s : setting) (M : mesh) : list box :=
  filter (fun b => negb (halved M b)) (tree_boxes s M).

(** The greatest level of a leaf: boxes are ordered by level first. *)
Definition depth (M : mesh) : nat := match BoxSet.max_elt M with Some b => S (level b) | None => O end.

(** Only boxes that exist are halved. *)
Definition well_formed (s : setting) (M : mesh) : Prop :=
  forall b, halved M b = true -> in_tree s M b = true.

(** On each side of a halved box, along the axis that its halving cuts, the next p boxes of its level
    exist as far as the domain reaches; p is the degree on that axis. *)
Definition nested (s : setting) (M : mesh) : Prop :=
  forall b k, halved M b = true ->
    let a := cut_axis (level b) in
    Z.abs k <= Z.of_nat (degree s a) ->
    in_domain s (shift a k b) = true -> in_tree s M (shift a k b) = true.

(** [finer] has every line of [M]. *)
Definition refines (finer M : mesh) : Prop := forall b, halved M b = true -> halved finer b = true.
