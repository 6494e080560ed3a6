(** Replays a sequence of marks, and compares the result with a file's boxes. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Sequences
  splines.Insertion tensor.Bricks tensor.Splitting checker.Checker checker.TensorChecker checker.TensorSoundness
  tensor.Steps tensor.Halving checker.Flaws checker.Cells checker.SearchTree checker.Tallies checker.Rebuild
  checker.Certify checker.Deepen checker.Pool checker.Turns.
Import ListNotations.
Local Open Scope Q_scope.

(** [later] counts the steps after the one in question. *)
Inductive departure :=
| OtherBox (given : sides) (made : brick)
| Outgrown (later : nat)
| MarksNothing (later : nat) (m : mark)
| OutOfFuel.

Definition mark_low (a : nat) (m : mark) : knot :=
  match m with AtPoint x => nth a x 0%Qc | TheBox b => brick_low a (Brick 0 b) end.

Section Start.
  Variable s : start.

  (** A box is looked for at its low corner. *)
  Definition marked_cells (step : marking) (T : cell_tree) : cell_tree :=
    select s false mark_low mark_low (fun c near => is_marked s (Marking near (on_figure step) (to_level step)) c)
           T (listed_marks step).

  (** It gives up when the mesh has more than [limit] bricks. *)
  Fixpoint replay (tallies : list tally) (fuel limit : nat) (steps : list marking) (T : cell_tree) (pool : list spline)
      : cell_tree + departure :=
    match steps with
    | [] => inl T
    | step :: later =>
        if (limit <? length (cells_in T))%nat then inr (Outgrown (length later)) else
        match find (fun m => negb (hits s (cell_at T (fun a => mark_low a m)) m)) (listed_marks step) with
        | Some m => inr (MarksNothing (length later) m)
        | None => match turns s tallies fuel fuel (marked_cells step T) T pool with
                  | Some (N, pool) => replay tallies fuel limit later N pool
                  | None => inr OutOfFuel
                  end
        end
    end.

  (** [None] accepts. *)
  Definition first_departure (fuel : nat) (steps : list marking) (boxes : list sides) : option departure :=
    match replay (start_tallies s) fuel (length boxes) steps (root_tree s) (start_basis s) with
    | inl T => first_of (fun b => let c := cell_at T (corner_of (Brick 0 b)) in
                                  if same_sides b (brick_sides c) then None else Some (OtherBox b c)) boxes
    | inr found => Some found
    end.

  Hypothesis open : open_start s.

  Lemma marked_cells_spec step T M : tiles s (in_start s) T -> same_items (bricks_in T) M ->
    ordered s (marked_cells step T) /\ same_items (bricks_in (marked_cells step T)) (filter (is_marked s step) M).
  Proof.
    intros tiling same. pose proof (tiles_ordered s open T _ tiling) as sorted. split; [now apply select_spec|].
    intros b.
    rewrite filter_In, <- (same b). unfold marked_cells, bricks_in. rewrite (proj2 (select_spec s _ _ _ _ T sorted _)).
    rewrite (filter_ext_in _ (fun c : cell => is_marked s step c)), !in_map_iff.
    { setoid_rewrite filter_In. split; [intros (c & <- & ? & ?) | intros ((c & <- & ?) & ?)]; eauto. }
    intros c (cell%(valid_is_cell s open) & _)%(tile_spec s c T _ tiling). unfold is_marked.
    cbn [listed_marks on_figure to_level].
    do 2 f_equal. apply eq_true_iff_eq. rewrite !existsb_exists. setoid_rewrite filter_In.
    split; intros (m & ? & hit); exists m; repeat (split; try easy). apply touches_iff. intros a on.
    destruct m as [x | box]; cbn [hits mark_low] in *.
    - apply (proj1 (all_axes _ _) hit) in on. cbn zeta in on. now rewrite !andb_true_iff, !Qle_bool_iff in on.
    - destruct same_sides as [->|]; [|easy]. destruct (cell a on) as (_ & _ & ? & _). unfold brick_low in *.
      cbn [brick_sides]. lra.
  Qed.

  Lemma replay_spec fuel limit N steps : forall T pool M, nested_tree s T -> is_pool s (bricks_in T) pool ->
    same_items (bricks_in T) M -> replay (start_tallies s) fuel limit steps T pool = inl N ->
    tiles s (in_start s) N /\ exists G, ends_with (fun fuel => eg_run s fuel steps M) G /\ same_items (bricks_in N) G.
  Proof.
    induction steps as [|step later IH]; intros T pool M nest stage same; cbn [replay].
    { intros [= <-]. split; [apply nest|]. exists M. split; [now exists O | easy]. }
    destruct Nat.ltb; [easy|]. destruct find; [easy|]. destruct turns as [(T', pool')|] eqn:run; [|easy].
    destruct (marked_cells_spec step T M (proj1 nest) same) as (sorted & marks).
    apply (turns_spec s open _ _ _ _ _ _ sorted marks _ _ M) in run as (? & ? & i & L & ? & first); try easy.
    intros (? & G & (j & rest) & ?)%(IH _ _ L); try easy. split; [easy|]. exists G. split; [|easy]. exists (i + j)%nat.
    intros n ?. cbn [eg_run]. rewrite first by lia. apply rest. lia.
  Qed.

  Lemma replay_makes fuel limit steps N :
    replay (start_tallies s) fuel limit steps (root_tree s) (start_basis s) = inl N ->
    tiles s (in_start s) N /\ exists G, eg_makes s steps G /\ same_items (bricks_in N) G.
  Proof.
    pose proof (root_tree_tiles s open) as tiling. pose proof (tree_is_mesh s open _ tiling) as mesh.
    destruct (roots_are_nested s open) as (roots & nest).
    assert (same : same_items (bricks_in (root_tree s)) (root_bricks s)).
    { apply (same_by_levels s open); try easy; [exact (tree_sides s _ tiling) | | |].
      - intros b (? & <- & (size & _)%(in_tuples _ (0%Qc, 0%Qc)))%in_map_iff.
        now rewrite map_length, seq_length in size.
      - intros x ((? & E & _)%in_map_iff & _)%(brick_at_spec s _ roots). unfold level_at at 1. rewrite <- E.
        apply Nat.le_0_l.
      - intros x ?. rewrite level_in_tree, root_tree_level by easy. lia. }
    apply replay_spec; [split; [easy|] | now apply first_pool | easy]. revert nest. apply same_nesting. intros b.
    now rewrite (same b).
  Qed.

  Lemma box_is_found T b : tiles s (in_start s) T -> In b (bricks_in T) -> cell_brick (cell_at T (corner_of b)) = b.
  Proof.
    intros tiling (c & <- & (corner%(own_corner s open) & all)%(tile_spec s c T _ tiling))%in_map_iff.
    now destruct (all _ corner) as (_ & ->).
  Qed.

  Theorem no_departure fuel steps M : is_mesh s M -> first_departure fuel steps (map brick_sides M) = None ->
    exists N, eg_makes s steps N /\ same_items (map brick_sides M) (map brick_sides N).
  Proof.
    intros mesh. unfold first_departure. destruct replay as [T|] eqn:run; [|easy].
    apply replay_makes in run as (tiling & N & ? & same). rewrite first_of_iff. intros all. exists N. split; [easy|].
    assert (found : forall b, In b M -> exists c, In c (bricks_in T) /\ brick_sides c = brick_sides b).
    { intros b listed. specialize (all _ (in_map brick_sides _ _ listed)). cbn zeta in all.
      destruct same_sides as [E|]; [|easy].
      eexists. split; [|symmetry; exact E].
      apply in_map, (cell_at_spec s _ T _ tiling), (brick_in_start s M mesh b _ listed).
      apply (cell_corner s b). eauto using brick_is_cell. }
    intros box. rewrite !in_map_iff. split; [intros (b & <- & (c & ?%same & ?)%found); eauto|].
    intros (c & <- & listed%same). pose proof (tree_is_mesh s open T tiling) as mesh'.
    pose proof (cell_corner s c (brick_is_cell s _ c mesh' listed)) as corner.
    destruct (bricks_cover s M mesh _ (brick_in_start s _ mesh' c _ listed corner)) as (b & member & within).
    destruct (found b member) as (c' & ? & E). exists b. split; [|easy]. rewrite <- E. f_equal.
    apply (bricks_disjoint s _ mesh' c' c (corner_of c)); try easy. rewrite in_brick in *.
    unfold brick_low, brick_high in *.
    now rewrite E.
  Qed.

  Theorem other_box_is_not_made fuel steps boxes b c N : first_departure fuel steps boxes = Some (OtherBox b c) ->
    eg_makes s steps N -> In b boxes /\ ~ In b (map brick_sides N).
  Proof.
    unfold first_departure. destruct replay as [T|found] eqn:run.
    - apply replay_makes in run as (tiling & G & (i & makes) & same). intros found (j & makes').
      assert (N = G) as -> by (generalize (makes (i + j)%nat) (makes' (i + j)%nat); intros -> E; [lapply E|];
        congruence || lia).
      induction boxes as [|box boxes IH]; [easy|]. cbn [first_of] in found.
      destruct same_sides as [|other]; [destruct (IH found); auto using in_cons|]. injection found as -> _.
      split; [now left|].
      intros (e & <- & listed%same)%in_map_iff. apply other. now rewrite <- (box_is_found T e tiling listed) at 1.
    - intros [= ->] _. exfalso. revert run. generalize (root_tree s) (start_basis s).
      induction steps as [|step later IH]; intros T pool; cbn [replay]; [easy|].
      destruct Nat.ltb; [easy|]. destruct find; [easy|]. destruct turns as [(?, ?)|]; [apply IH | easy].
  Qed.
End Start.
