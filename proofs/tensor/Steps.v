(** EG steps from any start, and that they leave a nested mesh. [Some] says that no loop ran out of fuel.

    The grader halves every brick that a finer one is too near to. Algorithm 1 halves the bricks of the lowest
    level under the B-splines that meet a mark; on equal squares those have the largest diameter. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots tensor.Grids
  tensor.Bricks tensor.Traversal tensor.Splitting tensor.Grading checker.TensorChecker checker.TensorSoundness.
Import ListNotations.

(** With enough fuel, [run] gives [result]. *)
Definition ends_with {A} (run : nat -> option A) (result : A) : Prop :=
  exists enough, forall fuel, (enough <= fuel)%nat -> run fuel = Some result.

Section Steps.
  Variables (s : start) (patience : nat).

  Definition brick_halves (b : brick) : list brick :=
    let a := axis_cut s (brick_level b) in
    let z := midpoint (brick_low a b) (brick_high a b) in
    [with_side s a (brick_low a b, z) b; with_side s a (z, brick_high a b) b].

  Definition halve_bricks (chosen : brick -> bool) (M : list brick) : list brick :=
    flat_map (fun b => if chosen b then brick_halves b else [b]) M.

  Fixpoint grade_bricks (fuel : nat) (M : list brick) : option (list brick) :=
    match grading_fault s M, fuel with
    | None, _ => Some M
    | Some _, O => None
    | Some _, S fuel =>
        let grids := all_grids s M in
        grade_bricks fuel (halve_bricks (fun c => if too_coarse s M grids c then true else false) M)
    end.

  Definition meets_some (among : list brick) (b : brick) : bool := if overlapping s b among then false else true.

  (** Knot insertion, keeping only the B-splines that meet a mark. *)
  Fixpoint splines_over (fuel : nat) (M marks : list brick) (functions : list spline) : option (list spline) :=
    let wanted := nodup same_spline (filter (fun B => meets_some marks (support_brick B)) functions) in
    let split := flat_map (split_fully s M 1) wanted in
    if (length split =? length wanted)%nat then Some wanted
    else match fuel with O => None | S fuel => splines_over fuel M marks split end.

  Definition lowest_under (M : list brick) (functions : list spline) : brick -> bool :=
    let supports := map support_brick functions in
    let lowest := fold_right Nat.min (deepest M) (map brick_level (filter (meets_some supports) M)) in
    fun b => if (brick_level b =? lowest)%nat then meets_some supports b else false.

  (** The marks that no finer brick meets. *)
  Definition still_whole (M marks : list brick) : list brick :=
    filter (fun b => forallb (fun c => brick_level c <=? brick_level b)%nat (overlapping s b M)) marks.

  Fixpoint tensor_step (fuel : nat) (marks M : list brick) : option (list brick) :=
    match still_whole M marks, fuel with
    | [], _ => Some M
    | _, O => None
    | remaining, S fuel =>
        match splines_over patience M remaining (start_basis s) with
        | Some selected =>
            match grade_bricks patience (halve_bricks (lowest_under M selected) M) with
            | Some N => tensor_step fuel marks N
            | None => None
            end
        | None => None
        end
    end.

  Local Open Scope Q_scope.

  Lemma side_with a side b e : (e < length s)%nat ->
    brick_low e (with_side s a side b) = (if (e =? a)%nat then fst side else brick_low e b) /\
    brick_high e (with_side s a side b) = (if (e =? a)%nat then snd side else brick_high e b).
  Proof.
    intros on. unfold brick_low at 1, brick_high at 1. cbn [with_side brick_sides]. rewrite nth_table by easy.
    now destruct Nat.eqb.
  Qed.

  Lemma in_half M N a (u v : knot) b x : (a < length s)%nat -> brick_low a b <= u -> v <= brick_high a b ->
    in_box (bricks s N) (with_side s a (u, v) b) x <-> in_box (bricks s M) b x /\ u <= x a < v.
  Proof.
    intros on ? ?. rewrite !in_brick. split.
    - intros all. split; [intros e on'; specialize (all e on'); destruct (side_with a (u, v) b e on') as (E & E') |
                          specialize (all a on); destruct (side_with a (u, v) b a on) as (E & E')];
                            rewrite E, E' in all.
      + destruct (Nat.eqb_spec e a); cbn [fst snd] in all; [subst e|]; lra.
      + now rewrite Nat.eqb_refl in all.
    - intros (all & ?) e on'. destruct (side_with a (u, v) b e on') as (-> & ->).
      destruct (Nat.eqb_spec e a) as [->|]; auto.
  Qed.

  Lemma halves_are_spans t u v : ascending t -> is_span t u v -> is_span (bisect t) u (midpoint u v) /\
    is_span (bisect t) (midpoint u v) v.
  Proof.
    intros sorted (low & high & ? & span). pose proof (ascending_bounds t u sorted low).
    pose proof (ascending_bounds t v sorted high).
    destruct (bisected_span t u sorted ltac:(lra)) as (u' & v' & ? & (?%span & ?%span & ? & span') & middle & others).
    pose proof (span' u low). pose proof (span' v high).
    assert (u' = u /\ v' = v) as (-> & ->) by (split; apply knot_eq; lra).
    assert (kept : forall z, In z t -> In z (bisect t)).
    { intros z. rewrite !Pieces.occurs_iff. pose proof (proj2 (proj2 (bisect_spec t sorted)) z). lia. }
    pose proof (midpoint_eq u v). repeat split; auto; try lra; intros z [| [-> |]]%others; lra.
  Qed.

  Definition is_cell (b : brick) : Prop :=
    forall a, (a < length s)%nat -> is_span (grid s (brick_level b) a) (brick_low a b) (brick_high a b).

  Lemma half_is_cell b c : open_start s -> is_cell b -> In c (brick_halves b) ->
    is_cell c /\ brick_level c = S (brick_level b) /\ forall M x, in_box (bricks s M) c x -> in_box (bricks s M) b x.
  Proof.
    intros open cell half. split; [|split; [now destruct half as [<- | [<- | []]]|]].
    - intros e on. specialize (cell e on).
      destruct half as [<- | [<- | []]]; rewrite (proj1 (side_with _ _ _ e on)), (proj2 (side_with _ _ _ e on));
        cbn [with_side brick_level grid fst snd]; rewrite Nat.eqb_sym;
        (destruct (Nat.eqb_spec e (axis_cut s (brick_level b))) as [<-|]; [|easy]);
        (apply halves_are_spans; [now apply grid_spec | easy]).
    - pose proof (cut_is_axis s open (brick_level b)) as on. destruct (cell _ on) as (_ & _ & ? & _).
      intros M x to. destruct half as [<- | [<- | []]]; apply (in_half M) in to; try easy; rewrite ?midpoint_eq; lra.
  Qed.

  Lemma halving_keeps_mesh chosen M : is_mesh s M -> is_mesh s (halve_bricks chosen M).
  Proof.
    intros [open cells covering disjoint]. set (N := halve_bricks chosen M).
    assert (halves : forall b, In b M -> exists a (z : knot) c c', brick_halves b = [c; c'] /\ forall x,
      (in_box (bricks s N) c x <-> in_box (bricks s M) b x /\ x a < z) /\
        (in_box (bricks s N) c' x <-> in_box (bricks s M) b x /\ z <= x a)).
    { intros b listed. set (a := axis_cut s (brick_level b)).
      pose proof (cut_is_axis s open _ : (a < length s)%nat) as on.
      exists a, (midpoint (brick_low a b) (brick_high a b)). do 2 eexists. split; [reflexivity|]. fold a. intros x.
      destruct (cells b a listed on) as (_ & _ & ? & _). pose proof (midpoint_eq (brick_low a b) (brick_high a b)).
      rewrite !(in_half M), in_brick by (easy || lra).
      split; (split; intros (all & ?); (split; [easy|]); specialize (all a on); lra). }
    split; [easy | | |].
    - intros c e (b & listed & part)%in_flat_map. destruct (chosen b); [|destruct part as [<- | []]; auto].
      apply (half_is_cell b c open); [intros a; now apply cells | easy].
    - intros x (b & listed & within)%covering. cbn [bricks boxes_of] in listed.
      destruct (halves b listed) as (a & z & c & c' & E & spec). unfold in_some_box.
      cbn [bricks boxes_of]. unfold N at 1, halve_bricks. setoid_rewrite in_flat_map. destruct (chosen b) eqn:test.
      + destruct (Qlt_le_dec (x a) z); [exists c | exists c'];
          (split; [exists b; rewrite test, E; cbn; auto | now apply spec]).
      + exists b. split; [exists b; rewrite test; cbn; auto | easy].
    - assert (parent : forall b c x, In b M -> In c (if chosen b then brick_halves b else [b]) ->
        in_box (bricks s N) c x -> in_box (bricks s M) b x).
      { intros b c x (a & z & ? & ? & -> & spec)%halves.
        destruct (chosen b); [now intros [<- | [<- | []]] ?%spec | now intros [<- | []]]. }
      intros c c' x (b & listed & part)%in_flat_map (b' & ? & part')%in_flat_map from to.
      assert (b' = b) as -> by (apply (disjoint _ _ x); eauto).
      destruct (halves b listed) as (a & z & ? & ? & E & spec). rewrite E in *.
      destruct (chosen b); [|cbn in part, part'; intuition congruence].
      destruct part as [<- | [<- | []]], part' as [<- | [<- | []]]; try easy; apply spec in from as (_ & ?), to
        as (_ & ?); lra.
  Qed.

  Lemma grading_nests fuel : forall M N, is_mesh s M -> grade_bricks fuel M = Some N -> is_mesh s N /\ nested_mesh s N.
  Proof.
    induction fuel as [|fuel IH]; intros M N mesh; cbn [grade_bricks]; destruct grading_fault eqn:fault; try easy;
      try (intros [= <-]; split; [easy | apply grading_fault_sound; [apply mesh | easy]]).
    now apply IH, halving_keeps_mesh.
  Qed.

  Theorem step_nests fuel marks : forall M N, is_mesh s M -> nested_mesh s M -> tensor_step fuel marks M = Some N ->
    is_mesh s N /\ nested_mesh s N /\ forall b, In b marks -> ~ In b N.
  Proof.
    assert (done : forall M, is_mesh s M -> still_whole M marks = [] -> forall b, In b marks -> ~ In b M).
    { intros M mesh none b marked listed. apply (in_nil (a := b)). rewrite <- none. apply filter_In. split; [easy|].
      apply forallb_forall. intros c (listed' & meets)%in_overlapping. apply Nat.leb_le.
      rewrite (bricks_disjoint s M mesh c b (fun a => Qminmax.Qmax (brick_low a b) (brick_low a c))); try easy;
        apply in_brick; intros a on;
        specialize (meets a on); pose proof (Qminmax.Q.max_spec (brick_low a b) (brick_low a c));
        destruct (bricks_are_cells s M mesh b a listed on)
          as (_ & _ & ? & _), (bricks_are_cells s M mesh c a listed' on) as (_ & _ & ? & _); lra. }
    induction fuel as [|fuel IH]; intros M N mesh nest; cbn [tensor_step]; destruct still_whole eqn:remaining; try easy;
      try (intros [= <-]; auto).
    destruct splines_over; [|easy]. destruct grade_bricks eqn:graded; [|easy].
    apply grading_nests in graded as (? & ?); [now apply IH | now apply halving_keeps_mesh].
  Qed.

  Lemma spans_of_knots t (u v : knot) : ascending t -> In (u, v) (Strategy.knot_spans t) -> is_span t u v.
  Proof.
    intros sorted (listed & wide%Insertion.Qlt_bool_iff)%filter_In. cbn [fst snd] in wide. revert sorted listed.
    induction t as [|y [|z t] IH]; try easy. intros (rest & above)%ascending_cons [[= -> ->] | later].
    - repeat split; auto using in_eq, in_cons. intros k [<- | (? & _)%(ascending_bounds _ k rest)]; auto using Qle_refl.
    - destruct (IH rest later) as (? & ? & ? & span). repeat split; auto using in_cons. intros k [<- | ?]; auto.
  Qed.

  Theorem roots_are_nested : open_start s -> is_mesh s (root_bricks s) /\ nested_mesh s (root_bricks s).
  Proof.
    intros open. assert (root : forall b, In b (root_bricks s) -> brick_level b = O /\ length (brick_sides b) =
      length s /\
                                  forall a, (a < length s)%nat ->
                                    is_span (start_knots s a) (brick_low a b) (brick_high a b)).
    { intros b (sides & <- & (size & each)%(in_tuples _ (0%Qc, 0%Qc)))%in_map_iff. rewrite map_length, seq_length in *.
      do 2 (split; [easy|]). intros a on. specialize (each a on). rewrite nth_table in each by easy.
      apply spans_of_knots; [now apply open|]. unfold brick_low, brick_high. now rewrite <- surjective_pairing. }
    split; [split; [easy | | apply in_some_root |] | intros l b c x y (-> & _)%root; easy].
    - intros b a (-> & _ & spans)%root. apply spans.
    - intros [l sides] [l' sides'] x (E & size & spans)%root (E' & size' & spans')%root. rewrite !in_brick.
      intros from to.
      cbn [brick_level brick_sides] in *. f_equal; [congruence|].
      apply (nth_ext _ _ (0%Qc, 0%Qc) (0%Qc, 0%Qc)); [congruence|]. rewrite size.
      intros a on. destruct (spans a on) as (low & high & _ & span), (spans' a on) as (?%span & ?%span & _ & span').
      generalize (from a on) (to a on) (span' _ low) (span' _ high). intros. apply injective_projections; apply knot_eq;
        unfold brick_low, brick_high in *; cbn [brick_sides] in *; lra.
  Qed.
End Steps.

(** The meshes that some sequence of marks makes of the start. *)
Inductive grown (s : start) : list brick -> Prop :=
| Roots : grown s (root_bricks s)
| Grow fuel marks M N : grown s M -> tensor_step s fuel fuel marks M = Some N -> grown s N.

Theorem grown_is_nested s M : open_start s -> grown s M -> is_mesh s M /\ nested_mesh s M.
Proof.
  intros open. induction 1 as [|fuel marks M N _ (? & ?) step];
    [now apply roots_are_nested | now apply step_nests in step].
Qed.
