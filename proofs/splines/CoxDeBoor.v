(** Two facts about B-splines in one variable: knot insertion, and the partition of unity. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines mesh.Lists splines.Sums splines.Knots.
Import ListNotations.
Local Open Scope Q_scope.

Section AtPoint.
  Variable x : Q.
  Let B p t := cox_de_boor p t x.

  Lemma recursion p a mid b :
    B (S p) (a :: mid ++ [b]) = (x - a) * per_breadth (B p) (a :: mid) + (b - x) * per_breadth (B p) (mid ++ [b]).
  Proof. unfold B. cbn [cox_de_boor]. now rewrite removelast_ends, last_knot_ends. Qed.

  Lemma vanishes_outside p t :
    ascending t -> length t = S (S p) -> x < first_knot t \/ last_knot t <= x -> B p t == 0.
  Proof.
    revert t; induction p as [|p IH]; intros t sorted size outside.
    - unfold B; cbn [cox_de_boor]. now compare_rationals.
    - destruct (has_ends t) as (a & mid & b & ->); [lia|].
      apply ascending_ends in sorted as (? & ? & _ & ? & ?). rewrite last_knot_ends in outside.
      cbn in size, outside. rewrite app_length in size. cbn in size.
      rewrite recursion. unfold per_breadth, Qdiv.
      rewrite !IH; auto; rewrite ?app_length, ?last_knot_snoc; cbn [length first_knot hd]; lia || lra.
  Qed.

  Lemma cox_de_boor_splits p z t : ascending t -> length t = S (S p) -> inside z t -> splits (B p) z t.
  Proof.
    revert t; induction p as [|p IH]; intros t sorted size (a & mid & b & -> & Hz)%inside_ends;
      cbn in size; rewrite app_length in size; cbn in size; unfold splits; rewrite splits_ends by easy.
    - destruct mid; [|cbn in size; lia]. unfold per_breadth, breadth, B. cbn.
      compare_rationals; cbn; field; lra.
    - apply ascending_ends in sorted as (front & back & sorted & _).
      assert (relation : forall u, ascending u -> length u = S (S p) -> three_term (per_breadth (B p)) z u).
      { intros. apply three_term_cases; auto. intros. apply splits_three_term; auto. }
      apply relation, three_term_low in front; [|easy | cbn; lia].
      apply relation, three_term_high in back; [|easy | rewrite app_length; cbn; lia].
      apply (insert_knot_bounds z) in sorted. cbn zeta in *.
      apply solve_for in front, back; try lra. rewrite recursion, front, back. clear front back.
      destruct (has_ends (insert_knot z mid)) as (a' & core & b' & E); [rewrite insert_knot_length; lia|].
      rewrite E in *. rewrite last_knot_ends, removelast_ends in *. cbn [first_knot hd tl] in *.
      unfold per_breadth at 5 6.
      change ((a' :: core ++ [b']) ++ [b]) with (a' :: (core ++ [b']) ++ [b]).
      change (a :: a' :: core ++ [b']) with (a :: (a' :: core) ++ [b']).
      rewrite !recursion. unfold breadth. rewrite !last_knot_ends. cbn [first_knot hd app]. field. lra.
  Qed.

  Section Sequence.
    Variable t : Z -> knot.
    Hypothesis monotone : forall i j, (i <= j)%Z -> t i <= t j.
    Let run p i := map t (range i (S (S p))).

    Lemma run_vanishes p i : x < t i \/ t (i + Z.of_nat (S p)) <= x -> B p (run p i) == 0.
    Proof.
      intros. unfold run. apply vanishes_outside.
      - now apply range_ascending.
      - now rewrite map_length, range_length.
      - now rewrite last_knot_range.
    Qed.

    (** The part of a B-spline that the recursion hands to the left. *)
    Let handed p i := (t (i + Z.of_nat (S p)) - x) * per_breadth (B p) (run p i).

    Lemma run_recursion p i : B (S p) (run (S p) i) + handed p i == B p (run p i) + handed p (i + 1).
    Proof.
      assert (E : B (S p) (run (S p) i) = (x - t i) * per_breadth (B p) (run p i) + handed p (i + 1)).
      { unfold handed, run. change (range i (S (S (S p)))) with (i :: range (i + 1) (S (S p))).
        rewrite (range_snoc (i + 1) (S p)). cbn [map]. rewrite map_app. apply recursion. }
      rewrite E. unfold handed at 2. unfold per_breadth, breadth. unfold run at 2 3 5 6.
      rewrite last_knot_range, first_knot_range.
      destruct (Qlt_le_dec (t i) (t (i + Z.of_nat (S p)))); [field; lra|].
      unfold Qdiv. rewrite run_vanishes by lra. ring.
    Qed.

    Lemma runs_sum_to_one p a n : t (a + Z.of_nat p) <= x < t (a + Z.of_nat n) ->
      sum (fun i => B p (run p i)) (range a n) == 1.
    Proof.
      revert a n; induction p as [|p IH]; intros a n Hx.
      - rewrite Z.add_0_r in Hx.
        pose proof (sum_telescope (fun i => B 0 (run 0 i)) (fun _ => 0)
          (fun i => when (negb (Qle_bool (t i) x)) 1) a n) as E.
        rewrite (sum_zero (fun _ => 0)) in E by easy. cbn beta in E. lapply E.
        + compare_rationals. cbn. lra.
        + intros k _. pose proof (monotone k (k + 1) ltac:(lia)). unfold B. cbn. compare_rationals; cbn; lra.
      - pose proof (sum_telescope _ _ (handed p) a n (fun i _ => run_recursion p i)) as E.
        pose proof (monotone (a + Z.of_nat p) (a + Z.of_nat (S p)) ltac:(lia)).
        rewrite IH in E by lra. unfold handed, per_breadth, Qdiv in E. rewrite !run_vanishes in E by lra. lra.
    Qed.
  End Sequence.
