(** On a nested mesh the splines of each component are just the sums of products that have one piece on each brick,
    and their derivatives are those of Products.v. So the complex is exact. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Degrees model.DeRham
  splines.Sums splines.Knots space.Polynomials space.Pieces space.Spans space.Tensors space.Duality tensor.Multisets
  tensor.Grids tensor.Bricks tensor.Splitting tensor.NestedBasis tensor.Halving coarsening.Runs coarsening.Columns
  coarsening.Faces coarsening.Coarsen coarsening.Merging degrees.Starts joins.Scaling derham.Limits derham.Signs
  derham.Powers derham.Products derham.Reduction.
Import ListNotations.
Local Open Scope Q_scope.

Section Mesh.
  Variables (s : start) (M : list brick) (D : nat).
  Hypotheses (mesh : is_mesh s M) (continuous : continuous_start s) (bounded : forall b, In b M ->
    (brick_level b <= D)%nat).
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation read := (read s).
  Local Notation piece := (piece_value s D).
  Local Notation fine := (fun a => allowed s a D).

  Definition represents (K : axis_set) (T : products) (f : (nat -> Q) -> Q) : Prop :=
    forall x, in_start s x -> f x == read (piece K x x) T.

  Lemma in_own_brick b c c' : In b M -> in_box (bricks s M) b c -> in_box (bricks s M) b c' -> in_start s c /\
    same_cell s (level_at s M c) c c'.
  Proof.
    intros. split; [now apply (brick_in_start s M mesh b)|]. unfold level_at.
    rewrite (brick_at_unique s M mesh b) by easy.
    apply (cell_is_one s open b); eauto using brick_is_cell.
  Qed.

  Section Component.
    Variable K : axis_set.
    Local Notation s' := (component_start s K).
    Local Notation L := (bricks s' M).
    Let same : same_lines s s' := lowered_same_lines s _ open (fun a _ => Nat.le_sub_l _ _).
    Let size : length s' = d := with_degrees_length _ _ _.

    Lemma component_order a : (a < d)%nat -> order s a (has_axis K a) = S (degree_of s' a).
    Proof.
      intros on. unfold component_start, lowered. rewrite degree_with_degrees by easy.
      pose proof (domain_is_wide s a open on).
      pose (z := (axis_low (axis_of s a) + axis_high (axis_of s a)) * (1 # 2)).
      generalize (continuous a z on ltac:(unfold z; lra)) (multiplicity_bounds s a open on z).
      destruct has_axis; cbn [order Nat.b2n]; lia.
    Qed.

    Lemma component_multiplicity a z : (a < d)%nat ->
      multiplicity_at s' a z = Nat.min (multiplicity_at s a z) (S (degree_of s' a)).
    Proof.
      intros. unfold component_start. rewrite lowered_multiplicity by (easy || lia). unfold lowered.
      now rewrite degree_with_degrees.
    Qed.

    Lemma piece_is_polynomial c T : exists P, forall x, read (piece K c x) T == polynomial_at L P x.
    Proof.
      apply (read_is_polynomial s L (fun a => expand s D a (has_axis K a) (c a))); cbn [bricks axes degree_on];
        [now rewrite size|].
      intros. rewrite <- component_order by easy. apply expand_order.
    Qed.

    Lemma zero_values_are_zero_pieces T : local s D M K T -> represents K T (fun _ => 0) ->
      forall c x, in_start s c -> read (piece K c x) T == 0.
    Proof.
      intros one zero c x (listed & holds)%(brick_at_spec s M mesh). set (b := brick_at s M c) in *.
      destruct (piece_is_polynomial c T) as (P & E). rewrite E. change 0 with (polynomial_at L [] x).
      rewrite !polynomial_at_eq.
      apply (equal_on_box Nat.eq_dec L (seq_NoDup _ _) _ (fun a => brick_low a b) (fun a => brick_high a b)).
      - intros a _. apply evaluation_linear.
      - intros a on%in_axes. apply (bricks_are_cells s M mesh); congruence.
      - intros y within%(same_boxes s s' same M M). destruct (in_own_brick b c y); try easy.
        rewrite <- E, (one c y y) by easy. symmetry. now apply zero, (brick_in_start s M mesh b).
    Qed.

    Lemma jump_is_smooth c a (z : knot) T : (a < d)%nat -> within s fine T -> exists R, forall x,
      read (moved (piece K c x) a (jump s a (has_axis K a) z (x a))) T ==
      power (x a - z) (S (degree_of s' a) - multiplicity_at s' a z) * polynomial_at L R x.
    Proof.
      intros on zero. set (k := (_ - _)%nat). set (dx := has_axis K a).
      pose (G := moved (fun e => expand s D e (has_axis K e) (c e)) a
                       (fun v (g : powers) => horner (order s a dx - k) (fun i => meant dx (g z) (k + i)%nat) (v - z))).
      destruct (read_is_polynomial s L G T) as (R & E); cbn [bricks axes degree_on]; [now rewrite size | |].
      { intros e g ?. rewrite <- component_order by easy. unfold G, update.
        destruct Nat.eq_dec as [->|]; [|apply expand_order].
        eapply order_more; [apply order_around_line | apply Nat.le_sub_l]. }
      exists R. intros x.
      rewrite <- E, (read_linear s a (power (x a - z) k) 0 _ (fun e => G e (x e)) (fun e => G e (x e)));
        [ring | easy | |].
      - intros. unfold G. now rewrite !update_off.
      - intros term member. unfold G, jump. rewrite !update_at, (horner_from k); [ring|]. intros i few _.
        unfold k in few.
        rewrite component_multiplicity, <- component_order in few by easy. fold dx in few.
        destruct dx; cbn [meant order] in *; unfold differentiated; rewrite (zero term a member on z _); try ring;
          intros (_ & _ & ?); lia.
    Qed.

    Theorem products_are_splines T : within s fine T -> local s D M K T -> is_spline L (fun x => read (piece K x x) T).
    Proof.
      intros zero one.
      destruct (finite_choice same_brick_dec [] _ M (fun b _ => piece_is_polynomial (low_corner b) T)) as (P & spec).
      assert (E : forall b c x, In b M -> in_box (bricks s M) b c -> polynomial_at L (P b) x == read (piece K c x) T).
      { intros b c x listed ?. rewrite <- spec by easy.
        apply one; apply (in_own_brick b _ c); try easy; now apply cell_corner, (brick_is_cell s M). }
      exists P. split; [intros b x ? ?%(same_boxes s s' same M M); now rewrite (E b x)|].
      intros a b c in_b in_c (on%in_axes & touch & overlap).
      cbn [bricks axes degree_on side_low side_high face_multiplicity boxes_of] in *.
      rewrite size in *. set (z := brick_low a c) in *.
      pose proof (fun r e listed on => proj1 (proj2 (proj2 (bricks_are_cells s M mesh r e listed on)))) as solid.
      destruct (bricks_are_cells s M mesh c a in_c on) as (line%(grid_grows s open a on _ D) & ?%grid_spec & wide & _);
        auto. fold z in line, wide.
      destruct (span_below (grid s D a) (brick_low a b) z) as (u & ? & below); [specialize (solid b a in_b on); lra|].
      pose (near e := Qmax (brick_low e b) (brick_low e c)).
      assert (in_box (bricks s M) b (moved near a u) /\ in_box (bricks s M) c (moved near a z)) as (left & right).
      { split; apply in_brick; intros e on'; unfold near, update; (destruct Nat.eq_dec as [-> | other]; [fold z; lra|]);
          generalize (overlap e (proj2 (in_axes _ _) on') other) (solid b e in_b on') (solid c e in_c on')
            (Q.max_spec (brick_low e b) (brick_low e c)); lra. }
      destruct (jump_is_smooth near a z T on zero) as (R & smooth). exists R. intros x.
      rewrite <- smooth, (E b _ x in_b left), (E c _ x in_c right), (piece_jump s D K near x a u);
        [ring | easy | | easy].
      apply in_lines. split; [easy | lra].
    Qed.

    Hypothesis nest : nested_mesh s M.
    Let mesh' := same_meshes s s' same M mesh.

    Lemma spline_is_a_product B : finished s' M B -> exists G, forall a, In a (seq 0 d) -> supported (fine a) (G a) /\
      forall c x, c < axis_high (axis_of s a) -> expand s D a (has_axis K a) c x (G a) ==
        piece_at (degree_of s' a) (knots_along a B) c x.
    Proof.
      intros ((shape & lies) & _).
      apply (finite_choice Nat.eq_dec (fun _ _ => 0) (fun a g => supported (fine a) g /\ forall c x,
        c < axis_high (axis_of s a) -> expand s D a (has_axis K a) c x g ==
          piece_at (degree_of s' a) (knots_along a B) c x)).
      intros a on%in_axes. assert (on' : (a < length s')%nat) by congruence.
      destruct (spline_in_powers s D a open on _ _ (knots_along a B) (component_order a on)) as (g & zero & ?);
        [now apply shape | |].
      - intros z listed. apply (same_grids s s' same); [easy|]. pose proof (first_corner s' B shape) as corner.
        destruct (knot_is_line s' M mesh' B shape lies a z _ on' listed corner)
          as [| ((deep%bounded & _)%(brick_at_spec s' M mesh') & face)];
          [apply (grid_grows s' (start_is_open _ _ mesh') a on' 0);
            easy || lia | now apply (grid_grows s' (start_is_open _ _ mesh') a on' _ _ _ deep), face].
      - exists g. split; [|easy]. intros z j dead. apply zero. intros ((? & ?)%in_lines & ?). apply dead.
        do 2 (split; [easy|]).
        generalize (knots_within_multiplicity s' M B a z z lies on' (Qeq_refl _)).
        rewrite component_multiplicity by easy. lia.
    Qed.

    Theorem splines_are_products f : is_spline L f -> exists T, within s fine T /\ local s D M K T /\ represents K T f.
    Proof.
      assert (nest' : nested_mesh s' M) by (apply lowered_is_nested; easy || lia).
      destruct (lr_splines_exist s' M mesh') as (basis & complete).
      pose proof (lr_splines_fit s' M mesh' nest' basis complete) as good.
      intros (w & span)%(basis_of_spline_space _ _ _ _ Nat.eq_dec same_spline good).
      destruct (finite_choice same_spline (fun _ _ _ => 0) _ basis
                  (fun B listed => spline_is_a_product B (lr_spline_is_finished s' M mesh' basis B complete listed)))
                    as (G & spec).
      assert (E : forall c x, in_start s c -> read (piece K c x) (map (fun B => (w B, G B)) basis) ==
                                              sum (fun B => w B *
                                                polynomial_at L (piece_of L knots_along B c) x) basis).
      { intros c x within. unfold Products.read. rewrite sum_map. apply sum_ext. intros B listed. rewrite piece_of_at.
        cbn [fst snd bricks axes degree_on]. rewrite size. apply Qmult_comp, product_ext; [easy|]. intros a on.
        apply spec, within, in_axes; easy. }
      exists (map (fun B => (w B, G B)) basis). split; [|split].
      - intros ? a (B & <- & ?)%in_map_iff ?%in_axes. now apply spec.
      - intros c c' x within cell. pose proof (same_cell_in_start s M mesh _ c c' within cell) as within'.
        rewrite !E by easy.
        apply sum_ext. intros B ?.
        destruct (brick_at_spec s M mesh c within), (brick_at_spec s M mesh c' within') as (_ & holds).
        rewrite (same_brick s M mesh c c') in holds by easy.
        rewrite (one_piece _ _ _ _ good B (brick_at s M c) c c'); try easy; now apply (same_boxes s s' same M M).
      - intros x within. rewrite E, span by (easy || now apply mesh', (same_domain s s' same)). apply sum_ext.
        intros B _.
        rewrite piece_of_at. apply Qmult_comp, product_ext; [easy|]. intros. now rewrite piece_at_itself.
    Qed.
  End Component.

  (** * Derivatives *)

  Lemma represented_derivative K T f a : (a < d)%nat -> length K = d -> has_axis K a = false -> represents K T f ->
    partial_derivative s a f (fun x => read (piece (set_axis a true K) x x) T).
  Proof.
    intros on size flag E x within. destruct (span_above (grid s D a) (x a)) as (high & ? & same).
    apply (tends_near _ _ _ _ (high - x a) (piece_slope s D K x x a T on size flag)); [easy | lra |]. intros h ?.
    specialize (same (x a + h) ltac:(lra)). rewrite (E x within), (E (fun e => _)).
    - apply Qdiv_comp, Qeq_refl. apply Qminus_comp; apply read_ext; intros term e _ _; unfold piece_value, update;
        destruct (Nat.eq_dec e a) as [-> | other%Nat.eqb_neq]; rewrite ?Nat.eqb_refl, ?other; try easy. symmetry.
        now apply expand_same_span.
    - intros e axis. destruct (Nat.eqb_spec e a) as [->|]; [apply (same_span_within s a open on D (x a))|]; auto.
  Qed.

  Lemma derivative_is_derived omega T eta : (forall K, length K = d -> represents K (T K) (omega K)) ->
    has_derivative s omega eta <-> forall K, length K = d -> represents K (derived T K) (eta K).
  Proof.
    intros E. assert (back : forall K a, has_axis K a = true -> set_axis a true (set_axis a false K) = K)
      by (intros K a <-; apply set_axis_back).
    split.
    - intros (P & spec) K size x within. rewrite (proj2 (spec K size) x within), read_derived. apply exterior_ext.
      intros a on flag.
      assert (size' : length (set_axis a false K) = d) by now rewrite set_axis_length.
      pose proof (has_set_axis a false K on) as off.
      apply (tends_unique _ _ _ (proj1 (spec _ size') a ltac:(lia) off x within)).
      pose proof (represented_derivative _ _ _ a ltac:(lia) size' off (E _ size') x within) as limit.
      now rewrite back in limit.
    - intros spec. exists (fun a K x => read (piece (set_axis a true K) x x) (T K)). intros K size.
      split; [intros; apply represented_derivative; auto|]. intros x ?. rewrite (spec K size x), read_derived by easy.
      apply exterior_ext. intros a _ flag. now rewrite back.
  Qed.

  Hypothesis nest : nested_mesh s M.

  Lemma form_is_products omega : spline_form s M omega ->
    exists T, on_the_mesh s D M fine T /\ forall K, length K = d -> represents K (T K) (omega K).
  Proof.
    intros splines.
    destruct (finite_choice (list_eq_dec bool_dec) [] (fun K T => within s fine T /\ local s D M K T /\
      represents K T (omega K))
                                (tuples (repeat [false; true] d))) as (T & spec).
    { intros K (size & _)%(in_tuples _ false). rewrite repeat_length in size. apply splines_are_products; auto. }
    assert (all : forall K, length K = d -> In K (tuples (repeat [false; true] d))).
    { intros K <-. induction K as [|b K IH]; [now left|]. apply in_flat_map. exists b.
      split; [destruct b; cbn; auto | now apply in_map]. }
    exists T. split; intros K ?%all%spec; easy.
  Qed.

  Theorem derivative_stays omega : spline_form s M omega -> exists eta, has_derivative s omega eta /\
    spline_form s M eta /\ is_closed s eta.
  Proof.
    intros (T & good%derived_on_the_mesh & E)%form_is_products. exists (fun K x => read (piece K x x) (derived T K)).
    split; [now apply (derivative_is_derived _ T) | split].
    - intros K (? & ?)%good. now apply products_are_splines.
    - apply (derivative_is_derived _ (derived T)); [easy|]. intros K _ x _. rewrite read_derived.
      rewrite (boundary_ext _ _ K (read_derived s _ T)). symmetry. apply boundary_twice.
  Qed.

  Theorem nested_complex_is_exact : complex_is_exact s M.
  Proof.
    intros omega (T & good & E)%form_is_products shut. red in shut. rewrite (derivative_is_derived _ T _ E) in shut.
    destruct (level_is_reducible s M D mesh nest continuous D (le_n D) T good) as (eta & constant & good' & exact).
    { intros K c x size. apply zero_values_are_zero_pieces; [now apply (derived_on_the_mesh s D M fine) | auto]. }
    exists (fun K x => read (piece K x x) (eta K)), constant.
    split; [intros K (? & ?)%good'; now apply products_are_splines|].
    apply (derivative_is_derived _ eta); [easy|]. intros K size x ?. rewrite (E K size x), exact by easy. ring.
  Qed.
End Mesh.

Lemma some_depth (M : list brick) : exists D, forall b, In b M -> (brick_level b <= D)%nat.
Proof.
  induction M as [|c M (D & bound)]; [now exists O|]. exists (brick_level c + D)%nat. intros b [-> | ?%bound]; lia.
Qed.
