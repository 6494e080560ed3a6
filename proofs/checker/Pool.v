(** The LR B-splines over some marks, by knot insertion that is put off elsewhere. The pool of B-splines is kept
    from step to step, and one is split only when it meets a mark. *)

From Coq Require Import Bool List Mergesort Orders Permutation QArith Qcanon Relations Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots space.Spans
  tensor.Grids tensor.Bricks tensor.Traversal tensor.Splitting tensor.NestedBasis tensor.Steps tensor.Halving
  tensor.Selection checker.SearchTree checker.Tallies checker.Functions.
Import ListNotations.
Local Open Scope Q_scope.

Fixpoint lexicographic (u v : list knot) : bool :=
  match u, v with
  | [], _ => true
  | _, [] => false
  | x :: u, y :: v => match Qcompare x y with Lt => true | Gt => false | Eq => lexicographic u v end
  end.

Module SplineOrder <: TotalLeBool.
  Definition t := spline.
  Definition leb (B C : t) := lexicographic (concat B) (concat C).
  Lemma leb_total B C : leb B C = true \/ leb C B = true.
  Proof.
    unfold leb. generalize (concat C). induction (concat B) as [|x u IH]; intros [|y v]; cbn [lexicographic]; auto.
    rewrite <- (Qcompare_antisym x y). destruct (Qcompare x y); cbn; auto.
  Qed.
End SplineOrder.

Module SortSplines := Sort SplineOrder.

Fixpoint without_runs (sorted : list spline) : list spline :=
  match sorted with
  | B :: (C :: _) as rest => if same_spline B C then without_runs rest else B :: without_runs rest
  | _ => sorted
  end.

Definition each_once (functions : list spline) : list spline := without_runs (SortSplines.sort functions).

Lemma in_each_once B functions : In B (each_once functions) <-> In B functions.
Proof.
  rewrite (SortSplines.Permuted_sort functions) at 2. unfold each_once.
  induction (SortSplines.sort functions) as [|C [|D rest] IH]; [easy ..|].
  change (without_runs (C :: D :: rest)) with (if same_spline C D then without_runs (D :: rest)
    else C :: without_runs (D :: rest)).
  destruct same_spline as [->|]; cbn [In] in *; tauto.
Qed.

