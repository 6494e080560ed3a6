(** Ranges of integers, and the facts about lists that Coq's library lacks. *)

From Coq Require Import List Permutation ZArith Lia.
From EG Require Import model.Boxes.
Import ListNotations.

(** * Ranges *)

Lemma in_range x a n : In x (range a n) <-> (a <= x < a + Z.of_nat n)%Z.
Proof. revert a; induction n; intros a; cbn [range In]; [|rewrite IHn]; lia. Qed.

Lemma range_length a n : length (range a n) = n.
Proof. revert a; induction n; cbn; auto. Qed.

Lemma range_app a n m : range a (n + m) = range a n ++ range (a + Z.of_nat n) m.
Proof.
  revert a; induction n; intros a; cbn [range plus app]; [|rewrite IHn; do 2 f_equal]; f_equal; lia.
Qed.

Lemma range_snoc a n : range a (S n) = range a n ++ [(a + Z.of_nat n)%Z].
Proof. now rewrite <- Nat.add_1_r, range_app. Qed.

Lemma range_NoDup a n : NoDup (range a n).
Proof. revert a; induction n; constructor; auto. rewrite in_range; lia. Qed.

(** * Lists without repeats *)

Lemma NoDup_append {A} (l m : list A) :
  NoDup l -> NoDup m -> (forall x, In x l -> In x m -> False) -> NoDup (l ++ m).
Proof.
  induction 1; cbn; intros Hm apart; auto.
  constructor; [rewrite in_app_iff|]; firstorder.
Qed.

(** The parts are disjoint because [source] tells which part an element came from. *)
Lemma NoDup_flat_map {A B} (source : B -> A) (f : A -> list B) l :
  NoDup l -> (forall x, In x l -> NoDup (f x)) -> (forall x y, In x l -> In y (f x) -> source y = x) ->
  NoDup (flat_map f l).
Proof.
  induction 1 as [|x l fresh _ IH]; cbn; intros parts back; [constructor|].
  apply NoDup_append; auto. intros y here (x' & Hx' & there)%in_flat_map.
  apply back in here, there; auto. congruence.
Qed.

Lemma NoDup_map_injective {A B} (f : A -> B) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l fresh _ IH]; cbn; intros injective; constructor; auto.
  intros (y & E & Hy)%in_map_iff. apply injective in E; subst; auto.
Qed.

(** * Searching and counting *)

Lemma forallb_false {A} (test : A -> bool) l : forallb test l = false -> exists x, In x l /\ test x = false.
Proof. induction l as [|x l IH]; cbn; [easy|]. destruct (test x) eqn:E; [intros (y & ? & ?)%IH|]; eauto. Qed.

Lemma find_flat_map {A B} (test : B -> bool) (f : A -> list B) items found :
  find test (flat_map f items) = Some found -> exists item, In item items /\ find test (f item) = Some found.
Proof.
  assert (forall front back, find test (front ++ back) = Some found ->
            find test front = Some found \/ find test back = Some found) as find_app.
  { induction front as [|b]; cbn; [auto | destruct (test b); auto]. }
  induction items as [|item items IH]; [easy|]. cbn.
  intros [here | (later & ? & ?)%IH]%find_app; eauto.
Qed.

Lemma flat_map_length_constant {A B} (f : A -> list B) n items :
  (forall item, length (f item) = n) -> length (flat_map f items) = length items * n.
Proof. intros each. induction items; cbn; [|rewrite app_length, each]; lia. Qed.

Lemma count_permutation {A} (test : A -> bool) u v :
  Permutation u v -> length (filter test u) = length (filter test v).
Proof. induction 1; cbn; repeat destruct (test _); cbn; congruence. Qed.

Lemma list_sum_lt {A} (f g : A -> nat) l x :
  (forall y, f y <= g y)%nat -> In x l -> (f x < g x)%nat -> (list_sum (map f l) < list_sum (map g l))%nat.
Proof.
  intros le (front & back & ->)%in_split lt.
  assert (H : forall m, (list_sum (map f m) <= list_sum (map g m))%nat)
    by (induction m as [|y m]; simpl; [|specialize (le y)]; lia).
  rewrite !map_app, !list_sum_app. simpl. pose proof (H front). pose proof (H back). lia.
Qed.

Lemma map_removelast {A B} (f : A -> B) t : removelast (map f t) = map f (removelast t).
Proof. induction t as [|z [|z' t] IH]; try easy. cbn in *. now rewrite IH. Qed.

Lemma removelast_length {A} (t : list A) : length (removelast t) = pred (length t).
Proof. induction t as [|z [|z' t] IH]; try easy. cbn in *. now rewrite IH. Qed.
