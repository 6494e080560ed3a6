(** The LR B-splines of a nested mesh, read off the tree without knot insertion.

    Fix a level l. Columns are counted along the axis that level l cuts, rows along the other; p and q
    are the degrees on these axes. In a band of q + 1 rows, a column is split if all its boxes are
    halved. The band's knots are the edges of the columns and the midpoints of the split ones. Every
    p + 2 consecutive knots make a function of level l, provided that all the boxes between them exist
    and that they hold a whole unsplit column.

    Grid l is the grid of the columns of level l. Their rows are then grid l + 1, and the half columns
    grid l + 2. Indices run past the domain, where they stand for the repeated boundary knots. *)

From Coq Require Import Bool List ZArith QArith Qcanon.
From EG Require Import model.Boxes model.Meshes model.Splines.
Import ListNotations.
Local Open Scope Z_scope.

(** The function of level [window_level] whose knots start at index [first_half_column] of grid l + 2
    and at index [first_row] of grid l + 1. *)
Record window := Window { window_level : nat; first_half_column : Z; first_row : Z }.

Definition box_at (l : nat) (c r : Z) : box := match cut_axis l with X => Box l c r | Y => Box l r c end.

(** The index [n] knots after [k]. Of two neighbouring indices, at least one is a knot. *)
Fixpoint advance (is_knot : Z -> bool) (k : Z) (n : nat) : Z :=
  match n with O => k | S n => advance is_knot (if is_knot (k + 1) then k + 1 else k + 2) n end.

(** [k] and the [n] knots after it. *)
Fixpoint walk (is_knot : Z -> bool) (k : Z) (n : nat) : list Z :=
  k :: match n with O => [] | S n => walk is_knot (advance is_knot k 1) n end.

Section DirectBasis.
  Variables (s : setting) (M : mesh).

  Definition grid_size (l : nat) : Z := extent s (cut_axis l) l.
  Definition grid_degree (l : nat) : nat := degree s (cut_axis l).

  Definition grid_knot (l : nat) (i : Z) : knot :=
    Q2Qc (edge (cut_axis l) l (Z.max 0 (Z.min (grid_size l) i))).

  (** The cells of grid [l] between indices [low] and [high] that lie in the domain. *)
  Definition cells (l : nat) (low high : Z) : list Z :=
    range (Z.max 0 low) (Z.to_nat (Z.min (grid_size l) high - Z.max 0 low)).

  (** The boxes of column [c] in the band that starts at row [j]. *)
  Definition column_boxes (l : nat) (j c : Z) : list box :=
    map (box_at l c) (cells (S l) j (j + Z.of_nat (grid_degree (S l)) + 1)).

  Definition is_split (l : nat) (j c : Z) : bool := forallb (halved M) (column_boxes l j c).

  Definition is_knot (l : nat) (j k : Z) : bool :=
    Z.even k || (k <? 0) || (2 * grid_size l <? k) || is_split l j (k / 2).

  Definition window_end (w : window) : Z :=
    let (l, k, j) := w in advance (is_knot l j) k (S (grid_degree l)).

  (** The columns that the support meets. *)
  Definition window_columns (w : window) : list Z :=
    cells (window_level w) (first_half_column w / 2) ((window_end w + 1) / 2).

  (** The boxes of the function's own level that its support meets. *)
  Definition window_boxes (w : window) : list box :=
    flat_map (column_boxes (window_level w) (first_row w)) (window_columns w).

  (** The p + 1 knot intervals hold a whole column if they span more than p + 1 half columns. *)
  Definition is_function (w : window) : bool :=
    let (l, k, j) := w in
    is_knot l j k && (k + Z.of_nat (grid_degree l) + 1 <? window_end w) &&
    forallb (in_tree s M) (window_boxes w).

  Definition window_bspline (w : window) : bspline :=
    let (l, k, j) := w in
    let along := map (grid_knot (S (S l))) (walk (is_knot l j) k (S (grid_degree l))) in
    let across := map (grid_knot (S l)) (range j (S (S (grid_degree (S l))))) in
    match cut_axis l with X => BSpline along across | Y => BSpline across along end.

  (** The windows whose support starts in [b]: only the tree is searched, never a whole grid. *)
  Definition windows_from (b : box) : list window :=
    let l := level b in
    let c := index (cut_axis l) b in
    let r := index (cut_axis (S l)) b in
    let before g i := if i =? 0 then range (- Z.of_nat (grid_degree g)) (grid_degree g) else [] in
    flat_map (fun k => map (Window l k) (r :: before (S l) r)) (2 * c :: 2 * c + 1 :: before l c).

  Definition direct_windows : list window := filter is_function (flat_map windows_from (tree_boxes s M)).

  Definition direct_basis : list bspline := map window_bspline direct_windows.
End DirectBasis.