Section Start.
  Variable s : start.
  Local Notation splittings M := (clos_refl_trans _ (splitting s M)).

  (** It gives the finished B-splines that meet a mark, and the rest of the pool. *)
  Fixpoint settle (tallies : list tally) (T marked : cell_tree) (fuel : nat) (active done idle : list spline)
      : option (list spline * list spline) :=
    match active, fuel with
    | [], _ => Some (done, idle)
    | _, O => None
    | _, S fuel =>
        let away B := if bricks_meeting s marked (support_brick B) then true else false in
        let tested := map (fun B => (B, missing_knot s tallies (bricks_meeting s T (support_brick B)) B))
                          (each_once (filter (fun B => negb (away B)) active)) in
        settle tallies T marked fuel
          (flat_map (fun '(B, lacked) => match lacked with Some (a, z) => halves_of B a z | None => [] end) tested)
          (flat_map (fun '(B, lacked) => if lacked : option _ then [] else [B]) tested ++ done)
          (filter away active ++ idle)
    end.

  (** The pool holds a stage of knot insertion. *)
  Definition is_pool (M : list brick) (pool : list spline) : Prop :=
    (forall B, In B pool -> sound s M B) /\ exists S, splittings M (start_basis s) S /\ incl S pool.

  Lemma first_pool M : is_mesh s M -> is_pool M (start_basis s).
  Proof. split; [now apply start_is_sound | exists (start_basis s); split; [apply rt_refl | apply incl_refl]]. Qed.

  Lemma pool_on_finer_mesh M N pool : is_mesh s M -> is_mesh s N -> above s N M -> is_pool M pool -> is_pool N pool.
  Proof.
    intros mesh mesh' finer (good & S & steps & among).
    assert (kept : forall B a z m, (a < length s)%nat -> faces_traverse s M B a z m -> faces_traverse s N B a z m).
    { intros B a z m on [| (-> & faces)]; [now left | right]. split; [easy|]. intros x (b & listed & <- & others)%faces.
      destruct (bricks_are_cells s M mesh b a listed on) as (line & _ & ? & _).
      assert (within : in_box (bricks s M) b (moved x a (brick_low a b)))
        by (apply in_brick, (each_moved _ (fun e v => brick_low e b <= v < brick_high e b)); [easy | lra]).
      pose proof (brick_in_start s M mesh b _ listed within) as start. specialize (finer _ start).
      unfold level_at in finer.
      rewrite (brick_at_unique s M mesh b) in finer by easy.
      destruct (brick_at_spec s N mesh' _ start) as (listed' & to).
      rewrite in_brick in to. eexists. split; [exact listed' | split].
      - apply (grid_grows s (start_is_open s M mesh) a on _ _ _ finer), (bricks_are_cells s N mesh' _ a listed' on) in
          line.
        specialize (to a on). rewrite update_at in to. apply knot_eq. lra.
      - intros e on' ?. generalize (to e on'). now rewrite update_off. }
    split; [intros B (? & lies)%good; split; [easy | intros a z m ? ?; auto]|]. exists S. split; [|easy].
    clear - steps kept.
    induction steps as [? ? [? ? ? ? ? (? & ? & ?)] | |]; [apply rt_step | apply rt_refl | eapply rt_trans;
      eassumption].
    constructor. split; auto.
  Qed.

  Lemma pool_goes_on M pool next : is_pool M pool -> (forall B, In B next -> sound s M B) ->
    (forall B, In B pool -> In B next \/ exists a z, lacks s M B a z /\ incl (halves_of B a z) next) -> is_pool M next.
  Proof.
    intros (_ & S & steps & among) ? each. split; [easy|].
    enough (exists S', incl S' next /\ forall before, splittings M (before ++ S) (before ++ S')) as (S' & ? & more)
      by (exists S'; split; [exact (rt_trans _ _ _ _ _ steps (more [])) | easy]).
    clear steps. induction S as [|B S IH]; [exists []; split; [easy | intros; apply rt_refl]|].
    apply incl_cons_inv in among as ([| (a & z & ? & ?)]%each & (S' & ? & more)%IH).
    - exists (B :: S'). split; [now apply incl_cons|]. intros before. generalize (more (before ++ [B])).
      now rewrite <- !app_assoc.
    - exists (halves_of B a z ++ S'). split; [now apply incl_app|]. intros before.
      eapply rt_trans; [now apply rt_step, (Splitting s M before B S a z)|]. rewrite !app_assoc. apply more.
  Qed.

  Variables (T marked : cell_tree).
  Hypotheses (open : open_start s) (tiling : tiles s (in_start s) T) (sorted : ordered s marked).
  Local Notation M := (bricks_in T).
  Local Notation meets B := (meets_some s (bricks_in marked) (support_brick B)).
  Let mesh := tree_is_mesh s open T tiling.

  Lemma settle_keeps selected rest fuel : forall active done idle,
    settle (start_tallies s) T marked fuel active done idle = Some (selected, rest) ->
      is_pool M (active ++ done ++ idle) ->
    (forall B, In B done -> minimal s M B /\ meets B = true) -> (forall B, In B idle -> meets B = false) ->
    is_pool M (selected ++ rest) /\ (forall B, In B selected -> minimal s M B /\ meets B = true) /\
    forall B, In B rest -> meets B = false.
  Proof.
    induction fuel as [|fuel IH]; intros [|first active] done idle; cbn [settle]; try easy; try now intros [= <- <-].
    generalize (first :: active). clear first active. intros active. set (tested := map _ (each_once _)).
    intros run pool ? ?.
    assert (away : forall B, (if bricks_meeting s marked (support_brick B) then true else false) = negb (meets B))
      by (intros B; rewrite bricks_meeting_eq by easy; unfold meets_some; now destruct overlapping).
    assert (good : forall B, In B active -> sound s M B) by (intros; apply pool; auto using in_or_app).
    assert (outcome : forall B lacked, In (B, lacked) tested -> In B active /\ meets B = true /\
                        match lacked with Some (a, z) => lacks s M B a z | None => minimal s M B end).
    { intros ? ? (B & [= <- <-] & (listed & test)%in_each_once%filter_In)%in_map_iff.
      rewrite away, negb_involutive in test.
      do 2 (split; [easy|]). apply missing_knot_spec; try easy. now apply good. }
    apply (IH _ _ _ run).
    - apply (pool_goes_on M _ _ pool); intros B; rewrite !in_app_iff.
      + intros [((C & [(a, z)|]) & (? & _ & ?)%outcome & half)%in_flat_map |
                [[((C & [|]) & (? & _)%outcome & same)%in_flat_map|] | [(? & _)%filter_In|]]]; try easy;
          try (apply pool; rewrite !in_app_iff; tauto);
            [apply (half_is_sound s M C a z); auto | destruct same as [<- | []]; auto].
      + intros [listed|]; [|tauto].
        destruct (meets B) eqn:test; [|left; do 2 right; left; apply filter_In; now rewrite away, test].
        assert (exists lacked, In (B, lacked) tested) as ([(a, z)|] & member).
        { eexists. apply in_map_iff. exists B. split; [reflexivity|]. apply in_each_once, filter_In.
          now rewrite away, test. }
        * right. exists a, z. split; [apply (outcome _ _ member)|]. intros C ?. apply in_or_app. left.
          apply in_flat_map. eauto.
        * left. right. do 2 left. apply in_flat_map. exists (B, None). auto using in_eq.
    - intros B [((C & [|]) & ?%outcome & same)%in_flat_map|]%in_app_or; [easy | now destruct same as [<- | []] | auto].
    - intros B [(_ & test)%filter_In|]%in_app_or; [|auto]. now rewrite away, negb_true_iff in test.
  Qed.

  Theorem settle_spec fuel pool selected rest : nested_mesh s M -> is_pool M pool ->
    settle (start_tallies s) T marked fuel pool [] [] = Some (selected, rest) ->
    is_pool M (selected ++ rest) /\ forall C, In C selected <-> finished s M C /\ meets C = true.
  Proof.
    intros nest ? (next & done & idle)%settle_keeps; [|now rewrite app_nil_r | easy ..]. split; [easy|].
    destruct next as (good & S & steps & among). intros C. split.
    { intros listed. destruct (done C listed). split; [split|]; auto using in_or_app. }
    intros (final & wanted). set (n := Datatypes.S (list_max (map (room s M) S))).
    assert (complete : lr_splines s M (nodup same_spline (flat_map (split_fully s M n) S))).
    { eexists. split; [|split; [|split; [apply NoDup_nodup | intros B; apply nodup_In]]].
      - apply (rt_trans _ _ _ _ _ steps).
        generalize (splittings_flat_map s M _ _ (fun B listed => split_fully_splits s M mesh n B
          (good B (among B listed))) [] []).
        now rewrite !app_nil_r.
      - intros D a z (B & ? & part)%in_flat_map. revert a z. apply (split_fully_ends s M mesh n B); auto.
        now apply Nat.lt_succ_r, below_list_max. }
    apply (lr_splines_are_the_finished s M mesh nest _ C complete), nodup_In, in_flat_map in
      final as (B & listed%among & part).
    apply (parent_is_wanted s M _ mesh n B C (good B listed) part) in wanted.
    pose proof (lacked_knot_spec s M mesh B (proj1 (good B listed))) as found.
    apply in_app_or in listed as [listed | ?%idle]; [|congruence]. cbn [n split_fully] in part.
    destruct lacked_knot as [(a, z)|]; [now destruct (proj1 (done B listed) a z) | now destruct part as [<- | []]].
  Qed.
End Start.
