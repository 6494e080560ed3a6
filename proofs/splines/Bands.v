(** The tree of a mesh seen by columns and rows, and the list of its windows. *)

From Coq Require Import Bool List ZArith QArith Lia.
From EG Require Import model.Boxes model.Meshes model.DirectBasis mesh.Lists mesh.Tree splines.Walks splines.Grids.
Import ListNotations.
Local Open Scope Z_scope.

Section Tree.
  Variables (s : setting) (M : mesh).
  Local Notation size := (grid_size s).
  Local Notation p l := (Z.of_nat (grid_degree s l)).

  Lemma in_tree_S l r h : in_tree s M (box_at (S l) r h) = halved M (box_at l (h / 2) r).
  Proof. unfold in_tree. now rewrite box_at_level, box_at_parent. Qed.

  Lemma in_tree_at P l : in_tree s M (box_holding P (S l)) = halved M (box_holding P l).
  Proof. unfold box_holding. now rewrite in_tree_S, cell_at_halved. Qed.

  (** * Bands *)

  Definition in_band (l : nat) (j r : Z) : Prop := within s (S l) j (j + p (S l) + 1) r.

  Lemma first_in_band l j : In j (starts s (S l)) -> in_band l j (Z.max 0 j).
  Proof. rewrite in_starts. pose proof (grid_size_positive s (S l)). unfold in_band, within. lia. Qed.

  Lemma column_forall test l j c :
    forallb test (column_boxes s l j c) = true <-> forall r, in_band l j r -> test (box_at l c r) = true.
  Proof.
    unfold column_boxes. rewrite forallb_forall. split.
    - intros all r Hr. now apply all, in_map, in_cells.
    - intros all b (r & <- & ?%in_cells)%in_map_iff. now apply all.
  Qed.

  Lemma is_split_iff l j c : is_split s M l j c = true <-> forall r, in_band l j r -> halved M (box_at l c r) = true.
  Proof. apply column_forall. Qed.

  (** All boxes of the band exist, from column [low] up to column [high]. *)
  Definition all_exist (l : nat) (j low high : Z) : bool :=
    forallb (in_tree s M) (flat_map (column_boxes s l j) (cells s l low high)).

  Lemma all_exist_iff l j low high : all_exist l j low high = true <->
    forall c r, within s l low high c -> in_band l j r -> in_tree s M (box_at l c r) = true.
  Proof.
    unfold all_exist. rewrite forallb_forall. split.
    - intros all c r Hc Hr. apply all, in_flat_map. exists c. split; [|apply in_map]; now apply in_cells.
    - intros all b (c & ?%in_cells & (r & <- & ?%in_cells)%in_map_iff)%in_flat_map. now apply all.
  Qed.

  Lemma is_knot_eq l j k : is_knot s M l j k = coarse (size l) k || is_split s M l j (k / 2).
  Proof. reflexivity. Qed.

  Lemma is_knot_cases l j k : is_knot s M l j k = true <->
    (k mod 2 = 1 -> 0 < k < 2 * size l -> is_split s M l j (k / 2) = true).
  Proof.
    rewrite is_knot_eq. destruct (coarse_spec (size l) k); cbn [orb]; [|tauto].
    split; auto. lia.
  Qed.

  Lemma is_knot_dense l j : dense (is_knot s M l j).
  Proof. intros k ?. apply is_knot_cases. lia. Qed.

  Lemma knots_split_columns l j a b h : (forall x, a <= x <= b -> is_knot s M l j x = true) ->
    within s (S (S l)) a b h -> is_split s M l j (h / 2) = true.
  Proof.
    unfold within. rewrite grid_size_SS. intros all ?. replace (h / 2) with ((2 * (h / 2) + 1) / 2) by div_lia.
    apply is_knot_cases; [apply all|..]; div_lia.
  Qed.

  (** * Windows *)

  Record valid (l : nat) (k j : Z) : Prop := {
    valid_column : - p l <= k < 2 * size l;
    valid_row : In j (starts s (S l));
    valid_knot : is_knot s M l j k = true;
    valid_long : k + p l + 1 < window_end s M (Window l k j);
    valid_exists : all_exist l j (k / 2) ((window_end s M (Window l k j) + 1) / 2) = true }.

  Lemma valid_iff l k j :
    valid l k j <-> In k (starts s (S (S l))) /\ In j (starts s (S l)) /\ is_function s M (Window l k j) = true.
  Proof.
    unfold is_function. rewrite (in_starts s (S (S l))), grid_size_SS, !andb_true_iff, Z.ltb_lt.
    split; [now intros [] | now constructor].
  Qed.

  Definition first_box (w : window) : box :=
    box_at (window_level w) (Z.max 0 (first_half_column w / 2)) (Z.max 0 (first_row w)).

  Lemma first_box_exists l k j : valid l k j -> in_tree s M (first_box (Window l k j)) = true.
  Proof.
    intros [? ? _ ? all]. pose proof (grid_size_positive s l).
    apply (proj1 (all_exist_iff _ _ _ _) all); [red; cbn [first_half_column]; div_lia | now apply first_in_band].
  Qed.

  Lemma in_before i n x : In x (if i =? 0 then range (- Z.of_nat n) n else []) <-> i = 0 /\ - Z.of_nat n <= x < 0.
  Proof. destruct (Z.eqb_spec i 0); [rewrite in_range | cbn]; lia. Qed.

  Lemma in_windows_from l c r l' k j : 0 <= c -> 0 <= r ->
    In (Window l' k j) (windows_from s (box_at l c r)) <->
    l' = l /\ Z.max 0 (k / 2) = c /\ Z.max 0 j = r /\ - p l <= k /\ - p (S l) <= j.
  Proof.
    intros. unfold windows_from. rewrite box_at_level, box_at_column, box_at_row, in_flat_map. split.
    - intros (k' & Hk & (j' & [= <- -> ->] & Hj)%in_map_iff). cbn [In] in *. rewrite in_before in *. div_lia.
    - intros (-> & ?). exists k. split; [|apply in_map]; cbn [In]; rewrite in_before; div_lia.
  Qed.

  Lemma windows_from_NoDup b : NoDup (windows_from s b).
  Proof.
    assert (before : forall i n, NoDup (if i =? 0 then range (- Z.of_nat n) n else []))
      by (intros; destruct Z.eqb; [apply range_NoDup | constructor]).
    apply (NoDup_flat_map first_half_column); [| | now intros k w _ (j & <- & _)%in_map_iff].
    - repeat constructor; auto; cbn [In]; rewrite in_before; lia.
    - intros. apply NoDup_map_injective; [|congruence]. constructor; auto. rewrite in_before. lia.
  Qed.

  (** * Well-formed meshes *)

  Hypothesis formed : well_formed s M.

  Lemma exists_in_domain l c r : in_tree s M (box_at l c r) = true -> 0 <= c < size l /\ 0 <= r < size (S l).
  Proof. intros. now apply box_at_in_domain, (in_tree_in_domain s M). Qed.

  Lemma ancestors_exist P m l :
    (m <= l)%nat -> in_tree s M (box_holding P l) = true -> in_tree s M (box_holding P m) = true.
  Proof. induction 1; auto. rewrite in_tree_at. auto. Qed.

  Lemma in_direct_windows l k j : In (Window l k j) (direct_windows s M) <-> valid l k j.
  Proof.
    unfold direct_windows. rewrite filter_In, in_flat_map. split.
    - intros ((b & Hb%in_tree_boxes & from) & function). destruct (box_is_at b) as (l' & c & r & ->).
      apply exists_in_domain in Hb. apply in_windows_from in from as (<- & ?); try lia.
      apply valid_iff. rewrite !in_starts, grid_size_SS, grid_degree_SS. repeat split; auto; div_lia.
    - intros good. split; [|now apply valid_iff]. exists (first_box (Window l k j)).
      split; [now apply in_tree_boxes, first_box_exists|]. destruct good as [? ?%in_starts _ _ _].
      apply in_windows_from; cbn [window_level first_half_column first_row]; lia.
  Qed.

  Lemma direct_windows_NoDup : NoDup (direct_windows s M).
  Proof.
    apply NoDup_filter, (NoDup_flat_map first_box); auto using tree_boxes_NoDup, windows_from_NoDup.
    intros b [l' k j] Hb%in_tree_boxes. destruct (box_is_at b) as (l & c & r & ->). apply exists_in_domain in Hb.
    rewrite in_windows_from by lia. now intros (-> & <- & <- & _).
  Qed.

  Lemma in_direct_basis B :
    In B (direct_basis s M) -> exists l k j, valid l k j /\ B = window_bspline s M (Window l k j).
  Proof. intros ([l k j] & <- & ?%in_direct_windows)%in_map_iff. eauto. Qed.
End Tree.
