(** Sums of products of splines in one variable, and forms whose components are such sums. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.DeRham splines.Sums space.Polynomials
  space.Pieces space.Spans space.Tensors tensor.Multisets tensor.Grids tensor.Bricks coarsening.Columns derham.Limits
  derham.Signs derham.Powers.
Import ListNotations.
Local Open Scope Q_scope.

Definition products := list (Q * (nat -> powers)).

Definition scale_products (u : Q) (T : products) : products := map (fun term => (u * fst term, snd term)) T.

Definition map_axis (a : nat) (op : powers -> powers) (T : products) : products :=
  map (fun term => (fst term, moved (snd term) a (op (snd term a)))) T.

(** The derivative of a factor has the same coefficients, read with dx. So only the signs remain. *)
Definition derived (omega : axis_set -> products) (K : axis_set) : products :=
  flat_map (fun a => scale_products (if has_axis K a then wedge_sign a K else 0) (omega (set_axis a false K)))
    (seq 0 (length K)).

Section Start.
  Variables (s : start) (D : nat).
  Local Notation d := (length s).

  (** Applies [F a] to the factor of each axis. *)
  Definition read (F : nat -> powers -> Q) (T : products) : Q :=
    sum (fun term => fst term * product (fun a => F a (snd term a)) (seq 0 d)) T.

  Lemma read_scale F u T : read F (scale_products u T) == u * read F T.
  Proof. unfold read, scale_products. rewrite sum_map, <- sum_scale. apply sum_ext. intros. cbn [fst snd]. ring. Qed.

  Lemma read_derived F omega K : read F (derived omega K) == boundary (fun J => read F (omega J)) K.
  Proof.
    unfold read at 1, derived. rewrite sum_flat_map. apply sum_ext. intros a _. etransitivity; [apply read_scale|].
    destruct has_axis; ring.
  Qed.

  Lemma read_ext F F' T : (forall term a, In term T -> (a < d)%nat -> F a (snd term a) == F' a (snd term a)) ->
    read F T == read F' T.
  Proof.
    intros same. apply sum_ext. intros term ?. apply Qmult_comp, product_ext; [easy|]. intros a ?%in_axes. auto.
  Qed.

  Lemma read_on_axis F a : (a < d)%nat -> exists w, forall F' T, (forall e g, (e < d)%nat -> e <> a -> F' e g ==
    F e g) ->
    read F' T == sum (fun term => w term * F' a (snd term a)) T.
  Proof.
    intros on%in_axes. destruct (other_factors a _ (seq_NoDup _ _) on) as (others & _ & among & factor).
    exists (fun term => fst term * product (fun e => F e (snd term e)) others). intros F' T same. apply sum_ext.
    intros term _.
    rewrite factor, (product_ext _ (fun e => F e (snd term e))); [ring|]. intros e (?%in_axes & ?)%among. auto.
  Qed.

  Lemma read_linear a u v F F' F'' T : (a < d)%nat -> (forall e g, e <> a -> F' e g == F e g /\ F'' e g == F e g) ->
    (forall term, In term T -> F a (snd term a) == u * F' a (snd term a) + v * F'' a (snd term a)) ->
    read F T == u * read F' T + v * read F'' T.
  Proof.
    intros (w & E)%(read_on_axis F) same here. rewrite !E by (intros; easy || now apply same).
    rewrite <- !sum_scale, <- sum_plus.
    apply sum_ext. intros term ->%here. ring.
  Qed.

  Lemma read_map_axis F a op T : read F (map_axis a op T) == read (moved F a (fun g => F a (op g))) T.
  Proof.
    unfold read, map_axis. rewrite sum_map. apply sum_ext. intros term _. apply Qmult_comp, product_ext; [easy|].
    intros e _.
    cbn [snd]. unfold update. now destruct Nat.eq_dec as [->|].
  Qed.

  Lemma read_is_polynomial (L : layout nat brick) (G : nat -> Q -> powers -> Q) T : axes L = seq 0 d ->
    (forall a g, (a < d)%nat -> of_order (S (degree_on L a)) (fun x => G a x g)) ->
    exists P, forall x, read (fun a => G a (x a)) T == polynomial_at L P x.
  Proof.
    intros E orders. unfold polynomial_at. rewrite E. induction T as [|term T (P & rest)]; [now exists []|].
    destruct (finite_choice Nat.eq_dec (fun _ => 0) _ (seq 0 d) (fun a on =>
      orders a (snd term a) (proj1 (in_axes _ _) on))) as (g & spec).
    exists ((fst term, g) :: P). intros x. cbn [sum fst snd]. rewrite <- rest. apply Qplus_comp; [|easy].
    apply Qmult_comp, product_ext; [easy|]. intros a ?. now apply spec.
  Qed.

  (** * Pieces *)

  (** Reads the piece at [c] of a component [K], at the point [x]. *)
  Definition piece_value (K : axis_set) (c x : nat -> Q) (a : nat) : powers -> Q :=
    expand s D a (has_axis K a) (c a) (x a).

  Definition within (live : nat -> knot -> nat -> Prop) (T : products) : Prop :=
    forall term a, In term T -> (a < d)%nat -> supported (live a) (snd term a).

  Lemma within_more (live live' : nat -> knot -> nat -> Prop) T :
    (forall a z j, (a < d)%nat -> live a z j -> live' a z j) ->
    within live T -> within live' T.
  Proof. intros more zero term a ? ? z j dead. apply zero; auto. Qed.

  Lemma within_scale live u T : within live T -> within live (scale_products u T).
  Proof. intros zero ? a (term & <- & ?)%in_map_iff. now apply (zero term). Qed.

  Lemma within_derived live omega K : (forall J, length J = length K -> within live (omega J)) ->
    within live (derived omega K).
  Proof. intros zero term a (e & _ & listed)%in_flat_map. revert listed. apply within_scale, zero, set_axis_length. Qed.

  Lemma piece_slope K c x a T : (a < d)%nat -> length K = d -> has_axis K a = false ->
    slope (fun v => read (piece_value K c (moved x a v)) T) (x a) (read (piece_value (set_axis a true K) c x) T).
  Proof.
    intros on size flag. destruct (read_on_axis (piece_value K c x) a on) as (w & E).
    apply (slope_ext _ _ _ _ _ (slope_sum w _ _ (x a) T (fun term => expand_slope s D a (c a) (x a) (snd term a)))).
    - rewrite E; unfold piece_value; [now rewrite has_set_axis by lia | intros; now rewrite has_other_axis].
    - intros v. rewrite E; unfold piece_value; [now rewrite flag, update_at | intros; now rewrite update_off].
  Qed.

  Lemma piece_jump K c x a u (z : knot) T : (a < d)%nat -> In z (lines s D a) -> next_to (grid s D a) u z ->
    read (moved (piece_value K c x) a (jump s a (has_axis K a) z (x a))) T ==
    1 * read (piece_value K (moved c a z) x) T + -1 * read (piece_value K (moved c a u) x) T.
  Proof.
    intros on ? ?. apply (read_linear a); [easy | intros e g ?; unfold piece_value; now rewrite !update_off |].
    intros term _. unfold piece_value. rewrite !update_at, <- (expand_jump s D a _ u) by easy. ring.
  Qed.

  (** Reads one coefficient on axis [a], and a piece on the others. *)
  Definition coefficient (a : nat) (z : knot) (j : nat) (K : axis_set) (c x : nat -> Q) : nat -> powers -> Q :=
    moved (piece_value K c x) a (fun g => g z j).

  Lemma no_jump_no_coefficient K (c : nat -> Q) x a u (z : knot) j T : (a < d)%nat -> In z (lines s D a) ->
    next_to (grid s D a) u z -> (1 <= j <= degree_of s a)%nat ->
    (forall y, read (piece_value K (moved c a z) y) T == read (piece_value K (moved c a u) y) T) ->
    read (coefficient a z j K c x) T == 0.
  Proof.
    intros on listed next ? same. destruct (read_on_axis (piece_value K c x) a on) as (w & E). set (dx := has_axis K a).
    assert (zero : forall k, (k < order s a dx)%nat -> sum (fun term => w term * meant dx (snd term a z) k) T == 0).
    { apply coefficients_vanish. intros v.
      generalize (piece_jump K c (moved x a (v + z)) a u z T on listed next). rewrite same, E, !update_at.
      - rewrite (linear_combination _ _ w (fun term => meant dx (snd term a z)) T (evaluation_linear _ v)).
        intros jumps.
        etransitivity; [|etransitivity; [exact jumps | ring]]. apply sum_ext. intros term _. unfold jump.
        now setoid_replace (v + z - z) with v by ring.
      - intros e g _ ?. rewrite update_off by easy. unfold piece_value. now rewrite update_off. }
    unfold coefficient. rewrite E, update_at by (intros; now rewrite update_off). destruct dx; [|apply zero; cbn; lia].
    destruct j as [|j]; [easy|]. apply (Qmult_integral_l (inject_Z (Z.of_nat (S j)))); [easy|].
    rewrite <- sum_scale, <- (zero j) by (cbn; lia).
    apply sum_ext. intros. cbn [meant]. unfold differentiated. ring.
  Qed.

  (** * Forms on a mesh *)

  Variable M : list brick.

  (** Each brick has one piece. *)
  Definition local (K : axis_set) (T : products) : Prop := forall c c' x, in_start s c ->
    same_cell s (level_at s M c) c c' ->
    read (piece_value K c x) T == read (piece_value K c' x) T.

  Definition on_the_mesh (live : nat -> knot -> nat -> Prop) (omega : axis_set -> products) : Prop :=
    forall K, length K = d -> within live (omega K) /\ local K (omega K).

  Lemma derived_on_the_mesh live omega : on_the_mesh live omega -> on_the_mesh live (derived omega).
  Proof.
    intros good K size. split; [apply within_derived; intros; apply good; congruence|]. intros c c' x ? ?.
    rewrite !read_derived.
    apply exterior_ext. intros a on flag. set (J := set_axis a false K).
    assert (sizeJ : length J = d) by (unfold J; now rewrite set_axis_length).
    pose proof (fun c => piece_slope J c x a (omega J) ltac:(lia) sizeJ (has_set_axis a false K on)) as slopes.
    replace (set_axis a true J) with K in slopes by (rewrite <- flag; symmetry; apply set_axis_back).
    apply (tends_unique _ _ _ (slopes c)),
      (slope_ext _ (fun v => read (piece_value J c (moved x a v)) (omega J)) _ _ _ (slopes c')); [easy|].
    intros v. now apply good.
  Qed.
End Start.
