(** The mesh under a B-spline of minimal support, on a nested mesh.

    Let l be the lowest level under it. The support holds at most p lines of grid l on each axis, so nesting
    spreads any cut of the levels l + 1 to l + d - 1 across the support, one axis after the other. A slice is
    the part of the support with one coordinate on the axis that level l cuts. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines splines.Knots
  space.Pieces space.Marsden space.Spans space.Duality tensor.Multisets tensor.Grids tensor.Bricks.
Import ListNotations.
Local Open Scope Q_scope.

Section Support.
  Variables (s : start) (M : list brick) (B : spline).
  Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M) (shape : shaped s B) (least : minimal s M B).
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation level := (level_at s M).
  Local Notation over := (support_has s B).
  Local Notation t a := (knots_along a B).
  Local Notation ranges a v := (first_knot (t a) <= v < last_knot (t a)).
  Local Notation has a z := (multiplicity_at s a (this z) <= occurrences z (t a))%nat.
  Let on := cut_is_axis s open.
  Let within x := support_in_start s B x shape.

  Section Lowest.
    Variables (l : nat) (origin : nat -> Q).
    Hypotheses (origin_over : over origin) (origin_level : level origin = l) (lowest : forall x, over x ->
      (l <= level x)%nat).

    Lemma coarse_knot a z : (a < d)%nat -> inside z (t a) -> In z (grid s l a) -> has a z.
    Proof.
      intros axis (? & ?) ?. apply (crossing_is_knot s M); try easy. intros x ?.
      apply (grid_grows s open a axis l); [|easy].
      apply lowest, support_moved; [easy | lra].
    Qed.

    (** [x] and [y] differ only on the axes that the levels l + 1 to l + j cut. *)
    Definition agree (j : nat) (x y : nat -> Q) : Prop :=
      forall i, (i < d)%nat -> (i = 0 \/ j < i)%nat -> x (cut (l + i)) == y (cut (l + i)).

    Lemma agree_0 x y : over x -> agree 0 x y -> brick_at s M y = brick_at s M x.
    Proof.
      intros ? equal. apply same_point; auto. intros a (i & ? & ->)%(axis_in_turn s open l). apply equal; lia.
    Qed.

    Lemma agree_step j x y : (S j < d)%nat -> agree (S j) x y ->
      agree j (moved x (cut (l + S j)) (y (cut (l + S j)))) y.
    Proof.
      intros ? equal i ? ?. unfold update. destruct Nat.eq_dec as [-> | other]; [easy|]. apply equal; [easy|].
      assert (i <> S j) by congruence. lia.
    Qed.

    Lemma agree_moved j x y v : (S j < d)%nat -> agree (S j) x y -> agree (S j) (moved x (cut (l + S j)) v) y.
    Proof.
      intros ? equal i ? cases. rewrite update_off; [auto|].
      destruct cases; [|apply not_eq_sym]; apply (cuts_differ s); lia.
    Qed.

    Lemma same_slice x y : x (cut l) == y (cut l) -> agree (d - 1) x y.
    Proof. intros ? i ? [-> | ?]; [now rewrite Nat.add_0_r | lia]. Qed.

    Lemma spread j : (j < d)%nat -> forall x y, over x -> over y -> agree j x y -> (l + j < level x)%nat ->
      (l < level y)%nat.
    Proof.
      induction j as [|j IH]; intros ? x y from to equal deep; [unfold level_at in *; rewrite (agree_0 x y) by easy;
        lia|].
      set (a := cut (l + S j)). assert (over (moved x a (y a))) by (apply support_moved, to, on; easy).
      apply (IH ltac:(lia) (moved x a (y a))); [easy | easy | now apply agree_step |].
      rewrite <- Nat.le_succ_l, <- Nat.add_succ_r.
      apply (nested_levels s M mesh _ x); auto; [intros; now rewrite update_off|].
      rewrite grid_before_turn by easy. fold a.
      apply (between_in_support _ _ (t a)); [apply shape, on | apply from, on | now apply H0, on |].
      intros z listed _ ?. rewrite (grid_multiplicity s open a (on _) l z listed).
      now apply coarse_knot; [apply on | |].
    Qed.

    Definition slice_halved (v : Q) : Prop := forall y, over y -> y (cut l) == v -> (l < level y)%nat.

    Lemma halved_slice_knot v z : ranges (cut l) v -> slice_halved v -> inside z (t (cut l)) ->
      In z (grid s (S l) (cut l)) ->
      v == z \/ next_to (grid s l (cut l)) v z -> has (cut l) z.
    Proof.
      intros ? halved interior listed near.
      destruct (in_dec Qc_eq_dec z (grid s l (cut l))) as [|new]; [now apply coarse_knot|].
      apply (crossing_is_knot s M); try easy. intros x ?. apply (grid_grows s open _ (on l) (S l)); [|easy].
      assert (at_z : over (moved x (cut l) z)) by (apply support_moved; [easy | unfold inside in interior; lra]).
      pose proof (lowest _ at_z). destruct (Nat.eq_dec (level (moved x (cut l) z)) l) as [E|]; [|lia].
      specialize (halved (moved x (cut l) v) ltac:(now apply support_moved) ltac:(now rewrite update_at)).
      unfold level_at at 1 in halved.
      rewrite (same_brick_along s M mesh (cut l) (moved x (cut l) z)) in halved; auto;
        [intros; now rewrite !update_off|].
      rewrite E, !update_at. intros k member. destruct near as [-> | (? & below)]; [easy|]. specialize (below k member).
      assert (~ k == z) by (intros ->%knot_eq; easy). lra.
    Qed.

    (** A deeper cut would halve slice after slice, each adding a knot, until it reached the lowest brick. *)
    Lemma not_deep x : over x -> (level x <= l + d)%nat.
    Proof.
      intros from. apply Nat.nlt_ge. intros deep. pose proof (some_axis s open). set (a := cut l).
      set (G := grid s (S l) a).
      enough (all : forall n v, length (knots_between G (x a) v) = n -> ranges a v -> slice_halved v).
      { enough (l < level origin)%nat by lia. now apply (all _ (origin a) eq_refl (origin_over a (on l))). }
      induction n as [n IH] using lt_wf_ind. intros v <- range y to at_v. pose proof (from a (on l)).
      apply (spread (d - 1) ltac:(lia) (moved x a v)); [now apply support_moved | easy | apply same_slice;
        now rewrite update_at |].
      enough (l + d <= level (moved x a v))%nat by lia.
      apply (nested_levels s M mesh _ x); auto using support_moved; rewrite cut_period by easy;
        [intros; now rewrite update_off|].
      rewrite grid_after_turn, update_at by easy.
      apply (between_in_support _ _ (t a)); [apply shape, on | easy | easy |].
      intros z listed crossed interior. rewrite (grid_multiplicity s open _ (on l) _ z listed).
      assert (exists w, ranges a w /\ (w == z \/ next_to (grid s l a) w z) /\ ~ between z (x a) w /\
                        forall k : knot, between k (x a) w -> between k (x a) v) as (w & ? & ? & ? & ?).
      { unfold between in *. fold a in crossed. destruct crossed as [(above & ?) | ?].
        - destruct (span_below (grid s l a) _ _ above) as (w & ? & ?). exists w.
          split; [lra | split; [now right | split; intros; lra]].
        - exists z. split; [lra | split; [now left | split; intros; lra]]. }
      apply (halved_slice_knot w); try easy.
      apply (IH _ (fewer_between G (x a) v w z ltac:(easy) listed crossed ltac:(easy))); easy.
    Qed.

    (** * The bricks under [B] are connected through its knots *)

    Section Connected.
      Variable phi : brick -> Q.
      Hypothesis constant : steady (bricks s M) knots_along B phi.
      Let psi x := phi (brick_at s M x).

      Lemma supports_iff x : supports (bricks s M) knots_along B x <-> over x.
      Proof. unfold supports. cbn [bricks axes]. now setoid_rewrite in_axes. Qed.

      Lemma flat_step a x u v : (a < d)%nat -> over x -> ranges a u -> same_span (grid s (l + d) a) u v ->
        psi (moved x a u) == psi (moved x a v).
      Proof.
        intros axis ? ? ?. unfold psi.
        rewrite (same_brick_along s M mesh a (moved x a u) (moved x a v)); auto using support_moved; try easy.
        - intros. now rewrite !update_off.
        - rewrite !update_at. apply (coarser_span s open a axis _ (l + d)); auto using not_deep, support_moved.
      Qed.

      Lemma face_step a x u (z : knot) : (a < d)%nat -> over x -> first_knot (t a) <= u -> z < last_knot (t a) ->
        next_to (grid s (l + d) a) u z -> (In z (grid s (level (moved x a z)) a) -> has a z) -> psi (moved x a u) ==
          psi (moved x a z).
      Proof.
        intros axis from ? ? (? & below) allowed.
        assert (at_u : over (moved x a u)) by (apply support_moved; easy || lra).
        assert (at_z : over (moved x a z)) by (apply support_moved; easy || lra).
        destruct (in_dec Qc_eq_dec z (grid s (level (moved x a z)) a)) as [knot%allowed | absent].
        - destruct (brick_at_spec s M mesh _ (within _ at_u))
            as (listed & holds), (brick_at_spec s M mesh _ (within _ at_z)) as (? & holds').
          assert (twice : forall e, moved (moved x a u) a z e = moved x a z e) by (intros e; unfold update;
            now destruct Nat.eq_dec).
          apply (steady_step _ _ Nat.eq_dec B phi a _ _ (moved x a u) z constant); try easy; try apply supports_iff;
            try easy.
          + now apply in_axes.
          + apply mesh.
          + intros e. rewrite twice. apply holds'.
          + intros e. rewrite twice. apply at_z.
          + destruct (bricks_are_cells s M mesh _ a listed axis) as (_ & top & _).
            apply (grid_grows s open a axis _ (l + d)) in top; [|now apply not_deep].
            specialize (below _ top). rewrite in_brick in holds. specialize (holds a axis). rewrite update_at in *.
            cbn [bricks side_high]. lra.
          + intros v E. cbn [bricks face_multiplicity]. now rewrite (multiplicity_of_knot s a z) in *.
        - unfold psi. rewrite (same_brick_along s M mesh a (moved x a z) (moved x a u)); auto;
            [easy | intros; now rewrite !update_off |].
          rewrite !update_at. intros k member. assert (~ k == z) by (intros ->%knot_eq; easy).
          apply (grid_grows s open a axis _ (l + d)) in member; [|now apply not_deep]. specialize (below k member). lra.
      Qed.

      Lemma walk_along a x v : (a < d)%nat -> over x -> ranges a v ->
        (forall u (z : knot), first_knot (t a) <= u -> z < last_knot (t a) -> In z (grid s (l + d) a) ->
          next_to (grid s (l + d) a) u z ->
           psi (moved x a u) == psi (moved x a z)) -> psi x == psi (moved x a v).
      Proof.
        intros axis from ? steps. transitivity (psi (moved x a (x a))).
        - unfold psi. rewrite (same_point s M mesh x (moved x a (x a))); auto; [easy|]. intros e _. unfold update.
          now destruct Nat.eq_dec as [->|].
        - apply (constant_across_knots (grid s (l + d) a) (fun v =>
            psi (moved x a v)) (first_knot (t a)) (last_knot (t a))); auto using flat_step.
      Qed.

      (** Walk to the whole brick along the last axis first: a face in the way would spread to that brick. *)
      Lemma to_whole_brick j y : (j < d)%nat -> over y -> level y = l -> forall x, over x -> agree j x y -> psi x ==
        psi y.
      Proof.
        intros early to whole. induction j as [|j IH]; intros x from equal; [unfold psi; now rewrite (agree_0 x y)|].
        set (a := cut (l + S j)). pose proof (to a (on _)).
        rewrite <- (IH ltac:(lia) (moved x a (y a))); [|now apply support_moved | now apply agree_step].
        apply walk_along; try easy; [apply on|]. intros u z ? ? _ next. apply face_step; try easy; [apply on|].
        intros listed. destruct next.
        destruct (in_dec Qc_eq_dec z (grid s l a)) as [|new]; [apply coarse_knot; [apply on | split; lra | easy]|].
        apply (new_knot s open l (S j)) in listed; try easy.
        apply (spread (S j) early _ y) in listed; [lia | | easy | now apply agree_moved].
        apply support_moved; easy || lra.
      Qed.

      Lemma across_slices x v : over x -> ranges (cut l) v -> psi x == psi (moved x (cut l) v).
      Proof.
        intros from ?. apply walk_along; try easy. intros u z ? ? listed next. pose proof (some_axis s open).
        pose proof (proj1 next).
        destruct (Qeq_dec (psi (moved x (cut l) u)) (psi (moved x (cut l) z))) as [|differ]; [easy|].
        apply face_step; try easy. intros _.
        assert (interior : inside z (t (cut l))) by (split; lra).
        destruct (in_dec Qc_eq_dec z (grid s l (cut l))) as [|new]; [now apply coarse_knot|].
        rewrite grid_after_turn in listed by easy.
        apply (halved_slice_knot z); [lra | | easy | easy | now left]. intros y to at_z. pose proof (lowest y to).
        destruct (Nat.eq_dec (level y) l) as [whole|]; [|lia]. destruct differ.
        assert (same : brick_at s M (moved y (cut l) u) = brick_at s M y).
        { apply (same_brick_along s M mesh (cut l)); auto; [intros; now rewrite update_off|]. rewrite whole, update_at.
          intros k member.
          assert (~ k == z) by (intros ->%knot_eq; easy).
          apply (grid_grows s open _ (on l) _ (l + d)) in member; [|lia].
          pose proof (proj2 next k member). lra. }
        rewrite (to_whole_brick (d - 1) (moved y (cut l) u)), (to_whole_brick (d - 1) y) with (x := moved x (cut l) z);
          try (apply support_moved; easy || lra); try (apply same_slice; now rewrite !update_at); try easy; try lia;
          unfold psi, level_at; now rewrite same.
      Qed.

      Lemma to_origin x : over x -> psi x == psi origin.
      Proof.
        intros from. pose proof (origin_over _ (on l)). pose proof (some_axis s open).
        rewrite (across_slices x (origin (cut l))) by easy.
        apply (to_whole_brick (d - 1)); try easy; [lia | now apply support_moved | apply same_slice;
          now rewrite update_at].
      Qed.
    End Connected.

    (** * No other B-spline of the mesh is nested in [B] *)

    Section Inner.
      Variable C : spline.
      Hypotheses (shape' : shaped s C) (lies : on_mesh s M C).
      Hypothesis inner : forall a, (a < d)%nat -> knots_nested (knots_along a C) (t a).
      Local Notation u a := (knots_along a C).

      Lemma inner_support x : support_has s C x -> over x.
      Proof. intros from a axis. specialize (from a axis). destruct (inner a axis) as (? & ? & _). lra. Qed.

      Lemma same_on_axis a : (a < d)%nat ->
        (forall z, In z (u a) -> inside z (t a) -> crosses s M C a z -> ~ In z (grid s l a) -> has a z) -> u a = t a.
      Proof.
        intros axis allowed. destruct (shaped_vector s B shape a axis), (shaped_vector s C shape' a axis)
          as [sorted ? ?].
        apply same_knots; try easy; [congruence|]. intros z. destruct (inner a axis) as (? & ? & ends).
        destruct (in_dec Qc_eq_dec z (u a)) as [listed | absent]; [|rewrite occurs_iff in absent; lia].
        pose proof (ascending_bounds _ z sorted listed).
        destruct (Qlt_le_dec (first_knot (t a)) z); [|apply ends; left; split; apply knot_eq; lra].
        destruct (Qlt_le_dec z (last_knot (t a))); [|apply ends; right; split; apply knot_eq; lra].
        rewrite (knots_within_multiplicity s M C a z z) by easy.
        destruct (in_dec Qc_eq_dec z (grid s l a)); [now apply coarse_knot | apply allowed; try easy].
        apply knot_crosses; try easy. pose proof (shaped_within s B shape a axis). lra.
      Qed.

      (** If the later axes agree, a face of [C] on the axis of level l + j halves every slice that it meets. *)
      Lemma inner_face_halves j z v : (j < d)%nat -> (forall i, (j < i < d)%nat -> u (cut (l + i)) = t (cut (l + i))) ->
        let a := cut (l + j) in inside z (t a) -> crosses s M C a z -> ~ In z (grid s l a) ->
        match j with O => v == z | _ => first_knot (u (cut l)) <= v < last_knot (u (cut l)) end -> slice_halved v.
      Proof.
        intros early later a (? & ?) face new range y to at_v.
        pose (x e := if Qle_bool (first_knot (u e)) (y e) && negb (Qle_bool (last_knot (u e)) (y e)) then y e
          else first_knot (u e)).
        assert (from : support_has s C x) by (intros e axis; destruct (shaped_vector s C shape' e axis); unfold x;
          compare_rationals; cbn; lra).
        assert (kept : forall e, first_knot (u e) <= y e < last_knot (u e) -> x e == y e) by (intros; unfold x;
          now compare_rationals).
        apply (spread j early (moved x a z)); [apply support_moved; [now apply inner_support | lra] | easy | |].
        - intros i ? [-> | ?].
          + destruct j; [fold a; rewrite update_at; unfold a; rewrite Nat.add_0_r; lra|].
            rewrite update_off by (apply (cuts_differ s); lia). rewrite Nat.add_0_r. apply kept. lra.
          + rewrite update_off by (apply not_eq_sym, (cuts_differ s); lia). apply kept. rewrite later by lia.
            apply to, on.
        - now apply (new_knot s open l j _ z); [|apply face|].
      Qed.

      Lemma inner_knot_is_early z : inside z (t (cut l)) -> crosses s M C (cut l) z -> In z (grid s (S l) (cut l)).
      Proof.
        intros (? & ?) face. pose proof (first_corner s C shape') as corner. rewrite <- grid_after_turn by easy.
        eapply (grid_grows s open _ (on l)); [|apply (face _ corner)].
        apply not_deep, support_moved; [now apply inner_support | lra].
      Qed.

      Lemma inner_axis j : (j < d)%nat -> (forall i, (j < i < d)%nat -> u (cut (l + i)) = t (cut (l + i))) ->
        u (cut (l + j)) = t (cut (l + j)).
      Proof.
        intros early later. apply same_on_axis; [apply on|]. intros z _ interior face new.
        pose proof (fun v => inner_face_halves j z v early later interior face new) as halved. destruct j as [|j].
        - rewrite Nat.add_0_r in *.
          apply (halved_slice_knot z);
            [destruct interior; lra | now apply halved | easy | now apply inner_knot_is_early | now left].
        - enough (same : u (cut l) = t (cut l)).
          { enough (l < level origin)%nat by lia. apply (halved (origin (cut l))); try easy. rewrite same.
            apply origin_over, on. }
          apply same_on_axis; [easy|]. intros k listed interior' ?%inner_knot_is_early _; [|easy].
          destruct (shaped_vector s C shape' _ (on l)) as [sorted _ wide], (inner _ (on l)) as (? & ? & _).
          apply ascending_bounds in listed; [|easy].
          destruct (Qlt_le_dec (first_knot (u (cut l))) k) as [above|].
          + destruct (span_below (grid s l (cut l)) _ _ above) as (w & ? & ?).
            apply (halved_slice_knot w); [lra | apply halved; lra | easy | easy | now right].
          + apply (halved_slice_knot k); [lra | apply halved; lra | easy | easy | now left].
      Qed.

      Lemma inner_is_same : C = B.
      Proof.
        apply (nth_ext _ _ [] []); rewrite (shaped_length s C shape'); [now destruct shape|].
        intros a (j & early & ->)%(axis_in_turn s open l).
        remember (d - j)%nat as n eqn:E. revert j early E. induction n as [n IH] using lt_wf_ind. intros j ? ->.
        apply inner_axis; [easy|]. intros i ?. apply (IH (d - i)%nat); lia.
      Qed.
    End Inner.
  End Lowest.

  Lemma with_lowest (goal : Prop) : goal \/ ~ goal ->
    (forall origin, over origin -> (forall x, over x -> (level origin <= level x)%nat) -> goal) -> goal.
  Proof.
    intros [|fails] proves; [easy|].
    enough (none : forall n x, over x -> level x <> n) by now destruct (none _ _ (first_corner s B shape) eq_refl).
    induction n as [n IH] using lt_wf_ind. intros x from <-. apply fails, (proves x from). intros y to.
    apply Nat.nlt_ge. intros lower. now apply (IH _ lower y).
  Qed.

  Theorem bricks_connected phi b c : steady (bricks s M) knots_along B phi ->
    meets_support (bricks s M) knots_along B b -> meets_support (bricks s M) knots_along B c -> phi b == phi c.
  Proof.
    intros constant (? & x & ? & ?%supports_iff) (? & y & ? & ?%supports_iff). apply with_lowest; [lra|].
    intros origin from lowest.
    rewrite <- (brick_at_unique s M mesh b x), <- (brick_at_unique s M mesh c y) by easy.
    pose proof (to_origin _ origin from eq_refl lowest phi constant) as same. cbn beta in same.
    now rewrite (same x), (same y).
  Qed.

  Theorem nothing_nested C : shaped s C -> on_mesh s M C ->
    (forall a, (a < d)%nat -> knots_nested (knots_along a C) (t a)) -> C = B.
  Proof.
    intros ? ? ?. apply with_lowest; [destruct (list_eq_dec (list_eq_dec Qc_eq_dec) C B); auto|].
    intros origin from lowest.
    now apply (inner_is_same _ origin from eq_refl lowest).
  Qed.
End Support.
