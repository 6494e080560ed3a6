(** Algorithm 1 in terms of the level at each point. The planar step and the fast engine both meet this description,
    and it determines the result of the step for any start. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Cells mesh.Lists
  space.Pieces space.Marsden space.Spans tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting
  tensor.NestedBasis checker.TensorChecker checker.TensorSoundness tensor.Steps tensor.Halving tensor.Least
  tensor.Selection tensor.Ending cells.Ranks cells.Points cells.Shadows.
Import ListNotations.
Local Open Scope Q_scope.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation level := (level_at s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  (** * One turn of the loop *)

  Definition under (M : list brick) (wanted : spline -> Prop) (x : point) : Prop :=
    exists B, finished s M B /\ wanted B /\ support_has s B x.

  (** The brick at [x] has the lowest level under the wanted LR B-splines. *)
  Definition lowest (M : list brick) (wanted : spline -> Prop) (x : point) : Prop :=
    under M wanted x /\ forall y, under M wanted y -> (level M x <= level M y)%nat.

  Definition meets_a_mark (marks : list brick) (B : spline) : Prop := meets_some s marks (support_brick B) = true.

  Lemma lowest_ext M N (wanted wanted' : spline -> Prop) x : same_levels s M N ->
    (forall B, finished s M B /\ wanted B <-> finished s N B /\ wanted' B) -> lowest M wanted x -> lowest N wanted' x.
  Proof.
    intros same agree. assert (E : forall y, under M wanted y <-> under N wanted' y).
    { intros y. unfold under. setoid_rewrite <- and_assoc. now setoid_rewrite agree. }
    assert (within : forall y, under M wanted y -> in_start s y) by (intros y (B & ((? & _) & _) & _ & ?);
      now apply (support_in_start s B)).
    intros (? & least). split; [now apply E|]. intros y ?%E. rewrite <- !same; auto.
  Qed.

  Lemma support_has_brick M B x y : is_mesh s M -> sound s M B -> support_has s B x -> holds (brick_at s M x) y ->
    support_has s B y.
  Proof.
    intros mesh (shape & lies) over to a on. destruct (brick_at_spec s M mesh x); [now apply (support_in_start s B)|].
    pose proof (brick_holds_no_knot s M mesh B (brick_at s M x) x y a shape lies ltac:(easy) ltac:(easy) to over on)
      as same.
    destruct (shaped_vector s B shape a on) as [_ size _]. specialize (over a on).
    destruct (knots_along a B) as [|z t]; [easy|].
    generalize (same (first_knot (z :: t)) (in_eq _ _)) (same _ (Knots.last_knot_in (z :: t) ltac:(easy))). lra.
  Qed.

  Lemma support_has_cell M B x y : is_mesh s M -> sound s M B -> in_start s x -> same_cell s (level M x) x y ->
    support_has s B y -> support_has s B x.
  Proof.
    intros mesh good within same over. apply (support_has_brick M B y); try easy.
    rewrite (same_brick s M mesh x y); [now apply (brick_at_spec s M) | easy | intros a ?; now apply same_rank, same].
  Qed.

  Lemma overlaps_support M B x : is_mesh s M -> sound s M B -> in_start s x -> let b := brick_at s M x in
    support_has s B x <-> forall a, (a < d)%nat ->
      first_knot (knots_along a B) < brick_high a b /\ brick_low a b < last_knot (knots_along a B).
  Proof.
    intros mesh good (listed & holds)%(brick_at_spec s M mesh) b. fold b in listed, holds. split.
    - rewrite in_brick in holds. intros over a on. generalize (over a on) (holds a on). lra.
    - intros meets. pose (y a := Qmax (first_knot (knots_along a B)) (brick_low a b)).
      assert (common : forall a, (a < d)%nat -> spans (knots_along a B) (y a) /\ brick_low a b <= y a < brick_high a b).
      { intros a on.
        destruct (shaped_vector s B (proj1 good) a on), (bricks_are_cells s M mesh b a listed on) as (_ & _ & ? & _).
        generalize (meets a on) (Q.max_spec (first_knot (knots_along a B)) (brick_low a b)). unfold y. lra. }
      apply (support_has_brick M B y); try easy; [intros a ?; now apply common|].
      rewrite (brick_at_unique s M mesh b); try easy. apply in_brick. intros. now apply common.
  Qed.

  Lemma lowest_under_iff M selected (wanted : spline -> Prop) x : is_mesh s M ->
    (forall B, In B selected <-> finished s M B /\ wanted B) -> in_start s x ->
    lowest_under s M selected (brick_at s M x) = true <-> lowest M wanted x.
  Proof.
    intros mesh spec within. unfold lowest_under. set (met := meets_some s (map support_brick selected)).
    assert (E : forall y, in_start s y -> met (brick_at s M y) = true <-> under M wanted y).
    { intros y ?. unfold met. rewrite meets_some_iff. split.
      - intros (c & ((B & <- & (done & ?)%spec)%in_map_iff & meets)%in_overlapping). exists B. do 2 (split; [easy|]).
        apply (overlaps_support M B y mesh (proj1 done)); [easy|]. intros a ?%meets.
        now destruct (support_brick_sides B a) as (<- & <-).
      - intros (B & done & ? & over). rewrite (overlaps_support M B y mesh (proj1 done)) in over by easy.
        exists (support_brick B). apply in_overlapping. split; [now apply in_map, spec|]. intros a ?%over.
        now destruct (support_brick_sides B a) as (-> & ->). }
    destruct (least_of (deepest M) (map brick_level (filter met M))) as (attained & least).
    set (m := fold_right _ _ _) in *.
    assert (below : forall y, under M wanted y -> (m <= level M y)%nat).
    { intros y over.
      assert (in_start s y) by (destruct over as (B & ((? & _) & _) & _ & ?); now apply (support_in_start s B)).
      apply least, (in_map brick_level), filter_In. split; [now apply brick_at_spec | now apply E]. }
    fold (level M x). split.
    - destruct (Nat.eqb_spec (level M x) m) as [same|]; [|easy]. intros ?%E; [|easy]. split; [easy | now rewrite same].
    - intros (over & minimal). rewrite (proj2 (Nat.eqb_eq _ _)); [now apply E|]. apply Nat.le_antisymm; [|auto].
      destruct attained as [<- | (b & <- & (listed & ?)%filter_In)%in_map_iff]; [now apply shallow, brick_at_spec|].
      pose proof (cell_corner s b (brick_is_cell s M b mesh listed)) as corner.
      rewrite <- (brick_at_unique s M mesh b _ listed corner).
      apply minimal, E; [now apply (brick_in_start s M mesh b)|].
      now rewrite (brick_at_unique s M mesh b).
  Qed.

  Lemma more_patience M marks fuel : forall more functions selected, (fuel <= more)%nat ->
    splines_over s fuel M marks functions = Some selected -> splines_over s more M marks functions = Some selected.
  Proof.
    induction fuel as [|fuel IH]; intros [|more] functions selected ?; try easy; cbn [splines_over];
      destruct Nat.eqb; try easy. apply IH. lia.
  Qed.

  Theorem turn_halves_lowest patience marks selected M N : is_mesh s M -> nested_mesh s M ->
    splines_over s patience M marks (start_basis s) = Some selected ->
    grade_bricks s patience (halve_bricks s (lowest_under s M selected) M) = Some N ->
    halves_to s M (lowest M (meets_a_mark marks)) N.
  Proof.
    intros mesh nest selects graded%(grading_halves s (start_is_open s M mesh)); [|easy].
    revert graded. apply halves_ext; [easy|]. intros x. apply lowest_under_iff; [easy|].
    destruct (lr_splines_exist s M mesh) as (basis & complete).
    destruct (selection_is_lr_splines s M marks mesh basis nest complete) as (selected' & (n & ends) & spec).
    apply (more_patience _ _ _ (patience + n)) in selects; [|lia]. rewrite ends in selects by lia.
    injection selects as <-.
    intros B. now rewrite spec, (lr_splines_are_the_finished s M mesh nest basis).
  Qed.

  (** What every turn keeps, a step keeps. *)
  Lemma step_keeps (invariant : list brick -> Prop) marks :
    (forall M N, is_mesh s M -> nested_mesh s M -> halves_to s M (lowest M (meets_a_mark (still_whole s M marks))) N ->
       invariant M -> invariant N) ->
    forall patience fuel M N, is_mesh s M -> nested_mesh s M -> tensor_step s patience fuel marks M = Some N ->
      invariant M -> invariant N.
  Proof.
    intros turn patience. induction fuel as [|fuel IH]; intros M N mesh nest; cbn [tensor_step];
      destruct still_whole eqn:remaining; try congruence. rewrite <- remaining.
    destruct splines_over eqn:selects; [|easy]. destruct grade_bricks as [L|] eqn:graded; [|easy].
    apply (turn_halves_lowest _ _ _ _ _ mesh nest selects) in graded. intros later ?.
    apply (IH L); [apply graded | apply graded | easy | now apply (turn M)].
  Qed.

  (** * Marks that are boxes of the tree *)

  Definition present (M marks : list brick) : Prop :=
    forall b, In b marks -> is_cell s b /\ (brick_level b <= level M (low_corner b))%nat.

  Definition unhalved (M marks : list brick) (b : brick) : Prop := In b marks /\ level M (low_corner b) = brick_level b.

  Definition over_a_mark (M marks : list brick) (B : spline) : Prop :=
    exists b, unhalved M marks b /\ support_has s B (low_corner b).

  Lemma marks_are_present M marks b : is_mesh s M -> incl marks M -> In b marks ->
    is_cell s b /\ level M (low_corner b) = brick_level b.
  Proof.
    intros mesh among listed%among. pose proof (brick_is_cell s M b mesh listed). split; [easy|]. unfold level_at.
    now rewrite (brick_at_unique s M mesh b) by now try apply cell_corner.
  Qed.

  Lemma present_above M N marks : is_mesh s M -> above s N M -> present M marks -> present N marks.
  Proof.
    intros mesh finer all b (? & ?)%all. split; [easy|].
    rewrite <- (finer _); [easy | now apply corner_in_start; [apply mesh|]].
  Qed.

  Lemma in_still_whole M marks b : is_mesh s M -> present M marks -> In b (still_whole s M marks) <->
    unhalved M marks b.
  Proof.
    intros mesh all. pose proof (start_is_open s M mesh) as open. unfold still_whole, unhalved.
    rewrite filter_In, forallb_forall.
    split; intros (marked & whole); (split; [easy|]); destruct (all b marked) as (cell & ?);
      pose proof (cell_corner s b cell) as corner.
    - destruct (brick_at_spec s M mesh _ (corner_in_start s open b cell)). apply Nat.le_antisymm; [|easy].
      now apply Nat.leb_le, whole, (sharing_overlaps s _ _ (low_corner b)).
    - intros c (listed & ?)%in_overlapping. apply Nat.leb_le, Nat.nlt_ge. intros deep.
      destruct (cells_meet s b c) as (y & ? & ?); eauto using brick_is_cell; [apply in_overlapping; auto using in_eq|].
      rewrite <- (brick_at_unique s M mesh c y) in deep by easy.
      apply (halved_throughout s M b y (low_corner b)) in deep; try easy. lia.
  Qed.

  Lemma same_sides b c x a : is_cell s b -> is_cell s c -> brick_level b = brick_level c -> holds b x -> holds c x ->
    (a < d)%nat -> brick_low a b = brick_low a c /\ brick_high a b = brick_high a c.
  Proof.
    rewrite !in_brick. intros cell cell' E from to on. specialize (cell a on). rewrite E in cell.
    destruct (Intervals.intervals_apart _ (interval_of a b) (interval_of a c) cell (cell' a on)) as [[= ? ?] | apart];
      [easy|].
    generalize (from a on) (to a on). cbn [interval_of fst snd] in apart. lra.
  Qed.

  Lemma meets_iff_over M marks B : is_mesh s M -> present M marks -> sound s M B ->
    meets_a_mark (still_whole s M marks) B <-> over_a_mark M marks B.
  Proof.
    intros mesh all good. unfold meets_a_mark, over_a_mark. rewrite meets_some_iff.
    enough (E : forall b, In b (overlapping s (support_brick B) (still_whole s M marks)) <->
                          unhalved M marks b /\ support_has s B (low_corner b)) by now setoid_rewrite E.
    intros b. rewrite in_overlapping, in_still_whole by easy.
    split; intros ((marked & whole) & meets); (split; [easy|]); destruct (all b marked) as (cell & _);
      pose proof (corner_in_start s (start_is_open s M mesh) b cell) as within;
      destruct (brick_at_spec s M mesh _ within) as (?%(brick_is_cell s M _ mesh) & ?);
      rewrite (overlaps_support M B _ mesh good within) in *; intros a on; generalize (meets a on);
      destruct (support_brick_sides B a) as (-> & ->);
      now destruct (same_sides (brick_at s M (low_corner b)) b (low_corner b) a) as (-> & ->); try apply cell_corner.
  Qed.

  Lemma same_levels_sym M N : same_levels s M N -> same_levels s N M.
  Proof. intros same x ?. symmetry. auto. Qed.

  Lemma same_faces_traverse M N B a z m : is_mesh s M -> is_mesh s N -> same_levels s M N -> (a < d)%nat ->
    faces_traverse s M B a z m -> faces_traverse s N B a z m.
  Proof.
    intros mesh mesh' same on [| (-> & faces)]; [now left | right; split; [easy|]].
    intros x (b & listed & <- & others)%faces. pose proof (brick_is_cell s M b mesh listed) as cell.
    assert (from : holds b (moved x a (brick_low a b))).
    { apply in_brick, (each_moved d (fun e v => brick_low e b <= v < brick_high e b)); [easy|].
      destruct (cell a on) as (_ & _ & ? & _). lra. }
    pose proof (brick_in_start s M mesh b _ listed from) as within.
    destruct (brick_at_spec s N mesh' _ within) as (listed' & to).
    specialize (same _ within). unfold level_at in same. rewrite (brick_at_unique s M mesh b) in same by easy.
    pose proof (fun e => same_sides _ _ _ e cell (brick_is_cell s N _ mesh' listed') same from to) as sides.
    eexists. split; [exact listed' | split; [symmetry; now apply sides|]]. intros e on' ?.
    destruct (sides e on') as (<- & <-). auto.
  Qed.

  Lemma same_finished M N B : is_mesh s M -> is_mesh s N -> same_levels s M N -> finished s M B -> finished s N B.
  Proof.
    intros mesh mesh' same ((shape & lies) & least). split; [split; [easy|]|].
    - intros a z m ? ?. apply (same_faces_traverse M); auto.
    - intros a z (? & ? & faces). apply (least a z). do 2 (split; [easy|]).
      apply (same_faces_traverse N); auto using same_levels_sym.
  Qed.

  (** * A step *)

  Inductive steps_to (marks : list brick) : list brick -> list brick -> Prop :=
  | AllHalved M : (forall b, ~ unhalved M marks b) -> steps_to marks M M
  | OneTurn M L N b : unhalved M marks b -> halves_to s M (lowest M (over_a_mark M marks)) L -> steps_to marks L N ->
      steps_to marks M N.

  Theorem steps_to_sound marks M N : steps_to marks M N -> is_mesh s M -> present M marks ->
    forall M', is_mesh s M' -> nested_mesh s M' -> same_levels s M' M -> exists n N', same_levels s N' N /\
      forall patience fuel, (n <= patience)%nat -> (n <= fuel)%nat -> tensor_step s patience fuel marks M' = Some N'.
  Proof.
    induction 1 as [M done | M L N b whole turn _ IH]; intros mesh all M' mesh' nest same;
      pose proof (start_is_open s M mesh) as open;
      assert (all' : present M' marks) by (apply (present_above M); [easy | intros x ?; now rewrite same | easy]);
      assert (E : forall c, unhalved M' marks c <-> unhalved M marks c)
        by (intros c; split; intros (marked & at_level); (split; [easy|]); rewrite <- at_level; [symmetry|];
            now apply same, corner_in_start, all).
    - exists O, M'. split; [easy|]. destruct (still_whole s M' marks) as [|b] eqn:remaining.
      + intros patience [|fuel] _ _; cbn [tensor_step]; now rewrite remaining.
      + destruct (done b). apply E, in_still_whole; try easy. rewrite remaining. now left.
    - destruct (lr_splines_exist s M' mesh') as (basis & complete).
      destruct (selection_is_lr_splines s M' (still_whole s M' marks) mesh' basis nest complete)
        as (selected & (i & selects) & _).
      destruct (grading_is_least s _ (halving_keeps_mesh s (lowest_under s M' selected) M' mesh'))
        as (L' & (j & grades) & ? & ? & _).
      destruct (IH (result_is_mesh s _ _ _ turn)) with (M' := L') as (k & N' & ? & ends); try easy.
      + apply (present_above M); try easy. now apply (halves_above s _ _ _ turn).
      + apply (halves_unique s M (lowest M (over_a_mark M marks))); [|easy].
        eapply halves_ext, (turn_halves_lowest (i + j)); [exact same | | easy | easy | apply selects;
          lia | apply grades; lia].
        assert (agree : forall B, finished s M' B /\ meets_a_mark (still_whole s M' marks) B <->
          finished s M B /\ over_a_mark M marks B).
        { intros B. assert (finished s M' B <-> finished s M B) as <- by (split; apply same_finished;
            auto using same_levels_sym).
          assert (over_a_mark M' marks B <-> over_a_mark M marks B) as <- by (unfold over_a_mark; now setoid_rewrite E).
          pose proof (meets_iff_over M' marks B mesh' all'). unfold finished. tauto. }
        intros x _. split; apply lowest_ext; auto using same_levels_sym. intros B. now rewrite agree.
      + exists (S (i + j + k)), N'. split; [easy|]. intros patience [|fuel] ? ?; [easy|]. cbn [tensor_step].
        apply E, in_still_whole in whole; try easy. destruct still_whole; [easy|]. rewrite selects, grades by lia.
        apply ends; lia.
  Qed.

  (** * Meshes with the same levels have the same bricks *)

  (** No brick is listed twice or has a side too many. *)
  Definition tidy (M : list brick) : Prop := NoDup M /\ forall b, In b M -> length (brick_sides b) = d.

  Lemma in_mesh M b : is_mesh s M -> tidy M -> In b M <-> exists x, in_start s x /\ b = cell_of s (level M x) x.
  Proof.
    intros mesh (_ & sizes). pose proof (start_is_open s M mesh) as open.
    assert (box : forall c, In c M -> is_box s c) by (split; eauto using brick_is_cell). split.
    - intros listed. destruct (marks_are_present M M b mesh (incl_refl _) listed) as (cell & E). exists (low_corner b).
      split; [now apply corner_in_start|]. rewrite E. symmetry. apply box_is_cell, cell_corner; auto.
    - intros (x & (? & ?)%(brick_at_spec s M mesh) & ->). unfold level_at. rewrite box_is_cell; auto.
  Qed.

  Lemma same_bricks M N : is_mesh s M -> is_mesh s N -> tidy M -> tidy N -> same_levels s M N -> same_items M N.
  Proof.
    intros ? ? ? ? same b. rewrite (in_mesh M), (in_mesh N) by easy.
    split; intros (x & ? & ->); exists x; now rewrite same.
  Qed.

  Lemma halves_differ b : open_start s -> is_cell s b -> NoDup (brick_halves s b).
  Proof.
    intros open cell. repeat constructor; [intros [E | []] | easy].
    pose proof (cut_is_axis s open (brick_level b)) as on.
    set (a := axis_cut s (brick_level b)) in *. apply (f_equal (fun c => this (brick_low a c))) in E.
    rewrite !(proj1 (side_with s _ _ _ _ on)), Nat.eqb_refl in E. cbn [fst] in E.
    destruct (cell a on) as (_ & _ & ? & _).
    generalize (midpoint_eq (brick_low a b) (brick_high a b)). rewrite E. lra.
  Qed.

  Lemma halving_is_tidy chosen M : is_mesh s M -> tidy M -> tidy (halve_bricks s chosen M).
  Proof.
    intros mesh (distinct & sizes). pose proof (start_is_open s M mesh) as open. split.
    - apply NoDup_disjoint; [easy | |].
      + intros b ?%(brick_is_cell s M b mesh). destruct chosen; [now apply halves_differ | now repeat constructor].
      + assert (within : forall b c, In b M -> In c (if chosen b then brick_halves s b else [b]) ->
          holds b (low_corner c)).
        { intros b c cell%(brick_is_cell s M b mesh). destruct chosen; [|intros [<- | []]; now apply cell_corner].
          intros (? & _ & part)%half_is_cell; try easy. now apply part, cell_corner. }
        intros b b' c ? ? ? ?. apply (bricks_disjoint s M mesh b b' (low_corner c)); try easy; now apply within.
    - intros c (b & ? & part)%in_flat_map.
      destruct chosen; [destruct part as [<- | [<- | []]]; apply table_length | destruct part as [<- | []]; auto].
  Qed.

  (** What halving keeps, the grader and a step keep. *)
  Lemma grading_keeps (invariant : list brick -> Prop) :
    (forall chosen M, is_mesh s M -> invariant M -> invariant (halve_bricks s chosen M)) ->
    forall fuel M N, is_mesh s M -> grade_bricks s fuel M = Some N -> invariant M -> invariant N.
  Proof.
    intros halving.
    induction fuel as [|fuel IH]; intros M N mesh; cbn [grade_bricks]; destruct grading_fault; try congruence.
    intros later ?. apply IH in later; auto using halving_keeps_mesh.
  Qed.

  Lemma halvings_keep (invariant : list brick -> Prop) :
    (forall chosen M, is_mesh s M -> invariant M -> invariant (halve_bricks s chosen M)) ->
    forall marks patience fuel M N, is_mesh s M -> tensor_step s patience fuel marks M = Some N -> invariant M ->
      invariant N.
  Proof.
    intros halving marks patience. pose proof (grading_keeps invariant halving) as grading.
    induction fuel as [|fuel IH]; intros M N mesh; cbn [tensor_step]; destruct still_whole; try congruence.
    destruct splines_over; [|easy]. destruct grade_bricks as [L|] eqn:graded; [|easy]. intros later ?.
    apply (IH L); [eapply grading_nests, graded | easy | eapply grading; [|exact graded|]];
      auto using halving_keeps_mesh.
  Qed.

  Lemma roots_are_tidy : open_start s -> tidy (root_bricks s).
  Proof. intros open. split; [exact (all_boxes_NoDup s open 0) | now intros b (_ & ? & _)%(in_boxes_with s 0)]. Qed.

  Lemma roots_have_level_0 x : open_start s -> in_start s x -> level (root_bricks s) x = O.
  Proof. now intros open (?%(in_boxes_with s 0) & _)%(brick_at_spec s _ (proj1 (roots_are_nested s open))). Qed.
End Start.
