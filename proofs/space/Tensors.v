(** Polynomials in several variables, and products of functionals on them, one for each axis. *)

From Coq Require Import List QArith Lia Lqa Permutation.
From EG Require Import model.SplineSpace splines.Sums space.Polynomials space.Spans.
Import ListNotations.
Local Open Scope Q_scope.

Section Products.
  Context {A : Type} (same : decidable_equality A).
  Implicit Types (f g : A -> Q) (l : list A).

  Lemma product_ext f g l : (forall a, In a l -> f a == g a) -> product f l == product g l.
  Proof. induction l as [|a l IH]; intros E; cbn; [easy|]. rewrite E, IH; auto using in_eq, in_cons. easy. Qed.

  Lemma product_zero f l a : In a l -> f a == 0 -> product f l == 0.
  Proof. induction l as [|e l IH]; [easy|]. intros [-> | ?] E; cbn; [rewrite E | rewrite IH by easy]; ring. Qed.

  Lemma product_one f l : (forall a, In a l -> f a == 1) -> product f l == 1.
  Proof. induction l as [|a l IH]; intros E; cbn; [easy|]. rewrite E, IH; auto using in_eq, in_cons. easy. Qed.

  Lemma product_times f g l : product (fun a => f a * g a) l == product f l * product g l.
  Proof. induction l as [|a l IH]; cbn; [|rewrite IH]; ring. Qed.

  Lemma other_factors a l : NoDup l -> In a l -> exists others,
    NoDup others /\ (forall e, In e others -> In e l /\ e <> a) /\ forall f, product f l == f a * product f others.
  Proof.
    intros distinct (front & back & ->)%in_split. apply NoDup_remove in distinct as (? & fresh).
    exists (front ++ back). split; [easy | split].
    - intros e listed. split; [|congruence]. rewrite in_app_iff in *. cbn. tauto.
    - intros f. clear. induction front as [|e front IH]; cbn; [|rewrite IH]; ring.
  Qed.

  (** Every way to choose one of [options a] for each [a] of [l]. *)
  Fixpoint choices {V} (default : V) (options : A -> list V) l : list (A -> V) :=
    match l with
    | [] => [fun _ => default]
    | a :: l => flat_map (fun v => map (fun x => update same x a v) (choices default options l)) (options a)
    end.

  Lemma in_choices {V} (default : V) options l x a : In x (choices default options l) -> In a l -> In (x a) (options a).
  Proof.
    revert x. induction l as [|e l IH]; [easy|]. intros x (v & ? & (y & <- & ?)%in_map_iff)%in_flat_map listed.
    unfold update. destruct same as [->|]; [easy|]. destruct listed; [congruence | auto].
  Qed.

  Lemma product_of_sums {V} (default : V) options (h : A -> V -> Q) l : NoDup l ->
    product (fun a => sum (h a) (options a)) l ==
      sum (fun x => product (fun a => h a (x a)) l) (choices default options l).
  Proof.
    induction 1 as [|a l fresh _ IH]; [easy|]. cbn [product choices]. rewrite IH, sum_flat_map, <- sum_product.
    apply sum_ext. intros v _. rewrite sum_map. apply sum_ext. intros x _. rewrite update_at. apply Qmult_comp; [easy|].
    apply product_ext. intros. now rewrite update_off by congruence.
  Qed.

  Lemma relation_transfers_all {J} (n : A -> nat) (F : A -> (nat -> Q) -> Q) low high (g : J -> A -> nat -> Q) terms l :
    NoDup l -> (forall a, In a l -> linear (n a) (F a) /\ low a < high a) -> forall w,
    (forall x, (forall a, In a l -> low a < x a < high a) ->
               sum (fun j => w j * product (fun a => horner (n a) (g j a) (x a)) l) terms == 0) ->
    sum (fun j => w j * product (fun a => F a (g j a)) l) terms == 0.
  Proof.
    induction 1 as [|a l fresh _ IH]; intros good w zero; [now apply (zero low)|]. destruct (good a (in_eq _ _)).
    rewrite (sum_ext _ (fun j => w j * product (fun a => F a (g j a)) l * F a (g j a))) by (intros; cbn; ring).
    apply (relation_transfers (n a) _ _ _ _ (low a) (high a)); try easy. intros v ?.
    rewrite (sum_ext _ (fun j => w j * horner (n a) (g j a) v * product (fun a => F a (g j a)) l)) by (intros; ring).
    apply IH; [auto using in_cons|]. intros x ?. rewrite <- (zero (update same x a v)).
    - apply sum_ext. intros j _. cbn [product]. rewrite update_at, Qmult_assoc. apply Qmult_comp; [easy|].
      apply product_ext. intros. now rewrite update_off by congruence.
    - intros e [<- | ?]; [now rewrite update_at | rewrite update_off by congruence; auto].
  Qed.
End Products.

