(** Polynomials in one variable: closure, and that one which vanishes on an interval has no coefficients. *)

From Coq Require Import List QArith Lia Lqa Morphisms.
From EG Require Import model.SplineSpace splines.Sums.
Local Open Scope Q_scope.

#[export] Instance power_proper : Proper (Qeq ==> eq ==> Qeq) power.
Proof. intros x y E n _ <-. induction n as [|n IH]; cbn; [easy | now rewrite IH, E]. Qed.

#[export] Instance horner_proper n g : Proper (Qeq ==> Qeq) (horner n g).
Proof. intros x y E. revert g. induction n as [|n IH]; intros g; cbn; [easy | now rewrite IH, E]. Qed.

Lemma horner_ext n : forall g h x, (forall k, (k < n)%nat -> g k == h k) -> horner n g x == horner n h x.
Proof.
  induction n as [|n IH]; intros g h x E; cbn; [easy|].
  rewrite E, (IH _ (fun k => h (S k))); [easy | intros; apply E | ]; lia.
Qed.

Lemma horner_linear n u v : forall g h x,
  horner n (fun k => u * g k + v * h k) x == u * horner n g x + v * horner n h x.
Proof. induction n as [|n IH]; intros g h x; cbn; [|rewrite IH]; ring. Qed.

Lemma horner_zero n : forall g x, (forall k, (k < n)%nat -> g k == 0) -> horner n g x == 0.
Proof. induction n as [|n IH]; intros g x E; cbn; [easy|]. rewrite E, IH; [ring | intros; apply E | ]; lia. Qed.

Lemma horner_last n : forall g x, horner (S n) g x == horner n g x + g n * power x n.
Proof.
  induction n as [|n IH]; intros g x; [cbn; ring|].
  change (horner (S (S n)) g x) with (g O + x * horner (S n) (fun k => g (S k)) x). rewrite IH. cbn. ring.
Qed.

(** [f] is a polynomial of degree below [n]. *)
Definition of_order (n : nat) (f : Q -> Q) : Prop := exists g, forall x, f x == horner n g x.

Lemma order_ext n f h : of_order n f -> (forall x, h x == f x) -> of_order n h.
Proof. intros (g & E) same. exists g. intros x. now rewrite same. Qed.

Lemma order_zero n f : (forall x, f x == 0) -> of_order n f.
Proof. exists (fun _ => 0). intros x. now rewrite horner_zero. Qed.

