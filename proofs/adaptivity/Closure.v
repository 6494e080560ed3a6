(** Linear closure: some mark reaches every halved box of an EG mesh, so there are few of them. *)

From Coq Require Import Bool List QArith Lia.
From EG Require Import model.TensorMeshes model.Cells mesh.Lists tensor.Grids tensor.Bricks checker.TensorChecker
  tensor.Steps tensor.Halving tensor.Growth cells.Ranks cells.Points cells.Shadows cells.Bands cells.Turns
  adaptivity.Places adaptivity.Charging.
Import ListNotations.
Local Open Scope nat_scope.

Section Closure.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation level := (level_at s).

  Definition all_reached (marks M : list brick) : Prop :=
    forall l x, in_start s x -> l < level M x -> exists mark, In mark marks /\ reaches s mark l x.

  (** One level up, the p boxes and the p more that they need are 2p, and 2p halves are p boxes. *)
  Lemma shadow_is_reached mark l x y : reaches s mark (S l) x -> in_shadow s (S l) x y -> reaches s mark l y.
  Proof.
    intros (? & reached) (line & near_by%index_close). split; [lia|]. intros a on.
    generalize (reached a on) (index_S s open y l a on) (index_S s open (low_corner mark) l a on). cbn zeta.
    unfold parts, cell_index. destruct (Nat.eqb_spec (axis_cut s (S l)) a) as [<-|];
      [|pose proof (index_close 0 (grid s (S l) a) _ _ (close_eq _ _ _ _ (line a on ltac:(auto))))]; destruct Nat.eqb;
        lia.
  Qed.

  Lemma turn_stays_in_reach earlier marks M N : is_mesh s M -> nested_mesh s M -> present s M marks ->
    incl marks earlier ->
    halves_to s M (lowest s M (meets_a_mark s (still_whole s M marks))) N -> all_reached earlier M ->
      all_reached earlier N.
  Proof.
    intros mesh nest all among turn so_far l x within cut%turn; [|easy]. clear within.
    induction cut as [l x ? [| (-> & (B & done & meets & over) & least)] |
      l x y ?%forced_in_start (mark & ? & ? & reached) ? same | l x y _ (mark & ? & ?)].
    - auto.
    - pose proof meets as (mark & (marked & whole) & over')%meets_iff_over; try easy; [|apply done].
      assert (minimal : lowest_level s M B (level M x)) by (split; [intros y ?; apply least; now exists B | eauto]).
      exists mark. split; [auto | split; [rewrite <- whole; now apply minimal|]]. intros a on.
      pose proof (finished_is_function s M mesh nest B _ done minimal) as function.
      pose proof (function_points_near s M mesh _ B _ _ function over' over a on) as ?%index_close.
      unfold cell_index, parts. destruct Nat.eqb; lia.
    - exists mark. do 2 (split; [easy|]). intros a on. rewrite same_indices in same by easy. rewrite <- same by easy.
      now apply reached.
    - eauto using shadow_is_reached.
  Qed.

  Lemma history count M : grown_by s count M -> exists marks, length marks = count /\ chained s marks /\
    all_reached marks M.
  Proof.
    induction 1 as [|count fuel marks M N grew (earlier & <- & linked & so_far) among step].
    { exists []. do 2 (split; [easy|]). intros l x ?. now rewrite roots_have_level_0. }
    destruct (grown_is_nested s M open (grown_by_grows _ _ _ grew)) as (mesh & nest).
    pose proof (fun b => marks_are_present s M marks b mesh among) as leaves.
    exists (marks ++ earlier). split; [apply app_length | split].
    - clear step among. induction marks as [|mark marks IH]; [easy|]. split; [auto using in_cons|]. intros l ?.
      destruct (leaves mark (in_eq _ _)), (so_far l (low_corner mark)) as (m & ? & ?);
        [now apply corner_in_start | lia |].
      eauto using in_or_app.
    - apply (step_keeps s (fun L => present s L marks /\ all_reached (marks ++ earlier) L)) in step; try easy.
      + intros L L' ? ? turn (? & ?).
        split; [apply (present_above s L); try easy; now apply (halves_above s _ _ _ turn)|].
        apply (turn_stays_in_reach _ marks L); auto using incl_appl, incl_refl.
      + split; [intros b (? & ->)%leaves; easy | intros l x ? (m & ? & ?)%so_far; eauto using in_or_app].
  Qed.

  (** Each halving adds one brick. *)
  Definition counted (M : list brick) : Prop := tidy s M /\ exists halved, NoDup halved /\
    (forall b, In b halved -> is_box s b /\ brick_level b < level M (low_corner b)) /\
    length M = length (root_bricks s) + length halved.

  Lemma halving_is_counted chosen M : is_mesh s M -> counted M -> counted (halve_bricks s chosen M).
  Proof.
    intros mesh (neat & halved & distinct & old & size). split; [now apply halving_is_tidy|].
    pose proof (fun b => marks_are_present s M M b mesh (incl_refl _)) as leaves.
    exists (filter chosen M ++ halved). split; [|split].
    - apply NoDup_append; [apply NoDup_filter, neat | easy |]. intros b (?%leaves & _)%filter_In ?%old. lia.
    - intros b [(listed & test)%filter_In | ((? & ?) & ?)%old]%in_app_or; [destruct (leaves b listed)|];
        (split; [split; [easy | easy || now apply neat]|]); rewrite level_after_halving by auto using corner_in_start.
      + rewrite (brick_at_unique s M mesh b), test by now try apply cell_corner. lia.
      + destruct chosen; lia.
    - enough (length (halve_bricks s chosen M) = length M + length (filter chosen M)) by (rewrite app_length; lia).
      clear. unfold halve_bricks. induction M as [|b M IH]; [easy|]. cbn [flat_map filter].
      destruct (chosen b); cbn; lia.
  Qed.

  Lemma grown_is_counted M : grown s M -> counted M.
  Proof.
    induction 1 as [|fuel marks M N (mesh & _)%grown_is_nested IH step]; [| | easy].
    - split; [now apply roots_are_tidy|]. exists []. split; [constructor | split; [easy | cbn [length]; lia]].
    - exact (halvings_keep s counted halving_is_counted _ _ _ _ _ mesh step IH).
  Qed.

  Theorem linear_closure count M : grown_by s count M -> length M <= length (root_bricks s) + bricks_per_mark s * count.
  Proof.
    intros grew. destruct (grown_is_counted M (grown_by_grows _ _ _ grew)) as (_ & halved & ? & each & ->).
    apply history in grew as (marks & <- & linked & all). apply Nat.add_le_mono_l, few_boxes_are_reached; try easy.
    intros c (box & ?)%each. split; [easy | apply all; [apply corner_in_start, box|]; easy].
  Qed.
End Closure.
