(** The closure across interfaces ends, with the least nested meshes above its input whose traces are equal.

    A brick that lags is halved in all such meshes, and neither the rule nor the grader goes beyond the last round
    of cuts that the input has begun. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Interfaces mesh.Lists splines.Knots
  splines.Insertion space.Pieces space.Spans tensor.Grids tensor.Bricks tensor.Splitting tensor.Steps tensor.Halving
    tensor.Least
  coarsening.Runs coarsening.Columns coarsening.Coarsen coarsening.Merging joins.Close joins.Scaling joins.Opposite.
From EG Require tensor.Ending.
Import ListNotations.
Local Open Scope Q_scope.

Lemma overlapping_spans t (u v u' v' : knot) : is_span t u v -> is_span t u' v' -> overlap [u; v] [u'; v'] -> [u;
  v] = [u'; v'].
Proof.
  intros (low & high & ? & span) (?%span & ?%span & ? & span') meets. apply span' in low, high. unfold overlap in meets.
  cbn [first_knot last_knot hd last] in meets. repeat f_equal; apply knot_eq; lra.
Qed.

Section Interface.
  Variables (s s' : start) (f g : patch_face) (M N : list brick).
  Hypotheses (agree : agree_on_face s s' f g) (mesh : is_mesh s M) (mesh' : is_mesh s' N).
  Let open := start_is_open s M mesh.
  Let open' := start_is_open s' N mesh'.
  Local Notation side s e b := (scaled_knots s e (brick_side (fst e) b)).

  Definition opposite (b c : brick) : Prop := forall e e', In (e, e') (partners f g) ->
    overlap (side s e b) (side s' e' c).

  Lemma is_ahead_iff b c : is_ahead s s' f g b c = true <-> touches s f b = true /\ opposite b c /\
    exists e e', In (e, e') (partners f g) /\
      (times_cut s' (brick_level c) (fst e') < times_cut s (brick_level b) (fst e))%nat.
  Proof.
    assert (test : forall t u, knots_overlap t u = true <-> overlap t u).
    { intros. unfold knots_overlap. now rewrite <- andb_lazy_alt, andb_true_iff, !Qlt_bool_iff. }
    unfold is_ahead. rewrite <- !andb_lazy_alt, !andb_true_iff, existsb_exists, forallb_forall. split.
    - intros ((? & (e, e') & ? & ?%Nat.ltb_lt) & all).
      split; [easy | split; [intros i i' ?%all; now apply test | eauto]].
    - intros (? & all & e & e' & ? & ?%Nat.ltb_lt).
      split; [split; [easy | now exists (e, e')] | intros (i, i') ?; now apply test, all].
  Qed.

  Lemma has_opposite b : In b M -> exists c, In c N /\ touches s' g c = true /\ opposite b c.
  Proof.
    intros listed. destruct (choose_for_partners s s' f g agree 0 (fun e e' v =>
      axis_low (axis_of s' (fst e')) <= v < axis_high (axis_of s' (fst e')) /\
      exists t, scaled_knots s' e' t = side s e b /\ t <> [] /\ first_knot t < v < last_knot t)) as (x & middles).
    { intros e e' pair. destruct (partners_along s s' f g agree e e' pair) as ((on & _) & on' & _).
      destruct (image_onto s' e' open' on' (side s e b)) as (t & E).
      assert (t <> []) by (intros ->; apply (f_equal (@length _)) in E; now rewrite !image_length in E).
      destruct (partner_level s' s g f (agree_sym _ _ _ _ agree) e' e (brick_level b) (swap_partners _ _ _ _ pair))
        as (l & _ & grids).
      assert (spans (grid s' l (fst e')) t) as (?%grid_spec & ?%grid_spec & ? & _); try easy.
      { apply (image_spans s' e'); try easy. rewrite E, grids. apply image_spans; try easy.
        now apply (bricks_are_cells s M mesh). }
      exists ((first_knot t + last_knot t) * (1 # 2)). split; [lra|]. exists t. repeat split; easy || lra. }
    destruct (touching_brick s' g ltac:(apply agree) N mesh' x) as (c & ? & ? & holds).
    { intros a (e & e' & pair & <-)%(partner_of s s' f g agree). now apply (middles e). }
    exists c. do 2 (split; [easy|]). intros e e' pair. destruct (middles e e' pair) as (_ & t & <- & ? & ?).
    destruct (partners_along s s' f g agree e e' pair) as (_ & on'). apply image_overlap; try easy; [apply on'|].
    specialize (holds _ on'). unfold overlap. cbn [brick_side first_knot last_knot hd last]. lra.
  Qed.

  Lemma side_spans s0 M0 b e : is_mesh s0 M0 -> In b M0 -> (fst e < length s0)%nat ->
    spans (scaled_knots s0 e (grid s0 (brick_level b) (fst e))) (side s0 e b).
  Proof. intros good ? ?. apply image_spans; try easy; [apply good | now apply (bricks_are_cells s0 M0 good)]. Qed.

  Lemma level_opposites_are_equal b c : In b M -> In c N -> opposite b c ->
    (forall e e', In (e, e') (partners f g) -> times_cut s (brick_level b) (fst e) =
      times_cut s' (brick_level c) (fst e')) ->
    brick_trace s f b = brick_trace s' g c.
  Proof.
    intros in_b in_c meets cuts. apply (equal_trace_iff s s' f g agree). intros e e' pair.
    destruct (partners_along s s' f g agree e e' pair) as ((on & _) & on' & _).
    generalize (side_spans s M b e mesh in_b on) (side_spans s' N c e' mesh' in_c on') (meets e e' pair).
    rewrite (partner_grids s s' f g agree e e' _ _ pair (cuts e e' pair)).
    generalize (scaled_knots s' e' (grid s' (brick_level c) (fst e'))).
    intros G. unfold scaled_knots. destruct (snd e), (snd e'); apply overlapping_spans.
  Qed.

  Lemma equal_sides_are_level b c e e' : In b M -> In c N -> In (e, e') (partners f g) -> side s e b = side s' e' c ->
    (times_cut s (brick_level b) (fst e) <= times_cut s' (brick_level c) (fst e'))%nat.
  Proof.
    intros in_b in_c pair same. destruct (partners_along s s' f g agree e e' pair) as ((on & _) & on' & _).
    destruct (partner_level s s' f g agree e e' (brick_level c) pair) as (l & <- & grids).
    pose proof (side_spans s' N c e' mesh' in_c on') as span. rewrite <- same, <- grids in span.
    apply image_spans in span; try easy.
    apply Nat.nlt_ge. intros more. pose proof span as ((_ & middle & _) & _)%halves_are_spans; [|now apply grid_sorted].
    destruct (bricks_are_cells s M mesh b _ in_b on) as (_ & _ & ? & cell).
    cbn [brick_side first_knot last_knot hd last] in middle.
    pose proof (midpoint_eq (brick_low (fst e) b) (brick_high (fst e) b)).
    lapply (cell (midpoint (brick_low (fst e) b) (brick_high (fst e) b))); [lra|].
    assert (E : grid s (S (times_cut s l (fst e)) * length s) (fst e) = bisect (grid s l (fst e)))
      by now rewrite !grid_by_cuts, cuts_of_round.
    rewrite grid_by_cuts, <- (cuts_of_round s (times_cut s (brick_level b) (fst e)) _ on), <- grid_by_cuts by easy.
    rewrite <- E in middle. revert middle. apply grid_grows; try easy. now apply Nat.mul_le_mono_r.
  Qed.
End Interface.

Lemma touching_overlap s f M N b c : is_face s f -> is_mesh s M -> is_mesh s N -> In b M -> In c N ->
  touches s f b = true -> touches s f c = true ->
    (forall a, along s f a -> overlap (brick_side a b) (brick_side a c)) ->
  exists x, in_box (bricks s M) b x /\ in_box (bricks s N) c x.
Proof.
  intros face mesh mesh' in_b in_c touch touch' meets. pose proof (fun a => side_is_wide s N mesh' c a in_c) as wide.
  destruct (shallow_in s f face M mesh (brick_side (normal_axis f) c)) as (v & edge & range);
    [now apply wide, normal_is_axis | apply Qeq_bool_iff; unfold outer_end, touches in *;
      now destruct (at_high_end f) |].
  destruct (shallow_point s f M mesh (fun a => brick_side a c) b v) as (x & _ & ? & ?); try easy.
  - intros a on. split; [apply wide, on | auto].
  - exists x. split; [easy | now apply in_brick].
Qed.

(** If [c] is whole in finer meshes with equal traces, nothing opposite is ahead of it. *)
Lemma lagging_is_halved s s' f g M N M' N' b c x : agree_on_face s s' f g ->
  is_mesh s M -> is_mesh s' N -> is_mesh s M' -> is_mesh s' N' -> finer_mesh s M' M -> above s' N' N ->
  (forall c, In c N' -> touches s' g c = true -> exists b, In b M' /\ touches s f b = true /\
    brick_trace s' g c = brick_trace s f b) ->
  In b M -> In c N -> touches s' g c = true -> is_ahead s s' f g b c = true -> in_box (bricks s' N) c x ->
  (brick_level c < level_at s' N' x)%nat.
Proof.
  intros agree mesh meshN mesh' meshN' finer finer' equal in_b in_c touch
    (touch' & meets & e & e' & pair & ahead)%is_ahead_iff holds.
  pose proof (brick_in_start s' N meshN c x in_c holds) as within. generalize (finer' x within).
  destruct (brick_at_spec s' N' meshN' x within) as (in_c' & holds'). unfold level_at.
  rewrite (brick_at_unique s' N meshN c x) by easy.
  set (c' := brick_at s' N' x) in *. intros [| level]%Nat.lt_eq_cases; [easy | exfalso].
  assert (sides : forall a, (a < length s')%nat -> brick_side a c' = brick_side a c).
  { intros a on.
    apply (overlapping_spans (grid s' (brick_level c) a)); [rewrite level; now apply meshN' | now apply meshN |].
    rewrite in_brick in holds, holds'. generalize (holds a on) (holds' a on). unfold overlap.
    cbn [first_knot last_knot hd last]. lra. }
  destruct (equal c' in_c') as (b' & in_b' & ? & same%eq_sym).
  { unfold touches in *. now injection (sides _ (normal_is_axis s' g ltac:(apply agree))) as -> ->. }
  unfold brick_trace in same. rewrite (equal_trace_iff s s' f g agree) in same.
  destruct (touching_overlap s f M M' b b') as (y & ? & ?); try easy; [apply agree | |].
  { intros a (i' & i & pair'%swap_partners & <-)%(partner_of s' s g f (agree_sym _ _ _ _ agree)).
    destruct (partners_along s s' f g agree i i' pair') as ((? & _) & ? & _).
    apply (image_overlap s i); try easy; [apply agree|].
    rewrite (same i i' pair'), sides by easy. now apply meets. }
  pose proof (cuts_grow s _ _ _ (proj1 (proj1 (partners_along s s' f g agree e e' pair)))
    (finer b b' y ltac:(easy) in_b' ltac:(easy) ltac:(easy))).
  pose proof (equal_sides_are_level s s' f g M' N' agree mesh' meshN' b' c' e e' in_b' in_c' pair (same e e' pair)).
  rewrite <- level in *. lia.
Qed.

(** Cutting a nested mesh off at a level leaves it nested, so the grader goes no deeper than its input. *)
Lemma grading_is_no_deeper s M N D : is_mesh s M -> is_mesh s N -> nested_mesh s N -> above s N M ->
  (forall L, is_mesh s L -> nested_mesh s L -> finer_mesh s L M -> finer_mesh s L N) ->
  (forall x, in_start s x -> level_at s M x <= D)%nat -> forall x, in_start s x -> (level_at s N x <= D)%nat.
Proof.
  intros mesh meshN nest finer least bounded.
  destruct (merge_spec s (start_is_open s M mesh) N (fun c => brick_level c <? D)%nat meshN) as (meshL & levels).
  { intros k l x _ ?. rewrite !Nat.ltb_lt. cbn. lia. }
  set (L := merge _ _ _) in *. assert (cut_off : forall x, in_start s x -> level_at s L x = Nat.min (level_at s N x) D).
  { intros x within. generalize (levels (level_at s L x) x within) (levels (Nat.min (level_at s N x) D) x within).
    rewrite !Nat.ltb_lt. cbn [Coarsening.box_at brick_level]. lia. }
  enough (below : above s L N) by (intros x within; generalize (below x within) (cut_off x within); lia).
  apply above_iff, least, above_iff; try easy;
    [|intros x within; generalize (finer x within) (bounded x within) (cut_off x within); lia].
  intros l b c x y in_b in_c from to a ?.
  rewrite <- (brick_at_unique s L meshL b x), <- (brick_at_unique s L meshL c y) by easy.
  apply (brick_in_start s L meshL) in from, to; try easy. fold (level_at s L x) (level_at s L y).
  rewrite !cut_off by easy.
  intros ? ?. enough (l <= level_at s N y)%nat by lia. apply (nested_levels s N meshN l x); easy || lia.
Qed.

Lemma all_end {A} (default : A) (run : nat -> nat -> option A) (P : nat -> A -> Prop) n :
  (forall i, (i < n)%nat -> exists r, ends_with (fun fuel => run fuel i) r /\ P i r) ->
  exists results, ends_with (fun fuel => all_some (map (run fuel) (seq 0 n))) results /\ forall i, (i < n)%nat ->
    P i (nth i results default).
Proof.
  intros each. destruct (finite_choice Nat.eq_dec default (fun i r => ends_with (fun fuel => run fuel i) r /\
    P i r) (seq 0 n)) as (r & spec).
  { intros i ?%in_axes. auto. }
  exists (map r (seq 0 n)). split; [|intros i ?; rewrite nth_table by easy; now apply spec, in_axes].
  induction (seq 0 n) as [|i l IH]; [now exists O|].
  destruct (spec i (in_eq _ _)) as ((j & first) & _), IH as (k & rest); [auto using in_cons|].
  exists (j + k)%nat. intros fuel ?. cbn [map all_some]. now rewrite first, rest by lia.
Qed.

Section Patches.
  Variables (starts : list start) (joins : list interface).
  Hypothesis conform : conforming starts joins.
  Local Notation n := (length starts).
  Local Notation s i := (start_of_patch starts i).
  Local Notation "meshes @ i" := (mesh_of_patch meshes i) (at level 9).
  Local Notation lags := (lags starts joins).

  Definition all_meshes (Ms : list (list brick)) : Prop := forall i, (i < n)%nat -> is_mesh (s i) (Ms @ i).
  Definition all_above (Ns Ms : list (list brick)) : Prop := forall i, (i < n)%nat -> above (s i) (Ns @ i) (Ms @ i).

  Lemma other_way f g : In (f, g) (both_ways joins) -> In (g, f) (both_ways joins).
  Proof.
    unfold both_ways. rewrite !in_app_iff, !in_map_iff.
    intros [| ((?, ?) & [= -> ->] & ?)]; [right; now exists (f, g) | now left].
  Qed.

  Lemma interface_agrees Ms f g : all_meshes Ms -> In (f, g) (both_ways joins) ->
    (patch_of f < n)%nat /\ (patch_of g < n)%nat /\ agree_on_face (s (patch_of f)) (s (patch_of g)) f g.
  Proof.
    intros meshes joined.
    destruct (conform f g joined) as (on & ? & ?), (conform g f (other_way f g joined)) as (on' & ? & _).
    do 2 (split; [easy|]). split; [apply (meshes _ on) | split; [apply (meshes _ on') | easy]].
  Qed.

  Lemma lags_iff Ms i c : lags Ms i c = true <-> exists f g b, In (f, g) (both_ways joins) /\ patch_of g = i /\
    touches (s i) g c = true /\ In b (Ms @ (patch_of f)) /\ is_ahead (s (patch_of f)) (s i) f g b c = true.
  Proof.
    unfold Close.lags. rewrite existsb_exists. split.
    - intros ((f, g) & ? & test). rewrite <- !andb_lazy_alt, !andb_true_iff, Nat.eqb_eq, existsb_exists in test.
      destruct test as ((? & ?) & b & ?). now exists f, g, b.
    - intros (f & g & b & ? & <- & touch & ?). exists (f, g). rewrite Nat.eqb_refl, touch, existsb_exists. eauto.
  Qed.

  Lemma no_lag_is_equal Ms : all_meshes Ms -> (forall i c, (i < n)%nat -> In c (Ms @ i) -> lags Ms i c <> true) ->
    equal_traces starts joins Ms.
  Proof.
    intros meshes none f g b joined in_b touch. destruct (interface_agrees Ms f g meshes joined) as (on & on' & agree).
    destruct (has_opposite _ _ f g _ _ agree (meshes _ on) (meshes _ on') b in_b) as (c & in_c & touch' & meets).
    exists c. do 2 (split; [easy|]).
    apply (level_opposites_are_equal _ _ f g _ _ agree (meshes _ on) (meshes _ on')); try easy.
    intros e e' pair. apply Nat.le_antisymm; apply Nat.nlt_ge; intros ?;
      [apply (none _ c on' in_c) | apply (none _ b on in_b)]; apply lags_iff.
    - exists f, g, b. rewrite is_ahead_iff. repeat (split; [easy|]). eauto.
    - exists g, f, c. rewrite is_ahead_iff. split; [now apply other_way|]. repeat (split; [easy|]). split.
      + intros i' i ?%swap_partners. apply and_comm. now apply meets.
      + exists e', e. split; [now apply swap_partners | easy].
  Qed.

  Lemma joined_above_iff Ms Ls : all_meshes Ms -> joined_above starts joins Ms Ls <->
    (equal_traces starts joins Ls /\ all_meshes Ls /\ forall i, (i < n)%nat -> nested_mesh (s i) (Ls @ i)) /\
      all_above Ls Ms.
  Proof.
    intros meshes. split.
    - intros (? & all). split; [split; [easy | split]|]; intros i on; destruct (all i on) as (? & ? & ?); try easy.
      apply above_iff; auto.
    - intros ((? & ? & ?) & ?). split; [easy|]. intros i ?. cbn zeta. rewrite <- above_iff; auto.
  Qed.

  Section Rounds.
    Variable R : nat.
    Definition in_rounds (Ms : list (list brick)) : Prop :=
      forall i x, (i < n)%nat -> in_start (s i) x -> (level_at (s i) (Ms @ i) x <= R * length (s i))%nat.
    Definition room_in (Ms : list (list brick)) (i : nat) : nat := if (i <? n)%nat
      then room_below (R * length (s i)) (Ms @ i) else O.

    Lemma lagging_is_early Ms i c : all_meshes Ms -> in_rounds Ms -> lags Ms i c = true ->
      (brick_level c < R * length (s i))%nat.
    Proof.
      intros meshes bounded
        (f & g & b & joined & <- & _ & in_b & (_ & _ & e & e' & pair & ahead)%is_ahead_iff)%lags_iff.
      destruct (interface_agrees Ms f g meshes joined) as (on & _ & agree), (partners_along _ _ f g agree e e' pair)
        as ((axis & _) & axis' & _).
      destruct (brick_at_corner _ _ b (meshes _ on) in_b) as (early%(bounded _ _ on) & E). unfold level_at in early.
      rewrite E in early.
      apply Nat.nle_gt. intros late%(cuts_grow _ _ _ _ axis'). apply (cuts_grow _ _ _ _ axis) in early.
      rewrite cuts_of_round in late, early by easy. lia.
    Qed.

    Lemma closing_ends Ms : all_meshes Ms -> in_rounds Ms -> exists k Ns,
      (forall patience fuel, (k <= patience)%nat -> (k <= fuel)%nat -> close_joins starts joins patience fuel Ms =
        Some Ns) /\
      joined_above starts joins Ms Ns /\ forall Ls, joined_above starts joins Ms Ls -> all_above Ls Ns.
    Proof.
      induction Ms as [Ms IH] using (induction_ltof1 _ (fun Ms => list_sum (map (room_in Ms) (seq 0 n)))).
      intros meshes bounded.
      edestruct (all_end [] (fun fuel i => grade_bricks (s i) fuel (Ms @ i)) (fun i G => is_mesh (s i) G /\
        nested_mesh (s i) G /\
        above (s i) G (Ms @ i) /\ (room_below (R * length (s i)) G <= room_below (R * length (s i)) (Ms @ i))%nat /\
        forall L, is_mesh (s i) L -> nested_mesh (s i) L -> finer_mesh (s i) L (Ms @ i) -> finer_mesh (s i) L G) n)
          as (Gs & (j & grades) & spec).
      { intros i on. destruct (grading_is_least _ _ (meshes i on)) as (G & ends & ? & ? & ?%above_iff & ?); auto.
        exists G.
        repeat (split; [easy|]). split; [|easy]. destruct ends as (k & ends).
        exact (grading_takes_room _ _ k _ _ (ends k (le_n k))). }
      change (nth ?i Gs []) with (Gs @ i) in spec. assert (meshesG : all_meshes Gs) by (intros i ?; now apply spec).
      assert (boundedG : in_rounds Gs) by (intros i x on; apply (grading_is_no_deeper _ (Ms @ i)); auto;
        now apply spec).
      assert (leastG : forall Ls, joined_above starts joins Ms Ls -> all_above Ls Gs).
      { intros Ls (_ & all) i on. destruct (all i on) as (? & ? & ?). apply above_iff; auto. now apply spec. }
      destruct (existsb (fun i => existsb (lags Gs i) (Gs @ i)) (seq 0 n)) eqn:some.
      2: { exists (S j), Gs. split; [|split; [|easy]].
        - intros patience [|fuel] ? ?; [easy|]. cbn [close_joins]. now rewrite grades, some by lia.
        - apply joined_above_iff; [easy|]. repeat (split; try easy); try (intros i ?; now apply spec).
          apply no_lag_is_equal; [easy|].
          intros i c ?%in_axes ? ?. apply not_true_iff_false in some. apply some, existsb_exists. exists i.
          rewrite existsb_exists. eauto. }
      set (Hs := map (fun i => halve_bricks (s i) (lags Gs i) (Gs @ i)) (seq 0 n)).
      assert (E : forall i, (i < n)%nat -> Hs @ i = halve_bricks (s i) (lags Gs i) (Gs @ i)) by (intros;
        unfold Hs, mesh_of_patch at 1; now rewrite nth_table).
      assert (meshesH : all_meshes Hs) by (intros i ?; rewrite E; auto using halving_keeps_mesh).
      destruct (IH Hs) as (k & Ns & ends & (joined & finer)%joined_above_iff & least); try easy.
      - apply existsb_exists in some as (i & listed & (c & ? & ?)%existsb_exists).
        apply (list_sum_lt _ _ _ i); [intros m | easy |]; unfold room_in.
        + destruct (Nat.ltb_spec m n); [|easy]. rewrite E by easy.
          etransitivity; [apply halving_takes_room | now apply spec].
        + apply in_axes in listed. rewrite (proj2 (Nat.ltb_lt _ _)), E by easy.
          eapply Nat.lt_le_trans; [|now apply spec].
          apply halving_takes_room with c; eauto using lagging_is_early.
      - intros i x ? ?. rewrite E, level_after_halving by auto.
        destruct (lags Gs i _) eqn:?; [now apply (lagging_is_early Gs) | auto].
      - exists (S (j + k)), Ns. split; [|split].
        + intros patience [|fuel] ? ?; [easy|]. cbn [close_joins]. rewrite grades, some by lia. apply ends; lia.
        + apply joined_above_iff; [easy|]. split; [easy|]. intros i on x ?. rewrite <- (finer i on x), E by easy.
          etransitivity; [now apply (spec i on) | apply halving_refines; auto].
        + intros Ls given. pose proof (leastG Ls given) as finer'.
          apply joined_above_iff in given as (joinedL & _); [|easy].
          apply least, joined_above_iff; [easy|]. split; [easy|]. intros i on x within.
          rewrite E, level_after_halving by auto.
          destruct (lags Gs i _) eqn:test; [|now apply finer'].
          apply lags_iff in test as (f & g & b & listed & <- & ? & ? & ?).
          destruct joinedL as (equal & meshesL & _), (interface_agrees Gs f g meshesG listed)
            as (on' & _ & agree), (brick_at_spec _ _ (meshesG _ on) x within).
          apply (lagging_is_halved _ _ f g (Gs @ (patch_of f)) (Gs @ (patch_of g)) (Ls @ (patch_of f)) _ b _ x agree);
            auto; [apply above_iff; auto|].
          intros c. now apply equal, other_way.
    Qed.
  End Rounds.

  Theorem closure_is_least_joined Ms : all_meshes Ms -> exists Ns,
    ends_with (fun fuel => close_joins starts joins fuel fuel Ms) Ns /\ joined_above starts joins Ms Ns /\
    forall Ls, joined_above starts joins Ms Ls -> forall i, (i < n)%nat -> finer_mesh (s i) (Ls @ i) (Ns @ i).
  Proof.
    intros meshes. assert (exists R, in_rounds R Ms) as (R & bounded).
    { unfold in_rounds, all_meshes in *. induction n as [|m IH]; [now exists O|]. destruct IH as (R & bound); [auto|].
      destruct (levels_bounded _ _ (meshes m (le_n _))) as (D & bound'). exists (R + D)%nat. intros i x on within.
      pose proof (some_axis _ (start_is_open _ _ (meshes i on))).
      destruct (Nat.eq_dec i m) as [->|]; [rewrite bound' | rewrite bound]; easy || nia. }
    destruct (closing_ends R Ms meshes bounded) as (k & Ns & ends & joined & least). exists Ns.
    split; [exists k; auto | split; [easy|]].
    intros Ls given i on. apply above_iff; [now apply given | now apply joined | now apply least].
  Qed.

  Theorem joined_step_ends marks Ms :
    (forall i, (i < n)%nat -> is_mesh (s i) (Ms @ i) /\ nested_mesh (s i) (Ms @ i) /\ incl (marks @ i) (Ms @ i)) ->
    exists Ns, ends_with (fun fuel => joined_step starts joins fuel marks Ms) Ns /\ joined_above starts joins Ms Ns /\
               forall i b, (i < n)%nat -> In b (marks @ i) -> halved_in (s i) (Ns @ i) b.
  Proof.
    intros given. assert (meshes : all_meshes Ms) by (intros i ?; now apply given).
    destruct (all_end [] (fun fuel i => tensor_step (s i) fuel fuel (marks @ i) (Ms @ i)) (fun i G => is_mesh (s i) G /\
      above (s i) G (Ms @ i) /\ forall b, In b (marks @ i) -> halved_in (s i) G b) n) as (Gs & (j & steps) & spec).
    { intros i (mesh & nest & among)%given.
      destruct (Ending.step_halves_marks _ _ _ mesh nest among) as (G & ? & ? & _ & ?%above_iff & ?); eauto 6. }
    change (nth ?i Gs []) with (Gs @ i) in spec. assert (meshesG : all_meshes Gs) by (intros i ?; now apply spec).
    destruct (closure_is_least_joined Gs meshesG) as (Ns & (k & ends) & (joined & finer)%joined_above_iff & _); [|easy].
    exists Ns. split; [|split].
    - exists (j + k)%nat. intros fuel ?. unfold joined_step. rewrite steps by lia. apply ends. lia.
    - apply joined_above_iff; [easy|]. split; [easy|]. intros i on x ?. rewrite <- (finer i on x) by easy.
      now apply (spec i on).
    - intros i b on marked c x listed from to. destruct joined as (_ & meshesN & _).
      pose proof (brick_in_start _ _ (meshesN i on) c x listed to) as within.
      destruct (brick_at_spec _ _ (meshesG i on) x within). rewrite <- (brick_at_unique _ _ (meshesN i on) c x) by easy.
      apply Nat.lt_le_trans with (2 := finer i on x within). now apply (proj2 (proj2 (spec i on)) b marked _ x).
  Qed.
End Patches.