End AtPoint.

(** An ascending list as a monotone sequence, constant beyond its ends. *)
Lemma as_sequence k : ascending k -> exists t : Z -> knot,
  (forall i j, (i <= j)%Z -> t i <= t j) /\ k = map t (range 0 (length k)) /\
  forall i, t (Z.of_nat i) = nth i k (last_knot k).
Proof.
  intros sorted. exists (fun i => nth (Z.to_nat i) k (last_knot k)). repeat split.
  - assert (top : forall c : knot, In c k -> c <= last_knot k) by (intros; now apply ascending_bounds).
    intros i j Hij. assert (order : (Z.to_nat i <= Z.to_nat j)%nat) by lia. revert top order.
    generalize (last_knot k) (Z.to_nat i) (Z.to_nat j). clear - sorted. intros d.
    induction k as [|a k IH]; intros [|i] [|j] top order; cbn in *; try lra; try lia;
      apply ascending_cons in sorted as (rest & above).
    + destruct (nth_in_or_default j k d) as [| ->]; auto.
    + apply IH; auto. lia.
  - generalize (last_knot k). clear. intros d. induction k as [|a k IH] using rev_ind; [easy|].
    rewrite app_length, range_app, map_app. f_equal.
    + rewrite IH at 1. apply map_ext_in. intros i ?%in_range. rewrite app_nth1; [easy | lia].
    + cbn. now rewrite Nat2Z.id, nth_middle.
  - intros. now rewrite Nat2Z.id.
Qed.

Lemma open_knots_sum_to_one p (a b : knot) inner x : ascending (open_knots p a inner b) -> a <= x < b ->
  sum (fun t => cox_de_boor (length t - 2) t x) (runs (p + 2) (open_knots p a inner b)) == 1.
Proof.
  intros (t & monotone & E & entry)%as_sequence Hx.
  rewrite E, (Nat.add_comm p 2). cbn [plus]. rewrite runs_range, sum_map.
  rewrite <- (runs_sum_to_one x t monotone p 0).
  - apply sum_ext. intros i _. rewrite map_length, range_length. cbn [minus]. now rewrite Nat.sub_0_r.
  - rewrite !Z.add_0_l, !entry. generalize (last_knot (open_knots p a inner b)). intros d. unfold open_knots.
    rewrite app_nth1, (nth_indep _ d a), nth_repeat by (rewrite repeat_length; lia).
    rewrite app_assoc, app_length, repeat_length, Nat.add_sub. cbn [repeat]. now rewrite nth_middle.
Qed.
