(** From any start, an EG step ends and halves every mark.

    Some B-spline lies over a mark that is still whole, so each turn halves a brick no finer than a mark. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots
  tensor.Bricks tensor.Traversal tensor.Splitting tensor.NestedBasis checker.TensorChecker checker.TensorSoundness
  tensor.Steps tensor.Halving tensor.Least tensor.Selection.
Import ListNotations.
Local Open Scope Q_scope.

Lemma least_of n items :
  let m := fold_right Nat.min n items in In m (n :: items) /\ forall k, In k items -> (m <= k)%nat.
Proof.
  induction items as [|i items (listed & least)]; cbn [fold_right In] in *; [tauto|].
  split; [destruct (Nat.min_dec i (fold_right Nat.min n items)) as [-> | ->]; tauto | intros k [<- | ?%least]; lia].
Qed.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation level := (level_at s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  Lemma halves_near_mark M marks basis selected b : is_mesh s M -> nested_mesh s M -> lr_splines s M basis ->
    (forall B, In B basis -> meets_some s marks (support_brick B) = true -> In B selected) ->
    In b marks -> is_cell s b -> (forall c, In c (overlapping s b M) -> brick_level c <= brick_level b)%nat ->
    exists c, In c M /\ lowest_under s M selected c = true /\ (brick_level c <= brick_level b)%nat.
  Proof.
    intros mesh nest complete selects marked cell whole. pose proof (cell_corner s b cell) as corner.
    set (x := fun a => _ : Q) in corner.
    destruct (brick_at_spec s M mesh x) as (listed & within); [apply (cell_in_start s b); easy || apply mesh|].
    set (c := brick_at s M x) in *. specialize (whole c (sharing_overlaps s b c x M listed corner within)).
    assert (exists B, In B (filter (support_holds s c) basis)) as (B & (? & over)%filter_In).
    { pose proof (full_cover s M basis (nested_basis_is_sound s M mesh nest basis complete) c listed) as count.
      destruct filter as [|B]; [exfalso | exists B; now left]. induction (seq 0 d); cbn in *; lia. }
    assert (holds (support_brick B) x).
    { rewrite in_brick in *. intros a on. destruct (support_brick_sides B a) as (-> & ->). specialize (within a on).
      apply (proj1 (all_axes _ _) over) in on. unpack on. lra. }
    assert (under : In c (filter (meets_some s (map support_brick selected)) M)).
    { apply filter_In. split; [easy|]. apply meets_some_iff. exists (support_brick B).
      apply (sharing_overlaps s _ _ x); try easy. apply in_map, selects, meets_some_iff; [easy|]. exists b.
      now apply (sharing_overlaps s _ _ x). }
    unfold lowest_under. set (near := filter _ M) in *.
    destruct (least_of (deepest M) (map brick_level near)) as (attained & least). set (m := fold_right _ _ _) in *.
    specialize (least _ (in_map _ _ _ under)). pose proof (shallow M c listed).
    assert (exists e, brick_level e = m /\ In e near) as (e & E & (? & ?)%filter_In).
    { destruct attained as [|]; [exists c; split; [lia | easy] | now apply in_map_iff]. }
    exists e. now rewrite E, Nat.eqb_refl, least.
  Qed.

  Lemma step_ends marks D M : (forall b, In b marks -> is_cell s b /\ brick_level b < D)%nat ->
    is_mesh s M -> nested_mesh s M -> exists n N,
      (forall patience fuel, (n <= patience)%nat -> (n <= fuel)%nat -> tensor_step s patience fuel marks M = Some N) /\
      above s N M /\ still_whole s N marks = [].
  Proof.
    intros cells. remember (room_below D M) as n eqn:E. revert M E. induction n as [n IH] using lt_wf_ind.
    intros M -> mesh nest. destruct (still_whole s M marks) as [|b rest] eqn:remaining.
    { exists O, M. split; [|now split]. intros patience [|fuel] _ _; cbn [tensor_step]; now rewrite remaining. }
    assert (In b (still_whole s M marks)) as ((cell & ?)%cells & whole)%filter_In by (rewrite remaining; now left).
    destruct (lr_splines_exist s M mesh) as (basis & complete).
    destruct (selection_is_lr_splines s M (b :: rest) mesh basis nest complete) as (selected & (i & selects) & spec).
    destruct (halves_near_mark M (b :: rest) basis selected b) as (c & listed & chosen & ?); auto using in_eq.
    { intros. now apply spec. } { intros c ?. now apply Nat.leb_le, (proj1 (forallb_forall _ _) whole). }
    pose proof (halving_keeps_mesh s (lowest_under s M selected) M mesh) as halved.
    destruct (grading_is_least s _ halved) as (G & (j & grades) & mesh' & nest' & finer%above_iff & _); try easy.
    destruct (IH (room_below D G)) with (M := G) as (k & N & ends & finer' & done); try easy.
    { eapply Nat.le_lt_trans;
        [apply (grading_takes_room s D j), grades, le_n | apply halving_takes_room with c; easy || lia]. }
    exists (S (i + j + k)), N. split; [|split; [|easy]].
    - intros patience [|fuel] ? ?; [easy|]. cbn [tensor_step]. rewrite remaining, selects, grades by lia.
      apply ends; lia.
    - intros x ?. rewrite <- (finer' x), <- (finer x) by easy. now apply halving_refines.
  Qed.

  Theorem step_halves_marks M marks : is_mesh s M -> nested_mesh s M -> incl marks M ->
    exists N, ends_with (fun fuel => tensor_step s fuel fuel marks M) N /\ is_mesh s N /\ nested_mesh s N /\
              finer_mesh s N M /\ forall b, In b marks -> halved_in s N b.
  Proof.
    intros mesh nest among. destruct (step_ends marks (S (deepest M)) M) as (n & N & ends & finer & done); try easy.
    { intros b ?%among. split; [now apply (brick_is_cell s M) | now apply Nat.lt_succ_r, shallow]. }
    destruct (step_nests s n n marks M N mesh nest (ends n n (le_n n) (le_n n))) as (mesh' & ? & _).
    exists N. split; [exists n; auto|]. do 2 (split; [easy|]). split; [now apply above_iff|].
    intros b marked c x listed from to. pose proof (brick_is_cell s M b mesh (among b marked)) as cell.
    destruct (forallb (fun c => brick_level c <=? brick_level b)%nat (overlapping s b N)) eqn:test.
    { destruct (in_nil (a := b)). rewrite <- done. now apply filter_In. }
    apply Lists.forallb_false in test as (e & (listed' & meets)%in_overlapping & deep%Nat.leb_gt).
    destruct (cells_meet s b e) as (y & ? & ?); eauto using brick_is_cell; [apply in_overlapping; auto using in_eq|].
    rewrite <- (brick_at_unique s N mesh' c x) by easy. rewrite <- (brick_at_unique s N mesh' e y) in deep by easy.
    now apply (halved_throughout s N b y).
  Qed.
End Start.
