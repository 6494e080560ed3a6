(** The fast engine's algorithm. Each part follows the header of src/eglr/core that it names.

    The C++ numbers its boxes and links them, and makes an interval when it is first needed. Here a box is its level
    and its intervals, and Cells.v computes the links. Left out are the limits, the order of the functions, and three
    caches that only save work: [recent_], the test of [halves_.back()], and [of_first_band_]. [None] says that a
    visited box is not in the tree, where the C++ throws, or that the fuel ran out. *)

From Coq Require Import Bool List QArith Qcanon.
From EG Require Import model.Splines model.Loops model.Strategy model.TensorMeshes model.TensorSplines model.Cells.
Import ListNotations.
Local Open Scope nat_scope.

(** The halved boxes, and the halves over which no function of their parent's level is left. *)
Record tree := Tree { halved_so_far : list brick; cleared : list brick }.

Inductive column_state := Missing | Whole | Split.

(** Steps outward over so many knot intervals, those of no length too, or to the boundary. An interval that is
    reached counts as 1 + [extra] of them. *)
Fixpoint walk_out (t : list knot) (extra : interval -> nat) (d : side) (intervals : nat) (from : interval) :=
  match intervals - repeats_at t d from, next_interval t d from with
  | S rest, Some next => next :: walk_out t extra d (rest - extra next) next
  | _, _ => []
  end.

Section Start.
  Variable s : start.

  (** * grading.hpp *)

  (** Makes the box beside [b], which has level [l]. A neighbour that is absent is no sibling, so its parent lies
      beside the parent of [b]. *)
  Fixpoint make_beside (l : nat) (b : brick) (a : nat) (d : side) (H : list brick) : list brick :=
    match l, beside s b a d, beside s (parent_of s b) a d with
    | S l, Some next, Some larger => if is_in_tree s H next then H else make_beside l (parent_of s b) a d H ++ [larger]
    | _, _, _ => H
    end.

  (** It stops early at a halved box, whose shadow holds the rest of this one. *)
  Fixpoint make_shadow (intervals : nat) (from : brick) (a : nat) (d : side) (H : list brick) : list brick :=
    match intervals - repeats_at (grid s (brick_level from) a) d (interval_of a from), beside s from a d with
    | S rest, Some next =>
        if negb (is_in_tree s H next) then make_shadow rest next a d (make_beside (brick_level from) from a d H)
        else if is_leaf s H next then make_shadow rest next a d H
        else H
    | _, _ => H
    end.

  (** Makes the shadows of the halved boxes from the [k]-th on, those that this halves included. *)
  Fixpoint make_shadows (fuel k : nat) (H : list brick) : option (list brick) :=
    match nth_error H k, fuel with
    | None, _ => Some H
    | Some _, O => None
    | Some b, S fuel =>
        let a := halving_axis s b in
        make_shadows fuel (S k) (make_shadow (degree_of s a) b a High (make_shadow (degree_of s a) b a Low H))
    end.

  Definition halve_and_grade (fuel : nat) (boxes H : list brick) : option (list brick) :=
    make_shadows fuel (length H) (fold_left (fun H b => if is_leaf s H b then H ++ [b] else H) boxes H).

  (** * band.hpp. A band of level [l] is given by its [rows] on each axis but the one that the level cuts. *)

  Section Level.
    Variables (H : list brick) (l : nat).
    Let along := axis_cut s l.
    Let lines := grid s l along.
    Let p := degree_of s along.

    (** Every way to take one of the [choices] on each of the other axes. *)
    Definition across {A} (choices : nat -> list (list A)) : list (list (list A)) :=
      tuples (on_each_axis s (fun a => if a =? along then [[]] else choices a)).

    Definition boxes_in (rows : list (list interval)) (i : interval) : list brick :=
      boxes_with s l (fun a => if a =? along then [i] else nth a rows []).

    Definition state_of (rows : list (list interval)) (i : interval) : column_state :=
      if forallb (is_in_tree s H) (boxes_in rows i)
      then if existsb (is_leaf s H) (boxes_in rows i) then Whole else Split
      else Missing.

    Definition midpoints_in (rows : list (list interval)) (i : interval) : nat :=
      match state_of rows i with Split => 1 | _ => 0 end.

    (** * direct_strategy.hpp: LargestCells *)

    (** The windows over one knot interval reach p intervals further on each side. *)
    Definition add_in_band (leaf : brick) (rows : list (list interval)) : list brick :=
      let own := interval_of along (ancestor_at s l leaf) in
      let own_half := if Qle_bool (middle own) (brick_low along leaf) then High else Low in
      let in_the_way d := match d, own_half with Low, High | High, Low => midpoints_in rows own | _, _ => 0 end in
      let columns d := walk_out lines (midpoints_in rows) d (p - in_the_way d) own in
      flat_map (boxes_in rows) (own :: columns Low ++ columns High).

    (** The rows of each of the p + 1 windows on axis [a] that hold the interval [own]. *)
    Definition rows_around (a : nat) (own : interval) : list (list interval) :=
      let farthest d intervals := walk_out (grid s l a) (fun _ => 0) d intervals own in
      map (fun below => own :: farthest Low below ++ farthest High (degree_of s a - below)) (seq 0 (S (degree_of s a))).

    Definition add_in_bands (leaf : brick) : list brick :=
      flat_map (add_in_band leaf) (across (fun a => rows_around a (interval_of a (ancestor_at s l leaf)))).

    (** * direct_basis.hpp *)

    Definition is_missing (rows : list (list interval)) (i : option interval) : bool :=
      match option_map (state_of rows) i with Some Missing | None => true | _ => false end.

    Definition begins_run (rows : list (list interval)) (i : interval) : bool :=
      negb (is_missing rows (Some i)) && is_missing rows (next_interval lines Low i).

    (** The columns from [i] to the next that is missing. *)
    Fixpoint run_from (fuel : nat) (rows : list (list interval)) (i : option interval) : list interval :=
      match fuel, i with
      | S fuel, Some column =>
          if is_missing rows i then [] else column :: run_from fuel rows (next_interval lines High column)
      | _, _ => []
      end.

    Definition copies (z : knot) : list knot := repeat z (occurrences z lines).

    Definition knots_of_column (rows : list (list interval)) (i : interval) : list knot :=
      repeat (middle i) (midpoints_in rows i) ++ copies (snd i).

    (** A window is visited as soon as it is complete, if it reaches the last whole column. [knots] and
        [last_whole] are those of the C++, counted from its [first]. *)
    Fixpoint follow_run (rows : list (list interval)) (run : list interval) (knots : list knot) (last_whole : nat) :=
      match run with
      | [] => []
      | i :: rest =>
          let last_whole := match state_of rows i with Whole => length knots | _ => last_whole end in
          let knots := knots ++ knots_of_column rows i in
          let complete := runs (p + 2) knots in
          firstn last_whole complete ++
          follow_run rows rest (skipn (length complete) knots) (last_whole - length complete)
      end.

    (** The functions of the band with these windows on the other axes, in the run that begins at [i]. *)
    Definition functions_of_run (windows : spline) (i : interval) : list spline :=
      let rows := map knot_spans windows in
      if begins_run rows i
      then map (fun t => with_knots_along along t windows)
               (follow_run rows (run_from (length lines) rows (Some i)) (copies (fst i)) 0)
      else [].

    Definition windows_from (b : brick) (a : nat) : list (list knot) :=
      filter (fun t => Qc_eq_bool (first_knot t) (brick_low a b)) (runs (degree_of s a + 2) (grid s l a)).

    Definition functions_from (b : brick) : list spline :=
      flat_map (fun windows => functions_of_run windows (interval_of along b)) (across (windows_from b)).
  End Level.

  Definition fast_basis (T : tree) : list spline :=
    flat_map (fun b => functions_from (halved_so_far T) (brick_level b) b) (boxes_of_tree s (halved_so_far T)).

  (** * direct_strategy.hpp *)

  (** The test at the head of add_over. *)
  Definition is_cleared (T : tree) (l : nat) (leaf : brick) : bool :=
    (l <? brick_level leaf) && is_among (cleared T) (ancestor_at s (S l) leaf).

  Definition halves_to_note (l : nat) (leaf : brick) : list brick :=
    if l <? brick_level leaf then [ancestor_at s (S l) leaf] else children_of s (ancestor_at s l leaf).

  (** add_over for each of the leaves, and then refine. *)
  Definition refine_level (fuel l : nat) (leaves : list brick) (T : tree) : option tree :=
    let H := halved_so_far T in
    let leaves := filter (fun leaf => negb (is_cleared T l leaf)) leaves in
    let visited := flat_map (add_in_bands H l) leaves in
    if forallb (is_in_tree s H) visited
    then do H' <- halve_and_grade fuel (filter (is_leaf s H) visited) H;
         Some (Tree H' (flat_map (halves_to_note l) leaves ++ cleared T))
    else None.

  Fixpoint by_levels (fuel turns l : nat) (omega : list brick) (T : tree) : option tree :=
    match omega, turns with
    | [], _ => Some T
    | _, O => None
    | first :: _, S turns =>
        let l := Nat.max l (fold_right Nat.min (brick_level first) (map brick_level omega) - length s) in
        do T' <- refine_level fuel l (filter (fun leaf => brick_level leaf <=? l + length s) omega) T;
        by_levels fuel turns (S l) (filter (fun leaf => l <? brick_level leaf) omega) T'
    end.

  Definition direct_strategy (fuel : nat) (omega : list brick) : tree -> option tree := by_levels fuel fuel 0 omega.
End Start.