Lemma order_linear n u v f h : of_order n f -> of_order n h -> of_order n (fun x => u * f x + v * h x).
Proof. intros (g & E) (g' & E'). exists (fun k => u * g k + v * g' k). intros x. now rewrite horner_linear, E, E'. Qed.

Lemma order_step n c f : of_order n f -> of_order (S n) (fun x => c + x * f x).
Proof. intros (g & E). exists (fun k => match k with O => c | S k => g k end). intros x. cbn. now rewrite E. Qed.

Lemma order_S n f : of_order n f -> of_order (S n) f.
Proof.
  intros (g & E). exists (fun k => if (k <? n)%nat then g k else 0). intros x.
  rewrite horner_last, Nat.ltb_irrefl, E, Qmult_0_l, Qplus_0_r. apply horner_ext. now intros k ->%Nat.ltb_lt.
Qed.

Lemma order_times n c u v f : of_order n f -> of_order (S n) (fun x => c + (u + v * x) * f x).
Proof.
  intros order. eapply order_ext.
  - apply (order_linear _ u 1 f), (order_step n c), (order_linear n v 0 f f); auto using order_S.
  - intros; cbn; ring.
Qed.

Lemma order_horner n g : of_order n (horner n g).
Proof. now exists g. Qed.

Lemma order_shift n z : forall g, of_order n (fun x => horner n g (x + z)).
Proof.
  induction n as [|n IH]; intros g; [now apply order_zero|].
  eapply order_ext; [apply (order_times n (g O) z 1), (IH (fun k => g (S k))) | intros; cbn; ring].
Qed.

Lemma order_around n z f : of_order n f -> exists g, forall x, f x == horner n g (x - z).
Proof.
  intros (g & E). destruct (order_shift n z g) as (h & shifted). exists h. intros x.
  rewrite <- shifted, E. apply horner_proper. ring.
Qed.

Lemma order_sum {A} n (w : A -> Q) (f : A -> Q -> Q) l :
  (forall i, of_order n (f i)) -> of_order n (fun x => sum (fun i => w i * f i x) l).
Proof.
  intros order. induction l as [|i l IH]; [now apply order_zero|].
  eapply order_ext; [apply (order_linear n (w i) 1 _ _ (order i) IH) | intros; cbn; ring].
Qed.

Lemma zero_on_interval n : forall f low high, of_order n f -> low < high ->
  (forall x, low < x < high -> f x == 0) -> forall x, f x == 0.
Proof.
  induction n as [|n IH]; intros f low high order wide zero x; [destruct order as (g & E); apply E|].
  pose (z := (low + high) * (1 # 2)). assert (low < z < high) by (unfold z; lra).
  destruct (order_around _ z f order) as (g & E). cbn in E.
  assert (constant : g O == 0) by (specialize (E z); rewrite zero in E by easy; lra).
  rewrite E, (IH (horner n (fun k => g (S k))) 0 (high - z)); [lra | apply order_horner | lra |].
  intros y ?. specialize (E (y + z)). rewrite zero in E by lra. setoid_replace (y + z - z) with y in E by ring. nra.
Qed.

Lemma equal_on_interval n f h low high : of_order n f -> of_order n h -> low < high ->
  (forall x, low < x < high -> f x == h x) -> forall x, f x == h x.
Proof.
  intros order order' wide same x. enough (1 * f x + -1 * h x == 0) by lra.
  apply (zero_on_interval n _ low high (order_linear n 1 (-1) f h order order') wide). intros y ->%same. ring.
Qed.

Lemma order_power n k f : of_order n f -> of_order (k + n) (fun x => power x k * f x).
Proof.
  intros order. induction k as [|k IH]; (eapply order_ext; [exact order || apply (order_step _ 0 _ IH)|]);
    intros; cbn; ring.
Qed.

Lemma order_more n m f : of_order n f -> (n <= m)%nat -> of_order m f.
Proof. induction 2; auto using order_S. Qed.

Lemma low_coefficients_vanish m r k : of_order m r -> forall n g, (forall x, horner n g x == power x k * r x) ->
  forall i, (i < k)%nat -> (i < n)%nat -> g i == 0.
Proof.
  intros order. induction k as [|k IH]; intros [|n] g E i ? ?; try lia. cbn in E.
  assert (constant : g O == 0) by (specialize (E 0); lra).
  destruct i as [|i]; [easy|]. apply (IH n (fun k => g (S k))); try lia.
  apply (equal_on_interval (n + (k + m)) _ _ 0 1); try easy.
  - apply (order_more n); [apply order_horner | lia].
  - apply (order_more (k + m)); [now apply order_power | lia].
  - intros x ?. specialize (E x). nra.
Qed.

Lemma coefficients_vanish n g : (forall x, horner n g x == 0) -> forall k, (k < n)%nat -> g k == 0.
Proof.
  intros zero k ?. apply (low_coefficients_vanish 0 (fun _ => 0) n (order_zero _ _ (fun _ => Qeq_refl 0)) n); try easy.
  intros x. rewrite zero. ring.
Qed.

(** * Linear functionals on the first [n] coefficients *)

Record linear (n : nat) (F : (nat -> Q) -> Q) : Prop := {
  linear_zero : forall g, (forall k, (k < n)%nat -> g k == 0) -> F g == 0;
  linear_sum : forall u v g h, F (fun k => u * g k + v * h k) == u * F g + v * F h }.

Lemma evaluation_linear n x : linear n (fun g => horner n g x).
Proof. split; intros; [now apply horner_zero | apply horner_linear]. Qed.

Lemma linear_combination {A} n F (w : A -> Q) (g : A -> nat -> Q) l : linear n F ->
  F (fun k => sum (fun i => w i * g i k) l) == sum (fun i => w i * F (g i)) l.
Proof.
  intros [zero add]. induction l as [|i l IH]; cbn [sum]; [now apply zero|].
  pose proof (add 1 (-1) (fun k => w i * g i k + sum (fun i => w i * g i k) l)
                (fun k => w i * g i k + 1 * sum (fun i => w i * g i k) l)) as E.
  rewrite zero, add, IH in E by (intros; ring). lra.
Qed.

Definition monomial (k i : nat) : Q := if (i =? k)%nat then 1 else 0.

Lemma by_monomials n F g : linear n F -> F g == sum (fun k => F (monomial k) * g k) (seq 0 n).
Proof.
  intros functional. rewrite (sum_ext _ (fun k => g k * F (monomial k))), <- (linear_combination n) by (easy || intros;
    ring).
  set (h := fun i => sum _ _). pose proof (linear_sum _ _ functional 1 (-1) g h) as E.
  rewrite (linear_zero _ _ functional) in E; [lra|]. intros i ?. unfold h, monomial.
  replace n with (i + S (n - S i))%nat by lia. rewrite seq_app, sum_app. cbn [seq sum plus].
  rewrite Nat.eqb_refl, !sum_zero;
    [ring | |]; intros k ?%in_seq; rewrite (proj2 (Nat.eqb_neq i k)) by lia; ring.
Qed.

(** A linear relation that holds among polynomials on an interval holds under every functional. *)
Lemma relation_transfers {A} n F (w : A -> Q) (g : A -> nat -> Q) l low high : linear n F -> low < high ->
  (forall x, low < x < high -> sum (fun i => w i * horner n (g i) x) l == 0) -> sum (fun i => w i * F (g i)) l == 0.
Proof.
  intros functional wide zero. rewrite <- (linear_combination n) by easy.
  apply functional, coefficients_vanish, (zero_on_interval n _ low high (order_horner _ _) wide).
  intros x ?. rewrite (linear_combination n _ w g l (evaluation_linear n x)). now apply zero.
Qed.

(** * Zeros of order [k] *)

Definition vanishes_to (k : nat) (z : Q) (n : nat) (f : Q -> Q) : Prop :=
  exists r, of_order n r /\ forall x, f x == power (x - z) k * r x.

Lemma vanishes_ext k z n f h : vanishes_to k z n f -> (forall x, h x == f x) -> vanishes_to k z n h.
Proof. intros (r & order & E) same. exists r. split; [easy|]. intros x. now rewrite same. Qed.

Lemma vanishes_zero k z n f : (forall x, f x == 0) -> vanishes_to k z n f.
Proof. intros zero. exists (fun _ => 0). split; [now apply order_zero|]. intros x. rewrite zero. ring. Qed.

Lemma vanishes_linear k z n u v f h :
  vanishes_to k z n f -> vanishes_to k z n h -> vanishes_to k z n (fun x => u * f x + v * h x).
Proof.
  intros (r & order & E) (r' & order' & E'). exists (fun x => u * r x + v * r' x).
  split; [now apply order_linear|]. intros x. rewrite E, E'. ring.
Qed.

Lemma vanishes_times k z n u v f : vanishes_to k z n f -> vanishes_to k z (S n) (fun x => (u + v * x) * f x).
Proof.
  intros (r & order & E). exists (fun x => 0 + (u + v * x) * r x).
  split; [now apply order_times|]. intros x. rewrite E. ring.
Qed.

Lemma vanishes_once_more k z n f : vanishes_to k z n f -> vanishes_to (S k) z (S n) (fun x => (x - z) * f x).
Proof. intros (r & order & E). exists r. split; [now apply order_S|]. intros x. rewrite E. cbn. ring. Qed.

Lemma vanishes_less k j z n f : vanishes_to k z n f -> of_order n f -> (j <= k)%nat -> vanishes_to j z n f.
Proof.
  intros (r & (h & cofactor) & E) (g & around)%(order_around n z) fewer.
  assert (zero : forall i, (i < j)%nat -> (i < n)%nat -> g i == 0).
  { intros i ? ?. apply (low_coefficients_vanish n _ k (order_shift n z h) n); try lia. intros x.
    specialize (around (x + z)). rewrite E, cofactor in around. now setoid_replace (x + z - z) with x in around by ring.
    }
  enough (exists r, of_order n r /\ forall x, horner n g x == power x j * r x) as (r' & (h' & E') & factor).
  { exists (fun x => horner n h' (x + - z)). split; [apply order_shift|]. intros x. now rewrite around, factor, E'. }
  clear - zero. revert n g zero. induction j as [|j IH]; intros n g zero.
  - exists (horner n g). split; [apply order_horner | intros; cbn [power]; ring].
  - destruct n as [|n]; [exists (fun _ => 0); split; [now apply order_zero | intros; cbn; ring]|].
    destruct (IH n (fun i => g (S i))) as (r & ? & E); [intros; apply zero; lia|].
    exists r. split; [now apply order_S|]. intros x. cbn. rewrite E, zero by lia. ring.
Qed.
