(** Rebuilds the tree from a list of boxes, and tests that it is nested. Each box goes down the tree with its
    low corner, and must end alone in a cell that has its sides. *)

From Coq Require Import Bool List Permutation QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Sequences splines.Knots
  splines.Insertion tensor.Grids tensor.Bricks tensor.Steps tensor.Halving checker.TensorChecker checker.Flaws
    checker.Cells
  checker.SearchTree.
Import ListNotations.
Local Open Scope Q_scope.

Notation sides := (list (knot * knot)).

(** The tree, and the cells that were halved to make it. *)
Definition rebuilt := (cell_tree * list cell + flaw)%type.

Definition begins_above (a : nat) (z : knot) (b : sides) : bool := Qle_bool z (brick_low a (Brick 0 b)).
Definition boxes_above a z := filter (begins_above a z).
Definition boxes_below a z := filter (fun b => negb (begins_above a z b)).

Definition joined (a : nat) (z : knot) (halved : list cell) (lower upper : rebuilt) : rebuilt :=
  match lower, upper with
  | inl (L, below), inl (U, above) => inl (Cut a z L U, halved ++ below ++ above)
  | inr found, _ | _, inr found => inr found
  end.

Lemma boxes_parted a z boxes : Permutation (boxes_below a z boxes ++ boxes_above a z boxes) boxes.
Proof.
  unfold boxes_below, boxes_above. induction boxes as [|b boxes IH]; [easy|]. cbn [filter].
  destruct begins_above; cbn [negb app]; now rewrite <- ?Permutation_middle, IH.
