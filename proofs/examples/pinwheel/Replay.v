(** Replays EG steps with the printed grader on blocks. If the replay succeeds, the model's own steps end,
    and give the mesh that it describes. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Loops model.Grader model.Locate
  model.Basis model.Strategy mesh.Lists mesh.Grid mesh.Tree mesh.Geometry splines.Lines strategy.KnotCells strategy.Step
  examples.pinwheel.Blocks examples.pinwheel.BlockGrader examples.pinwheel.BlockLines examples.pinwheel.Windows.
Import ListNotations.
Local Open Scope Q_scope.

Lemma part_of_box r b : (forall a, lower a b <= low a r < high a r /\ high a r <= upper a b) ->
  r = rectangle_of b \/ squared_diameter r < level_diameter (level b).
Proof.
  intros part. rewrite <- diameter_rectangle. unfold squared_diameter, width. rewrite !low_rectangle, !high_rectangle.
  pose proof (part X). pose proof (part Y).
  assert ((low X r == lower X b /\ high X r == upper X b) /\ (low Y r == lower Y b /\ high Y r == upper Y b) \/
          high X r - low X r < upper X b - lower X b \/ high Y r - low Y r < upper Y b - lower Y b) as [same|smaller]
            by lra.
  - left. apply (rectangle_ext X); rewrite span_rectangle, (surjective_pairing (span _ r));
      f_equal; apply Qc_is_canon; rewrite Q2Qc_value; apply same.
  - right. assert (forall x y, 0 < x <= y -> x * x <= y * y /\ (x < y -> x * x < y * y)) as square by (split; nra).
    generalize (square (high X r - low X r) (upper X b - lower X b)) (square (high Y r - low Y r) (upper Y b - lower Y
      b)).
    lra.
Qed.

Lemma meets_block K B : solid K = true -> (forall a, support_lower a B < support_upper a B) ->
  overlaps K B <-> exists b, holds K b /\ meets B b = true.
Proof.
  intros [?%Z.ltb_lt ?%Z.ltb_lt]%andb_true_iff wide. set (l := block_level K). split.
  - intros overlap. set (i a := Z.max (from a K) (index_at a l (support_lower a B))).
    assert (forall a, (from a K <= i a < until a K)%Z /\
              support_lower a B < edge a l (i a + 1) /\ edge a l (i a) < support_upper a B) as each.
    { intros a. destruct (overlap a) as [before after]. specialize (wide a).
      pose proof (proj1 (index_at_spec a l (support_lower a B) _) eq_refl) as cell.
      unfold block_low, block_high in *. fold l in before, after. unfold i. set (j := index_at _ _ _) in *.
      assert (j < until a K)%Z by (apply (edge_lt_same a l); lra). split; [destruct a; cbn in *; lia|].
      pose proof (proj2 (edge_le_same a l (j + 1) (Z.max (from a K) j + 1)) ltac:(lia)).
      split; [lra|]. apply Z.max_case; lra. }
    exists (Box l (i X) (i Y)). split; [split; [easy | split; [apply (each X) | apply (each Y)]]|].
    apply (meets_iff X). split; [apply (each X) | apply (each Y)].
  - intros (b & held & met) a. apply (holds_axis a) in held as (same & ? & _). apply (meets_iff a) in met as [met _].
    enough (block_low a K <= lower a b /\ upper a b <= block_high a K) by lra.
    unfold block_low, block_high, lower, upper. rewrite same, !edge_le_same. lia.
Qed.

Definition marked (marks : region) : list box := flat_map block_boxes marks.

Lemma in_marked marks b : In b (marked marks) <-> has marks b.
Proof. unfold marked. rewrite in_flat_map. now setoid_rewrite in_block_boxes. Qed.

(** The boxes that each step marks. *)
Definition marks_of (steps : list (region * list nat)) : list (list box) := map (fun step => marked (fst step)) steps.

Section Replay.
  Variable s : setting.

  (** * A turn whose largest cells have level [l] *)

  (** The boxes of level [l] that the functions over [K] may have as cells. Each that is not yet halved
      must be shown to be one. *)
  Definition targets (R : region) (lines : list line) (l : nat) (K : block) : option block :=
    let T := ancestor_block l (window s lines K) in
    if solid K && (l <=? block_level K)%nat && is_grid lines T && is_part [T] (tree_of s R) &&
       forallb (fun E => reached_along s lines K E X && reached_along s lines K E Y) (minus [T] R)
    then Some T else None.

  Definition turn (marks : region) (l : nat) (R : region) : option region :=
    do all <- map_all (targets R (region_lines s R) l) marks;
    if existsb solid (minus all R) then graded s (join all R) else None.

  Lemma map_all_pairs {A B} (f : A -> option B) items : forall images, map_all f items = Some images ->
    (forall x, In x items -> exists y, In y images /\ f x = Some y) /\
    (forall y, In y images -> exists x, In x items /\ f x = Some y).
  Proof.
    induction items as [|x items IH]; cbn [map_all]; intros images; [now intros [= <-]|].
    destruct (f x) as [y|] eqn:image, (map_all f items) as [rest|]; try easy. intros [= <-].
    destruct (IH rest eq_refl) as [forth back].
    split; [intros ? [<- | (? & ? & ?)%forth] | intros ? [<- | (? & ? & ?)%back]]; eauto using in_eq, in_cons.
  Qed.

  Section Turn.
    Variables (R : region) (M : mesh) (l : nat).
    Hypothesis same : describes R M.
    Local Notation lines := (region_lines s R).
    Local Notation is_lr := (is_lr_bspline s lines).

    Let on_lines B := root_basis_on_region s R M B same.

    Record sound_targets (K T : block) : Prop := {
      marks_solid : solid K = true;
      targets_exist : forall b, holds T b -> level b = l /\ in_tree s M b = true;
      cells_in_targets : forall B r, is_lr B -> overlaps K B -> In r (knot_cells B) ->
        exists b, holds T b /\ (r = rectangle_of b \/ squared_diameter r < level_diameter (level b));
      targets_are_cells : forall b, holds T b -> ~ has R b ->
        exists C, is_lr C /\ overlaps K C /\ In (rectangle_of b) (knot_cells C) }.

    Lemma targets_sound K T : targets R lines l K = Some T -> sound_targets K T.
    Proof.
      unfold targets. set (T' := ancestor_block _ _). destruct (_ && _) eqn:checks; [|easy]. intros [= <-].
      rewrite !andb_true_iff, Nat.leb_le, forallb_forall in checks. destruct checks as [[[[? ?] grid] present] reached].
      assert (forall B, is_lr B -> overlaps K B -> lies_in T' B) as confined.
      { intros B lr [at_level ?]%(window_sound s lines on_lines K B lr). apply lies_in_ancestor; [lia | easy]. }
      assert (block_level T' = l) as at_l by reflexivity. clearbody T'. split; [easy | | |].
      - intros b held. split; [destruct held; congruence|].
        apply (has_tree_of s R M b same), (is_part_sound _ _ _ present).
        apply has_cons. auto.
      - intros B r lr ? (b & ? & ?%part_of_box)%(cell_lies_in_box s lines on_lines T'); eauto.
      - intros b held whole. destruct (proj2 (has_minus R b [T'])) as (E & [? ?]%reached%andb_true_iff & in_E).
        { rewrite has_cons. auto. }
        apply (box_is_a_cell s lines on_lines K E b in_E) with (T := T'); try easy; [now intros [] | now destruct held].
    Qed.

    Lemma turn_sound marks R' : well_formed s M -> turn marks l R = Some R' -> marked marks <> [] /\
      exists N, refine_around printed_grader s (marked marks) M = Some N /\ well_formed s N /\ describes R' N.
    Proof.
      intros formed. unfold turn. destruct (map_all _ _) as [all|] eqn:found; [|easy]. cbn [bind].
      destruct (existsb _ _) eqn:some; [|easy]. intros result. apply map_all_pairs in found as [forth back].
      unfold refine_around. destruct (lr_basis_ends s M) as (basis & computed). rewrite computed. cbn [bind].
      apply lr_basis_correct in computed as (S & complete & listed). set (cells := flat_map knot_cells _).
      assert (forall r, In r cells <-> exists K B, In K marks /\ is_lr B /\ overlaps K B /\ In r (knot_cells B)) as
        in_cells.
      { assert (forall K B, In K marks -> is_lr B -> overlaps K B <-> exists b, holds K b /\ meets B b = true) as met.
        { intros K B (T & _ & []%targets_sound)%forth lr. apply meets_block; [easy|].
          intros a. now apply (lr_support s lines on_lines). }
        intros r. unfold cells. rewrite in_flat_map. setoid_rewrite filter_In. setoid_rewrite existsb_exists.
        setoid_rewrite in_marked. setoid_rewrite listed.
        setoid_rewrite (fun C => region_bsplines s R M S C same complete).
        split.
        - intros (B & (? & b & (K & ? & ?) & ?) & ?). exists K, B. rewrite met by easy. eauto 6.
        - intros (K & B & ? & ? & (b & ? & ?)%met & ?); try easy. exists B. unfold has. eauto 8. }
      assert (forall b, has all b -> level b = l /\ in_tree s M b = true) as present
        by (intros b (T & (K & _ & []%targets_sound)%back & ?); auto).
      assert (forall r, In r cells -> (exists b, has all b /\ r = rectangle_of b) /\ squared_diameter r ==
        level_diameter l \/
                squared_diameter r < level_diameter l) as upper.
      { intros r (K & B & (T & ? & [_ at_l inside _]%targets_sound)%forth & ? & ? & ?)%in_cells.
        destruct (inside B r) as (b & held & cases); try easy. destruct (at_l b held) as [<- _].
        destruct cases as [->|]; [left | now right]. split; [unfold has; eauto | apply diameter_rectangle]. }
      assert (forall b, has all b -> ~ has R b -> In (rectangle_of b) cells) as lower.
      { intros b (T & (K & ? & [_ _ _ reached]%targets_sound)%back & held) (C & ?)%(reached b held). apply in_cells.
      eauto. }
      assert (exists b, has all b /\ ~ has R b) as (new & is_target & whole).
      { apply existsb_exists in some as (k & ? & [?%Z.ltb_lt ?%Z.ltb_lt]%andb_true_iff).
        exists (Box (block_level k) (x0 k) (y0 k)). apply has_minus. exists k. unfold holds. cbn. intuition lia. }
      assert (forall r, In r (largest cells) -> (exists b, has all b /\ r = rectangle_of b) /\
                squared_diameter r == level_diameter l) as are_targets.
      { intros r [[|]%upper maximal]%in_largest; [easy|]. specialize (maximal _ (lower new is_target whole)).
        rewrite diameter_rectangle, (proj1 (present new is_target)) in maximal. lra. }
      destruct (largest_exists cells _ (lower new is_target whole)) as (top & is_top);
        [rewrite diameter_rectangle; apply level_diameter_pos|].
      split.
      { destruct is_target as (T & (K & ? & [[?%Z.ltb_lt ?%Z.ltb_lt]%andb_true_iff _ _ _]%targets_sound)%back & _).
        intros none. apply (in_nil (a := Box (block_level K) (x0 K) (y0 K))). rewrite <- none. apply in_marked.
        exists K. unfold holds. cbn. intuition lia. }
      destruct (boxes_of_rectangles (largest cells)) as (boxes & -> & chosen); [intros r [(b & _ & ?) _]%are_targets;
        eauto|].
      assert (forall b, In b boxes -> has all b) as among
        by now intros b [(? & ? & <-%rectangle_of_injective) _]%chosen%are_targets.
      apply (graded_sound s (join all R)); [| |easy].
      - intros b cut%halved_halve_all. apply (in_tree_refines s M); [intros c ?; apply halved_halve_all; auto|].
        destruct cut as [[_ ?]%among%present|]; auto.
      - intros b. rewrite halved_halve_all, has_join, (same b). split; [intros [|]; auto|].
        destruct (has_or_not R b); [auto|]. intros [target|]; [left | auto].
        apply chosen, (largest_tie _ _ _ is_top); [auto|].
        now rewrite (proj2 (are_targets _ is_top)), diameter_rectangle, (proj1 (present b target)).
    Qed.
  End Turn.

  (** * A step *)

  (** The loop's body runs [n] times. *)
  Inductive takes (marks : list box) : nat -> mesh -> mesh -> Prop :=
  | Done M : unrefined marks M = None -> takes marks 0 M M
  | Turn n M M' N : unrefined marks M = Some marks -> refine_around printed_grader s marks M = Some M' ->
      takes marks n M' N -> takes marks (S n) M N.

  Lemma fuel_suffices marks fuel n M N : takes marks n M N -> (n < 2 ^ fuel)%nat ->
    while (unrefined marks) (refine_around printed_grader s) fuel M = Some N.
  Proof.
    set (ends bound (loop : mesh -> option mesh) := forall n M, takes marks n M N -> (n < bound)%nat -> loop M = Some
      N).
    enough (forall bound rest, ends bound rest ->
              ends (2 ^ fuel + bound)%nat (turns (unrefined marks) (refine_around printed_grader s) fuel rest)) as all.
    { intros taken ?. apply (all 0%nat _ ltac:(intros ? ? ? ?; lia) n); [easy | lia]. }
    clear n M. induction fuel as [|fuel IH]; intros bound rest finishes n M taken few; cbn [turns Nat.pow] in *.
    - destruct taken as [M -> | n M M' N -> -> taken]; [easy|]. apply (finishes n); [easy | lia].
    - apply (IH _ _ (IH _ _ finishes) n); [easy | lia].
  Qed.

  (** The marks must all stay whole until the last turn, and all be halved by it. *)
  Fixpoint all_turns (marks : region) (levels : list nat) (R : region) : option region :=
    match levels with
    | [] => if is_part marks R then Some R else None
    | l :: later => if is_part marks (minus marks R) then do R' <- turn marks l R; all_turns marks later R' else None
    end.

  Lemma all_turns_sound marks levels : forall R R' M, well_formed s M -> describes R M ->
    all_turns marks levels R = Some R' ->
    exists N, takes (marked marks) (length levels) M N /\ well_formed s N /\ describes R' N.
  Proof.
    induction levels as [|l later IH]; intros R R' M formed same; cbn [all_turns]; destruct is_part eqn:test; try easy.
    - intros [= <-]. exists M. split; [constructor | easy]. unfold unrefined.
      destruct (filter _ _) as [|b rest] eqn:left_over; [easy|]. pose proof (in_eq b rest) as listed.
      rewrite <- left_over in listed.
      apply filter_In in listed as [cut%in_marked%(is_part_sound _ _ _ test)%same whole].
      now rewrite cut in whole.
    - destruct (turn marks l R) as [R1|] eqn:first; [|easy].
      apply (turn_sound R M l same) in first as (some & M1 & ? & ? & ?); [|easy].
      intros (N & ? & ?)%(IH R1 R' M1); try easy. exists N. split; [|easy]. apply (Turn _ _ M M1); try easy.
      unfold unrefined. replace (filter _ _) with (marked marks); [now destruct (marked marks)|].
      assert (forall b, In b (marked marks) -> halved M b = false) as whole.
      { intros b [_ ?]%in_marked%(is_part_sound _ _ _ test)%has_minus. now rewrite <- not_true_iff_false, (same b). }
      clear - whole. induction (marked marks) as [|b rest IH]; [easy|]. cbn [filter].
      rewrite whole, <- IH; auto using in_eq, in_cons.
  Qed.

  (** A step is its marks, and the level that Algorithm 1 halves at each turn. *)
  Fixpoint replay (steps : list (region * list nat)) (R : region) : option region :=
    match steps with
    | [] => Some R
    | (marks, levels) :: later =>
        if is_part marks (minus (tree_of s R) R) && (length levels <=? S (list_max (map level (marked marks))))%nat
        then do R' <- all_turns marks levels R; replay later R' else None
    end.

  Theorem replay_sound steps : forall R R' M, reachable printed_grader s M -> well_formed s M -> describes R M ->
    replay steps R = Some R' -> exists N, for_each (marks_of steps) (eg_step printed_grader s) M = Some N /\
      reachable printed_grader s N /\ well_formed s N /\ describes R' N.
  Proof.
    induction steps as [|[marks levels] later IH]; intros R R' M reached formed same; cbn [replay].
    { intros [= <-]. now exists M. }
    destruct (_ && _) eqn:checks; [|easy]. apply andb_true_iff in checks as [are_leaves few%Nat.leb_le].
    destruct (all_turns marks levels R) as [R1|] eqn:step; [|easy].
    apply (all_turns_sound _ _ _ _ M) in step as (N & taken & ? & ?); try easy.
    assert (first : eg_step printed_grader s (marked marks) M = Some N).
    { apply (fuel_suffices _ _ _ _ _ taken). eapply Nat.le_lt_trans, Nat.pow_gt_lin_r; [unfold fuel_below|]; lia. }
    cbn [marks_of map fst for_each]. rewrite first. apply (IH _ _ N); try easy.
    apply (Step _ _ M (marked marks)); try easy.
    intros b [?%(has_tree_of s R M) ?]%in_marked%(is_part_sound _ _ _ are_leaves)%has_minus; [|easy].
    apply leaf_iff. now rewrite <- not_true_iff_false, (same b).
  Qed.
End Replay.
