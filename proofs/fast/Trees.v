(** A list of halved boxes as a mesh, and the box beside a box. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.TensorMeshes model.Cells mesh.Lists space.Spans tensor.Grids tensor.Bricks
  tensor.Steps tensor.Halving cells.Ranks cells.Intervals cells.Points cells.Turns fast.Walks.
Import ListNotations.
Local Open Scope nat_scope.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation cell := (cell_of s).

  Lemma parent_of_cell l x : in_start s x -> parent_of s (cell (S l) x) = cell l x.
  Proof. intros. apply ancestor_of_cell; auto. Qed.

  Lemma in_tree_cell H l x : in_start s x -> is_in_tree s H (cell l x) = true <-> forall k, l = S k -> In (cell k x) H.
  Proof.
    intros ?. destruct l as [|l]; [easy|]. unfold is_in_tree. rewrite parent_of_cell by easy.
    cbn [cell_of brick_level Nat.eqb orb].
    rewrite is_among_iff. split; [now intros ? k [= <-] | auto].
  Qed.

  Lemma is_leaf_iff H b : is_leaf s H b = true <-> is_in_tree s H b = true /\ ~ In b H.
  Proof. unfold is_leaf. now rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, is_among_iff. Qed.

  Lemma in_tree_grows H more b : is_in_tree s H b = true -> is_in_tree s (H ++ more) b = true.
  Proof. unfold is_in_tree. rewrite !orb_true_iff, !is_among_iff, in_app_iff. tauto. Qed.

  Lemma same_cells k l x y : in_start s x -> in_start s y -> cell k x = cell l y -> k = l /\ same_cell s l x y.
  Proof. intros ? ? E. assert (k = l) as -> by exact (f_equal brick_level E). now rewrite <- cell_eq. Qed.

  (** * The box beside a box *)

  Definition ahead (l a : nat) (side : side) (x : point) : Z :=
    match side with High => Z.of_nat (rank (grid s l a) (x a)) | Low => - Z.of_nat (rank (grid s l a) (x a)) end.

  Definition is_next (l a : nat) (side : side) (x y : point) : Prop :=
    in_start s y /\ in_line s a x y /\ (ahead l a side x < ahead l a side y)%Z /\
    forall z, in_start s z -> (ahead l a side x < ahead l a side z -> ahead l a side y <= ahead l a side z)%Z.

  Lemma level_with l a side x y : in_line s a x y -> ahead l a side x = ahead l a side y -> same_cell s l x y.
  Proof. intros ? ?. apply (same_cell_along s l a); [easy|]. destruct side; cbn [ahead] in *; lia. Qed.

  Lemma ahead_finer l a side x y : a < d ->
    (ahead l a side x < ahead l a side y -> ahead (S l) a side x < ahead (S l) a side y)%Z.
  Proof.
    intros on. assert (all : forall u v, rank (grid s l a) u < rank (grid s l a) v ->
      rank (grid s (S l) a) u < rank (grid s (S l) a) v).
    { intros u v. rewrite !rank_lt. intros (z & ? & ?). eauto using grid_grows. }
    generalize (all (x a) (y a)) (all (y a) (x a)). destruct side; cbn [ahead]; lia.
  Qed.

  Lemma beside_cell l a side x : a < d -> in_start s x ->
    match beside s (cell l x) a side with
    | Some next => exists y, next = cell l y /\ is_next l a side x y /\
        ahead l a side y = (ahead l a side x + 1 + Z.of_nat (repeats_at (grid s l a) side (interval_of a (cell l x))))%Z
    | None => forall z, in_start s z -> (ahead l a side z <= ahead l a side x)%Z
    end.
  Proof.
    intros on within. unfold beside. rewrite interval_of_cell by easy. cbn [cell_of brick_level]. fold (cell l x).
    pose proof (grid_ascending s open l a on) as sorted. set (G := grid s l a) in *.
    assert (E : forall z, in_start s z -> is_interval G (interval_at G (z a)) /\
      entry G (fun _ => 0) side (interval_at G (z a)) = ahead l a side z).
    { intros z (span & here)%(point_spans s open l a z on)%(interval_at_spec G sorted). split; [easy|].
      apply (interval_rank G _ (fst (interval_at G (z a))) _ span) in here; [|lra].
      destruct side; cbn [entry ahead]; fold G; lia. }
    destruct (E x within) as (span & at_x). generalize (next_entry G G _ sorted (no_midpoints G) side _ span).
    rewrite at_x.
    destruct next_interval as [j|]; cbn [option_map]; [|intros last z (?%last & ?)%E; lia].
    intros (span' & ? & first). pose proof (interval_within G sorted j span'). exists (moved x a (fst j)).
    assert (to : in_start s (moved x a (fst j))) by (apply (start_moved s open l); fold G; easy || lra).
    assert (same : interval_at G (fst j) = j) by (apply interval_at_unique; easy || lra).
    destruct (E _ to) as (_ & at_y). rewrite update_at, same in at_y. split; [|split; [|lia]].
    - unfold cell_of at 2. f_equal. apply same_table. intros e ?.
      destruct (Nat.eqb_spec e a) as [->|]; [now rewrite update_at|].
      now rewrite interval_of_cell, update_off.
    - split; [easy | split; [apply in_line_moved | split; [lia|]]]. intros z (span'' & ?)%E ?.
      destruct (first _ span'') as [<-|]; lia.
  Qed.

  Lemma beside_next l a side x y : a < d -> in_start s x -> is_next l a side x y ->
    beside s (cell l x) a side = Some (cell l y).
  Proof.
    intros on within (to & line & ? & first). generalize (beside_cell l a side x on within).
    destruct beside; [|intros last; specialize (last y to); lia]. intros (z & -> & (to' & line' & ? & first') & _).
    f_equal. apply cell_eq, (level_with l a side); try easy; [now apply (in_line_from s a x)|].
    generalize (first z to') (first' y to). lia.
  Qed.

  Lemma next_parent l a side x y : a < d -> is_next (S l) a side x y -> ~ same_cell s l x y -> is_next l a side x y.
  Proof.
    intros on (to & line & ? & first) apart. do 2 (split; [easy|]). split.
    - generalize (ahead_finer l a side y x on). destruct (Z.eq_dec (ahead l a side x) (ahead l a side y)); [|lia].
      destruct apart. now apply (level_with l a side).
    - intros z within. generalize (first z within) (ahead_finer l a side x z on) (ahead_finer l a side z y on). lia.
  Qed.

  (** * The tree of a mesh *)

  Definition lists_halved (H M : list brick) : Prop :=
    NoDup H /\ forall b, In b H <-> exists l x, in_start s x /\ b = cell l x /\ l < level_at s M x.

  Variables H M : list brick.
  Hypotheses (mesh : is_mesh s M) (lists : lists_halved H M).
  Local Notation level := (level_at s M).

  Lemma halved_level l x : in_start s x -> In (cell l x) H <-> l < level x.
  Proof.
    intros ?. rewrite (proj2 lists). split; [|eauto].
    intros (k & y & ? & (<- & ?%same_cell_sym)%same_cells & ?); try easy.
    now apply (halved_same_cell s open M l y).
  Qed.

  Lemma in_tree_level l x : in_start s x -> is_in_tree s H (cell l x) = true <-> l <= level x.
  Proof.
    intros ?. rewrite in_tree_cell by easy. split; [destruct l; [lia | intros all; now apply halved_level, all]|].
    intros ? k ->. now apply halved_level.
  Qed.

  Lemma leaf_level l x : in_start s x -> is_leaf s H (cell l x) = true <-> level x = l.
  Proof. intros ?. rewrite is_leaf_iff, in_tree_level, halved_level by easy. lia. Qed.

  Lemma in_boxes_of_tree b : In b (boxes_of_tree s H) <-> exists l x, in_start s x /\ b = cell l x /\ l <= level x.
  Proof.
    unfold boxes_of_tree. rewrite in_app_iff, in_all_boxes, in_flat_map by easy. split.
    - intros [(x & ? & ?) | (c & (l & x & ? & -> & ?)%lists & (y & ? & ? & ?)%in_children)]; try easy;
        [exists 0, x | exists (S l), y];
        do 2 (split; [easy|]); [lia | now apply (halved_same_cell s open M l x)].
    - intros ([|l] & x & ? & ? & ?); [eauto | right]. exists (cell l x). split; [now apply halved_level|].
      apply in_children; try easy. now exists x.
  Qed.

  Lemma boxes_of_tree_NoDup : NoDup (boxes_of_tree s H).
  Proof.
    apply NoDup_append; [now apply all_boxes_NoDup | apply (NoDup_flat_map (parent_of s)); [apply lists | |] |].
    - intros b (l & x & ((box & _) & _)%(cell_spec s open l) & -> & _)%lists. now apply halves_differ.
    - intros b c (l & x & ? & -> & _)%lists (y & ? & ?%same_cell_sym & ->)%in_children; try easy.
      rewrite parent_of_cell by easy. now apply cell_eq.
    - intros b (root & _)%in_boxes_with (c & _ & [<- | [<- | []]])%in_flat_map; easy.
  Qed.

  Lemma leaves_are_bricks : tidy s M -> Permutation.Permutation (leaves_of_tree s H) M.
  Proof.
    intros neat. apply Permutation.NoDup_Permutation; [apply NoDup_filter, boxes_of_tree_NoDup | apply neat|]. intros b.
    unfold leaves_of_tree. rewrite filter_In, in_boxes_of_tree, (in_mesh s M) by easy. split.
    - intros ((l & x & ? & -> & _) & <-%leaf_level); eauto.
    - intros (x & ? & ->). split; [eauto | now apply leaf_level].
  Qed.
End Start.
