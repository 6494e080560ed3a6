(** The reasons for which the checker rejects a mesh. *)

From Coq Require Import List QArith Qcanon.
From EG Require Import model.Splines model.TensorMeshes model.TensorSplines model.Faces checker.Checker
  checker.TensorChecker.

Inductive flaw :=
| BadStart
| Misfit (b : brick) (boxes : list (list (knot * knot)))  (* These begin in [b], and do not tile it by halves. *)
| Steep (halved coarse : brick)
| NoBSpline (B : spline)
| StrayKnot (B : spline)
| MissingKnot (B : spline) (a : nat) (z : knot)
| ListedTwice (B : spline)
| TooFewOver (b : brick)
| WrongWeight (w : Q) (B : spline)
| StrayFace (f : face)
| MissingFace (f : face).

Lemma or_else_iff {F} (first rest : option F) : first or_else rest = None <-> first = None /\ rest = None.
Proof. now destruct first. Qed.

Lemma unless_iff {F} test (fault : F) : unless test fault = None <-> test = true.
Proof. now destruct test. Qed.

Lemma first_of_iff {A F} (fault : A -> option F) items :
  first_of fault items = None <-> forall item, In item items -> fault item = None.
Proof.
  rewrite <- Forall_forall. induction items as [|i items IH]; [now split|]. cbn [first_of].
  now rewrite or_else_iff, Forall_cons_iff, IH.
Qed.
