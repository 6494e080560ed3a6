(** What halving does to the level at each point, and how many halvings there is room for. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes space.Pieces tensor.Grids tensor.Bricks
  tensor.Traversal checker.TensorChecker tensor.Steps.
Import ListNotations.
Local Open Scope Q_scope.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation level := (level_at s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  (** * Levels at points *)

  Lemma brick_is_cell M b : is_mesh s M -> In b M -> is_cell s b.
  Proof. intros mesh ? a. now apply mesh. Qed.

  Lemma cell_corner b : is_cell s b -> holds b (fun a => brick_low a b).
  Proof. intros cell. apply in_brick. intros a (_ & _ & ? & _)%cell. lra. Qed.

  Lemma cell_in_start b x : open_start s -> is_cell s b -> holds b x -> in_start s x.
  Proof.
    rewrite in_brick. intros open cell within a on. specialize (within a on).
    destruct (cell a on) as (?%(grid_spec s open a on) & ?%(grid_spec s open a on) & _). lra.
  Qed.

  Lemma cells_meet b c : is_cell s b -> is_cell s c -> In c (overlapping s b [c]) -> exists x, holds b x /\ holds c x.
  Proof.
    intros cell cell' (_ & meets)%in_overlapping. exists (fun a => Qmax (brick_low a b) (brick_low a c)).
    split; apply in_brick; intros a on; specialize (meets a on);
      destruct (cell a on) as (_ & _ & ? & _), (cell' a on) as (_ & _ & ? & _);
      pose proof (Q.max_spec (brick_low a b) (brick_low a c)); lra.
  Qed.

  Lemma sharing_overlaps b c x among : In c among -> holds b x -> holds c x -> In c (overlapping s b among).
  Proof.
    rewrite !in_brick. intros ? from to. apply in_overlapping. split; [easy|]. intros a on.
    generalize (from a on) (to a on). lra.
  Qed.

  (** A cell is halved at all of its points or at none. *)
  Lemma halved_throughout M b x y : is_mesh s M -> is_cell s b -> holds b x -> holds b y ->
    (brick_level b < level M x -> brick_level b < level M y)%nat.
  Proof.
    intros mesh cell from to deep. pose proof (start_is_open s M mesh) as open. apply Nat.nle_gt. intros whole.
    unfold level_at in deep. rewrite (same_brick s M mesh y x) in deep; [unfold level_at in whole; lia | |].
    - now apply (cell_in_start b).
    - intros a on. apply (coarser_span s open a on _ _ _ _ whole). intros z listed. rewrite in_brick in from, to.
      destruct (cell a on) as (_ & _ & _ & span). generalize (span z listed) (from a on) (to a on). lra.
  Qed.

  Definition above (N M : list brick) : Prop := forall x, in_start s x -> (level M x <= level N x)%nat.

  Lemma above_iff N M : is_mesh s N -> is_mesh s M -> above N M <-> finer_mesh s N M.
  Proof.
    intros fine coarse. split.
    - intros all b c x ? ? ? ?. rewrite <- (brick_at_unique s M coarse b x), <- (brick_at_unique s N fine c x) by easy.
      now apply all, (brick_in_start s M coarse b).
    - intros all x within. destruct (brick_at_spec s M coarse x within), (brick_at_spec s N fine x within).
      now apply (all _ _ x).
  Qed.

  Lemma level_after_halving chosen M x : is_mesh s M -> in_start s x ->
    level (halve_bricks s chosen M) x = if chosen (brick_at s M x) then S (level M x) else level M x.
  Proof.
    intros mesh within. unfold level_at.
    destruct (brick_at_spec s _ (halving_keeps_mesh s chosen M mesh) x within)
      as ((b & listed & part)%in_flat_map & to).
    revert part to. generalize (brick_at s (halve_bricks s chosen M) x). intros c part to.
    rewrite (brick_at_unique s M mesh b x listed).
    - destruct (chosen b); [now destruct part as [<- | [<- | []]] | now destruct part as [<- | []]].
    - destruct (chosen b); [|now destruct part as [<- | []]].
      now apply (half_is_cell s b c (start_is_open s M mesh) (brick_is_cell M b mesh listed) part).
  Qed.

  Lemma halving_refines chosen M : is_mesh s M -> above (halve_bricks s chosen M) M.
  Proof. intros ? x ?. rewrite level_after_halving by easy. destruct chosen; lia. Qed.

  (** * Room for halvings *)

  Fixpoint halvings (levels : nat) : nat := match levels with O => O | S less => S (2 * halvings less) end.

  (** How many halvings bring every brick to level [D]. *)
  Definition room_below (D : nat) (M : list brick) : nat := list_sum (map (fun b => halvings (D - brick_level b)) M).

  Lemma halving_takes_room D chosen M : (room_below D (halve_bricks s chosen M) <= room_below D M /\
    forall b, In b M -> chosen b = true -> brick_level b < D ->
      room_below D (halve_bricks s chosen M) < room_below D M)%nat.
  Proof.
    induction M as [|c M (weak & strict)]; [easy|]. unfold room_below, halve_bricks, list_sum in *. cbn [flat_map].
    assert (E : (brick_level c < D -> D - brick_level c = S (D - S (brick_level c)))%nat) by lia.
    assert (E' : (D <= brick_level c -> D - S (brick_level c) = 0)%nat) by lia.
    destruct (chosen c) eqn:test; cbn [brick_halves app map fold_right with_side brick_level];
      [destruct (le_lt_dec D (brick_level c)); [rewrite E' by easy | rewrite E by easy]; cbn [halvings]|];
      (split; [lia|]); intros b [<- | listed] yes early; try specialize (strict b listed yes early); lia || congruence.
  Qed.
End Start.
