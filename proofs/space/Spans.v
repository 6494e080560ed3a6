(** Linear algebra on families of functions: closure of a span, and that all bases have one size. *)

From Coq Require Import List QArith Lia Lqa.
From EG Require Import model.SplineSpace splines.Sums.
Import ListNotations.
Local Open Scope Q_scope.

Definition decidable_equality (A : Type) := forall i j : A, {i = j} + {i <> j}.

Lemma every_or_some {A} (P R : A -> Prop) l :
  (forall i, In i l -> P i \/ R i) -> (forall i, In i l -> P i) \/ exists i, In i l /\ R i.
Proof.
  induction l as [|i l IH]; intros cases; [now left|].
  destruct (cases i (in_eq _ _)), IH as [| (j & ? & ?)]; eauto using in_eq, in_cons. left. intros j [<-|]; auto.
Qed.

Section Index.
  Context {I : Type} (same : decidable_equality I).

  Definition update {V} (x : I -> V) (i : I) (v : V) : I -> V := fun j => if same j i then v else x j.

  Lemma update_at {V} (x : I -> V) i v : update x i v i = v.
  Proof. unfold update. now destruct same. Qed.

  Lemma update_off {V} (x : I -> V) i j v : j <> i -> update x i v j = x j.
  Proof. unfold update. now destruct same. Qed.

  Lemma finite_choice {V} (default : V) (R : I -> V -> Prop) l :
    (forall i, In i l -> exists v, R i v) -> exists f, forall i, In i l -> R i (f i).
  Proof.
    induction l as [|i l IH]; intros each; [now exists (fun _ => default)|].
    destruct (each i (in_eq _ _)) as (v & ?), IH as (f & ?); [auto using in_cons|].
    exists (update f i v). intros j listed. unfold update. destruct same as [->|]; [easy|].
    destruct listed; [congruence | auto].
  Qed.

  Lemma sum_single (f : I -> Q) l i : NoDup l -> In i l -> (forall j, In j l -> j <> i -> f j == 0) -> sum f l == f i.
  Proof.
    intros distinct (front & back & ->)%in_split others. apply NoDup_remove_2 in distinct. rewrite sum_app. cbn [sum].
    rewrite !sum_zero; [ring | |]; intros j ?; apply others; try intros ->; rewrite in_app_iff in *; cbn; tauto.
  Qed.

  (** More unknowns than equations leave a solution that is not zero. *)
  Lemma underdetermined {J} (equations : list J) : forall (A : I -> J -> Q) unknowns,
    NoDup unknowns -> (length equations < length unknowns)%nat ->
    exists c, (exists i, In i unknowns /\ ~ c i == 0) /\
              forall j, In j equations -> sum (fun i => c i * A i j) unknowns == 0.
  Proof.
    induction equations as [|j equations IH]; intros A unknowns distinct more; cbn in more.
    { exists (fun _ => 1). split; [|easy]. destruct unknowns as [|i]; [easy|]. exists i. now split; [left|]. }
    destruct (every_or_some (fun i => A i j == 0) (fun i => ~ A i j == 0) unknowns) as [trivial | (pivot & listed & ?)].
    - intros i _. destruct (Qeq_dec (A i j) 0); auto.
    - destruct (IH A unknowns distinct) as (c & ? & solves); [lia|]. exists c. split; [easy|].
      intros k [<-|]; [|auto]. apply sum_zero. intros i ->%trivial. ring.
    - apply in_split in listed as (front & back & ->). apply NoDup_remove in distinct as (distinct & fresh).
      destruct (IH (fun i k => A i k - A i j / A pivot j * A pivot k) _ distinct) as (c & (i & listed & ?) & solves).
      { rewrite app_length in *. cbn in more. lia. }
      set (rest := front ++ back) in *. set (v := - sum (fun i => c i * A i j) rest / A pivot j).
      exists (update c pivot v). split.
      + exists i. rewrite update_off by congruence. split; [|easy]. unfold rest in listed. rewrite in_app_iff in *. cbn.
        tauto.
      + intros k equation. rewrite <- (sum_permutation _ _ _ (Permutation.Permutation_middle _ _ _)). fold rest.
        cbn [sum].
        rewrite update_at, (sum_ext _ (fun i => c i * A i k)) by (intros; now rewrite update_off by congruence).
        destruct equation as [<- | solved%solves]; [unfold v; now field|].
        rewrite (sum_ext _ (fun i => c i * A i k + - (A pivot k / A pivot j) * (c i * A i j))), sum_plus,
          sum_scale in solved
          by (intros; now field).
        rewrite <- solved. unfold v. now field.
  Qed.

  Context {Point : Type} (region : Point -> Prop) (F : I -> Point -> Q).

  Lemma span_ext family f h : in_span region F family f -> (forall x, region x -> h x == f x) ->
    in_span region F family h.
  Proof. intros (c & E) equal. exists c. intros x ?. rewrite equal; auto. Qed.

  Lemma span_member family i : NoDup family -> In i family -> in_span region F family (F i).
  Proof.
    intros distinct listed. exists (update (fun _ => 0) i 1). intros x _. unfold combination.
    rewrite (sum_single _ _ i), update_at; [ring | easy | easy |]. intros. rewrite update_off by easy. ring.
  Qed.

  Lemma span_sum {J} family (w : J -> Q) (f : J -> Point -> Q) l :
    (forall j, In j l -> in_span region F family (f j)) ->
    in_span region F family (fun x => sum (fun j => w j * f j x) l).
  Proof.
    unfold in_span, combination. induction l as [|j l IH]; intros each.
    - exists (fun _ => 0). intros. symmetry. apply sum_zero. intros. ring.
    - destruct (each j (in_eq _ _)) as (c & E), IH as (c' & E'); [auto using in_cons|].
      exists (fun i => w j * c i + c' i). intros x ?. cbn [sum]. rewrite E, E', <- sum_scale, <- sum_plus by easy.
      apply sum_ext. intros. ring.
  Qed.

  Lemma independent_is_no_longer {J} (G : J -> Point -> Q) family spanning : independent region F family ->
    (forall i, In i family -> in_span region G spanning (F i)) -> (length family <= length spanning)%nat.
  Proof.
    intros (distinct & free) (A & E)%(finite_choice (fun _ => 0)). apply Nat.nlt_ge. intros more.
    destruct (underdetermined spanning A family distinct more) as (c & (i & ? & nonzero) & solves).
    apply nonzero, free; [|easy].
    intros x ?. unfold combination in *.
    rewrite (sum_ext _ (fun i => sum (fun j => G j x * (c i * A i j)) spanning)), sum_swap.
    - apply sum_zero. intros j ?. rewrite sum_scale, solves by easy. ring.
    - intros k ?. rewrite E, <- sum_scale by easy. apply sum_ext. intros. ring.
  Qed.
End Index.

Lemma numbered_basis {Point I} (same : decidable_equality I) (region : Point -> Prop) (F : I -> Point ->
  Q) space family :
  is_basis region F space family -> exists G, is_basis region G space (seq 0 (length family)).
Proof.
  intros ((distinct & free) & spans). destruct family as [|default rest] eqn:E.
  { exists (fun _ _ => 0). split; [split; [constructor | easy]|]. intros f. rewrite spans.
    split; intros (c & ?); now exists (fun _ => 0). }
  rewrite <- E in *. clear E. set (item k := nth k family default). set (numbers := seq 0 (length family)).
  assert (all : family = map item numbers).
  { apply (nth_ext _ _ default (item O)); unfold numbers; [now rewrite map_length, seq_length|].
    intros k ?. now rewrite map_nth, seq_nth. }
  destruct (finite_choice same O (fun i k => In k numbers /\ item k = i) family) as (number & inverse).
  { intros i. rewrite all at 1. intros (k & ? & ?)%in_map_iff. eauto. }
  assert (back : forall k, In k numbers -> In (item k) family /\ number (item k) = k).
  { intros k listed. assert (member : In (item k) family) by (rewrite all; now apply in_map). split; [easy|].
    destruct (inverse _ member) as (?%in_seq & ?). apply in_seq in listed.
    apply (proj1 (NoDup_nth family default)); easy. }
  assert (to_numbers : forall c x, combination F c family x =
    combination (fun k => F (item k)) (fun k => c (item k)) numbers x)
    by (intros; unfold combination; now rewrite all, sum_map).
  assert (to_items : forall c x, combination F (fun i => c (number i)) family x ==
    combination (fun k => F (item k)) c numbers x).
  { intros. rewrite to_numbers. apply sum_ext. now intros k (_ & ->)%back. }
  exists (fun k => F (item k)). split; [split; [apply seq_NoDup|]|].
  - intros c zero k (? & <-)%back. apply (free (fun i => c (number i))); [|easy]. intros. rewrite to_items. auto.
  - intros f. rewrite spans. split; intros (c & E); eexists; intros x ?; rewrite E by easy;
      [now rewrite to_numbers | symmetry; apply to_items].
Qed.

Theorem basis_gives_dimension {Point I} (same : decidable_equality I) (region : Point -> Prop) (F : I -> Point ->
  Q) space family :
  is_basis region F space family -> has_dimension region space (length family).
Proof.
  intros basis m. split; [|intros ->; now apply (numbered_basis same region F)].
  destruct basis as (free & spans). intros (G & free' & spans'). rewrite <- (seq_length m 0). apply Nat.le_antisymm.
  - apply (independent_is_no_longer Nat.eq_dec region G F); [easy|]. intros.
    apply spans, spans', (span_member Nat.eq_dec); [apply free' | easy].
  - apply (independent_is_no_longer same region F G); [easy|]. intros.
    apply spans', spans, (span_member same); [apply free | easy].
Qed.
