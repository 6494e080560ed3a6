(** What merging does to the level at each point, and that the closure is the least nested mesh. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Coarsening splines.Knots space.Pieces
  tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting tensor.Steps tensor.Halving tensor.Least coarsening.Runs
  coarsening.Columns coarsening.Coarsen.
Import ListNotations.
Local Open Scope Q_scope.

Lemma span_at_spec t x : ascending t -> ranges t x ->
  is_span t (fst (span_at t x)) (snd (span_at t x)) /\ fst (span_at t x) <= x < snd (span_at t x).
Proof.
  induction t as [|u [|v t] IH]; intros sorted range; try (cbn in range; lra). rewrite last_knot_cons in range by easy.
  apply ascending_cons in sorted as (rest & above). cbn [first_knot hd] in *.
  change (span_at (u :: v :: t) x) with (if Qle_bool v x then span_at (v :: t) x else (u, v)).
  destruct (Qle_bool_spec v x).
  - destruct (IH rest ltac:(lra)) as ((? & ? & ? & span) & ?). repeat split; auto using in_cons; try easy.
    intros z [<- | ?]; auto.
  - cbn [fst snd]. repeat split; auto using in_eq, in_cons; try lra.
    intros z [<- | (? & _)%(ascending_bounds _ z rest)]; auto using Qle_refl.
Qed.

Lemma span_at_same t x y : same_span t x y -> span_at t x = span_at t y.
Proof.
  induction t as [|u [|v t] IH]; try easy. intros same.
  change (span_at (u :: v :: t) ?x) with (if Qle_bool v x then span_at (v :: t) x else (u, v)).
  rewrite IH by (intros z ?; apply same; now right). pose proof (same v ltac:(cbn; auto)). now compare_rationals.
Qed.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation level := (level_at s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  Lemma box_at_spec l x : in_start s x -> is_cell s (box_at s l x) /\ holds (box_at s l x) x.
  Proof.
    intros within.
    split; [|apply in_brick]; intros a on; unfold brick_low, brick_high; cbn [box_at brick_sides brick_level];
      rewrite nth_table by easy; (apply span_at_spec; [now apply grid_sorted|]);
        destruct (grid_ends s a open on l) as (-> & ->); auto.
  Qed.

  Lemma box_at_same l x y : same_cell s l x y -> box_at s l x = box_at s l y.
  Proof. intros same. unfold box_at. f_equal. apply map_ext_in. intros a ?%in_axes. now apply span_at_same, same. Qed.

  Lemma cell_is_one b l x y : is_cell s b -> (l <= brick_level b)%nat -> holds b x -> holds b y -> same_cell s l x y.
  Proof.
    rewrite !in_brick. intros cell coarser from to a on. apply (coarser_span s open a on _ _ _ _ coarser).
    apply (span_same _ _ _ _ _ (cell a on)); auto.
  Qed.

  Lemma in_box_at l x y : in_start s x -> holds (box_at s l x) y <-> same_cell s l x y.
  Proof.
    intros within. destruct (box_at_spec l x within) as (cell & from). split; [now apply cell_is_one|].
    rewrite in_brick in *. intros same a on. apply (span_same _ _ _ (x a) _ (cell a on)); auto.
  Qed.

  Lemma coarser_cell k l x y : (k <= l)%nat -> same_cell s l x y -> same_cell s k x y.
  Proof. intros ? same a on. apply (coarser_span s open a on k l); auto. Qed.

  Lemma corner_of_box l x : in_start s x -> same_cell s l x (low_corner (box_at s l x)).
  Proof. intros ?. now apply in_box_at, cell_corner, box_at_spec. Qed.

  Lemma corner_of_brick M l x : is_mesh s M -> in_start s x -> (l <= level M x)%nat ->
    same_cell s l x (low_corner (brick_at s M x)).
  Proof.
    intros mesh (cell%(brick_is_cell s M _ mesh) & ?)%(brick_at_spec s M mesh) ?.
    apply (cell_is_one (brick_at s M x)); try easy. now apply cell_corner.
  Qed.

  Lemma brick_at_corner M b : is_mesh s M -> In b M -> in_start s (low_corner b) /\ brick_at s M (low_corner b) = b.
  Proof.
    intros mesh listed. pose proof (cell_corner s b (brick_is_cell s M b mesh listed)).
    split; [now apply (brick_in_start s M mesh b) | now apply brick_at_unique].
  Qed.

  Definition solid (b : brick) : Prop := forall a, (a < d)%nat -> brick_low a b < brick_high a b.

  Lemma cell_is_solid b : is_cell s b -> solid b.
  Proof. intros cell a on. now apply cell. Qed.

  Lemma overlapping_shares b c among : solid b -> (In c among -> solid c) -> In c (overlapping s b among) ->
    In c among /\ exists x, holds b x /\ holds c x.
  Proof.
    intros wide wide' (listed & meets)%in_overlapping. split; [easy|].
    exists (fun a => Qmax (brick_low a b) (brick_low a c)).
    split; apply in_brick; intros a on;
      generalize (meets a on) (wide a on) (wide' listed a on) (Q.max_spec (brick_low a b) (brick_low a c)); lra.
  Qed.

  Lemma halves_at_iff M l x : is_mesh s M -> halves_at s M l x <-> in_start s x /\ (l < level M x)%nat.
  Proof.
    intros mesh. split.
    - intros (b & ? & ? & ?). unfold level_at. rewrite (brick_at_unique s M mesh b) by easy. eauto using brick_in_start.
    - intros ((? & ?)%(brick_at_spec s M mesh) & ?). now exists (brick_at s M x).
  Qed.

  Lemma meets_finer_iff among l x : (forall b, In b among -> is_cell s b) -> in_start s x ->
    meets_finer s among (box_at s l x) = true <->
    exists b y, In b among /\ (l < brick_level b)%nat /\ holds b y /\ same_cell s l x y.
  Proof.
    intros cells within. unfold meets_finer. rewrite existsb_exists. setoid_rewrite Nat.ltb_lt. split.
    - intros (b & meets & ?). apply overlapping_shares in meets as (? & y & ?%in_box_at & ?); try easy;
        [now exists b, y | | auto using cell_is_solid].
      now apply cell_is_solid, box_at_spec.
    - intros (b & y & ? & ? & ? & ?). exists b. split; [|easy]. apply (sharing_overlaps s _ _ y); try easy.
      now apply in_box_at.
  Qed.

  Lemma meets_finer_mesh M l x : is_mesh s M -> in_start s x -> meets_finer s M (box_at s l x) = true <->
    (l < level M x)%nat.
  Proof.
    intros mesh within. rewrite meets_finer_iff by eauto using brick_is_cell. split.
    - intros (b & y & ? & ? & ? & ?%same_cell_sym). apply (cell_halved s M mesh l y); eauto using brick_in_start.
      unfold level_at. now rewrite (brick_at_unique s M mesh b).
    - destruct (brick_at_spec s M mesh x within). now exists (brick_at s M x), x.
  Qed.

  (** * Merging *)

  Lemma merged_level_spec kept x n l :
    (l < merged_level s kept x n <-> exists k, l <= k < n /\ kept (box_at s k x) = true)%nat.
  Proof.
    induction n as [|n IH]; cbn [merged_level]; [split; [lia | intros (k & ? & _); lia]|]. destruct kept eqn:test.
    - split; [exists n; split; [lia | easy] | intros (k & ? & _); lia].
    - rewrite IH. split; intros (k & ? & ?); exists k; (split; [|easy]); [|assert (k <> n) by congruence]; lia.
  Qed.

  Lemma merged_level_le kept x n : (merged_level s kept x n <= n)%nat.
  Proof. apply Nat.nlt_ge. intros (k & ? & _)%merged_level_spec. lia. Qed.

  Lemma merged_level_same kept x y n : same_cell s n x y -> merged_level s kept x n = merged_level s kept y n.
  Proof.
    induction n as [|n IH]; [easy|]. intros same%(coarser_cell n); [|lia]. cbn [merged_level].
    now rewrite (box_at_same n x y), IH.
  Qed.

  Section Merge.
    Variables (M : list brick) (kept : brick -> bool).
    Hypothesis mesh : is_mesh s M.
    Let new x := merged_level s kept x (level M x).

    Lemma in_merged c :
      In c (map (fun b => box_at s (merged_level s kept (low_corner b) (brick_level b)) (low_corner b)) M) <->
      exists x, in_start s x /\ c = box_at s (new x) x.
    Proof.
      rewrite in_map_iff. unfold new. split.
      - intros (b & <- & (? & E)%(brick_at_corner M b mesh)). exists (low_corner b). unfold level_at. now rewrite E.
      - intros (x & within & ->). exists (brick_at s M x). split; [|now apply brick_at_spec]. fold (level M x).
        rewrite <- (merged_level_same kept x) by now apply corner_of_brick.
        symmetry. now apply box_at_same, corner_of_brick, merged_level_le.
    Qed.

    Hypothesis closed : forall k l x, in_start s x -> (k <= l < level M x)%nat -> kept (box_at s l x) = true ->
      kept (box_at s k x) = true.

    Lemma new_spec l x : in_start s x -> (l < new x <-> l < level M x /\ kept (box_at s l x) = true)%nat.
    Proof.
      intros ?. unfold new. rewrite merged_level_spec.
      split; [intros (k & ? & ?); split; [lia | eauto] | intros (? & ?); exists l; auto].
    Qed.

    Lemma new_same x y : in_start s x -> same_cell s (new x) x y -> new y = new x.
    Proof.
      intros within same. pose proof (same_cell_in_start s M mesh _ x y within same).
      assert (both : forall l, (l <= new x -> l < new x <-> l < new y)%nat).
      { intros l ?. apply (coarser_cell l) in same; [|easy]. rewrite !new_spec, (box_at_same l x y) by easy.
        generalize (cell_halved s M mesh l x y) (cell_halved s M mesh l y x) (same_cell_sym s l x y). tauto. }
      generalize (both (new x)) (both (new y)). lia.
    Qed.

    Lemma merged_holder c x : In c (merge s kept M) -> holds c x -> c = box_at s (new x) x.
    Proof.
      intros (y & ? & ->)%nodup_In%in_merged same%in_box_at; [|easy]. rewrite (new_same y x) by easy.
      now apply box_at_same.
    Qed.

    Theorem merge_spec : is_mesh s (merge s kept M) /\ forall l x, in_start s x ->
      (l < level (merge s kept M) x <-> l < level M x /\ kept (box_at s l x) = true)%nat.
    Proof.
      assert (mesh' : is_mesh s (merge s kept M)).
      { split; [easy | | |].
        - intros c a (x & ? & ->)%nodup_In%in_merged. now apply box_at_spec.
        - intros x ?. exists (box_at s (new x) x). split; [apply nodup_In, in_merged; eauto | now apply box_at_spec].
        - intros b c x ? ? ? ?. now rewrite (merged_holder b x), (merged_holder c x). }
      split; [easy|]. intros l x within. rewrite <- new_spec by easy. destruct (brick_at_spec s _ mesh' x within).
      unfold level_at. now rewrite (merged_holder (brick_at s _ x) x).
    Qed.
  End Merge.

  Lemma above_by_halvings N M : (forall l x, in_start s x -> l < level M x -> l < level N x)%nat -> above s N M.
  Proof. intros all x ?. apply Nat.nlt_ge. intros ?%all; [lia | easy]. Qed.

  Lemma keeps_halved_iff M kept N : is_mesh s M -> keeps_halved s M kept N <-> is_mesh s N /\ nested_mesh s N /\
    forall l x, in_start s x -> (l < level M x)%nat -> kept (box_at s l x) = true -> (l < level N x)%nat.
  Proof.
    intros ?. split; intros (? & ? & all); do 2 (split; [easy|]); intros l x; specialize (all l x);
      rewrite !halves_at_iff in * by easy; tauto.
  Qed.

  Theorem closure_is_least kept M : is_mesh s M ->
    exists N, ends_with (fun fuel => nested_closure s fuel kept M) N /\ least_nested s M kept N.
  Proof.
    intros mesh. unfold nested_closure. set (needed := map _ M).
    assert (test : forall l x, in_start s x -> meets_finer s needed (box_at s l x) = true <->
              exists k y, same_cell s l x y /\ (l <= k < level M y)%nat /\ kept (box_at s k y) = true).
    { intros l x within.
      rewrite meets_finer_iff; [| intros b (y & ? & ->)%in_merged; try apply box_at_spec; easy | easy]. split.
      - intros (b & w & (y & ? & ->)%in_merged & deep & same%in_box_at & same'); try easy.
        cbn [box_at brick_level] in deep.
        apply (coarser_cell l) in same; [|lia]. apply merged_level_spec in deep as (k & ?). exists k, y. split; [|easy].
        intros a on z ?. now rewrite (same a on z), (same' a on z).
      - intros (k & y & same & ?). pose proof (same_cell_in_start s M mesh l x y within same).
        exists (box_at s (merged_level s kept y (level M y)) y), y.
        split; [apply in_merged; eauto | split;
          [apply merged_level_spec; eauto | split; [now apply box_at_spec | easy]]]. }
    destruct (merge_spec M (meets_finer s needed) mesh) as (tree & levels).
    { intros k l x ? ?. rewrite !test by easy. intros (j & y & ? & ? & ?). exists j, y.
      split; [now apply (coarser_cell k l) | split; [lia | easy]]. }
    destruct (grading_is_least s _ tree) as (N & ends & mesh' & nest & finer%above_iff & least); try easy.
    exists N. split; [easy | split].
    - apply keeps_halved_iff; [easy|]. do 2 (split; [easy|]). intros l x ? ? ?.
      apply Nat.lt_le_trans with (2 := finer x ltac:(easy)).
      apply levels; [easy|]. split; [easy|]. apply test; [easy|]. exists l, x. split; [easy | auto].
    - intros L (mesh'' & ? & all)%keeps_halved_iff; [|easy]. apply least, above_iff, above_by_halvings; try easy.
      intros l x within (_ & (k & y & same & ? & ?)%test)%levels; try easy.
      pose proof (same_cell_in_start s M mesh l x y within same) as there.
      apply (cell_halved s L mesh'' l y); [easy | now apply same_cell_sym |]. enough (k < level L y)%nat by lia.
      now apply all.
  Qed.

  Lemma least_is_below M kept N : is_mesh s M -> nested_mesh s M -> least_nested s M kept N -> finer_mesh s M N.
  Proof. intros ? ? (_ & least). now apply least. Qed.
End Start.