Qed.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation holds b x := (in_box (bricks s []) b x).
  Local Notation level := (level_at s).

  Fixpoint subdivide (fuel : nat) (c : cell) (boxes : list sides) : rebuilt :=
    if list_eq_dec same_sides boxes [brick_sides c] then inl (OneCell c, [])
    else let (lower, upper) := cell_halves s c in
         let a := cut_of s c in
         let z := brick_low a upper in
         match fuel, boxes_below a z boxes, boxes_above a z boxes with
         | S fuel, (_ :: _) as below, (_ :: _) as above =>
             joined a z [c] (subdivide fuel lower below) (subdivide fuel upper above)
         | _, _, _ => inr (Misfit c boxes)
         end.

  Fixpoint rebuild_over (roots : cell_tree) (boxes : list sides) : rebuilt :=
    match roots with
    | NoCell => inr BadStart
    | OneCell c => subdivide (length boxes) c boxes
    | Cut a z lower upper =>
        joined a z [] (rebuild_over lower (boxes_below a z boxes)) (rebuild_over upper (boxes_above a z boxes))
    end.

  Definition rebuild : list sides -> rebuilt := rebuild_over (root_tree s).

  Definition nesting_flaw (T : cell_tree) (halved : list cell) : option flaw :=
    first_of (fun h : cell => first_of (fun q => let c := cell_at T q in
                                                 unless (brick_level h <=? brick_level c)%nat (Steep h c)) (probes s h))
             halved.

  Hypothesis open : open_start s.

  (** * What is rebuilt is a mesh of these boxes *)

  (** [T] grows from cells of level [l] that tile the region. *)
  Record grows (l : nat) (region : (nat -> Q) -> Prop) (boxes : list sides) (T : cell_tree) (halved : list cell) := {
    grown_tiles : tiles s region T;
    grown_boxes : Permutation (map brick_sides (bricks_in T)) boxes;
    grown_levels : forall x, region x -> (l <= brick_level (cell_at T x))%nat;
    only_halved : forall h, In h halved ->
      valid_cell s h /\ region (corner_of h) /\ (brick_level h < brick_level (cell_at T (corner_of h)))%nat;
    all_halved : forall x k, region x -> (l <= k < brick_level (cell_at T x))%nat ->
      exists h, In h halved /\ brick_level h = k /\ holds h x }.

  Lemma grows_ext l P R boxes T halved : (forall x, P x <-> R x) -> grows l P boxes T halved ->
    grows l R boxes T halved.
  Proof. intros same []. split; [now apply (tiles_ext s T P) | easy | now setoid_rewrite <- same ..]. Qed.

  Lemma cut_grows l P a (z : knot) boxes L below U above : (a < d)%nat ->
    grows l (fun x => P x /\ x a < z) (boxes_below a z boxes) L below ->
    grows l (fun x => P x /\ z <= x a) (boxes_above a z boxes) U above ->
      grows l P boxes (Cut a z L U) (below ++ above).
  Proof.
    intros on [? low ? only all] [? high ? only' all']. split; [easy | | | |]; cbn [cell_at].
    - unfold bricks_in in *. cbn [cells_in]. rewrite !map_app, low, high. apply boxes_parted.
    - intros x ?. compare_rationals; auto.
    - intros h [(? & (? & ?) & ?)%only | (? & (? & ?) & ?)%only']%in_app_or; now compare_rationals.
    - intros x k ?. compare_rationals; [intros (h & ? & ?)%all' | intros (h & ? & ?)%all]; eauto using in_or_app.
  Qed.

  Lemma subdivide_sound fuel : forall (c : cell) boxes T halved, valid_cell s c ->
    subdivide fuel c boxes = inl (T, halved) -> grows (brick_level c) (fun x => holds c x) boxes T halved.
  Proof.
    induction fuel as [fuel IH] using Wf_nat.lt_wf_ind. intros c boxes T halved valid.
    pose proof (cell_halves_spec s open c valid) as halves.
    destruct fuel as [|fuel]; cbn [subdivide]; destruct list_eq_dec as [-> | _]; destruct cell_halves as (lower, upper);
      try easy; try (intros [= <- <-]; split; try easy; cbn [cell_at]; lia).
    destruct halves as (good & good' & E & E' & low & high). set (a := cut_of s c) in *.
    set (z := brick_low a upper) in *.
    destruct (boxes_below a z boxes) eqn:below; [easy|]. destruct (boxes_above a z boxes) eqn:above; [easy|].
    rewrite <- below, <- above. clear below above.
    destruct (subdivide fuel lower) as [(L, below)|] eqn:first; [|easy].
    destruct (subdivide fuel upper) as [(U, above)|] eqn:second; [|easy]. intros [= <- <-].
    apply IH, (grows_ext _ _ _ _ _ _ low) in first; [|lia | easy].
    apply IH, (grows_ext _ _ _ _ _ _ high) in second; [|lia | easy]. rewrite E, E' in *.
    destruct (cut_grows _ _ a z _ _ _ _ _ (cut_is_axis s open _) first second) as [? ? deep only all].
    split; [easy | easy | intros x ?%deep; lia | |].
    - intros h [<- | ?]; [|auto]. pose proof (own_corner s open c valid). auto.
    - intros x k ? ?. destruct (Nat.eq_dec (brick_level c) k); [exists c; auto using in_eq|].
      destruct (all x k) as (h & ? & ?); [easy | lia | eauto using in_cons].
  Qed.

  Lemma root_levels c : In c (cells_in (root_tree s)) -> brick_level c = O.
  Proof.
    intros (corner%(own_corner s open) & all)%(tile_spec s c _ _ (root_tree_tiles s open)).
    destruct (all _ corner) as (_ & <-). apply root_tree_level.
  Qed.

  Theorem rebuild_sound boxes T halved : rebuild boxes = inl (T, halved) -> grows 0 (in_start s) boxes T halved.
  Proof.
    unfold rebuild. generalize (root_tree_tiles s open) root_levels. generalize (in_start s). revert boxes T halved.
    induction (root_tree s) as [|c | a z lower IH upper IH']; intros boxes T halved P; cbn [rebuild_over cells_in];
      [easy | |].
    - intros (valid & same) flat found%subdivide_sound; [|easy]. rewrite flat in found by now left.
      now apply (grows_ext _ _ _ _ _ _ same).
    - intros (on & ? & ?) flat. destruct (rebuild_over lower) as [(L, below)|] eqn:first; [|easy].
      destruct (rebuild_over upper) as [(U, above)|] eqn:second; [|easy]. intros [= <- <-].
      apply cut_grows; auto using in_or_app.
  Qed.

  Theorem nesting_flaw_iff boxes T halved : grows 0 (in_start s) boxes T halved ->
    nesting_flaw T halved = None <-> nested_mesh s (bricks_in T).
  Proof.
    intros [tiling _ _ only all]. pose proof (tree_is_mesh s open T tiling) as mesh.
    pose proof (level_in_tree s open T tiling) as levels. unfold nesting_flaw. do 2 setoid_rewrite first_of_iff.
    setoid_rewrite unless_iff. setoid_rewrite Nat.leb_le. split.
    - intros fine. apply nested_by_levels; [easy|]. intros l x y ? ? a equal deep close.
      destruct (all x l) as (h & listed & <- & ?); [easy | rewrite <- levels by easy; split; [lia | easy] |].
      destruct (only h listed) as (valid & _). apply (probes_suffice s open _ h x); try easy. intros q near.
      rewrite levels; [auto | now apply (probe_is_near s open h)].
    - intros nest h (valid & ? & ?)%only q (? & near)%(probe_is_near s open h q valid). rewrite <- levels in * by easy.
      now apply near.
  Qed.

  (** * Every mesh is rebuilt *)

  Variable M : list brick.
  Hypotheses (mesh : is_mesh s M) (proper : forall b, In b M -> length (brick_sides b) = d).

  (** [N] lists the bricks that begin in the region. *)
  Definition begin_in (region : (nat -> Q) -> Prop) (N : list brick) : Prop :=
    NoDup N /\ forall b, In b N <-> In b M /\ region (corner_of b).

  Definition finds (result : rebuilt) : Prop := exists T halved, result = inl (T, halved) /\ incl (bricks_in T) M.

  Lemma joined_finds a z halved lower upper : finds lower -> finds upper -> finds (joined a z halved lower upper).
  Proof.
    intros (L & ? & -> & ?) (U & ? & -> & ?). do 2 eexists. split; [reflexivity|]. unfold bricks_in. cbn [cells_in].
    rewrite map_app. now apply incl_app.
  Qed.

  Lemma begin_parted P N a (z : knot) : begin_in P N -> exists below above,
    boxes_below a z (map brick_sides N) = map brick_sides below /\ begin_in (fun x => P x /\ x a < z) below /\
    boxes_above a z (map brick_sides N) = map brick_sides above /\ begin_in (fun x => P x /\ z <= x a) above.
  Proof.
    assert (through : forall test, filter test (map brick_sides N) =
      map brick_sides (filter (fun b => test (brick_sides b)) N)).
    { intros test. induction N as [|b rest IH]; [easy|]. cbn. destruct test; cbn; congruence. }
    intros (distinct & members). do 2 eexists. split; [apply through | split; [|split; [apply through|]]];
      (split; [now apply NoDup_filter|]); intros b; rewrite filter_In, members;
        unfold begins_above, corner_of, brick_low;
      cbn [brick_sides]; compare_rationals; cbn [negb]; intuition (easy || lra).
  Qed.

  Lemma begin_ext P R N : (forall x, R x <-> P x) -> begin_in P N -> begin_in R N.
  Proof. unfold begin_in. now intros same; setoid_rewrite same. Qed.

  Lemma first_begins (c : cell) N : valid_cell s c -> (brick_level c <= level M (corner_of c))%nat ->
    begin_in (fun x => holds c x) N -> In (brick_at s M (corner_of c)) N.
  Proof.
    intros valid deep (_ & members). pose proof (own_corner s open c valid) as corner.
    destruct (brick_at_spec s M mesh _ (valid_in_start s open c _ valid corner)) as (listed & within).
    apply members. split; [easy|]. rewrite in_brick in *. intros a on.
    destruct (valid_is_cell s open c valid a on) as (line%(grid_grows s open a on _ _ _ deep) & _).
    destruct (bricks_are_cells s M mesh _ a listed on) as (_ & _ & _ & span).
    generalize (span _ line) (within a on) (corner a on). unfold corner_of. lra.
  Qed.

  Lemma subdivide_complete fuel : forall (c : cell) N, valid_cell s c -> (brick_level c <= level M (corner_of c))%nat ->
    begin_in (fun x => holds c x) N -> (length N <= fuel)%nat -> finds (subdivide fuel c (map brick_sides N)).
  Proof.
    induction fuel as [|fuel IH]; intros c N valid deep begin short; pose proof (first_begins c N valid deep begin)
      as first;
      [now destruct N|]. cbn [subdivide].
    pose proof (own_corner s open c valid) as corner. pose proof (valid_is_cell s open c valid) as is_a_cell.
    destruct (Nat.eq_dec (level M (corner_of c)) (brick_level c)) as [whole|].
    - destruct (brick_at_spec s M mesh _ (valid_in_start s open c _ valid corner)) as (listed & within).
      rewrite (same_cell s (brick_at s M (corner_of c)) c (corner_of c)) in first, listed;
        eauto using brick_is_cell, valid_length.
      replace N with [cell_brick c].
      { destruct list_eq_dec; [|easy]. do 2 eexists. split; [reflexivity | now intros b [<- | []]]. }
      symmetry. apply Permutation_length_1_inv, NoDup_Permutation; [now repeat constructor | apply begin |].
      intros b. split; [now intros [<- | []]|]. intros (? & ?)%begin. left.
      apply (bricks_disjoint s M mesh _ _ (corner_of b)); try easy. apply (cell_corner s). eauto using brick_is_cell.
    - pose proof (cell_halves_spec s open c valid) as halves. destruct cell_halves as (lower, upper).
      destruct halves as (good & good' & E & E' & low & high). set (a := cut_of s c) in *.
      set (z := brick_low a upper) in *.
      pose proof (Permutation_length (boxes_parted a z (map brick_sides N))) as total.
      destruct (begin_parted _ N a z begin)
        as (below & above & E1 & first_half%(begin_ext _ _ _ low) & E2 & second_half%(begin_ext _ _ _ high)).
      rewrite E1, E2, app_length, !map_length in *.
      assert (brick_level lower <= level M (corner_of lower) /\ brick_level upper <= level M (corner_of upper))%nat
        as (? & ?).
      { rewrite E, E'. split; apply (halved_throughout s M c (corner_of c)); try easy; try lia;
          [apply (low (corner_of lower)) | apply (high (corner_of upper))]; now apply own_corner. }
      pose proof (first_begins lower below good ltac:(easy) first_half).
      pose proof (first_begins upper above good' ltac:(easy) second_half).
      destruct below as [|b below]; [easy|]. destruct above as [|b' above]; [easy|]. cbn [length] in total.
      destruct list_eq_dec as [one%(f_equal (@length _)) | _]; [rewrite map_length in one; cbn [length] in one; lia|].
      apply joined_finds; [apply (IH lower (b :: below)) | apply (IH upper (b' :: above))]; try easy; cbn [length]; lia.
  Qed.

  Theorem rebuild_complete : NoDup M ->
    exists T halved, rebuild (map brick_sides M) = inl (T, halved) /\ Permutation (bricks_in T) M.
  Proof.
    intros distinct. assert (finds (rebuild (map brick_sides M))) as (T & halved & found & among).
    { assert (begin : begin_in (in_start s) M).
      { split; [easy|]. intros b. split; [|easy]. intros listed. split; [easy|].
        apply (brick_in_start s M mesh b _ listed), (cell_corner s). eauto using brick_is_cell. }
      unfold rebuild. revert begin. generalize (root_tree_tiles s open) root_levels. generalize (in_start s).
      generalize M at 1 2.
      induction (root_tree s) as [|c | a z lower IH upper IH']; intros N P; cbn [rebuild_over cells_in]; [easy | |].
      - intros (valid & same) flat ?%(begin_ext _ _ _ same).
        apply subdivide_complete; [easy | rewrite flat by (now left); lia | easy | now rewrite map_length].
      - intros (_ & ? & ?) flat (below & above & -> & ? & -> & ?)%(begin_parted _ _ a z).
        apply joined_finds; eauto using in_or_app. }
    exists T, halved. split; [easy|]. apply rebuild_sound in found as [tiling same%Permutation_length _ _ _].
    rewrite !map_length in same. apply NoDup_Permutation_bis; [|lia | easy].
    now apply (NoDup_map_inv brick_sides), (tiles_distinct s open T _ tiling).
  Qed.
End Start.
