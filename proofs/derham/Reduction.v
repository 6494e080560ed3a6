(** On a nested mesh, a closed form is a constant plus a derivative.

    Take one truncated power at a time out of the form, from the finest level to the start. Let psi be a spline along
    that axis which has that power. The part of the form that has it is psi times a form of the other axes, plus the
    derivative of psi times another; if the form is closed, the sum is a derivative. For a new line psi stays within the
    line's shadow, so by nesting these products are polynomials on each brick. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.DeRham splines.Sums splines.Knots
  space.Polynomials space.Pieces space.Spans space.Tensors tensor.Multisets tensor.Grids tensor.Bricks coarsening.Runs
  coarsening.Columns coarsening.Merging derham.Limits derham.Signs derham.Powers derham.Products.
Import ListNotations.
Local Open Scope Q_scope.

Section Mesh.
  Variables (s : start) (M : list brick) (D : nat).
  Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M).
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation level := (level_at s M).
  Local Notation read := (read s).
  Local Notation piece := (piece_value s D).
  Local Notation allowed l := (fun a => allowed s a l).

  Definition closed (omega : axis_set -> products) : Prop :=
    forall K c x, length K = d -> in_start s c -> read (piece K c x) (derived omega K) == 0.

  Definition exact (omega : axis_set -> products) : Prop := exists eta constant, on_the_mesh s D M (allowed D) eta /\
    forall K c x, length K = d -> in_start s c ->
      read (piece K c x) (omega K) == read (piece K c x) (derived eta K) + if existsb (fun flag => flag) K then 0
        else constant.

  Definition reducible (live : nat -> knot -> nat -> Prop) : Prop := forall omega, on_the_mesh s D M live omega ->
    closed omega -> exact omega.

  Lemma reducible_less (live live' : nat -> knot -> nat -> Prop) : reducible live' ->
    (forall a z j, (a < d)%nat -> live a z j -> live' a z j) -> reducible live.
  Proof.
    intros reduces less omega good. apply reduces. intros K (? & ?)%good.
    split; [now apply (within_more s live) | easy].
  Qed.

  Lemma allowed_grows k l a z j : (a < d)%nat -> (k <= l)%nat -> allowed k a z j -> allowed l a z j.
  Proof. intros on ? (? & ?). split; [now apply (grid_grows s open a on k) | easy]. Qed.

  Section Step.
    Variables (l a : nat) (z : knot) (j : nat) (psi : powers) (live : nat -> knot -> nat -> Prop).
    Hypotheses (on : (a < d)%nat) (early : (l <= D)%nat) (positive : (1 <= j)%nat) (power_allowed : allowed D a z j).
    Let more e y i := live e y i \/ e = a /\ y = z /\ i = j.
    Hypothesis live_allowed : forall e y i, (e < d)%nat -> live e y i -> allowed D e y i /\ (e <> a -> allowed l e y i).
    Hypotheses (unit : psi z j == 1) (psi_live : supported (more a) psi).
    Hypothesis psi_coarse : supported (fun y _ => In y (grid s l a) \/ y = z) psi.
    Hypothesis shadow : l = O \/ a = axis_cut s l /\ ~ In z (grid s l a) /\
      forall c, axis_low (axis_of s a) <= c < axis_high (axis_of s a) ->
        (forall x, expand s D a false c x psi == 0) \/ (length (knots_between (grid s l a) z c) <= degree_of s a)%nat.

    Let part (g : powers) : powers := fun y i => g z j * psi y i.
    Let rest (g : powers) : powers := fun y i => g y i - part g y i.
    Let coefficient := coefficient s D a z j.

    Let listed : In z (lines s D a).
    Proof. apply in_lines. split; apply power_allowed. Qed.

    Let in_domain : axis_low (axis_of s a) <= z < axis_high (axis_of s a).
    Proof. now destruct power_allowed as (?%grid_spec & ? & _). Qed.

    Lemma read_part K c x T : read (piece K c x) (map_axis a part T) == piece K c x a psi * read (coefficient K c x) T.
    Proof.
      rewrite read_map_axis, (read_linear s a (piece K c x a psi) 0 _ (coefficient K c x) (coefficient K c x));
        [ring | easy | |];
        unfold coefficient, Products.coefficient; intros; [now rewrite !update_off|]. rewrite !update_at.
        unfold piece_value, part.
      rewrite expand_scale. ring.
    Qed.

    Lemma read_rest K c x T : read (piece K c x) (map_axis a rest T) == read (piece K c x) T - piece K c x a psi *
      read (coefficient K c x) T.
    Proof.
      rewrite read_map_axis, (read_linear s a 1 (- piece K c x a psi) _ (piece K c x) (coefficient K c x));
        [ring | easy | |];
        unfold coefficient, Products.coefficient; intros; [now rewrite !update_off|]. rewrite !update_at.
        unfold piece_value.
      rewrite (expand_linear s D a _ _ _ 1 (- snd term a z j) (snd term a) psi); [|intros; unfold rest, part]; ring.
    Qed.

    Lemma coefficient_any_flag flag K c x T : read (coefficient (set_axis a flag K) c x) T ==
      read (coefficient K c x) T.
    Proof.
      apply read_ext. intros term e _ _. unfold coefficient, Products.coefficient, update, piece_value.
      destruct Nat.eq_dec; [|rewrite has_other_axis]; easy.
    Qed.

    Lemma zero_has_no_coefficient K T : (forall c x, in_start s c -> read (piece K c x) T == 0) ->
      forall c x, in_start s c -> read (coefficient K c x) T == 0.
    Proof.
      intros zero c x ?. destruct (just_below s D a open on z) as (u & next & _).
      apply (no_jump_no_coefficient s D K c x a u); try easy; [split; [easy | apply power_allowed]|]. intros y.
      destruct next.
      rewrite zero by now apply moved_in_start. symmetry.
      destruct (Qlt_le_dec u (axis_low (axis_of s a))); [|apply zero, moved_in_start; easy || lra].
      apply sum_zero. intros term _. rewrite (product_zero _ _ a); [ring | now apply in_axes |].
      apply expand_below; now rewrite ?update_at.
    Qed.

    Lemma no_face_no_coefficient K T c x : local s D M K T -> in_start s c -> ~ In z (grid s (level (moved c a z)) a) ->
      read (coefficient K c x) T == 0.
    Proof.
      intros one ? absent. set (k := level _) in *.
      destruct (span_below (grid s D a ++ grid s k a) (z - 1) z) as (u & ? & below); [lra|].
      apply (no_jump_no_coefficient s D K c x a u); try easy; [split; [easy | auto using in_or_app] | split;
        [easy | apply power_allowed] |].
      intros y. apply one; [now apply moved_in_start|]. fold k. intros e _ w member. unfold update.
      destruct Nat.eq_dec as [->|]; [|easy].
      assert (~ w == z) by now intros ->%knot_eq. specialize (below w ltac:(auto using in_or_app)). lra.
    Qed.

    Lemma part_is_local K T : within s more T -> local s D M (set_axis a true K) T -> has_axis K a = false ->
      local s D M K (map_axis a part T).
    Proof.
      intros zero one flag c c' x within same. pose proof (same_cell_in_start s M mesh _ c c' within same) as within'.
      assert (absent : forall c, in_start s c -> ~ In z (grid s (level (moved c a z)) a) ->
        read (coefficient K c x) T == 0).
      { intros. rewrite <- (coefficient_any_flag true). now apply no_face_no_coefficient. }
      rewrite !read_part. unfold piece_value. rewrite flag. destruct (le_lt_dec l (level c)) as [fine | coarse].
      - pose proof (coarser_cell s open l _ c c' fine same) as same'.
        rewrite (read_ext s (coefficient K c' x) (coefficient K c x)).
        2: { intros term e member axis. unfold coefficient, Products.coefficient, update.
             destruct Nat.eq_dec as [|other]; [easy|].
          apply (expand_same_side s D e _ _ _ _ _ _ (zero term e member axis)).
          intros y i [(_ & coarse)%live_allowed | ?]; try easy.
          symmetry. now apply same', coarse. }
        assert ((z <= c a <-> z <= c' a) \/ between z (c a) (c' a)) as [side | crossed] by (unfold between; lra).
        + rewrite (expand_same_side s D a _ _ (c a) (c' a) _ _ psi_coarse); [easy|].
          intros y _ [| ->]; [now apply same' | easy].
        + rewrite absent; [ring | easy |]. unfold level_at, between in *.
          rewrite (same_brick s M mesh c (moved c a z)); [intros ?%(same a on); lra | easy |].
          apply same_cell_moved. intros y ?%(same a on). lra.
      - assert (vanishes : forall y, in_start s y -> (level y < l)%nat -> expand s D a false (y a) (x a) psi *
          read (coefficient K y x) T == 0).
        { intros y there ?. destruct shadow as [| (E & new & reach)]; [lia|].
          destruct (reach _ (there a on)) as [-> | ?]; [ring|].
          rewrite absent; [ring | easy |]. intros deep%(fun H => born_before s a open on l _ z H new).
          enough (l <= level y)%nat by lia.
          apply (nested_levels s M mesh l (moved y a z)); auto using moved_in_start; rewrite <- E;
            [intros; now rewrite update_off | now rewrite update_at]. }
        rewrite !vanishes; try easy. unfold level_at. now rewrite (same_brick s M mesh c c').
    Qed.

    Theorem reduce_one : reducible live -> reducible more.
    Proof.
      intros reduces omega good shut.
      pose (eta K :=
        scale_products (if has_axis K a then 0 else wedge_sign a K) (map_axis a part (omega (set_axis a true K)))).
      assert (good_eta : on_the_mesh s D M (allowed D) eta).
      { intros K size. destruct (good (set_axis a true K)) as (zero & one); [now rewrite set_axis_length|]. split.
        - apply within_scale, (within_more s more); [intros e y i ? [?%live_allowed | (-> & -> & ->)]; easy|].
          intros ? e (term & <- & ?)%in_map_iff ?. cbn [snd]. unfold update.
          destruct Nat.eq_dec as [->|]; [|now apply zero].
          intros y i ?. unfold part. rewrite (psi_live y i); [ring | easy].
        - intros c c' x ? ?. unfold eta. rewrite !read_scale. destruct (has_axis K a) eqn:flag; [ring|].
          now rewrite (part_is_local K _ zero one flag c c'). }
      assert (no_coefficient : forall K c x, length K = d -> in_start s c ->
        boundary (fun J => read (coefficient K c x) (omega J)) K == 0).
      { intros K c x ? ?. rewrite <- read_derived. apply zero_has_no_coefficient; auto. }
      assert (split : forall K c x, length K = d -> in_start s c ->
                read (piece K c x) (map_axis a rest (omega K)) ==
                  read (piece K c x) (omega K) - read (piece K c x) (derived eta K)).
      { intros K c x size ?. set (A J := read (coefficient K c x) (omega J)). rewrite read_rest, read_derived.
        fold (A K).
        rewrite (boundary_scale (piece K c x a psi) (contracted a A)), <- (contraction_inverts K a A);
          [| lia | intros J; unfold eta, contracted, A; rewrite read_scale, read_part; ring].
        unfold contracted at 2.
        rewrite (boundary_ext A (fun J => read (coefficient (set_axis a true K) c x) (omega J))), no_coefficient;
          [ring | now rewrite set_axis_length | easy | intros; symmetry; apply coefficient_any_flag]. }
      destruct (reduces (fun K => map_axis a rest (omega K))) as (eta' & constant & good' & E).
      - intros K size. destruct (good K size) as (zero & one). split.
        + intros ? e (term & <- & member)%in_map_iff axis y i dead. cbn [snd]. unfold update.
          destruct Nat.eq_dec as [->|]; [unfold rest, part | apply zero; unfold more; tauto].
          assert (y = z /\ i = j \/ ~ more a y i) as [(-> & ->) | ?] by (unfold more;
            destruct (Qc_eq_dec y z), (Nat.eq_dec i j); tauto);
            [rewrite unit | rewrite (psi_live y i), (zero term a member on y i) by easy]; ring.
        + intros c c' x ? ?. rewrite !split, (one c c'), (proj2 (derived_on_the_mesh s D M _ eta good_eta K size) c c');
            eauto using same_cell_in_start. easy.
      - intros K c x ? ?. rewrite read_derived.
        rewrite (boundary_linear 1 (- piece K c x a psi) (fun J => read (piece K c x) (omega J)) (fun J =>
          read (coefficient K c x) (omega J)))
          by (intros; rewrite read_rest; ring).
        rewrite (no_coefficient K c x), <- (read_derived s (piece K c x)), (shut K c x) by easy. ring.
      - exists (fun K => eta K ++ eta' K), constant. split.
        + intros K size. destruct (good_eta K size) as (zero & one), (good' K size) as (zero' & one').
          split; [intros term e [|]%in_app_or; auto | intros c c' x ? ?; unfold Products.read; rewrite !sum_app;
            apply Qplus_comp; [now apply one | now apply one']].
        + intros K c x size within. generalize (E K c x size within). rewrite split, !read_derived by easy.
          rewrite (boundary_linear 1 1 (fun J => read (piece K c x) (eta J)) (fun J =>
            read (piece K c x) (eta' J)) (fun J => read _ (_ ++ _))); [lra|].
          intros J. unfold Products.read. rewrite sum_app. ring.
    Qed.
  End Step.

  Hypothesis continuous : continuous_start s.

  Lemma constants_are_exact : reducible (fun a z j => allowed 0%nat a z j /\ j = O).
  Proof.
    intros omega good _. pose (origin a := this (axis_low (axis_of s a))).
    exists (fun _ => []), (read (piece (repeat false d) origin origin) (omega (repeat false d))). split; [now split|].
    intros K c x size within. rewrite read_derived, (boundary_scale 0 (fun _ => 0)), Qmult_0_l, Qplus_0_l by easy.
    destruct (good K size) as (zero & _). destruct existsb eqn:some.
    - apply existsb_exists in some as (? & (a & on & flag)%(In_nth _ _ false) & ->). apply sum_zero. intros term ?.
      rewrite (product_zero _ _ a); [ring | apply in_axes; lia |]. unfold piece_value, has_axis. rewrite flag.
      apply sum_zero. intros z _.
      unfold jump. rewrite horner_zero; [ring|]. intros k _. cbn [meant]. unfold differentiated.
      rewrite (zero term a ltac:(easy) ltac:(lia) z (S k)) by easy. ring.
    - assert (E : K = repeat false d).
      { rewrite <- size. clear - some. induction K as [|[|] K IH]; cbn in *; try easy. now rewrite <- IH. }
      rewrite <- E. apply read_ext. intros term a member on. unfold piece_value.
      replace (has_axis K a) with false by (rewrite E; symmetry; apply nth_repeat).
      rewrite (expand_same_side s D a _ _ (c a) (origin a) _ _ (zero term a member on)).
      + apply sum_ext. intros z _. unfold jump. cbn [order meant horner].
        rewrite !horner_zero; [ring | |]; intros k _; now apply (zero term a).
      + intros z ? ((?%grid_spec & ? & ?) & ->); try easy.
        assert (~ axis_low (axis_of s a) < z) by (intros ?; lapply (continuous a z on); [lia | easy]).
        specialize (within a on). unfold origin. lra.
  Qed.

  Lemma start_is_reducible : reducible (allowed 0%nat).
  Proof.
    assert (some : forall todo, reducible (fun a z j => allowed 0%nat a z j /\ (j = O \/ In (a, (z, j)) todo))).
    { intros todo.
      induction todo as [|(a, (z, j)) todo IH]; [apply (reducible_less _ _ constants_are_exact); cbn; tauto|].
      assert ((a < d /\ 1 <= j)%nat /\ allowed 0%nat a z j \/ ~ ((a < d /\ 1 <= j)%nat /\ allowed 0%nat a z j))
        as [((on & ?) & ok) | idle].
      { unfold Powers.allowed. destruct (in_dec Qc_eq_dec z (grid s 0 a)), (Qlt_le_dec z (axis_high (axis_of s a)))
          as [|?%Qle_not_lt]; try tauto.
        enough (((a < d /\ 1 <= j) /\ j <= degree_of s a < j + multiplicity_at s a z) \/
                ~ ((a < d /\ 1 <= j) /\ j <= degree_of s a < j + multiplicity_at s a z))%nat by tauto. lia. }
      2: { apply (reducible_less _ _ IH). intros e y i ? (? & [| [[= <- <- <-] |]]); auto.
           destruct j; [auto | destruct idle; split; [lia | easy]]. }
      pose (psi (y : knot) i := if Qc_eq_dec y z then monomial j i else 0).
      assert (single : forall live : knot -> nat -> Prop, live z j -> supported live psi).
      { intros live ? y i ?. unfold psi, monomial. destruct Qc_eq_dec as [->|], (Nat.eqb_spec i j) as [->|]; easy. }
      eapply reducible_less;
        [apply (reduce_one 0 a z j psi) with (10 := IH) | intros e y i _ (? & [| [[= <- <- <-] |]]); auto];
        auto using Nat.le_0_l; [apply (allowed_grows 0); easy || lia | |].
      - intros e y i ? (? & _). split; [apply (allowed_grows 0); easy || lia | easy].
      - unfold psi, monomial. rewrite Nat.eqb_refl. now destruct Qc_eq_dec. }
    apply (reducible_less _ _
      (some (flat_map (fun a => map (pair a) (list_prod (grid s 0 a) (seq 0 (S (degree_of s a))))) (seq 0 d)))).
    intros a z j on ok. split; [easy | right]. apply in_flat_map. exists a. split; [now apply in_axes|].
    destruct ok as (? & _ & ?).
    apply in_map, in_prod, in_axes; easy || lia.
  Qed.

  Theorem level_is_reducible l : (l <= D)%nat -> reducible (allowed l).
  Proof.
    induction l as [|l IH]; intros early; [apply start_is_reducible|]. set (a := axis_cut s l).
    pose proof (cut_is_axis s open l) as on. fold a in on.
    assert (some : forall todo, incl todo (grid s D a) ->
              reducible (fun e z j => allowed l e z j \/ e = a /\ (In z todo /\ ~ In z (grid s l a)) /\
                j = degree_of s a)).
    { intros todo. induction todo as [|z todo IH']; [intros _; apply (reducible_less _ _ (IH ltac:(lia))); cbn; tauto|].
      intros (listed & among)%incl_cons_inv. specialize (IH' among).
      destruct (in_dec Qc_eq_dec z (grid s l a)) as [|new];
        [apply (reducible_less _ _ IH'); cbn [In]; intuition congruence|].
      assert (top : forall y, In y (grid s D a) -> ~ In y (grid s l a) -> (1 <= degree_of s a)%nat /\
        allowed D a y (degree_of s a)).
      { intros y line fresh. pose proof (new_knot_inside s a open on l D y line fresh) as within.
        generalize (continuous a y on within) (multiplicity_bounds s a open on y). repeat split; easy || lia. }
      destruct (new_line_spline s D a open on l z ltac:(lia) listed new) as (psi & unit & zero & shadow).
      eapply reducible_less; [apply (reduce_one l a z (degree_of s a) psi) with (10 := IH') | cbn [In]; intuition auto];
        try (now apply (top z)); auto.
      - lia.
      - intros e y i ? [| (-> & (?%among & ?) & ->)]; (split; [|easy]);
          [apply (allowed_grows l); easy || lia | now apply top].
      - intros y i ?. apply zero. tauto.
      - intros y i ?. apply zero. unfold Powers.allowed. tauto. }
    apply (reducible_less _ _ (some _ (incl_refl _))). intros e z j axis (line & ? & ?).
    destruct (in_dec Qc_eq_dec z (grid s l e)) as [|new]; [now left | right].
    pose proof (born_on_cut s e l z line new) as E. fold a in E. subst e.
    repeat split; [now apply (grid_grows s open a on (S l)) | easy |].
    rewrite (multiplicity_of_knot s a z), not_occurring in * by
      (easy || intros ?; apply new, (grid_grows s open a on 0); easy || lia). lia.
  Qed.
End Mesh.
