(** Limits from above, and the derivative of a polynomial. *)

From Coq Require Import List QArith Qminmax Lia Lqa.
From EG Require Import model.SplineSpace model.DeRham splines.Sums space.Polynomials.
Local Open Scope Q_scope.

Lemma both_small delta delta' : 0 < delta -> 0 < delta' -> exists small, 0 < small /\ small <= delta /\ small <= delta'.
Proof. intros. exists (Qmin delta delta'). pose proof (Q.min_spec delta delta'). lra. Qed.

Lemma tends_near q q' v v' near : tends q v -> v' == v -> 0 < near -> (forall h, 0 < h < near -> q' h == q h) ->
  tends q' v'.
Proof.
  intros limit E ? same epsilon (delta & ? & close)%limit. destruct (both_small delta near) as (small & ?); try easy.
  exists small. split; [easy|]. intros h ?. rewrite same, E by lra. apply close. lra.
Qed.

Lemma tends_ext q q' v v' : tends q v -> v' == v -> (forall h, 0 < h -> q' h == q h) -> tends q' v'.
Proof. intros limit ? same. apply (tends_near q q' v v' 1); try easy. intros. now apply same. Qed.

Lemma tends_constant v : tends (fun _ => v) v.
Proof. intros epsilon ?. exists 1. split; [easy | intros; lra]. Qed.

Lemma small_factor c epsilon : 0 < epsilon -> exists e, 0 < e /\ forall y, - e < y < e -> - epsilon < c * y < epsilon.
Proof.
  intros ?. assert (exists m, 0 < m /\ - m <= c <= m) as (m & ? & ?) by (destruct (Qlt_le_dec c 0);
    [exists (1 - c) | exists (1 + c)]; lra).
  exists (epsilon / m). assert (E : m * (epsilon / m) == epsilon) by (field; lra). split; [nra|]. intros y ?.
  destruct (Qlt_le_dec y 0); nra.
Qed.

Lemma tends_linear c q q' v v' : tends q v -> tends q' v' -> tends (fun h => c * q h + q' h) (c * v + v').
Proof.
  intros limit limit' epsilon ?.
  destruct (small_factor c (epsilon * (1 # 2))) as (e & (delta & ? & close)%limit & scaled); [lra|].
  destruct (limit' (epsilon * (1 # 2))) as (delta' & ? & close'); [lra|].
  destruct (both_small delta delta') as (small & ?); try easy.
  exists small. split; [easy|]. intros h ?. generalize (scaled _ (close h ltac:(lra))) (close' h ltac:(lra)). lra.
Qed.

Lemma tends_times_step q v : tends q v -> tends (fun h => h * q h) 0.
Proof.
  intros limit epsilon ?. destruct (small_factor v (epsilon * (1 # 2))) as (e & ? & scaled); [lra|].
  destruct (limit (epsilon * (1 # 2))) as (delta & ? & close); [lra|].
  destruct (both_small delta e) as (small & ?); try easy. destruct (both_small small 1) as (smaller & ?); try easy.
  exists smaller. split; [easy|]. intros h ?. generalize (scaled h ltac:(lra)) (close h ltac:(lra)). nra.
Qed.

Lemma tends_unique q v v' : tends q v -> tends q v' -> v == v'.
Proof.
  assert (order : forall v v', tends q v -> tends q v' -> ~ v < v').
  { clear. intros v v' limit limit' ?. destruct (limit ((v' - v) * (1 # 2))) as (delta & ? & close); [lra|].
    destruct (limit' ((v' - v) * (1 # 2))) as (delta' & ? & close'); [lra|].
    destruct (both_small delta delta') as (small & ?); try easy.
    generalize (close (small * (1 # 2))) (close' (small * (1 # 2))). lra. }
  intros limit limit'. generalize (order v v' limit limit') (order v' v limit' limit). lra.
Qed.

Definition slope (f : Q -> Q) (x v : Q) : Prop := tends (fun h => (f (x + h) - f x) / h) v.

Lemma slope_ext f g x v v' : slope f x v -> v' == v -> (forall y, g y == f y) -> slope g x v'.
Proof. intros limit ? E. apply (tends_ext _ _ _ _ limit); [easy|]. intros. now rewrite !E. Qed.

Lemma slope_constant c x : slope (fun _ => c) x 0.
Proof. apply (tends_ext _ _ _ _ (tends_constant 0)); [easy | intros; field; lra]. Qed.

Lemma slope_sum {A} (w v : A -> Q) (f : A -> Q -> Q) x l : (forall i, slope (f i) x (v i)) ->
  slope (fun y => sum (fun i => w i * f i y) l) x (sum (fun i => w i * v i) l).
Proof.
  intros each. induction l as [|i l IH]; [apply (slope_constant 0)|].
  apply (tends_ext _ _ _ _ (tends_linear (w i) _ _ _ _ (each i) IH)); [easy | intros; cbn [sum]; field; lra].
Qed.

Definition differentiated (g : nat -> Q) (k : nat) : Q := inject_Z (Z.of_nat (S k)) * g (S k).

Lemma slope_horner z x n : forall g, slope (fun y => horner (S n) g (y - z)) x (horner n (differentiated g) (x - z)).
Proof.
  induction n as [|n IH]; intros g; [apply (slope_ext _ _ _ _ _ (slope_constant (g O) x)); [easy | intros; cbn; ring]|].
  specialize (IH (fun k => g (S k))). set (f y := horner (S n) (fun k => g (S k)) (y - z)) in *.
  apply (tends_ext _ _ _ _
    (tends_linear (x - z) _ _ _ _ IH (tends_linear 1 _ _ _ _ (tends_times_step _ _ IH) (tends_constant (f x))))).
  - unfold f. cbn [horner].
    rewrite (horner_ext n _ (fun k => 1 * differentiated (fun k => g (S k)) k + 1 * g (S (S k)))), horner_linear.
    + unfold differentiated at 1. cbn. ring.
    + intros k _. unfold differentiated. rewrite (Nat2Z.inj_succ (S k)), <- Z.add_1_r, inject_Z_plus. ring.
  - intros h ?. change (horner (S (S n)) g (?y - z)) with (g O + (y - z) * f y). fold (f (x + h)) (f x). field. lra.
Qed.
