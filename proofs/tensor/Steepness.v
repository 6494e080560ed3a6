(** The test of nesting finds only true faults: a brick that it calls too coarse is halved in every nested mesh
    above. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes splines.Knots splines.Insertion space.Pieces
  space.Spans tensor.Multisets tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting checker.Checker
  checker.TensorChecker checker.TensorSoundness tensor.Steps tensor.Halving.
Import ListNotations.
Local Open Scope Q_scope.

Lemma first_of_some {A F} (fault : A -> option F) items : first_of fault items <> None ->
  exists item, In item items /\ fault item <> None.
Proof.
  induction items as [|i items IH]; [easy|]. cbn [first_of]. destruct (fault i) eqn:E.
  - exists i. rewrite E. auto using in_eq.
  - intros (item & ? & ?)%IH. eauto using in_cons.
Qed.

(** If those that pass come first, and one of the first [n] fails, no later one passes. *)
Lemma filter_prefix {A} (test : A -> bool) n t :
  (forall front back u v, t = front ++ back -> In u front -> In v back -> test v = true -> test u = true) ->
  (length (filter test (firstn n t)) < n)%nat -> filter test t = filter test (firstn n t).
Proof.
  revert n. induction t as [|u t IH]; intros [|n] first; try easy. cbn [firstn filter]. destruct (test u) eqn:passes.
  - cbn [length]. intros ?. f_equal. apply IH; [|lia]. intros front back y z -> ?.
    apply (first (u :: front)); [easy | now right].
  - assert (none : forall rest, incl rest t -> filter test rest = []).
    { intros rest among. destruct (filter test rest) as [|v] eqn:E; [easy|].
      destruct (proj1 (filter_In test v rest)) as (?%among & ?); [rewrite E; now left|].
      now rewrite (first [u] t u v) in passes by auto using in_eq. }
    rewrite !none; try easy. intros v ?. rewrite <- (firstn_skipn n t). auto using in_or_app.
Qed.

Lemma ascending_filter keep t : ascending t -> ascending (filter keep t).
Proof.
  induction t as [|u t IH]; [easy|]. intros (?%IH & above)%ascending_cons. cbn [filter]. destruct keep; [|easy].
  apply ascending_cons. split; [easy|]. now intros z (?%above & _)%filter_In.
Qed.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation level := (level_at s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  Lemma separating_lines a b c t : ascending t -> brick_low a b < brick_high a b -> brick_low a c < brick_high a c ->
    (length (filter (separates a b c) (lines_beside s t a c)) <= degree_of s a ->
     length (filter (separates a b c) t) <= degree_of s a)%nat.
  Proof.
    intros sorted ? ?. unfold lines_beside. rewrite <- rev_alt, filter_app, app_length.
    assert (test : forall z : knot, separates a b c z = true <->
              brick_high a b <= z <= brick_low a c \/ brick_high a c <= z <= brick_low a b).
    { intros z. unfold separates. rewrite <- !andb_lazy_alt, <- orb_lazy_alt, orb_true_iff, !andb_true_iff.
      now rewrite !Qle_bool_iff. }
    set (low := filter (fun z : knot => Qle_bool z _) t). set (high := filter (fun z : knot => _ && _) t). intros few.
    assert (sides : ascending low /\ ascending high) by (split; now apply ascending_filter).
    rewrite <- (filter_prefix _ _ (rev low)), <- (filter_prefix _ _ high) in few; try lia.
    - rewrite <- (Lists.count_permutation _ _ _ (Permutation.Permutation_rev low)) in few. revert few.
      apply Nat.le_trans. subst low high. clear sorted sides. induction t as [|z t IH]; [easy|]. cbn [filter].
      specialize (test z). unfold Qlt_bool at 1.
      destruct (Qle_bool_spec z (brick_low a c)), (Qle_bool_spec (brick_high a c) z); cbn [negb andb filter];
        destruct (separates a b c z); cbn [length]; try lia; destruct test as (test & _); specialize (test eq_refl);
          lra.
    - intros front back u v E ? ?. assert (In u high) as (_ & member)%filter_In by (rewrite E; auto using in_or_app).
      unpack member. destruct sides as (_ & order). rewrite E in order. apply ascending_app in order as (_ & _ & order).
      assert (u <= v) by auto. rewrite !test. lra.
    - intros front back u v E ?%in_rev ?%in_rev. apply (f_equal (@rev _)) in E.
      rewrite rev_involutive, rev_app_distr in E.
      assert (In u low) as (_ & ?%Qle_bool_iff)%filter_In by (rewrite E; auto using in_or_app).
      destruct sides as (order & _). rewrite E in order. apply ascending_app in order as (_ & _ & order).
      assert (v <= u) by auto. rewrite !test. lra.
  Qed.

  Lemma nearest_points a b c t : brick_low a b < brick_high a b -> brick_low a c < brick_high a c -> exists u v,
    brick_low a b <= u < brick_high a b /\ brick_low a c <= v < brick_high a c /\
    forall z : knot, In z t -> between z u v -> separates a b c z = true.
  Proof.
    intros wide wide'. destruct (span_below t _ _ wide) as (u & ? & below), (span_below t _ _ wide')
      as (v & ? & below').
    pose proof (Q.max_spec (brick_low a b) (brick_low a c)). set (w := Qmax _ _) in *.
    destruct (Qlt_le_dec (brick_low a c) (brick_high a b)); [destruct (Qlt_le_dec (brick_low a b) (brick_high a c))|];
      [exists w, w | exists (brick_low a b), v | exists u, (brick_low a c)]; do 2 (split; [lra|]); intros z listed;
      unfold between, separates; [lra | specialize (below' z listed) | specialize (below z listed)]; intros ?;
      now compare_rationals.
  Qed.

  Lemma too_coarse_witness M c : is_mesh s M -> In c M -> too_coarse s M (all_grids s M) c <> None ->
    exists l x y, let a := axis_cut s l in
      in_start s x /\ holds c y /\ (brick_level c < l < level M x)%nat /\
        (forall e, (e < d)%nat -> e <> a -> x e == y e) /\
      (length (knots_between (grid s l a) (x a) (y a)) <= degree_of s a)%nat.
  Proof.
    intros mesh in_c (l & ?%in_seq & (b & in_b & fault)%first_of_some)%first_of_some.
    pose proof (start_is_open s M mesh) as open. pose proof (cut_is_axis s open l) as on. set (a := axis_cut s l) in *.
    destruct forallb eqn:meets; [|easy]. destruct (Nat.leb_spec (brick_level b) l); [easy|]. cbn [negb] in fault.
    destruct Nat.ltb eqn:few; [easy|]. apply Nat.ltb_ge in few. clear fault. pose proof (shallow M b in_b).
    unfold all_grids in few. rewrite !nth_table in few by lia. rewrite all_axes in meets.
    assert (solid : forall r e, In r M -> (e < d)%nat -> brick_low e r < brick_high e r)
      by (intros; now apply (bricks_are_cells s M mesh)).
    apply separating_lines in few; auto; [|now apply grid_spec].
    destruct (nearest_points a b c (grid s l a)) as (u & v & ? & ? & crossed); auto.
    pose (near := moved (fun e => Qmax (brick_low e b) (brick_low e c)) a).
    assert (holds b (near u) /\ holds c (near v)) as (? & ?).
    { split; apply in_brick; intros e on'; unfold near, update;
        (destruct Nat.eq_dec as [-> | other%Nat.eqb_neq]; [easy|]);
        specialize (meets e on'); rewrite other, overlap_on_iff in meets;
        generalize (solid b e in_b on') (solid c e in_c on') (Q.max_spec (brick_low e b) (brick_low e c)); lra. }
    exists l, (near u), (near v). fold a. split; [now apply (brick_in_start s M mesh b) | split; [easy|]].
    unfold level_at. rewrite (brick_at_unique s M mesh b) by easy. unfold near.
    split; [lia | split; [intros; now rewrite !update_off|]]. rewrite !update_at, <- few. apply between_at_most.
    intros z ? ?. now rewrite occurrences_filter, crossed.
  Qed.

  Lemma too_coarse_is_halved M L c x : is_mesh s M -> In c M -> too_coarse s M (all_grids s M) c <> None ->
    is_mesh s L -> nested_mesh s L -> above s L M -> holds c x -> (brick_level c < level L x)%nat.
  Proof.
    intros mesh listed (l & y & z & from & to & ? & equal & close)%too_coarse_witness mesh' nest finer ?; try easy.
    apply (halved_throughout s L c z); eauto using brick_is_cell. specialize (finer y from).
    enough (l <= level L z)%nat by lia. apply (nested_levels s L mesh' l y); try easy; [|lia].
    now apply (brick_in_start s M mesh c).
  Qed.

  Theorem grading_fault_complete M : is_mesh s M -> nested_mesh s M -> grading_fault s M = None.
  Proof.
    intros mesh nest. destruct grading_fault eqn:fault; [|easy].
    destruct (first_of_some (too_coarse s M (all_grids s M)) M) as (c & listed & coarse);
      [now fold (grading_fault s M); rewrite fault|].
    pose proof (cell_corner s c (brick_is_cell s M c mesh listed)) as corner.
    apply (too_coarse_is_halved M M c _ mesh listed coarse mesh nest (fun _ _ => le_n _)) in corner as deep.
    unfold level_at in deep. rewrite (brick_at_unique s M mesh c) in deep by easy. lia.
  Qed.
End Start.
