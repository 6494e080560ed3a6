(** The sizes of bricks, and the levels of neighbours on a nested mesh. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Totals model.Splines model.SplineSpace model.TensorMeshes splines.Knots splines.Insertion
  space.Pieces space.Spans tensor.Multisets tensor.Grids tensor.Bricks.
Import ListNotations.
Local Open Scope Q_scope.

Lemma bisected_span t x : ascending t -> first_knot t <= x < last_knot t -> exists u v : knot,
  u <= x < v /\ is_span t u v /\ In (midpoint u v) (bisect t) /\
  forall z : knot, In z (bisect t) -> z <= u \/ z = midpoint u v \/ v <= z.
Proof.
  induction t as [|u [|v t] IH]; intros sorted range; try (cbn in range; lra). rewrite last_knot_cons in range by easy.
  apply ascending_cons in sorted as (rest & above). pose proof (above v (in_eq _ _)). pose proof (midpoint_eq u v).
  cbn [first_knot hd] in *. rewrite bisect_cons. destruct (Qlt_le_dec x v).
  - exists u, v. rewrite (proj2 (Qlt_bool_iff u v)) by lra. repeat split; auto using in_eq, in_cons; try lra.
    + intros z [<- | ?%(ascending_bounds _ z rest)]; cbn [first_knot hd] in *; lra.
    + intros z [<- | [<- | (? & _)%(bisect_spec _ rest)]]; auto using Qle_refl.
  - destruct (IH rest ltac:(lra)) as (u' & v' & ? & (listed & ? & ? & span) & ? & others). exists u', v'.
    pose proof (ascending_bounds _ _ rest listed) as (order & _). cbn [first_knot hd] in order.
    split; [easy | split; [|split]].
    + repeat split; auto using in_cons. intros z [<- | ?]; [lra | auto].
    + destruct Qlt_bool; auto using in_cons.
    + intros z member. assert (z = u \/ z = midpoint u v \/ In z (bisect (v :: t))) as [-> | [-> | ?]]; [|left; lra ..
      | auto].
      destruct Qlt_bool; cbn [In] in member; intuition.
Qed.

Lemma span_is_half t (u v : knot) : ascending t -> is_span (bisect t) u v ->
  exists u' v', is_span t u' v' /\ u' <= u /\ v <= v' /\ (v - u) * 2 == v' - u'.
Proof.
  intros sorted (low & high & ? & span). destruct (bisect_spec t sorted) as (_ & bounds & counts).
  assert (kept : forall z, In z t -> In z (bisect t)) by (intros z; rewrite !occurs_iff; specialize (counts z); lia).
  pose proof (bounds u low). pose proof (bounds v high).
  destruct (bisected_span t u sorted ltac:(lra)) as (u' & v' & ? & whole & middle%span & others). exists u', v'.
  split; [easy|].
  destruct whole as (_ & ?%kept%span & ? & _). pose proof (midpoint_eq u' v').
  destruct (others u low) as [| [E |]], (others v high) as [| [E' |]]; rewrite ?E, ?E' in *; lra.
Qed.

Section Mesh.
  Variables (s : start) (M : list brick).
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).

  Lemma times_cut_S l a : (a < d)%nat -> times_cut s (S l) a =
    ((if axis_cut s l =? a then 1 else 0) + times_cut s l a)%nat.
  Proof.
    intros on. unfold times_cut, axis_cut. pose proof (Nat.div_mod l d ltac:(lia)).
    pose proof (Nat.mod_upper_bound l d ltac:(lia)).
    destruct (Nat.eq_dec (S (l mod d)) d);
      [rewrite <- (Nat.div_unique (S l) d (S (l / d)) 0), <- (Nat.mod_unique (S l) d (S (l / d)) 0) by lia |
       rewrite <- (Nat.div_unique (S l) d (l / d) (S (l mod d))), <- (Nat.mod_unique (S l) d (l / d) (S (l mod d)))
         by lia];
      destruct (Nat.eqb_spec (l mod d) a), (Nat.ltb_spec a (l mod d)); try destruct (Nat.ltb_spec a 0);
      try destruct (Nat.ltb_spec a (S (l mod d))); lia.
  Qed.

  Theorem brick_sizes b a : In b M -> (a < d)%nat -> exists u v : knot,
    is_span (start_knots s a) u v /\ u <= brick_low a b /\ brick_high a b <= v /\
    (brick_high a b - brick_low a b) * power 2 (times_cut s (brick_level b) a) == v - u.
  Proof.
    intros listed on. generalize (bricks_are_cells s M mesh b a listed on). generalize (brick_low a b) (brick_high a b).
    induction (brick_level b) as [|l IH]; intros low high span.
    - exists low, high. split; [easy|]. unfold times_cut. rewrite Nat.div_0_l, Nat.mod_0_l by lia. cbn. lra.
    - rewrite times_cut_S by easy. cbn [grid] in span. destruct Nat.eqb; [|now apply IH].
      apply span_is_half in span as (u' & v' & (u & v & ? & ? & ? & E)%IH & ? & ? & half); [|now apply grid_spec].
      exists u, v. split; [easy|]. rewrite <- half in E. cbn [plus power]. lra.
  Qed.

  Hypothesis nest : nested_mesh s M.

  Lemma close_levels a b c x y (z : knot) : In b M -> In c M -> in_box (bricks s M) b x -> in_box (bricks s M) c y ->
    (a < d)%nat ->
    (forall e, (e < d)%nat -> e <> a -> x e == y e) -> (multiplicity_at s a z <= degree_of s a)%nat ->
    (forall k : knot, In k (grid s (brick_level b) a) -> between k (x a) (y a) -> k = z) ->
      (brick_level b <= brick_level c + d)%nat.
  Proof.
    intros ? ? ? ? on ? smooth only. apply Nat.nlt_ge. intros far.
    destruct (axis_in_turn s open (S (brick_level c)) a on) as (j & ? & E). set (l := (S (brick_level c) + j)%nat) in *.
    enough (l <= brick_level c)%nat by lia. apply (nest l b c x y); rewrite <- ?E; try easy; [lia|].
    rewrite <- (repeat_length z (degree_of s a)). apply between_at_most. intros k listed crossed.
    rewrite (grid_multiplicity s open a on l k listed), (only k);
      [|apply (grid_grows s open a on l); [lia | easy] | easy].
    unfold occurrences. now rewrite count_occ_repeat_eq.
  Qed.

  Theorem neighbour_levels a b c : In b M -> In c M -> share_face (bricks s M) a b c ->
    (multiplicity_at s a (brick_low a c) <= degree_of s a ->
     brick_level b <= brick_level c + d /\ brick_level c <= brick_level b + d)%nat.
  Proof.
    intros in_b in_c (on%in_axes & touch & overlap) smooth. cbn [bricks axes side_low side_high] in *.
    set (z := brick_low a c) in *.
    assert (solid : forall r e, In r M -> (e < d)%nat -> brick_low e r < brick_high e r)
      by (intros; now apply (bricks_are_cells s M mesh)).
    pose proof (solid b a in_b on). pose proof (solid c a in_c on) as wide. fold z in wide.
    destruct (span_below (grid s (brick_level b) a ++ grid s (brick_level c) a) (brick_low a b) z) as (v & ? & below);
      [lra|].
    pose (near := moved (fun e => Qmax (brick_low e b) (brick_low e c)) a).
    assert (in_box (bricks s M) b (near v) /\ in_box (bricks s M) c (near z)) as (? & ?).
    { split; apply in_brick; intros e on'; unfold near, update; (destruct Nat.eq_dec as [-> | other]; [fold z; lra|]);
        specialize (overlap e (proj2 (in_axes _ _) on') other); pose proof (solid b e in_b on');
          pose proof (solid c e in_c on');
        pose proof (Q.max_spec (brick_low e b) (brick_low e c)); lra. }
    split; [apply (close_levels a b c (near v) (near z) z) | apply (close_levels a c b (near z) (near v) z)]; try easy;
      unfold near; try (intros; now rewrite !update_off); rewrite !update_at; intros k ? crossed; apply knot_eq;
      specialize (below k ltac:(apply in_or_app; auto)); unfold between in crossed; lra.
  Qed.
End Mesh.
