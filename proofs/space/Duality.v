(** When B-splines are a basis of the spline space, on any number of axes.

    The coefficient of a B-spline in a spline is a blossom of one of the spline's pieces. It is the same on two
    boxes if the B-spline has the face between them as a knot. So if such faces connect the boxes under each
    B-spline, and none is nested in another, these functionals are dual to the B-splines on every box. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorSplines splines.Sums splines.Knots
  space.Polynomials space.Blossoms space.Pieces space.Marsden space.Spans space.Tensors.
Import ListNotations.
Local Open Scope Q_scope.

Section Duality.
  Context {Axis Cell Spline : Type} (L : layout Axis Cell).
  Variables (knots_on : Axis -> Spline -> list knot) (F : Spline -> (Axis -> Q) -> Q) (basis : list Spline).
  Local Notation p := (degree_on L).
  Local Notation axis a := (In a (axes L)).
  Local Notation box b := (In b (boxes_of L)).

  Definition supports (B : Spline) (x : Axis -> Q) : Prop :=
    forall a, axis a -> first_knot (knots_on a B) <= x a < last_knot (knots_on a B).

  Definition corner (b : Cell) : Axis -> Q := fun a => side_low L a b.

  Definition under (B : Spline) (b : Cell) : Prop := box b /\ supports B (corner b).

  Definition meets_support (B : Spline) (b : Cell) : Prop := box b /\ exists x, in_box L b x /\ supports B x.

  (** [phi] does not change across a face that [B] has as a knot, with its full multiplicity. *)
  Definition steady (B : Spline) (phi : Cell -> Q) : Prop :=
    forall a b c (z : knot), meets_support B b -> meets_support B c -> share_face L a b c -> z == side_low L a c ->
      (face_multiplicity L a (side_low L a c) <= occurrences z (knots_on a B))%nat -> phi b == phi c.

  Record fits : Prop := {
    axes_distinct : NoDup (axes L);
    splines_distinct : NoDup basis;
    boxes_solid : forall b a, box b -> axis a -> side_low L a b < side_high L a b;
    vectors : forall B a, In B basis -> axis a -> knot_vector (p a) (knots_on a B);
    values : forall B x, In B basis -> F B x == product (fun a => cox_de_boor (p a) (knots_on a B) (x a)) (axes L);
    supports_in_boxes : forall B x, In B basis -> supports B x -> in_some_box L x;
    no_knot_in_box : forall B b x y a, In B basis -> box b -> in_box L b x -> in_box L b y -> supports B x -> axis a ->
      same_span (knots_on a B) (x a) (y a);
    knots_no_rougher : forall B a b c (z : knot), In B basis -> box b -> box c -> share_face L a b c ->
      z == side_low L a c -> (occurrences z (knots_on a B) <= face_multiplicity L a (side_low L a c))%nat;
    connected : forall B phi, In B basis -> steady B phi ->
      forall b c, meets_support B b -> meets_support B c -> phi b == phi c;
    not_nested : forall B C, In B basis -> In C basis ->
      (forall a, axis a -> knots_nested (knots_on a B) (knots_on a C)) -> B = C;
    has_polynomials : forall g, in_span (in_some_box L) F basis (polynomial_at L [(1, g)]) }.

  Variables (same : decidable_equality Axis) (same_spline : decidable_equality Spline).

  (** Two boxes that follow each other on a ray are one box, or share a face where the second is entered. *)
  Lemma steady_step B phi a b c x (z : knot) : steady B phi -> axis a ->
    (forall b c x, box b -> box c -> in_box L b x -> in_box L c x -> b = c) ->
    box b -> box c -> in_box L b x -> in_box L c (update same x a z) -> supports B x ->
      supports B (update same x a z) ->
    x a < z <= side_high L a b -> (forall v, v == z -> face_multiplicity L a v <= occurrences z (knots_on a B))%nat ->
    phi b == phi c.
  Proof.
    intros constant on disjoint in_b in_c from to ? ? ? often. pose proof (from a on). pose proof (to a on) as entered.
    rewrite update_at in entered.
    assert (shared : forall v, side_low L a b <= v < side_high L a b -> side_low L a c <= v < side_high L a c ->
      phi b == phi c).
    { intros v ? ?. rewrite (disjoint b c (update same x a v)); try easy; intros e on'; specialize (from e on');
        specialize (to e on'); unfold update in *; now destruct same as [->|]. }
    destruct (Qlt_le_dec z (side_high L a b)); [apply (shared z); lra|].
    destruct (Qlt_le_dec (side_low L a c) z); [pose proof (Q.max_spec (x a) (side_low L a c));
      apply (shared (Qmax (x a) (side_low L a c))); lra|].
    apply (constant a b c z); [split; eauto | split; eauto | | lra | apply often; lra]. split; [easy | split; [lra|]].
    intros e on' ?. specialize (from e on'). specialize (to e on'). rewrite update_off in to by easy. lra.
  Qed.

  Hypothesis good : fits.

  Lemma corner_in_box b : box b -> in_box L b (corner b).
  Proof. intros listed a ?. pose proof (boxes_solid good b a). unfold corner. intuition lra. Qed.

  (** * The pieces of a B-spline *)

  Definition piece_of (B : Spline) (c : Axis -> Q) : polynomial Axis :=
    [(1, fun a => piece (p a) (knots_on a B) (c a))].

  Lemma piece_of_at B c x :
    polynomial_at L (piece_of B c) x == product (fun a => piece_at (p a) (knots_on a B) (c a) (x a)) (axes L).
  Proof. rewrite polynomial_at_eq. apply measure_single. Qed.

  Lemma supported_or_zero B c : In B basis -> supports B c \/ ~ supports B c /\
    forall x, polynomial_at L (piece_of B c) x == 0.
  Proof.
    intros listed. destruct (every_or_some (fun a => first_knot (knots_on a B) <= c a < last_knot (knots_on a B))
      (fun a => c a < first_knot (knots_on a B) \/ last_knot (knots_on a B) <= c a) (axes L)) as [| (a & on & outside)];
      [intros; lra | now left | right].
    split; [intros all; specialize (all a on); lra|]. intros x. rewrite piece_of_at. apply (product_zero _ _ a on).
    destruct (vectors good B a listed on). now apply piece_outside.
  Qed.

  Lemma one_piece B b c c' x : In B basis -> box b -> in_box L b c -> in_box L b c' ->
    polynomial_at L (piece_of B c) x == polynomial_at L (piece_of B c') x.
  Proof.
    intros listed ? ? ?. assert (inside : forall c c', in_box L b c -> in_box L b c' -> supports B c ->
      polynomial_at L (piece_of B c) x == polynomial_at L (piece_of B c') x).
    { intros. rewrite !piece_of_at. apply product_ext. intros a ?. now apply piece_same_span, (no_knot_in_box good B b).
      }
    destruct (supported_or_zero B c listed) as [| (_ & zero)]; [auto|].
    destruct (supported_or_zero B c' listed) as [| (_ & zero')]; [symmetry; auto | now rewrite zero, zero'].
  Qed.

  Lemma value_is_piece B b x : In B basis -> box b -> in_box L b x -> F B x ==
    polynomial_at L (piece_of B (corner b)) x.
  Proof.
    intros. rewrite (one_piece B b _ x), piece_of_at, (values good) by auto using corner_in_box.
    apply product_ext. intros. now rewrite piece_at_itself.
  Qed.

  Lemma pieces_of_join B a b c : In B basis -> box b -> box c -> share_face L a b c ->
    join_smoothly L (S (p a) - face_multiplicity L a (side_low L a c)) a (side_low L a c)
      (piece_of B (corner b)) (piece_of B (corner c)).
  Proof.
    intros listed in_b in_c face. pose (z := Q2Qc (side_low L a c)).
    assert (at_z : z == side_low L a c) by apply Qred_correct.
    pose proof (knots_no_rougher good B a b c z listed in_b in_c face at_z) as rough. clearbody z.
    destruct face as (on & touch & overlap). destruct (vectors good B a listed on) as [sorted size _].
    pose proof (boxes_solid good b a in_b on). pose proof (boxes_solid good c a in_c on).
    destruct (span_below (knots_on a B) (side_low L a b) z) as (v & ? & below); [lra|].
    pose (near := update same (fun e => Qmax (side_low L e b) (side_low L e c)) a).
    assert (in_box L b (near v) /\ in_box L c (near z)) as (left & right).
    { split; intros e on'; unfold near, update; (destruct same as [-> | other]; [lra|]);
        specialize (overlap e on' other);
        pose proof (boxes_solid good b e in_b on'); pose proof (boxes_solid good c e in_c on');
        pose proof (Q.max_spec (side_low L e b) (side_low L e c)); lra. }
    set (k := (S (p a) - _)%nat). set (m := occurrences z (knots_on a B)) in *.
    destruct (pieces_join z v z (p a) _ sorted size) with (j := k) as (r & (g & cofactor) & E);
      [|unfold k; fold m; lia|].
    { intros y listed'. specialize (below y listed'). destruct (Qeq_dec y z); [left; now apply knot_eq | right; lra]. }
    destruct (other_factors a _ (axes_distinct good) on) as (others & _ & among & factor).
    exists [(1, update same (fun e => piece (p e) (knots_on e B) (near z e)) a g)]. intros x.
    rewrite (one_piece B b (corner b) (near v)), (one_piece B c (corner c) (near z)), !piece_of_at
      by auto using corner_in_box.
    rewrite polynomial_at_eq, measure_single, !factor. unfold near at 1 3. rewrite !update_at, <- cofactor, <- at_z.
    rewrite Qmult_assoc, <- E.
    assert (linear : forall u u' r r' r'', r' == r -> r'' == r -> u * r - u' * r' == (u - u') * r'')
      by (intros ? ? ? ? ? -> ->; ring).
    apply linear; apply product_ext; intros e (_ & ?)%among; unfold near; now rewrite !update_off.
  Qed.

  (** * Coefficients *)

  Definition coefficient (B : Spline) : polynomial Axis -> Q := measure L (fun a => dual (knots_on a B)).

  Lemma duals B : In B basis -> functionals L (fun a => dual (knots_on a B)).
  Proof. intros listed a on. now apply dual_linear, (vectors good). Qed.

  Lemma coefficient_on_box B b P P' : In B basis -> box b ->
    (forall x, in_box L b x -> polynomial_at L P x == polynomial_at L P' x) -> coefficient B P == coefficient B P'.
  Proof.
    intros ? ?. apply (equal_on_box same L (axes_distinct good));
      [now apply duals | intros; now apply (boxes_solid good)].
  Qed.

  Lemma support_holds_box B b x y : In B basis -> box b -> in_box L b x -> in_box L b y -> supports B x -> supports B y.
  Proof.
    intros listed in_b ? ? over a on.
    assert (span : same_span (knots_on a B) (x a) (y a)) by now apply (no_knot_in_box good B b).
    specialize (over a on). destruct (vectors good B a listed on) as [_ size _].
    destruct (knots_on a B) as [|z t]; [easy|].
    pose proof (span (first_knot (z :: t)) (in_eq _ _)). pose proof (span _ (last_knot_in (z :: t) ltac:(easy))). lra.
  Qed.

  Lemma meets_iff B b : In B basis -> meets_support B b <-> under B b.
  Proof.
    intros listed. split; [intros (? & x & ? & ?) | intros (? & ?)]; split;
      eauto using support_holds_box, corner_in_box.
  Qed.

  Lemma coefficient_constant B (pieces : Cell -> polynomial Axis) : In B basis ->
    (forall a b c, box b -> box c -> share_face L a b c ->
       join_smoothly L (S (p a) - face_multiplicity L a (side_low L a c)) a (side_low L a c) (pieces b) (pieces c)) ->
    forall b c, under B b -> under B c -> coefficient B (pieces b) == coefficient B (pieces c).
  Proof.
    intros listed smooth. setoid_rewrite <- (meets_iff B _ listed). apply (connected good B _ listed).
    intros a b c z (in_b & over_b)%(meets_iff B _ listed) (in_c & over_c)%(meets_iff B _ listed) face at_z often.
    specialize (smooth a b c in_b in_c face). destruct face as (on & touch & _).
    apply (equal_across_face same L (axes_distinct good) _ _ a _ _ _ (duals B listed) on smooth).
    destruct (vectors good B a listed on) as [_ size _]. intros g (r & order & E).
    apply (dual_vanishes (p a) _ g z (face_multiplicity L a (side_low L a c)) (S (p a)) size).
    - rewrite occurrences_inside; [easy | lia |]. specialize (over_b a on). specialize (over_c a on).
      pose proof (boxes_solid good b a in_b on). unfold inside, corner in *. lra.
    - exists r. split; [easy|]. intros x. now rewrite at_z.
  Qed.

  Lemma box_under B x : In B basis -> supports B x -> exists b, under B b /\ in_box L b x.
  Proof.
    intros listed over. destruct (supports_in_boxes good B x listed over) as (b & ? & ?). exists b.
    split; [split|]; eauto using support_holds_box, corner_in_box.
  Qed.

  Lemma own_coefficient B b : In B basis -> under B b -> coefficient B (piece_of B (corner b)) == 1.
  Proof.
    intros listed (_ & over). unfold coefficient, piece_of. rewrite measure_single. apply product_one. intros a on.
    apply dual_of_itself; [now apply (vectors good) | now apply over].
  Qed.

  Lemma other_coefficient B C b : In B basis -> In C basis -> under B b -> C <> B ->
    coefficient B (piece_of C (corner b)) == 0.
  Proof.
    intros listed listed' below differ.
    destruct (every_or_some _ _ (axes L) (fun a on =>
      dual_of_another _ _ _ (vectors good B a listed on) (vectors good C a listed' on)))
      as [nest | (a & on & v & ? & zero)]; [now apply (not_nested good) in nest; subst|].
    destruct (box_under B (update same (corner b) a v) listed) as (c & below' & ?).
    { intros e ?. unfold update. destruct same as [->|]; [easy | now apply below]. }
    rewrite (coefficient_constant B (fun b => piece_of C (corner b)) listed (fun a b c =>
      pieces_of_join C a b c listed') b c) by easy.
    destruct below' as (in_c & _).
    rewrite (coefficient_on_box B c _ (piece_of C (update same (corner b) a v))); try easy.
    - unfold coefficient, piece_of. rewrite measure_single. apply (product_zero _ _ a on). now rewrite update_at.
    - intros. apply (one_piece C c); auto using corner_in_box.
  Qed.

  Lemma combination_is_piece c family b x : incl family basis -> box b -> in_box L b x ->
    combination F c family x == polynomial_at L (polynomial_sum c (fun B => piece_of B (corner b)) family) x.
  Proof.
    intros among ? ?. rewrite polynomial_at_eq, measure_sum. apply sum_ext. intros B ?%among.
    now rewrite (value_is_piece B b).
  Qed.

  Lemma coefficient_of_combination c family B b P : NoDup family -> incl family basis -> In B family -> under B b ->
    (forall x, in_box L b x -> polynomial_at L P x == combination F c family x) -> coefficient B P == c B.
  Proof.
    intros distinct among listed below equal. pose proof (proj1 below).
    rewrite (coefficient_on_box B b P (polynomial_sum c (fun B => piece_of B (corner b)) family)); auto.
    - unfold coefficient. rewrite measure_sum, (sum_single _ _ B distinct listed); fold (coefficient B).
      + rewrite own_coefficient by auto. ring.
      + intros C ? ?. rewrite other_coefficient by auto. ring.
    - intros. rewrite equal by easy. now apply combination_is_piece.
  Qed.

  Lemma value_off_support B b x : In B basis -> box b -> in_box L b x -> under B b \/ ~ under B b /\ F B x == 0.
  Proof.
    intros listed ? ?. destruct (supported_or_zero B (corner b) listed) as [| (? & zero)]; [now left | right].
    split; [now intros (_ & ?) | now rewrite (value_is_piece B b)].
  Qed.

  (** On a box, only the coefficients of the B-splines over it matter. *)
  Lemma polynomial_from_coefficients P c b x : box b -> in_box L b x ->
    (forall B, In B basis -> under B b -> c B == coefficient B P) -> polynomial_at L P x == combination F c basis x.
  Proof.
    intros in_b within agree. assert (in_span (in_some_box L) F basis (polynomial_at L P)) as (c' & E).
    { eapply span_ext; [apply (span_sum _ _ _ fst (fun j => polynomial_at L [(1, snd j)]) P); intros;
        apply (has_polynomials good)|].
      intros y _. apply sum_ext. intros j _. now rewrite polynomial_at_eq, measure_single. }
    rewrite E by now exists b. apply sum_ext. intros B listed.
    destruct (value_off_support B b x) as [below | (_ & ->)]; try easy; [|ring].
    rewrite agree, (coefficient_of_combination c' basis B b); try easy; [apply good|]. intros y ?. apply E.
    now exists b.
  Qed.

  (** * The theorems *)

  Lemma some_box_under B : In B basis -> exists b, under B b.
  Proof.
    intros listed. destruct (box_under B (fun a => first_knot (knots_on a B)) listed) as (b & ? & _); [|eauto].
    intros a on. destruct (vectors good B a listed on). lra.
  Qed.

  Theorem basis_of_spline_space : is_basis (in_some_box L) F (is_spline L) basis.
  Proof.
    pose proof (splines_distinct good) as distinct. split; [split; [easy|] | intros f; split].
    - intros c zero B listed. destruct (some_box_under B listed) as (b & below).
      rewrite <- (coefficient_of_combination c basis B b []); try easy. intros x ?. rewrite zero; [easy|].
      exists b. split; [apply below | easy].
    - intros (pieces & equal & smooth).
      destruct (finite_choice same_spline 0 (fun B v => forall b, under B b -> v == coefficient B (pieces b)) basis)
        as (c & ?).
      { intros B listed. destruct (some_box_under B listed) as (b & ?). exists (coefficient B (pieces b)).
        intros. now apply coefficient_constant. }
      exists c. intros x (b & ? & ?). rewrite (equal b) by easy. apply (polynomial_from_coefficients _ c b); auto.
    - intros (c & E). exists (fun b => polynomial_sum c (fun B => piece_of B (corner b)) basis). split.
      + intros b x ? ?. rewrite E by now exists b. now apply combination_is_piece.
      + intros a b b' ? ? ?. apply joins_sum. intros. now apply pieces_of_join.
  Qed.

  Theorem sum_is_one x : in_some_box L x -> sum (fun B => F B x) basis == 1.
  Proof.
    intros (b & ? & ?). transitivity (polynomial_at L [(1, fun _ => unit_polynomial)] x).
    - rewrite (polynomial_from_coefficients _ (fun _ => 1) b); try easy; [apply sum_ext; intros; ring|].
      intros B _ _. unfold coefficient. rewrite measure_single. symmetry. apply product_one. intros. apply blossom_unit.
    - rewrite polynomial_at_eq, measure_single. apply product_one. intros. apply unit_polynomial_value.
  Qed.

  (** The pieces sum to 1 everywhere, so on the closed box too. *)
  Theorem pieces_sum_to_one c x : in_some_box L c -> sum (fun B => polynomial_at L (piece_of B c) x) basis == 1.
  Proof.
    intros (b & in_b & ?). transitivity (polynomial_at L (polynomial_sum (fun _ => 1) (fun B =>
      piece_of B (corner b)) basis) x).
    { rewrite polynomial_at_eq, measure_sum. apply sum_ext. intros B ?. rewrite <- polynomial_at_eq, Qmult_1_l.
      apply (one_piece B b); auto using corner_in_box. }
    assert (one : forall y, polynomial_at L [(1, fun _ => unit_polynomial)] y == 1).
    { intros y. rewrite polynomial_at_eq, measure_single. apply product_one. intros. apply unit_polynomial_value. }
    etransitivity; [|apply (one x)]. rewrite !polynomial_at_eq.
    apply (equal_on_box same L (axes_distinct good) _ (corner b) (fun a => side_high L a b)).
    - intros a _. apply evaluation_linear.
    - intros. now apply (boxes_solid good).
    - intros y ?. rewrite one, <- combination_is_piece by easy. unfold combination.
      rewrite sum_scale, sum_is_one; [easy|]. now exists b.
  Qed.

  Definition holds_box (b : Cell) (B : Spline) : bool :=
    forallb (fun a => Qle_bool (first_knot (knots_on a B)) (side_low L a b) &&
                      Qle_bool (side_high L a b) (last_knot (knots_on a B))) (axes L).

  Lemma holds_box_iff B b : In B basis -> box b -> holds_box b B = true <-> under B b.
  Proof.
    intros listed in_b. unfold holds_box. rewrite forallb_forall. setoid_rewrite andb_true_iff.
    setoid_rewrite Qle_bool_iff. split.
    - intros all. split; [easy|]. intros a on. specialize (all a on). pose proof (boxes_solid good b a in_b on).
      unfold corner. lra.
    - intros (_ & over) a on. split; [now apply over|]. apply Qnot_lt_le. intros early.
      assert (beyond : supports B (update same (corner b) a (last_knot (knots_on a B)))).
      { apply (support_holds_box B b (corner b)); auto using corner_in_box. intros e ?. unfold update.
        destruct same as [->|]; [specialize (over a on); unfold corner in over; lra | now apply corner_in_box]. }
      specialize (beyond a on). rewrite update_at in beyond. lra.
  Qed.

  Section Box.
    Variable b : Cell.
    Hypothesis in_b : box b.
    Let over := filter (holds_box b) basis.

    Lemma in_over B : In B over <-> In B basis /\ under B b.
    Proof. unfold over. rewrite filter_In. pose proof (holds_box_iff B b). tauto. Qed.

    Lemma local_expansion P x : in_box L b x -> polynomial_at L P x == combination F (fun B => coefficient B P) over x.
    Proof.
      intros within. rewrite (polynomial_from_coefficients P (fun B => coefficient B P) b) by easy.
      unfold combination, over.
      rewrite sum_filter. apply sum_ext. intros B listed. destruct (holds_box b B) eqn:test; [easy|].
      destruct (value_off_support B b x listed in_b within) as [below | (_ & zero)]; cbn [when]; [|rewrite zero; ring].
      apply holds_box_iff in below; congruence || easy.
    Qed.

    Theorem basis_on_box : is_basis (in_box L b) F (polynomial_on L b) over.
    Proof.
      assert (NoDup over) by apply NoDup_filter, good. assert (incl over basis) by apply incl_filter.
      split; [split; [easy|] | intros f; split].
      - intros c zero B listed. rewrite <- (coefficient_of_combination c over B b []); try easy; [now apply in_over|].
        intros x ?. now rewrite zero.
      - intros (P & E). eexists. intros x ?. rewrite E by easy. now apply local_expansion.
      - intros (c & E). eexists. intros x ?. rewrite E by easy. now apply (combination_is_piece c over b).
    Qed.

    (** The trace of the identity on the polynomials, once by B-splines and once by monomials. *)
    Theorem count_over_box : inject_Z (Z.of_nat (length over)) ==
      product (fun a => inject_Z (Z.of_nat (S (p a)))) (axes L).
    Proof.
      pose (powers := choices same O (fun a => seq 0 (S (p a))) (axes L)).
      assert (count : forall A (l : list A), inject_Z (Z.of_nat (length l)) == sum (fun _ => 1) l).
      { induction l as [|? l IH]; [easy|]. cbn [length sum]. rewrite <- IH, Nat2Z.inj_succ, <- Z.add_1_l.
        now rewrite inject_Z_plus. }
      rewrite (product_ext _ (fun a => sum (fun _ => 1) (seq 0 (S (p a)))))
        by (intros; now rewrite <- count, seq_length).
      rewrite count, (product_of_sums same O _ (fun _ _ => 1)) by apply good. fold powers.
      transitivity (sum (fun B => sum (fun k => product (fun a =>
        dual (knots_on a B) (monomial (k a)) * piece (p a) (knots_on a B) (corner b a) (k a)) (axes L)) powers) over).
      - apply sum_ext. intros B (listed & below)%in_over. rewrite <- (own_coefficient B b listed below).
        unfold coefficient, piece_of, powers. rewrite measure_single.
        rewrite <- (product_of_sums same O _ (fun a k =>
          dual (knots_on a B) (monomial k) * piece (p a) (knots_on a B) (corner b a) k))
          by apply good.
        apply product_ext. intros a on. now apply by_monomials, duals.
      - rewrite sum_swap. apply sum_ext. intros k chosen. pose (P := [(1, fun a => monomial (k a))] : polynomial Axis).
        transitivity (measure L (fun a g => g (k a)) (polynomial_sum (fun B => coefficient B P) (fun B =>
          piece_of B (corner b)) over)).
        { rewrite measure_sum. apply sum_ext. intros B _. unfold coefficient, piece_of, P.
          now rewrite !measure_single, product_times. }
        rewrite <- (equal_on_box same L (axes_distinct good) _ (corner b) (fun a => side_high L a b) P).
        + unfold P. rewrite measure_single. apply product_ext. intros. unfold monomial. now rewrite Nat.eqb_refl.
        + intros a on. apply (in_choices same _ _ _ k a chosen), in_seq in on.
          split; [intros g zero; apply zero; lia | easy].
        + intros. now apply (boxes_solid good).
        + intros x ?. rewrite local_expansion by easy. apply combination_is_piece; try easy. apply incl_filter.
    Qed.
  End Box.
End Duality.
