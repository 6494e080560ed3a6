(** Finite sums of rationals, over lists and over ranges of integers. *)

From Coq Require Import Bool List ZArith QArith Lia Lqa Permutation.
From EG Require Import model.Boxes mesh.Lists.
From EG Require Export model.Totals.
Import ListNotations.
Local Open Scope Q_scope.

Definition when (b : bool) (q : Q) : Q := if b then q else 0.

Section Sums.
  Context {A B : Type}.
  Implicit Types (f g : A -> Q) (l : list A).

  Lemma sum_ext f g l : (forall x, In x l -> f x == g x) -> sum f l == sum g l.
  Proof. induction l; cbn; intros E; [|rewrite E, IHl by auto]; reflexivity. Qed.

  Lemma sum_zero f l : (forall x, In x l -> f x == 0) -> sum f l == 0.
  Proof. induction l; cbn; intros E; [|rewrite E, IHl by auto]; reflexivity. Qed.

  Lemma sum_app f l m : sum f (l ++ m) == sum f l + sum f m.
  Proof. induction l; cbn; lra. Qed.

  Lemma sum_plus f g l : sum (fun x => f x + g x) l == sum f l + sum g l.
  Proof. induction l; cbn; lra. Qed.

  Lemma sum_scale c f l : sum (fun x => c * f x) l == c * sum f l.
  Proof. induction l; cbn; lra. Qed.

  Lemma sum_map f (h : B -> A) m : sum f (map h m) = sum (fun x => f (h x)) m.
  Proof. induction m; cbn; congruence. Qed.

  Lemma sum_flat_map f (h : B -> list A) m : sum f (flat_map h m) == sum (fun x => sum f (h x)) m.
  Proof. induction m; cbn; [|rewrite sum_app]; lra. Qed.

  Lemma sum_filter f keep l : sum f (filter keep l) == sum (fun x => when (keep x) (f x)) l.
  Proof. induction l as [|x l]; cbn; [|destruct (keep x); cbn]; lra. Qed.

  Lemma sum_permutation f l m : Permutation l m -> sum f l == sum f m.
  Proof. induction 1; cbn; lra. Qed.
End Sums.

Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun x => sum (f x) m) l == sum (fun y => sum (fun x => f x y) l) m.
Proof.
  induction l; cbn; [now rewrite sum_zero|]. now rewrite sum_plus, IHl.
Qed.

Lemma sum_product {A B} (f : A -> Q) (g : B -> Q) l m :
  sum (fun x => sum (fun y => f x * g y) m) l == sum f l * sum g m.
Proof. induction l; cbn; [|rewrite sum_scale]; lra. Qed.

Lemma sum_telescope (f g carry : Z -> Q) a n :
  (forall k, (a <= k < a + Z.of_nat n)%Z -> f k + carry k == g k + carry (k + 1)%Z) ->
  sum f (range a n) + carry a == sum g (range a n) + carry (a + Z.of_nat n)%Z.
Proof.
  induction n as [|n IH]; intros step.
  - cbn. now rewrite Z.add_0_r.
  - rewrite range_snoc, !sum_app. cbn [sum].
    replace (a + Z.of_nat (S n))%Z with (a + Z.of_nat n + 1)%Z by lia.
    pose proof (IH ltac:(intros; apply step; lia)). pose proof (step (a + Z.of_nat n)%Z ltac:(lia)). lra.
Qed.
