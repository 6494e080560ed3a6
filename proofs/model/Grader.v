(** The generalized shadow and the grader (F. Patrizi, arXiv:2110.00880, section 3.1 and Algorithm 2). *)

From Coq Require Import Bool List ZArith.
From EG Require Import model.Boxes model.Meshes model.Loops.
Import ListNotations.
Local Open Scope Z_scope.

(** * The shadow *)

Inductive direction := Down | Up.

Definition sign (d : direction) : Z := match d with Down => -1 | Up => 1 end.

(** The half of a box that a ray travelling in direction [d] enters first. *)
Definition near_half (d : direction) : Z := match d with Down => 1 | Up => 0 end.

(** How many boxes of level [fine] span one of level [coarse], along [a]. *)
Definition ratio (a : axis) (coarse fine : nat) : Z := 2 ^ Z.of_nat (cuts a fine - cuts a coarse).

(** The finest box of the tree that holds [b], at most [steps] levels up. *)
Fixpoint climb (s : setting) (M : mesh) (steps : nat) (b : box) : box :=
  match steps with
  | O => b
  | S less => if in_tree s M b then b else climb s M less (parent b)
  end.

Definition holder (s : setting) (M : mesh) (b : box) : box := climb s M (level b) b.

(** The paper sends a ray from every point of a box's edge. Here a box stands for all the rays that
    enter it along axis [a] in direction [d]. *)
Section Rays.
  Variables (s : setting) (M : mesh) (a : axis) (d : direction).

  Definition entered_children (b : box) : list box :=
    match cut_axis (level b), a with
    | X, X | Y, Y => [child (near_half d) b]
    | _, _ => children b
    end.

  (** Divides the rays that enter [b] into lanes, each of which enters a single leaf. *)
  Fixpoint lanes (fuel : nat) (b : box) : list box :=
    match fuel with
    | O => [b]
    | S less => if halved M b then flat_map (lanes less) (entered_children b) else [b]
    end.

  (** The box that the rays of [lane] enter when they leave [crossed]. *)
  Definition beyond (crossed lane : box) : box :=
    let r := ratio a (level crossed) (level lane) in
    with_index a match d with Down => index a crossed * r - 1 | Up => (index a crossed + 1) * r end lane.

  (** The first [count] leaves on each ray that enters [b], nearest first. *)
  Fixpoint crossed_leaves (count : nat) (b : box) : list box :=
    match count with
    | O => []
    | S less =>
        if in_domain s b then
          flat_map (fun lane => let crossed := holder s M lane in
                                crossed :: crossed_leaves less (beyond crossed lane))
                   (lanes (depth M) b)
        else []
    end.
End Rays.

(** The leaves beside [b] out to the (p+1)-th line that a ray crosses, the edge of [b] being the first.
    The paper's shadow also holds [b] itself, which is never too large. *)
Definition shadow (s : setting) (M : mesh) (a : axis) (b : box) : list box :=
  flat_map (fun d => crossed_leaves s M a d (degree s a) (shift a (sign d) b)) [Down; Up].

(** * Algorithm 2 *)

(** The two points on which readings of the algorithm differ. *)
Record grader := Grader {
  visited : setting -> mesh -> list box;  (** the paper's set E *)
  shadow_axis : nat -> axis               (** by the level of the box that casts the shadow *)
}.

(** As in the figure of Remark 3.2: the shadow runs across the line that made the box. *)
Definition across_last_line (l : nat) : axis := cut_axis (pred l).

(** The repaired grader, which visits halved boxes too. *)
Definition nested_grader := Grader tree_boxes across_last_line.

(** Algorithm 2 as printed, which visits leaves only. *)
Definition printed_grader := Grader leaves across_last_line.

(** The same with the shadow as section 3.1 words it: along a rectangle's long edges. *)
Definition worded_grader := Grader leaves cut_axis.

Section Grade.
  Variables (g : grader) (s : setting).

  (** The paper's diam(c) > s diam(b): diameters fall strictly with the level. *)
  Definition too_large (b c : box) : bool := (S (level c) <? level b)%nat.

  (** The closest such leaf below [b], else the closest above. The two sides share no leaf, so taking
      them in turn changes nothing. *)
  Definition closest_too_large (b : box) (M : mesh) : option box :=
    find (too_large b) (shadow s M (shadow_axis g (level b)) b).

  Definition clear_shadow (b : box) : mesh -> option mesh :=
    while (closest_too_large b) (fun c M => Some (halve c M)) (fuel_below s (level b)).

  Definition grade_level (l : nat) (M : mesh) : option mesh :=
    for_each (filter (fun b => (level b =? l)%nat) (visited g s M)) clear_shadow M.

  (** From the smallest boxes to the largest. A root has nothing larger in its shadow. *)
  Definition grade (M : mesh) : option mesh := for_each (rev (seq 1 (depth M))) grade_level M.
End Grade.