Section Polynomials.
  Context {Axis Cell : Type} (same : decidable_equality Axis) (L : layout Axis Cell).
  Hypothesis distinct : NoDup (axes L).
  Implicit Types (P : polynomial Axis) (F : Axis -> (nat -> Q) -> Q).

  Definition measure F P : Q := sum (fun term => fst term * product (fun a => F a (snd term a)) (axes L)) P.

  Lemma polynomial_at_eq P x : polynomial_at L P x = measure (fun a g => horner (S (degree_on L a)) g (x a)) P.
  Proof. reflexivity. Qed.

  Definition polynomial_sum {J} (w : J -> Q) (parts : J -> polynomial Axis) (l : list J) : polynomial Axis :=
    flat_map (fun j => map (fun term => (w j * fst term, snd term)) (parts j)) l.

  Lemma measure_sum {J} F (w : J -> Q) parts l :
    measure F (polynomial_sum w parts l) == sum (fun j => w j * measure F (parts j)) l.
  Proof.
    unfold measure, polynomial_sum. rewrite sum_flat_map. apply sum_ext. intros j _. rewrite sum_map, <- sum_scale.
    apply sum_ext. intros. cbn [fst snd]. ring.
  Qed.

  Lemma measure_single F g : measure F [(1, g)] == product (fun a => F a (g a)) (axes L).
  Proof. unfold measure. cbn [sum fst snd]. ring. Qed.

  Lemma difference P P' : exists D, forall F, measure F D == measure F P' - measure F P.
  Proof.
    exists (polynomial_sum fst snd [(1, P'); (-1, P)]). intros F. rewrite measure_sum. cbn [sum fst snd]. ring.
  Qed.

  Definition functionals F : Prop := forall a, In a (axes L) -> linear (S (degree_on L a)) (F a).

  Lemma equal_on_box F low high P P' : functionals F -> (forall a, In a (axes L) -> low a < high a) ->
    (forall x, (forall a, In a (axes L) -> low a <= x a < high a) -> polynomial_at L P x == polynomial_at L P' x) ->
    measure F P == measure F P'.
  Proof.
    intros each wide equal. destruct (difference P P') as (D & E). enough (measure F D == 0) by (specialize (E F); lra).
    apply (relation_transfers_all same (fun a => S (degree_on L a)) F low high snd); auto. intros x within.
    change (polynomial_at L D x == 0). rewrite polynomial_at_eq, E, <- !polynomial_at_eq, equal; [ring|].
    intros a ?%within. lra.
  Qed.

  Lemma equal_across_face F k a z P P' : functionals F -> In a (axes L) -> join_smoothly L k a z P P' ->
    (forall g, vanishes_to k z (S (degree_on L a)) (horner (S (degree_on L a)) g) -> F a g == 0) ->
    measure F P == measure F P'.
  Proof.
    intros each listed (R & joins) kills. destruct (difference P P') as (D & E).
    enough (measure F D == 0) by (specialize (E F); lra).
    destruct (other_factors a _ distinct listed) as (others & ? & among & factor). unfold measure.
    rewrite (sum_ext _ (fun j => fst j * F a (snd j a) * product (fun e => F e (snd j e)) others))
      by (intros; rewrite factor; ring).
    apply (relation_transfers_all same (fun a => S (degree_on L a)) F (fun _ => 0) (fun _ => 1) snd); [easy | |].
    { intros e (? & _)%among. now split; [apply each|]. }
    intros x _. pose (w (j : Q * (Axis -> nat -> Q)) :=
      fst j * product (fun e => horner (S (degree_on L e)) (snd j e) (x e)) others).
    assert (along : forall P v, polynomial_at L P (update same x a v) ==
      sum (fun j => w j * horner (S (degree_on L a)) (snd j a) v) P).
    { intros T v. apply sum_ext. intros j _. rewrite factor, update_at. unfold w.
      rewrite (product_ext _ (fun e => horner (S (degree_on L e)) (snd j e) (x e))); [ring|].
      intros e (_ & ?)%among. now rewrite update_off. }
    rewrite (sum_ext _ (fun j => w j * F a (snd j a))), <- (linear_combination _ _ _ _ _ (each a listed))
      by (intros; unfold w; ring).
    apply kills. eexists. split; [apply (order_sum _ w (fun j => horner (S (degree_on L a)) (snd j a)) R); intros;
      apply order_horner|].
    intros v. rewrite (linear_combination _ _ w (fun j => snd j a) D (evaluation_linear _ v)), <- !along.
    now rewrite polynomial_at_eq, E, <- !polynomial_at_eq, joins, update_at.
  Qed.

  Lemma joins_sum {J} k a z (w : J -> Q) parts parts' l :
    (forall j, In j l -> join_smoothly L k a z (parts j) (parts' j)) ->
    join_smoothly L k a z (polynomial_sum w parts l) (polynomial_sum w parts' l).
  Proof.
    unfold join_smoothly. setoid_rewrite polynomial_at_eq. induction l as [|j l IH]; intros each.
    - exists []. intros. cbn. ring.
    - destruct (each j (in_eq _ _)) as (R & E), IH as (R' & E'); [auto using in_cons|].
      exists (polynomial_sum fst snd [(w j, R); (1, R')]). intros x. specialize (E x). specialize (E' x).
      rewrite !measure_sum in *. cbn [sum fst snd]. apply (Qmult_comp _ _ (Qeq_refl (w j))) in E. lra.
  Qed.
End Polynomials.
