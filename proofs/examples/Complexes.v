(** An instance of the theorems on the de Rham complex, and meshes on which exactness fails without each hypothesis. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.DeRham splines.Sums splines.Knots
  space.Polynomials space.Pieces space.Marsden space.Spans space.Tensors tensor.Grids tensor.Bricks coarsening.Runs
  coarsening.Columns derham.Limits derham.Signs derham.Powers derham.Products derham.Exactness theorems.DeRham
  examples.TensorStarts examples.Refined.
Import ListNotations.
Local Open Scope Q_scope.

Lemma continuous_by_counts s : (forall a, (a < length s)%nat -> (1 <= degree_of s a)%nat /\
  forall z, (occurrences z (inner_knots (axis_of s a)) <= degree_of s a)%nat) -> continuous_start s.
Proof.
  intros few a z (? & inner)%few ?. unfold multiplicity_at, start_knots, open_knots. cbn zeta.
  specialize (inner (Q2Qc z)).
  pose proof (Qred_correct z : Q2Qc z == z).
  rewrite !occurrences_app, !(not_occurring _ (repeat _ _)); [lia | |]; intros E%repeat_spec; rewrite E in *; lra.
Qed.

Ltac continuous :=
  apply continuous_by_counts; let on := fresh in intros [|[|[|?]]] on; try (cbn in on; lia);
    (split; [cbn; lia | now apply rare_knots]).

(** Degrees (2,1,1), with uneven roots and a double knot. *)
Example volume_complex_is_exact : complex_is_exact volume volume_mesh.
Proof.
  destruct volume_has_sound_basis as (_ & mesh & nest & _). apply (de_rham_complex_is_exact _ _ mesh nest). continuous.
Qed.

(** * A line of full multiplicity: a step has the derivative 0 *)

Example exactness_needs_continuity : let s := [axis_from 1 0 [1; 1] 2] in let M := halved_at s [] in
  is_mesh s M /\ nested_mesh s M /\ ~ complex_is_exact s M.
Proof.
  intros s M. destruct (refined_is_nested s [] 0) as (mesh & nest); [opens|]. do 2 (split; [assumption|]). intros exact.
  pose (step (K : axis_set) (v : Q) := if has_axis K 0 then 0 else when (Qle_bool 1 v) 1).
  destruct (exact (fun K x => step K (x O))) as (eta & constant & _ & P & spec).
  - intros [|dx [|]] [=]. exists (fun b => [(step [dx] (brick_low 0 b), fun _ => Blossoms.unit_polynomial)]). split.
    + intros b x listed holds. specialize (holds O (in_eq _ _)). cbn [bricks side_low side_high] in holds.
      assert (brick_low 0 b == 0 /\ brick_high 0 b == 1 \/ brick_low 0 b == 1) by (destruct listed as [<- | [<- | []]];
        [left | right]; easy).
      unfold step. destruct dx; cbn - [Qle_bool brick_low]; [|compare_rationals; cbn [when]]; ring.
    + intros a b c in_b in_c ([<- | []] & touch & _).
      destruct in_b as [<- | [<- | []]], in_c as [<- | [<- | []]]; try easy.
      exists [(step [dx] 1, fun _ => Blossoms.unit_polynomial)]. intros x. destruct dx; cbn; ring.
  - exists (fun _ _ _ => 0). intros [|dx [|]] [=]. split; [|now destruct dx]. intros [|a] on _ x _; [|cbn in on; lia].
    apply (tends_near _ _ _ _ (if Qle_bool 1 (x O) then 1 else 1 - x O) (tends_constant 0));
      [easy | compare_rationals|].
    intros h. unfold step. cbn [Nat.eqb]. destruct has_axis; compare_rationals; intros; cbn [when]; field; lra.
  - assert (E : forall v, 0 <= v < 2 -> step [false] v - constant == 0).
    { intros v ?. apply (proj2 (spec [false] eq_refl) (fun _ => v)). intros [|a] on; [easy | cbn in on; lia]. }
    generalize (E 0) (E 1). cbn. lra.
Qed.

(** * A mesh that is not nested: the middle one of 3 x 3 biquadratic roots, cut in four

    A form of degree 2 can be the hat function on those four bricks. But a quadratic spline has the jump of its second
    derivative at the middle line fixed by its pieces on the outer roots, so that jump is linear along the line. *)

Definition nine : start := [axis_from 2 0 [1; 2] 3; axis_from 2 0 [1; 2] 3].
Definition quartered : list brick := halved_at nine [[1; 1]; [1; 1]; [3 # 2; 1]].

Lemma quartered_is_mesh : is_mesh nine quartered.
Proof. apply halved_is_mesh. opens. Qed.

Lemma nine_is_continuous : continuous_start nine.
Proof. continuous. Qed.

Definition hat_knots : list knot := map Q2Qc [1; 3 # 2; 2].
Definition hat (x : nat -> Q) : Q := cox_de_boor 1 hat_knots (x 0%nat) * cox_de_boor 1 hat_knots (x 1%nat).

Lemma is_spline_ext (L : layout nat brick) f g : is_spline L f -> (forall x, in_some_box L x -> g x == f x) ->
  is_spline L g.
Proof. intros (P & equal & smooth) E. exists P. split; [|easy]. intros b x ? ?. rewrite E by now exists b. auto. Qed.

Lemma hat_is_spline : is_spline (bricks (component_start nine [true; true]) quartered) hat.
Proof.
  pose proof quartered_is_mesh as mesh. pose proof (start_is_open _ _ mesh) as open.
  assert (vector : knot_vector 1 hat_knots) by (split; [now repeat constructor | easy | easy]).
  destruct (spline_in_powers nine 2 0 open ltac:(cbn; lia) true 1 hat_knots eq_refl vector) as (g & zero & equal).
  { intros z [<- | [<- | [<- | []]]]; apply occurs_iff; vm_compute; lia. }
  assert (E : forall c x, in_start nine c -> read nine (piece_value nine 2 [true; true] c x) [(1, fun _ => g)] ==
                          piece_at 1 hat_knots (c 0%nat) (x 0%nat) * piece_at 1 hat_knots (c 1%nat) (x 1%nat)).
  { intros c x within. pose proof (equal _ (x 0%nat) (proj2 (within 0%nat Nat.lt_0_2))) as first.
    pose proof (equal _ (x 1%nat) (proj2 (within 1%nat Nat.lt_1_2))) as second.
    etransitivity; [|exact (Qmult_comp _ _ first _ _ second)].
    change (1 * (expand nine 2 0 true (c O) (x O) g * (expand nine 2 0 true (c 1%nat) (x 1%nat) g * 1)) + 0 ==
            expand nine 2 0 true (c O) (x O) g * expand nine 2 0 true (c 1%nat) (x 1%nat) g). ring. }
  eapply is_spline_ext;
    [apply (products_are_splines nine quartered 2 mesh nine_is_continuous) with (T := [(1, fun _ => g)])|].
  - intros b listed. apply Nat.leb_le. revert b listed. apply forallb_forall. now vm_compute.
  - intros ? a [<- | []] on z j dead. apply zero. intros ((? & ?)%in_lines & ? & ?). apply dead.
    pose proof (rare_knots 1 hat_knots eq_refl z). pose proof (multiplicity_bounds nine a open on z).
    destruct a as [|[|a]]; [| | cbn in on; lia]; do 2 (split; [assumption|]); change (degree_of nine _) with 2%nat in *;
      lia.
  - intros c c' x within same. pose proof (same_cell_in_start _ _ mesh _ c c' within same) as within'.
    destruct (brick_at_spec _ _ mesh c within) as (listed & holds), (brick_at_spec _ _ mesh c' within') as (_ & holds').
    rewrite (same_brick _ _ mesh c c' within same) in holds'. unfold level_at in same. revert listed holds holds' same.
    generalize (brick_at nine quartered c). intros b listed holds holds' same.
    assert (test : (brick_level b =? 2)%nat || existsb (fun a =>
      Qle_bool (brick_high a b) 1 || Qle_bool 2 (brick_low a b)) [0; 1]%nat = true).
    { clear - listed. revert b listed. apply forallb_forall. now vm_compute. }
    apply orb_true_iff in test as [fine%Nat.eqb_eq | (a & on & test)%existsb_exists].
    + rewrite fine in same. apply read_ext. intros term a _ on. now apply expand_same_span, same.
    + rewrite orb_true_iff, !Qle_bool_iff in test. specialize (holds a on). specialize (holds' a on).
      cbn [bricks side_low side_high] in holds, holds'.
      assert (outside : forall v, brick_low a b <= v < brick_high a b -> piece_at 1 hat_knots v (x a) == 0).
      { intros v ?. apply piece_outside; [apply vector | easy |]. change (v < 1 \/ 2 <= v). lra. }
      rewrite (E c x within), (E c' x within').
      destruct on as [<- | [<- | []]]; rewrite (outside _ holds), (outside _ holds'); ring.
  - intros x (b & listed & holds).
    rewrite E, !piece_at_itself; [reflexivity | exact (brick_in_start _ _ mesh b x listed holds)].
Qed.

(** The point at [u] on axis [a], and at [w] on the other. *)
Definition place (a : nat) (u w : Q) : nat -> Q := point (if (a =? 0)%nat then [u; w] else [w; u]).
Definition second_difference (f : Q -> Q) : Q := f (5 # 4) - 2 * f (3 # 2) + f (7 # 4).

Lemma quadratic_jump z f : of_order 3 f -> vanishes_to 2 z 3 f -> exists c, forall x, f x == c * (x - z) * (x - z).
Proof.
  intros (g & around)%(order_around _ z) (r & (h & cofactor) & E). exists (g 2%nat). intros x.
  assert (zero : forall i, (i < 2)%nat -> g i == 0).
  { intros i ?. apply (low_coefficients_vanish 3 _ 2 (order_shift 3 z h) 3); try lia. intros y.
    generalize (around (y + z)) (E (y + z)). rewrite cofactor. setoid_replace (y + z - z) with y by ring. lra. }
  rewrite around. cbn [horner]. rewrite (zero 0%nat), (zero 1%nat) by lia. ring.
Qed.

Section Axis.
  Variable a : nat.
  Hypothesis on : a = 0%nat \/ a = 1%nat.
  Local Notation other := (1 - a)%nat.
  Let L := bricks (component_start nine (set_axis a false [true; true])) quartered.
  Let root u w := brick_at nine quartered (place a u w).
  Let ray (P : polynomial nat) w u :=
    sum (fun term => fst term * horner 2 (snd term other) w * horner 3 (snd term a) u) P.

  Lemma on_ray P x : polynomial_at L P x == ray P (x other) (x a).
  Proof. apply sum_ext. intros term _. unfold L. destruct on as [-> | ->]; cbn; ring. Qed.

  Lemma ray_order P w : of_order 3 (ray P w).
  Proof. apply (order_sum _ _ (fun term => horner 3 (snd term a))). intros. apply order_horner. Qed.

  Lemma ray_across P u : second_difference (fun w => ray P w u) == 0.
  Proof. unfold second_difference, ray. induction P as [|term P IH]; cbn [sum]; [easy|]. cbn [horner] in *. lra. Qed.

  Lemma place_is u w : place a u w a = u /\ place a u w other = w.
  Proof. now destruct on as [-> | ->]. Qed.

  Lemma row w : w = 1 \/ w = 3 # 2 ->
    Forall (fun '(b, c, z) => In b quartered /\ In c quartered /\ share_face L a b c /\ side_low L a c == z /\
                              (S (degree_on L a) - face_multiplicity L a (side_low L a c) = 2)%nat)
           [(root 0 1, root 1 w, 1); (root 1 w, root (3 # 2) w, 3 # 2); (root (3 # 2) w, root 2 1, 2)] /\
    Forall (fun u => let b := root u w in In b quartered /\ brick_low a b == u /\ brick_high a b == u + (1 # 2) /\
                     brick_low other b == w /\ brick_high other b == w + (1 # 2)) [1; 3 # 2].
  Proof.
    assert (listed : forall u w, 0 <= u < 3 -> 0 <= w < 3 -> In (root u w) quartered).
    { intros u v ? ?. apply (brick_at_spec _ _ quartered_is_mesh).
      intros [|[|e]] axis; [| | cbn in axis; lia]; change (this (axis_low _)) with 0;
        change (this (axis_high _)) with 3;
        destruct on as [-> | ->]; cbn [place Nat.eqb point nth]; lra. }
    intros half. assert (0 <= w < 3) by (destruct half as [-> | ->]; lra).
    split; repeat apply Forall_cons; try apply Forall_nil; repeat (split; [apply listed; lra|]); clear listed;
      unfold L, root.
    1-3: split; [split; [|split; [|intros e [<- | [<- | []]] ?]]|].
    all: destruct on as [-> | ->], half as [-> | ->]; try congruence; try (apply in_axes; cbn; lia); repeat split;
      vm_compute; reflexivity.
  Qed.

  Variables (f g : (nat -> Q) -> Q) (P : brick -> polynomial nat).
  Hypothesis derivative : partial_derivative nine a f g.
  Hypothesis equal : forall b x, In b quartered -> in_box L b x -> f x == polynomial_at L (P b) x.
  Hypothesis smooth : forall b c, In b quartered -> In c quartered -> share_face L a b c ->
    join_smoothly L (S (degree_on L a) - face_multiplicity L a (side_low L a c)) a (side_low L a c) (P b) (P c).

  Lemma derivative_on_brick b u w e : In b quartered -> brick_low a b <= u < brick_high a b ->
    brick_low other b <= w < brick_high other b -> (forall v, ray (P b) w v == horner 3 e v) ->
    g (place a u w) == horner 2 (differentiated e) (u - 0).
  Proof.
    intros listed ? ? E. destruct (place_is u w) as (at_u & at_w). set (x := place a u w) in *.
    assert (holds : forall y, brick_low a b <= y a < brick_high a b -> y other = w -> in_box L b y).
    { intros y ? <- i. unfold L. destruct on as [-> | ->]; intros [<- | [<- | []]]; assumption. }
    assert (from : in_box L b x) by (apply holds; now rewrite ?at_u).
    apply (tends_unique _ _ _ (derivative x (brick_in_start _ _ quartered_is_mesh b x listed from))).
    apply (tends_near _ _ _ _ (brick_high a b - u) (slope_horner 0 u 2 e)); [easy | lra |]. intros h ?.
    assert (off : (other =? a)%nat = false) by now destruct on as [-> | ->].
    rewrite (equal b x listed from), (equal b _ listed), !on_ray, Nat.eqb_refl, off, at_u, at_w, !E;
      [cbn [horner]; field; lra|].
    apply holds; rewrite ?Nat.eqb_refl, ?off, ?at_u; [lra | easy].
  Qed.

  Let outer w u := ray (P (root 2 1)) w u - ray (P (root 0 1)) w u.

  Lemma kink_from_outside w : 1 <= w < 2 -> second_difference (fun u => g (place a u w)) ==
    outer w 1 - 4 * outer w (3 # 2) + outer w 2.
  Proof.
    intros ?. assert (exists v, (v = 1 \/ v = 3 # 2) /\ v <= w < v + (1 # 2)) as (v & (faces & sides)%row & ?).
    { destruct (Qlt_le_dec w (3 # 2)); [exists 1 | exists (3 # 2)]; split; auto; lra. }
    rewrite Forall_forall in faces, sides.
    assert (jumps : forall b c z, In (b, c, z) [(root 0 1, root 1 v, 1); (root 1 v, root (3 # 2) v, 3 # 2);
      (root (3 # 2) v, root 2 1, 2)] ->
                    exists k, forall u, 1 * ray (P c) w u + -1 * ray (P b) w u == k * (u - z) * (u - z)).
    { intros b c z (in_b & in_c & face & at_z & twice)%faces. destruct (smooth b c in_b in_c face) as (R & E).
      rewrite twice in E.
      apply quadratic_jump; [apply order_linear; apply ray_order|]. exists (ray R w). split; [apply ray_order|].
      intros u.
      generalize (E (place a u w)). rewrite !on_ray, at_z. destruct (place_is u w) as (-> & ->). lra. }
    destruct (jumps _ _ _ (in_eq _ _)) as (k1 & E1), (jumps _ _ _ (in_cons _ _ _ (in_eq _ _))) as (k2 & E2),
      (jumps _ _ _ (in_cons _ _ _ (in_cons _ _ _ (in_eq _ _)))) as (k3 & E3).
    destruct (sides _ (in_eq _ _)) as (in_left & left), (sides _ (in_cons _ _ _ (in_eq _ _))) as (in_right & right).
    destruct (ray_order (P (root 1 v)) w) as (e & El), (ray_order (P (root (3 # 2) v)) w) as (e' & Er).
    unfold second_difference, outer.
    rewrite (derivative_on_brick _ (5 # 4) w e in_left), !(derivative_on_brick _ _ w e' in_right)
      by (assumption || lra).
    generalize (E1 1) (E1 (3 # 2)) (E1 2) (E2 1) (E2 (3 # 2)) (E2 2) (E3 1) (E3 (3 # 2)) (E3 2). rewrite !El, !Er.
    unfold differentiated. cbn [horner]. change (inject_Z (Z.of_nat 1)) with 1. change (inject_Z (Z.of_nat 2)) with 2.
    clear. lra.
  Qed.

  Lemma no_mixed_kink : second_difference (fun w => second_difference (fun u => g (place a u w))) == 0.
  Proof.
    unfold second_difference at 1. rewrite !kink_from_outside by lra. unfold outer.
    pose proof (ray_across (P (root 2 1))) as right. pose proof (ray_across (P (root 0 1))) as left.
    unfold second_difference in left, right.
    generalize (left 1) (left (3 # 2)) (left 2) (right 1) (right (3 # 2)) (right 2). clear. lra.
  Qed.
End Axis.

Example exactness_needs_nesting : is_mesh nine quartered /\ continuous_start nine /\ ~ complex_is_exact nine quartered.
Proof.
  split; [exact quartered_is_mesh | split; [exact nine_is_continuous|]]. intros exact.
  destruct (exact (fun K x => if has_axis K 0 && has_axis K 1 then hat x else 0))
    as (eta & constant & splines & G & spec).
  - intros [|[|] [|[|] [|]]] [=]; [exact hat_is_spline | ..]; exists (fun _ => []); (split; [easy|]); exists []; intros;
      cbn [polynomial_at sum]; ring.
  - exists (fun _ _ _ => 0).
    intros [|[|] [|[|] [|]]] [=]; (split; [|easy]); intros [|[|a]] on flag; try discriminate; try (cbn in on; lia);
      intros x _; apply (slope_constant 0 0).
  - assert (kinks : forall a, a = 0%nat \/ a = 1%nat ->
              second_difference (fun w => second_difference (fun u => G a (set_axis a false [true;
                true]) (place a u w))) == 0).
    { intros a on. set (K := set_axis a false [true; true]).
      assert (size : length K = length nine) by apply set_axis_length.
      destruct (splines K size) as (P & equal & smooth).
      apply (no_mixed_kink a on (eta K) _ P); [|exact equal | exact (smooth a)].
      apply (spec K size); [|apply has_set_axis]; cbn; lia. }
    assert (E : forall u w, 1 <= u < 2 -> 1 <= w < 2 -> let x := point [u; w] in G 0%nat [false; true] x ==
      hat x + G 1%nat [true; false] x).
    { intros u w ? ? x. lapply (proj2 (spec [true; true] eq_refl) x); [cbn - [hat]; lra|].
      intros [|[|a]] on; [change (0 <= u < 3) | change (0 <= w < 3) | cbn in on; lia]; lra. }
    generalize (kinks 0%nat (or_introl eq_refl)) (kinks 1%nat (or_intror eq_refl)). unfold second_difference, place.
    cbn [Nat.eqb set_axis].
    rewrite !E by lra.
    repeat match goal with |- context [hat ?x] => let v := eval vm_compute in (hat x) in change (hat x) with v end. lra.
Qed.
