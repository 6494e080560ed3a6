(** In an EG mesh every halved box lies in a split column.

    Algorithm 1 halves whole columns, and the parents of the shadow of a split column make up split columns. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Cells model.Spurious
  space.Spans tensor.Grids tensor.Bricks tensor.Steps tensor.Halving cells.Ranks cells.Intervals cells.Points
  cells.Shadows cells.Bands cells.Turns.
Import ListNotations.
Local Open Scope Q_scope.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation cut := (axis_cut s).
  Local Notation level := (level_at s).
  Let on := cut_is_axis s open.

  Definition in_split (M : list brick) (l : nat) (x : point) : Prop :=
    exists W, is_band s l W /\ in_band s l W x /\ split_at s M l W (x (cut l)).

  Definition all_in_split (M : list brick) : Prop := forall l x, in_start s x -> (l < level M x)%nat -> in_split M l x.

  Lemma in_split_same_cell M l x y : is_mesh s M -> in_start s x -> same_cell s l x y -> in_split M l x ->
    in_split M l y.
  Proof.
    intros mesh within same (W & band & from & split). exists W. split; [easy | split].
    - intros a axis other.
      destruct (run_ranks _ _ _ (grid_ascending s open l a axis) (band a axis other)) as (j & range).
      rewrite range, <- same, <- range by easy. auto.
    - apply (split_same_column s M mesh l W (x (cut l))); auto using point_spans. apply same_rank; auto.
  Qed.

  Lemma shadow_in_split M l x y : is_mesh s M -> nested_mesh s M -> in_start s x -> in_start s y ->
    in_shadow s (S l) x y ->
    in_split M (S l) x -> in_split M l y.
  Proof.
    intros mesh nest from to (line & near_by) (W & band & in_W & split). set (e := cut (S l)) in *.
    destruct (close_run (degree_of s e) (grid s (S l) e) (x e) (y e)) as (t & run & over_x & over_y);
      [apply grid_ascending, on | apply (padded_above s open (S l)); [apply on | |] | |]; try easy.
    set (V := on_each_axis s (fun a => if (a =? e)%nat then t else knots_along a W)).
    assert (E : forall a, (a < length s)%nat -> knots_along a V = if (a =? e)%nat then t else knots_along a W)
      by (intros; unfold knots_along at 1, V; now rewrite table_at).
    exists V. split; [|split].
    - intros a axis ?. rewrite E, <- grid_across by easy. destruct (Nat.eqb_spec a e) as [->|]; auto.
    - intros a axis ?. rewrite E by easy. destruct (Nat.eqb_spec a e) as [->|]; [easy|]. rewrite <- (line a); auto.
    - intros z within in_V at_y.
      assert (in_start s (moved z e (x e))) by (apply (start_moved s open 0), point_spans; easy || apply on).
      apply (proj1 (nested_by_shadows s M mesh) nest (S l) (moved z e (x e))); try easy.
      + split; [intros a ? ?; now rewrite update_off|]. fold e. rewrite update_at.
        destruct (Nat.eq_dec e (cut l)) as [same | other]; [rewrite <- same in at_y; unfold close;
          now rewrite (rank_eq _ _ _ at_y)|].
        apply (run_close _ _ t); try easy; [apply grid_ascending, on; easy|]. generalize (in_V e (on _) other).
        now rewrite E, Nat.eqb_refl by apply on.
      + apply split; [easy | | fold e; now rewrite update_at]. intros a axis other. fold e in other.
        rewrite update_off by easy.
        destruct (Nat.eq_dec a (cut l)) as [-> | across]; [rewrite at_y, <- (line (cut l)); auto|].
        generalize (in_V a axis across). now rewrite E, (proj2 (Nat.eqb_neq _ _)).
  Qed.

  Lemma turn_splits_columns wanted M N : is_mesh s M -> nested_mesh s M -> halves_to s M (lowest s M wanted) N ->
    all_in_split M -> all_in_split N.
  Proof.
    intros mesh nest turn so_far l x within halved%turn; [|easy]. clear within.
    destruct (halves_above s _ _ _ turn) as (finer & chosen), turn as [mesh' nest' _].
    induction halved as [l x ? [old | (-> & (B & done & ? & over) & least)] | l x y ?%forced_in_start |
      l x y ?%forced_in_start].
    - apply so_far in old as (W & ? & ? & split); [|easy]. exists W. do 2 (split; [easy|]). intros y ? ? ?.
      apply (Nat.lt_le_trans _ (level M y)); auto.
    - assert (minimal : lowest_level s M B (level M x)) by (split; [intros y ?; apply least; now exists B | eauto]).
      exists B. split; [now apply (finished_is_function s M) | split; [now apply (support_in_band s M mesh)|]].
      intros y to ? at_x.
      assert (over' : support_has s B y) by (apply (support_in_band s M mesh (level M x)); rewrite at_x; auto).
      generalize (proj1 minimal y over') (finer y to) (chosen y to).
      destruct (Nat.eq_dec (level M y) (level M x)) as [E|]; [|lia].
      intros _ _ halves. rewrite <- E. apply halves. split; [now exists B | now rewrite E].
    - now apply (in_split_same_cell N l x).
    - now apply (shadow_in_split N l x).
  Qed.

  Lemma grown_all_in_split M : grown s M -> all_in_split M.
  Proof.
    induction 1 as [|fuel marks M N (mesh & nest)%grown_is_nested IH step]; [| | easy].
    - intros l x ?. now rewrite roots_have_level_0.
    - apply (step_keeps s all_in_split) in step; try easy. intros ? ?. apply turn_splits_columns.
  Qed.

  Lemma all_in_split_columns M : is_mesh s M -> all_in_split M -> split_by_columns s M.
  Proof.
    intros mesh all b x l listed holds. rewrite <- (brick_at_unique s M mesh b x) by easy.
    pose proof (brick_in_start s M mesh b x listed holds) as within. intros (W & band & from & split)%all; [|easy].
    destruct (interval_at_spec _ (grid_ascending s open l _ (on l)) _ (point_spans s open l _ x (on l) within))
      as (span & here).
    set (i := interval_at _ _) in *.
    pose (side a := if (a =? cut l)%nat then i else (first_knot (knots_along a W), last_knot (knots_along a W))).
    set (c := Brick l (on_each_axis s side)).
    assert (E : forall a, (a < length s)%nat -> brick_low a c = fst (side a) /\ brick_high a c = snd (side a))
      by (intros a axis; now rewrite <- (interval_of_table s l side a axis)).
    assert (in_c : forall y, in_box (bricks s M) c y <-> in_band s l W y /\ in_interval i (y (cut l))).
    { intros y. rewrite in_brick. split.
      - intros each. split; [intros a axis other%Nat.eqb_neq | pose proof (on l) as axis]; generalize (each _ axis);
          destruct (E _ axis) as (-> & ->); unfold side; now rewrite ?other, ?Nat.eqb_refl.
      - intros (each & ?) a axis. destruct (E _ axis) as (-> & ->). unfold side.
        destruct (Nat.eqb_spec a (cut l)) as [->|]; [easy | now apply each]. }
    exists c. split; [easy | split; [|split; [|now apply in_c]]].
    - intros a axis. destruct (E _ axis) as (-> & ->). unfold side. cbn [c brick_level].
      destruct (Nat.eqb_spec a (cut l)) as [->|]; eauto.
    - intros e y member (? & ?)%in_c to. rewrite <- (brick_at_unique s M mesh e y) by easy.
      apply (split_same_column s M mesh l W _ (y (cut l))) in split; auto using point_spans.
      + apply split; [now apply (brick_in_start s M mesh e) | easy | easy].
      + now apply same_rank, (interval_rank _ i).
  Qed.

  Theorem grown_is_split_by_columns M : grown s M -> split_by_columns s M.
  Proof. intros grew. apply all_in_split_columns; [now apply grown_is_nested | now apply grown_all_in_split]. Qed.
End Start.
