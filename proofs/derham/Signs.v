(** The algebra of the signs in the exterior derivative, on numbers that are indexed by sets of axes. *)

From Coq Require Import List QArith Lia Lqa.
From EG Require Import model.DeRham splines.Sums.
Import ListNotations.
Local Open Scope Q_scope.

Lemma set_axis_length a flag K : length (set_axis a flag K) = length K.
Proof. revert a. induction K as [|b K IH]; intros [|a]; cbn; now rewrite ?IH. Qed.

Lemma has_set_axis a flag K : (a < length K)%nat -> has_axis (set_axis a flag K) a = flag.
Proof. revert a. induction K as [|b K IH]; intros [|a] on; cbn in *; try easy. apply IH. lia. Qed.

Lemma has_other_axis a flag K e : e <> a -> has_axis (set_axis a flag K) e = has_axis K e.
Proof. revert a e. induction K as [|b K IH]; intros [|a] [|e] ?; cbn; try easy. apply IH. lia. Qed.

Lemma set_axis_back a flag K : set_axis a (has_axis K a) (set_axis a flag K) = K.
Proof. revert a. induction K as [|b K IH]; intros [|a]; cbn; try easy. f_equal. apply IH. Qed.

Lemma exterior_ext D D' K : (forall a, (a < length K)%nat -> has_axis K a = true -> D a (set_axis a false K) ==
  D' a (set_axis a false K)) ->
  exterior D K == exterior D' K.
Proof. intros same. apply sum_ext. intros a ?%in_seq. destruct has_axis eqn:?; [rewrite same|]; easy. Qed.

Lemma exterior_linear u v D D' K : exterior (fun a J => u * D a J + v * D' a J) K ==
  u * exterior D K + v * exterior D' K.
Proof. unfold exterior. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros. destruct has_axis; ring. Qed.

Definition boundary (A : axis_set -> Q) : axis_set -> Q := exterior (fun _ => A).

Lemma boundary_ext A A' K : (forall J, A J == A' J) -> boundary A K == boundary A' K.
Proof. intros. apply exterior_ext. auto. Qed.

Lemma boundary_linear u v A A' A'' K : (forall J, A'' J == u * A J + v * A' J) -> boundary A'' K ==
  u * boundary A K + v * boundary A' K.
Proof. intros E. rewrite (boundary_ext _ _ K E). apply (exterior_linear u v (fun _ => A) (fun _ => A')). Qed.

Lemma boundary_scale u A A' K : (forall J, A' J == u * A J) -> boundary A' K == u * boundary A K.
Proof. intros E. rewrite (boundary_linear u 0 A A); [ring | intros; rewrite E; ring]. Qed.

Lemma boundary_cons A b K : boundary A (b :: K) ==
  if b then A (false :: K) - boundary (fun J => A (true :: J)) K else boundary (fun J => A (false :: J)) K.
Proof.
  unfold boundary, exterior. cbn [length seq sum]. rewrite <- seq_shift, sum_map.
  rewrite (sum_ext _ (fun a => (if b then -1 else 1) * if has_axis K a then wedge_sign a K * A (b :: set_axis a false K)
    else 0)), sum_scale.
  - destruct b; cbn [has_axis nth wedge_sign firstn product set_axis]; ring.
  - intros a _. unfold has_axis, wedge_sign. cbn [nth firstn product set_axis]. destruct nth; ring.
Qed.

Theorem boundary_twice K : forall A, boundary (boundary A) K == 0.
Proof.
  induction K as [|b K IH]; intros A; [easy|]. rewrite boundary_cons. destruct b.
  - rewrite (boundary_cons A false), (boundary_linear 1 (-1) (fun J =>
      A (false :: J)) (boundary (fun J => A (true :: J))) (fun J => boundary A (true :: J))), IH;
      [ring | intros; rewrite boundary_cons; ring].
  - rewrite <- (IH (fun J => A (false :: J))). apply boundary_ext. intros. apply (boundary_cons A false).
Qed.

(** Takes dx off axis [a]. *)
Definition contracted (a : nat) (A : axis_set -> Q) (K : axis_set) : Q :=
  (if has_axis K a then 0 else wedge_sign a K) * A (set_axis a true K).

Theorem contraction_inverts K : forall a A, (a < length K)%nat ->
  boundary (contracted a A) K + contracted a (boundary A) K == A K.
Proof.
  induction K as [|b K IH]; intros [|a] A on; try easy; rewrite boundary_cons.
  - unfold contracted. destruct b; cbn [has_axis nth wedge_sign firstn product set_axis]; rewrite boundary_cons.
    + rewrite (boundary_scale 0 (fun J => A (true :: J)) (fun J => 0 * _)) by easy. ring.
    + rewrite (boundary_scale 1 (fun J => A (true :: J)) (fun J => 1 * _)) by easy. ring.
  - assert (E : forall b B J, contracted (S a) B (b :: J) ==
      (if b then -1 else 1) * contracted a (fun L => B (b :: L)) J).
    { intros. unfold contracted, has_axis, wedge_sign. cbn [nth firstn product set_axis]. destruct nth; ring. }
    rewrite <- (IH a (fun J => A (b :: J))) by (cbn in on; lia).
    destruct b; rewrite (boundary_scale _ _ _ K (E _ A)), !E; unfold contracted; rewrite boundary_cons; ring.
Qed.
