(** Split columns in terms of the level at each point. On a nested mesh the parents of a split column's shadow
    lie in split columns. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Spurious
  splines.Knots space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks tensor.Splitting
  coarsening.Runs.
Import ListNotations.
Local Open Scope Q_scope.

Section Mesh.
  Variables (s : start) (M : list brick).
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation level := (level_at s M).
  Let on := cut_is_axis s open.

  Definition same_cell (l : nat) (x y : nat -> Q) : Prop := forall a, (a < d)%nat -> same_span (grid s l a) (x a) (y a).

  Lemma same_cell_in_start l x y : in_start s x -> same_cell l x y -> in_start s y.
  Proof. intros within same a axis. apply (same_span_within s a open axis l (x a)); auto. Qed.

  Lemma same_cell_moved l x a v : same_span (grid s l a) (x a) v -> same_cell l x (moved x a v).
  Proof. intros ? e _. unfold update. now destruct Nat.eq_dec as [->|]. Qed.

  Lemma same_cell_sym l x y : same_cell l x y -> same_cell l y x.
  Proof. intros same a axis z ?. symmetry. now apply same. Qed.

  Lemma cell_halved l x y : in_start s x -> same_cell l x y -> (l < level x -> l < level y)%nat.
  Proof.
    intros within same deep. apply Nat.nle_gt. intros whole. unfold level_at in deep.
    rewrite (same_brick s M mesh y x) in deep; [unfold level_at in whole; lia | now apply (same_cell_in_start l x) |].
    intros a axis. now apply (coarser_span s open a axis _ _ _ _ whole), (same_cell_sym l x y).
  Qed.

  Lemma moved_in_start x a v : in_start s x -> axis_low (axis_of s a) <= v < axis_high (axis_of s a) ->
    in_start s (moved x a v).
  Proof. intros ? ? e ?. unfold update. destruct Nat.eq_dec as [->|]; auto. Qed.

  Lemma levels_bounded : exists D, forall x, in_start s x -> (level x <= D)%nat.
  Proof.
    exists (list_max (map brick_level M)). intros x (listed%(in_map brick_level) & _)%(brick_at_spec s M mesh).
    unfold level_at. revert listed. generalize (brick_level (brick_at s M x)). now apply Forall_forall, list_max_le.
  Qed.

  (** On every axis but the one that level [l] cuts, [T] gives a B-spline of that level with [x] under it. *)
  Definition across (l : nat) (T : nat -> list knot) (x : nat -> Q) : Prop :=
    forall e, (e < d)%nat -> e <> cut l -> is_run s e l (T e) /\ ranges (T e) (x e).

  Definition split_at (l : nat) (x : nat -> Q) : Prop := in_start s x /\ exists T, across l T x /\
    forall y, across l T y -> same_span (grid s l (cut l)) (x (cut l)) (y (cut l)) -> (l < level y)%nat.

  Lemma across_in_start l T x : across l T x ->
    axis_low (axis_of s (cut l)) <= x (cut l) < axis_high (axis_of s (cut l)) -> in_start s x.
  Proof.
    intros under ? e axis. destruct (Nat.eq_dec e (cut l)) as [-> | other]; [easy|].
    destruct (under e axis other) as ((_ & ?)%run_shape & ?); easy || lra.
  Qed.

  Lemma across_moved l T x v : across l T x -> across l T (moved x (cut l) v).
  Proof. intros under e ? ?. rewrite update_off; auto. Qed.

  Lemma split_is_halved l x : split_at l x -> (l < level x)%nat.
  Proof. intros (_ & T & ? & all). now apply all. Qed.

  Lemma split_same_cell l x y : same_cell l x y -> split_at l x -> split_at l y.
  Proof.
    intros same (within & T & under & all). split; [now apply (same_cell_in_start l x)|]. exists T. split.
    - intros e axis other. destruct (under e axis other). split; [easy|].
      apply (same_span_of_run s e axis l _ (x e)); auto.
    - intros w ? span. apply all; [easy|]. intros z ?. now rewrite (same _ (on l) z), (span z).
  Qed.

  Lemma split_iff l x : split_at l x <-> in_split_column s M l x.
  Proof.
    split.
    - intros (within & T & under & all).
      destruct (cell_at s _ open (on l) l _ (within _ (on l))) as (u & v & ? & span & _).
      pose (c := Brick l (map (fun e => if (e =? cut l)%nat then (u, v)
        else (first_knot (T e), last_knot (T e))) (seq 0 d))).
      assert (sides : forall e, (e < d)%nat -> (brick_low e c, brick_high e c) =
                if (e =? cut l)%nat then (u, v) else (first_knot (T e), last_knot (T e))).
      { intros e ?. unfold brick_low, brick_high. cbn [c brick_sides]. now rewrite <- surjective_pairing, nth_table. }
      exists c. split; [easy | split; [|split]].
      + intros e axis. generalize (sides e axis). change (brick_level c) with l. rewrite Nat.add_comm.
        destruct (Nat.eqb_spec e (cut l)) as [-> | other]; intros [= -> ->]; [easy|]. exists (T e).
        now split; [apply under|].
      + intros b y listed from ?. rewrite <- (brick_at_unique s M mesh b y) by easy. rewrite in_brick in from.
        apply all.
        * intros e axis other. split; [now apply under|]. generalize (sides e axis) (from e axis).
          now rewrite (proj2 (Nat.eqb_neq _ _) other); intros [= -> ->].
        * apply (span_same _ u v); try easy. generalize (sides _ (on l)) (from _ (on l)).
          now rewrite Nat.eqb_refl; intros [= -> ->].
      + apply in_brick. intros e axis. generalize (sides e axis).
        destruct (Nat.eqb_spec e (cut l)) as [-> | other]; intros [= -> ->]; [easy | now apply under].
    - intros (c & <- & column & halved & holds). set (l := brick_level c) in *. rewrite in_brick in holds.
      destruct (finite_choice Nat.eq_dec [] (fun e t => e <> cut l -> is_run s e l t /\ brick_low e c = first_knot t /\
                  brick_high e c = last_knot t) (seq 0 d)) as (T & sides).
      { intros e shape%in_axes%column. cbn zeta in shape. fold l in shape. rewrite Nat.add_comm in shape.
        destruct (Nat.eqb_spec e (cut l)); [now exists [] | destruct shape as (t & ?); now exists t]. }
      setoid_rewrite in_axes in sides. pose proof (column _ (on l)) as span. cbn zeta in span. fold l in span.
      rewrite Nat.eqb_refl in span.
      assert (under : across l T x) by (intros e axis other; destruct (sides e axis other) as (? & <- & <-); auto).
      assert (within : forall y, across l T y -> brick_low (cut l) c <= y (cut l) < brick_high (cut l) c ->
        in_start s y).
      { intros y ? ?. apply (across_in_start l T); [easy|].
        destruct span as (?%grid_spec & ?%grid_spec & _); easy || lra. }
      split; [auto|]. exists T. split; [easy|]. intros y under' same. apply (span_same _ _ _ _ _ span) in same; [|auto].
      destruct (brick_at_spec s M mesh y); [auto|]. apply (halved _ y); try easy. apply in_brick. intros e axis.
      destruct (Nat.eq_dec e (cut l)) as [-> | other]; [easy|]. destruct (sides e axis other) as (_ & -> & ->).
      now apply under'.
  Qed.

  Lemma split_by_columns_iff : split_by_columns s M <-> forall l x, in_start s x -> (l < level x)%nat -> split_at l x.
  Proof.
    setoid_rewrite split_iff. split.
    - intros all l x (? & ?)%(brick_at_spec s M mesh). now apply all.
    - intros all b x l ? ?. rewrite <- (brick_at_unique s M mesh b x) by easy.
      now apply all, (brick_in_start s M mesh b).
  Qed.

  Hypothesis nest : nested_mesh s M.

  (** The shadow of a split column holds B-splines of its level. *)
  Lemma column_shadow l x t : split_at l x -> is_run s (cut l) l t -> ranges t (x (cut l)) -> exists T, across l T x /\
    forall y, across l T y -> ranges t (y (cut l)) -> in_start s y /\ (l <= level y)%nat /\
      (l < level (moved y (cut l) (x (cut l))))%nat.
  Proof.
    intros (within & T & under & all) run range. exists T. split; [easy|]. intros y under' range'.
    destruct (run_shape s _ open (on l) l t run) as (_ & ?).
    assert (to : in_start s y) by (apply (across_in_start l T); easy || lra).
    assert (l < level (moved y (cut l) (x (cut l))))%nat by (apply all;
      [now apply across_moved | now rewrite update_at]).
    do 2 (split; try easy).
    apply (nested_levels s M mesh l (moved y (cut l) (x (cut l)))); auto using moved_in_start;
      [intros; now rewrite update_off|].
    rewrite update_at. apply close_iff_run; eauto.
  Qed.

  Lemma shadow_is_split l x y : split_at (S l) x -> in_start s y -> let a := cut (S l) in
    (forall e, (e < d)%nat -> e <> a -> x e == y e) ->
    (length (knots_between (grid s (S l) a) (x a) (y a)) <= degree_of s a)%nat -> split_at l y.
  Proof.
    intros split within a equal (t & run & from & to)%close_iff_run; auto; try apply on; try apply within;
      try apply split; try apply on.
    destruct (column_shadow _ x t split run from) as (T & under & all). pose (U := moved T a t).
    assert (runs : forall e, (e < d)%nat -> is_run s e (S l) (U e) /\ ranges (U e) (y e)).
    { intros e axis. unfold U, update. destruct Nat.eq_dec as [->|]; [easy|]. rewrite <- equal by easy. now apply under.
      }
    split; [easy|]. exists U.
    split; [intros e axis ?; unfold is_run; rewrite <- (grid_uncut s e l) by easy; now apply runs|].
    intros w under' same. apply (cell_halved l (moved w (cut l) (y (cut l)))).
    2: { intros e _. unfold update. now destruct Nat.eq_dec as [->|]. }
    { apply (across_in_start l U); [now apply across_moved | rewrite update_at; apply within, on]. }
    assert (over : forall e, (e < d)%nat -> ranges (U e) (moved w (cut l) (y (cut l)) e)).
    { intros e axis. unfold update. destruct Nat.eq_dec as [->|]; [now apply runs | now apply under']. }
    apply all.
    - intros e axis other. split; [now apply under|]. generalize (over e axis). unfold U. now rewrite (update_off _ T).
    - generalize (over a (on _)). unfold U. now rewrite (update_at _ T).
  Qed.

  Lemma split_above k l x : (k <= l)%nat -> split_at l x -> split_at k x.
  Proof.
    induction 1 as [|l _ IH]; [easy|]. intros split. apply IH, (shadow_is_split l x); try easy; [apply split|].
    rewrite none_between by easy. cbn. lia.
  Qed.
End Mesh.
