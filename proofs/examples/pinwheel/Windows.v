(** The LR B-splines that meet a block of marks, bounded without computing them.

    A function of minimal support has every line that traverses it as a knot, and only p inner knots. So it
    stays inside a window around the marks. And it reaches a box if at most p lines lie between that box and
    the marks, because one half or the other then does so at each insertion. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Rectangles model.Splines model.Grader model.Locate model.Basis model.Strategy
  mesh.Lists mesh.Grid mesh.Geometry splines.Insertion splines.Knots splines.Invariants splines.Lines splines.Outcome
  strategy.KnotCells adaptivity.Descent examples.pinwheel.Blocks examples.pinwheel.BlockLines.
Import ListNotations.
Local Open Scope Q_scope.
Local Open Scope lazy_bool_scope.

Lemma in_spans t (u v : knot) : ascending t ->
  In (u, v) (knot_spans t) <-> In u t /\ In v t /\ u < v /\ forall z : knot, In z t -> ~ u < z < v.
Proof.
  intros sorted. unfold knot_spans. rewrite filter_In, Qlt_bool_iff. cbn [fst snd].
  induction t as [|a [|b t] IH]; [cbn; tauto | cbn; intuition (subst; lra) |].
  apply ascending_cons in sorted as [sorted least]. specialize (IH sorted).
  pose proof (fun k H => proj1 (ascending_bounds (b :: t) k sorted H)) as second. cbn [first_knot hd] in second.
  change (combine (a :: b :: t) _) with ((a, b) :: combine (b :: t) (tl (b :: t))).
  pose proof (in_eq b t) as has_b. set (rest := b :: t) in *. clearbody rest. cbn [In]. split.
  - intros [[[= <- <-] | later] less].
    + repeat split; auto. intros z [<- | ?%second]; lra.
    + destruct (proj1 IH (conj later less)) as (has_u & ? & _ & none). repeat split; auto.
      intros z [<- | ?%none]; [apply least in has_u; lra | easy].
  - intros (has_u & [<- | has_v] & less & none); [destruct has_u as [<- | ?%least]; lra|]. split; [|easy].
    assert (In u rest \/ a = u /\ u < b) as [|[-> ?]].
    { destruct has_u as [<-|]; [|auto]. destruct (Qlt_le_dec a b); [auto | left].
      rewrite (knot_eq a b); [easy|]. apply least in has_b. lra. }
    + right. apply IH. auto 6.
    + left. f_equal. apply knot_eq. specialize (none b (or_intror has_b)). apply second in has_v. lra.
Qed.

Definition block_low (a : axis) (k : block) : Q := edge a (block_level k) (from a k).
Definition block_high (a : axis) (k : block) : Q := edge a (block_level k) (until a k).

Definition lies_in (W : block) (B : bspline) : Prop :=
  forall a, block_low a W <= support_lower a B /\ support_upper a B <= block_high a W.

Definition overlaps (K : block) (B : bspline) : Prop :=
  forall a, support_lower a B < block_high a K /\ block_low a K < support_upper a B.

Lemma ancestor_is_larger l W a : (l <= block_level W)%nat ->
  block_low a (ancestor_block l W) <= block_low a W /\ block_high a W <= block_high a (ancestor_block l W).
Proof.
  intros coarser. unfold block_low, block_high. cbn [block_level ancestor_block].
  rewrite !(edge_finer a l (block_level W)), !edge_le_same by easy. pose proof (ratio_pos a l (block_level W)).
  destruct a; cbn; Z.div_mod_to_equations; lia.
Qed.

Lemma lies_in_ancestor l W B : (l <= block_level W)%nat -> lies_in W B -> lies_in (ancestor_block l W) B.
Proof. intros coarser within a. generalize (within a) (ancestor_is_larger l W a coarser). lra. Qed.

Lemma overlaps_ancestor l K B : (l <= block_level K)%nat -> overlaps K B -> overlaps (ancestor_block l K) B.
Proof. intros coarser overlap a. generalize (overlap a) (ancestor_is_larger l K a coarser). lra. Qed.

Lemma lies_in_halves W B : lies_in W B -> lies_in (halves_of W) B.
Proof.
  intros within a. specialize (within a). unfold block_low, block_high, halves_of in *. rewrite level_respan.
  rewrite !(edge_finer a (block_level W) (S (block_level W))) in within by lia.
  pose proof (ratio_cut (block_level W)) as cut. pose proof (ratio_uncut (block_level W)) as uncut.
  destruct (cut_axis (block_level W)), a; cbn [other respan from until x0 x1 y0 y1] in *;
    now rewrite ?cut, ?uncut, ?Z.mul_1_r, ?(Z.mul_comm _ 2) in within.
Qed.

Section Lines.
  Variables (s : setting) (lines : list line).
  Hypothesis roots_on_lines : forall B, In B (root_basis s) -> lies_on lines B.
  Local Notation is_lr := (is_lr_bspline s lines).

  Lemma lr_facts B : is_lr B -> ordered B /\ lies_on lines B /\ forall a, shaped s a (knots a B).
  Proof.
    intros (_ & A & listed & chain).
    apply (descends_invariant lines (fun B => lies_on lines B /\ forall a, shaped s a (knots a B)) A); try easy.
    - intros a z u C ? ? []. eauto using half_lies_on, half_shaped.
    - now apply (root_basis_ordered s).
    - auto using root_basis_shaped.
  Qed.

  Lemma lr_support B a : is_lr B -> 0 <= support_lower a B < support_upper a B /\ support_upper a B <= inject_Z (roots
    s a).
  Proof. intros (_ & _ & all)%lr_facts. apply all. Qed.

  Lemma ends_are_knots B a : is_lr B -> In (support_lower a B) (knots a B) /\ In (support_upper a B) (knots a B).
  Proof.
    intros (_ & _ & all)%lr_facts. destruct (all a) as [size _]. unfold support_lower, support_upper.
    destruct (knots a B); [easy|]. split; [now left | now apply last_knot_in].
  Qed.

  (** * Lines that traverse a window *)

  (** Comparing the numerators first spares most of the multiplications. *)
  Definition same_knot (z z' : knot) : bool := (Qnum z =? Qnum z')%Z &&& Qc_eq_bool z z'.

  Definition traverses (among : list line) (a : axis) (z : knot) (start stop : Q) : bool :=
    let collinear n := axis_eqb (line_axis n) a &&& same_knot (position n) z &&& (0 <? multiplicity n)%nat in
    segments_cover (filter collinear among) start stop.

  Lemma traverses_sound among B a z start stop : incl among lines -> traverses among a z start stop = true ->
    start <= support_lower (other a) B -> support_upper (other a) B <= stop -> traversed lines B a z 0.
  Proof.
    intros part covered ? ? v ?. unfold traverses in covered. rewrite segments_cover_iff in covered.
    destruct (covered v) as (n & [?%part test]%filter_In & ?); [lra|]. exists n.
    unfold same_knot in test. rewrite <- !andb_lazy_alt, !andb_true_iff, Nat.ltb_lt in test.
    destruct test as [[axis [_ ?%Qc_eq_bool_correct]] ?].
    now destruct (line_axis n), a.
  Qed.

  (** Picks out grid lines [first] to [last] of a grid of [depth] halvings. It only saves time, so nothing
      is proved of it. *)
  Definition on_grid_between (depth first last : Z) (z : Q) : bool :=
    let spare := (depth - Z.log2 (QDen z))%Z in
    (0 <=? spare)%Z &&& let i := Z.shiftl (Qnum z) spare in (first <=? i)%Z &&& (i <=? last)%Z.

  (** The grid lines of [W]'s level, from [first] to [last], that traverse [W]. *)
  Definition crossing (a : axis) (W : block) (first last : Z) : list Z :=
    let at_index := edge a (block_level W) in
    let wanted := on_grid_between (Z.of_nat (cuts a (block_level W))) first last in
    let among := filter (fun n => axis_eqb (line_axis n) a &&& wanted (position n)) lines in
    filter (fun i => traverses among a (Q2Qc (at_index i)) (block_low (other a) W) (block_high (other a) W))
           (range first (Z.to_nat (last - first + 1))).

  Lemma crossing_is_knot a W first last i B : let z := edge a (block_level W) i in
    is_lr B -> lies_in W B -> In i (crossing a W first last) ->
    support_lower a B <= z <= support_upper a B -> In (Q2Qc z) (knots a B).
  Proof.
    intros z lr within [_ through]%filter_In between. destruct (ends_are_knots B a lr).
    assert (z == support_lower a B \/ z == support_upper a B \/ support_lower a B < z < support_upper a B)
      as [at_end|[at_end|]] by lra; [rewrite <- (Q2Qc_value z) in at_end; now rewrite (knot_eq _ _ at_end).. |].
    destruct (in_dec Qc_eq_dec (Q2Qc z) (knots a B)) as [|absent]; [easy|]. destruct (proj1 lr a (Q2Qc z)).
    split; [now rewrite Q2Qc_value | split; [now apply lr_support|]].
    unfold occurrences. rewrite (proj1 (count_occ_not_In _ _ _) absent).
    eapply traverses_sound; [apply incl_filter | exact through | apply within..].
  Qed.

  Definition more_than_p (a : axis) (found : list Z) (low high : Z) : bool :=
    (degree s a <? length (filter (fun i => (low <=? i) && (i <=? high))%Z found))%nat.

  Lemma too_many_knots a W first last low high B : is_lr B -> lies_in W B ->
    more_than_p a (crossing a W first last) low high = true ->
    ~ (support_lower a B < edge a (block_level W) low /\ edge a (block_level W) high < support_upper a B).
  Proof.
    intros lr within many%Nat.ltb_lt spans. set (found := filter _ (crossing _ _ _ _)) in many.
    set (inner := map (fun i => Q2Qc (edge a (block_level W) i)) found).
    assert (forall z : knot, In z inner -> support_lower a B < z < support_upper a B /\ In z (knots a B)) as knotted.
    { intros z (i & <- & [listed [after%Z.leb_le before%Z.leb_le]%andb_true_iff]%filter_In)%in_map_iff.
      apply (edge_le_same a (block_level W)) in after, before. rewrite Q2Qc_value.
      split; [|apply (crossing_is_knot a W first last); auto]; lra. }
    assert (length (support_lower a B :: support_upper a B :: inner) <= length (knots a B))%nat as bound.
    { apply NoDup_incl_length.
      - pose proof (lr_support B a lr). repeat constructor.
        + intros [same|?%knotted]; [rewrite same in *|]; lra.
        + intros ?%knotted. lra.
        + apply NoDup_map_injective; [apply NoDup_filter, NoDup_filter, range_NoDup|].
          now intros i j _ _ ?%Q2Qc_eq_iff%edge_eq_same.
      - destruct (ends_are_knots B a lr). now intros z [<-|[<-|?%knotted]]. }
    destruct (proj2 (proj2 (lr_facts B lr)) a) as [size _]. unfold inner in bound. cbn [length] in bound.
    rewrite map_length in bound. lia.
  Qed.

  (** Shrinks [W] along [a] to the (p + 1)-th traversing line on each side of the marks [K]. *)
  Definition narrow (K : block) (a : axis) (W : block) : block :=
    let reach := (2 * Z.of_nat (degree s a) + 1)%Z in
    let found := crossing a W (from a K - reach) (until a K + reach) in
    let low := nth (degree s a) (rev (filter (Z.geb (from a K)) found)) 0%Z in
    let high := nth (degree s a) (filter (Z.leb (until a K)) found) 0%Z in
    respan (block_level K) a (if more_than_p a found low (from a K) then low else from a W)
                             (if more_than_p a found (until a K) high then high else until a W) W.

  Lemma narrow_sound K a W B : is_lr B -> overlaps K B -> block_level W = block_level K /\ lies_in W B ->
    block_level (narrow K a W) = block_level K /\ lies_in (narrow K a W) B.
  Proof.
    intros lr overlap [same within]. unfold narrow. set (low := nth _ (rev _) _). set (high := nth _ (filter _ _) _).
    set (first := (from a K - _)%Z). set (last := (until a K + _)%Z). clearbody low high first last.
    pose proof (too_many_knots a W first last low (from a K) B lr within) as below.
    pose proof (too_many_knots a W first last (until a K) high B lr within) as above.
    split; [now destruct a|]. intros x. specialize (overlap a). specialize (within x).
    unfold block_low, block_high in *. rewrite same in *.
    destruct (more_than_p _ _ low _), (more_than_p _ _ _ high); try specialize (below eq_refl);
      try specialize (above eq_refl);
      destruct a, x; cbn [respan block_level from until x0 x1 y0 y1] in *; lra.
  Qed.

  (** From the roots down, since fine lines traverse only a window that coarse ones have narrowed. *)
  Fixpoint window_at (K : block) (l : nat) : block :=
    match l with
    | O => fold_right (narrow (ancestor_block 0 K)) (whole_level s 0) [X; Y]
    | S coarser => narrow (ancestor_block l K) (cut_axis coarser) (halves_of (window_at K coarser))
    end.

  Lemma window_at_sound K B l : is_lr B -> overlaps K B -> (l <= block_level K)%nat ->
    block_level (window_at K l) = l /\ lies_in (window_at K l) B.
  Proof.
    intros lr overlap. induction l as [|l IH]; intros coarser; cbn [window_at fold_right].
    - do 2 (apply (narrow_sound (ancestor_block 0 K)); auto using overlaps_ancestor).
      split; [easy|]. intros a. pose proof (lr_support B a lr).
      assert (block_low a (whole_level s 0) == 0 /\ block_high a (whole_level s 0) == inject_Z (roots s a)); [|lra].
      destruct a; split; unfold Qeq; cbn; lia.
    - apply (narrow_sound (ancestor_block (S l) K)); auto using overlaps_ancestor.
      destruct IH as [same ?%lies_in_halves]; [lia|]. split; [|easy]. unfold halves_of. now rewrite level_respan, same.
  Qed.

  Definition window (K : block) : block := fold_right (narrow K) (window_at K (block_level K)) [X; Y].

  Lemma window_sound K B : is_lr B -> overlaps K B -> block_level (window K) = block_level K /\ lies_in (window K) B.
  Proof. intros lr overlap. unfold window. cbn [fold_right]. auto using narrow_sound, window_at_sound. Qed.

  (** * Cells inside a grid *)

  Definition is_grid (T : block) : bool :=
    forallb (fun a => if list_eq_dec Z.eq_dec (crossing a T (from a T) (until a T))
                                     (range (from a T) (Z.to_nat (until a T - from a T + 1))) then true else false) [X;
                                       Y].

  Lemma grid_line_is_knot T a i B : let z := edge a (block_level T) i in
    is_grid T = true -> is_lr B -> lies_in T B -> support_lower a B <= z <= support_upper a B -> In (Q2Qc z) (knots a
      B).
  Proof.
    intros z grid lr within between. apply (crossing_is_knot a T (from a T) (until a T)); try easy.
    unfold is_grid in grid. rewrite forallb_forall in grid. specialize (grid a ltac:(destruct a; cbn; auto)).
    destruct list_eq_dec as [->|]; [|easy]. apply in_range.
    assert (from a T <= i <= until a T)%Z; [|lia]. rewrite <- !(edge_le_same a (block_level T)).
    specialize (within a). unfold block_low, block_high, z in *. lra.
  Qed.

  Lemma cell_lies_in_box T B r : is_grid T = true -> is_lr B -> lies_in T B -> In r (knot_cells B) ->
    exists b, holds T b /\ forall a, lower a b <= low a r < high a r /\ high a r <= upper a b.
  Proof.
    intros grid lr within cell. set (l := block_level T).
    assert (forall a, let i := index_at a l (low a r) in (from a T <= i < until a T)%Z /\
              edge a l i <= low a r < high a r /\ high a r <= edge a l (i + 1)) as each.
    { intros a i. apply (in_knot_cells a) in cell as [spanned _]. pose proof (proj1 (lr_facts B lr) a) as sorted.
      rewrite (surjective_pairing (span a r)) in spanned.
      apply in_spans in spanned as (?%ascending_bounds & ?%ascending_bounds & ? & none); try easy.
      pose proof (proj1 (index_at_spec a l _ i) eq_refl). specialize (none (Q2Qc (edge a l (i + 1)))).
      pose proof (grid_line_is_knot T a (i + 1) B grid lr within) as knotted. rewrite Q2Qc_value in none.
      specialize (within a). unfold block_low, block_high, low, high, support_lower, support_upper in *.
      fold l in within, knotted.
      assert (snd (span a r) <= edge a l (i + 1)) by (apply Qnot_lt_le; intros ?; apply none; [apply knotted|]; lra).
      split; [|lra]. rewrite <- Z.lt_succ_r, <- !(edge_lt_same a l). unfold Z.succ. lra. }
    exists (locate l (low X r) (low Y r)). split; [split; [easy | split; [apply (each X) | apply (each Y)]]|].
    intros []; [apply (each X) | apply (each Y)].
  Qed.

  (** * Reaching a box *)

  Section Reach.
    Variables (K : block) (a : axis) (u v : Q).

    (** The knots span [u, v] and overlap the marks. *)
    Definition stretches (t : list knot) : bool :=
      Qle_bool (first_knot t) u && Qle_bool v (last_knot t) &&
      Qlt_bool (first_knot t) (block_high a K) && Qlt_bool (block_low a K) (last_knot t).

    (** Such a support must have [z] inside. *)
    Definition in_the_way (z : knot) : bool :=
      (Qlt_bool u z ||| Qle_bool (block_high a K) z) &&& (Qlt_bool z v ||| Qle_bool z (block_low a K)).

    Lemma stretches_iff t : stretches t = true <->
      first_knot t <= u /\ v <= last_knot t /\ first_knot t < block_high a K /\ block_low a K < last_knot t.
    Proof. unfold stretches. rewrite !andb_true_iff, !Qle_bool_iff, !Qlt_bool_iff. tauto. Qed.

    Lemma in_the_way_iff z : in_the_way z = true <-> (u < z \/ block_high a K <= z) /\ (z < v \/ z <= block_low a K).
    Proof.
      unfold in_the_way. now rewrite <- andb_lazy_alt, <- !orb_lazy_alt, andb_true_iff, !orb_true_iff, !Qle_bool_iff,
        !Qlt_bool_iff.
    Qed.

    Lemma a_half_stretches z t : ascending t -> inside z t -> stretches t = true ->
      (exists half, either_half z t half /\ stretches half = true) \/
      exists inner, S (length inner) = length t /\
        forall k, In k inner -> in_the_way k = true /\ (occurrences k inner <= occurrences k (z :: t))%nat.
    Proof.
      intros sorted (first & mid & last & -> & between)%inside_ends whole%stretches_iff.
      destruct (stretches (low_half z (first :: mid ++ [last]))) eqn:low; [left; eexists; split; [now left | easy]|].
      destruct (stretches (high_half z (first :: mid ++ [last]))) eqn:high; [left; eexists; split; [now right | easy]|].
      right. exists (insert_knot z mid). split; [rewrite insert_knot_length; cbn; rewrite app_length; cbn; lia|].
      rewrite <- not_true_iff_false, stretches_iff in low, high. rewrite low_ends in low by easy.
      rewrite high_ends in high by easy.
      rewrite last_knot_cons in low by apply insert_knot_nonempty.
      rewrite last_knot_snoc, first_knot_app in high by apply insert_knot_nonempty. rewrite last_knot_ends in whole.
      change (first_knot (first :: _)) with first in low, whole.
      apply ascending_ends in sorted as (_ & _ & sorted%(insert_knot_ascending z) & _).
      intros k bounds%(ascending_bounds _ _ sorted). split; [apply in_the_way_iff; lra|].
      rewrite occurrences_insert. unfold occurrences. cbn [count_occ]. rewrite count_occ_app.
      repeat destruct Qc_eq_dec; lia.
    Qed.
  End Reach.

  (** The lines that run beside or through [E], between it and the marks. *)
  Definition obstacles (K E : block) (a : axis) : list line :=
    let (u, v) := (block_low a E, block_high a E) in
    let (start, stop) := (block_low (other a) E, block_high (other a) E) in
    filter (fun n => axis_eqb (line_axis n) a &&& in_the_way K a u v (position n) &&&
                     Qlt_bool (line_start n) stop &&& Qlt_bool start (line_end n)) lines.

  Definition reached_along (K E : block) (a : axis) : bool :=
    let found := obstacles K E a in
    let positions := nodup Qc_eq_dec (map position found) in
    let starts := runs (degree s a + 2) (root_knots s a) in
    forallb (fun n => multiplicity n <=? 1)%nat found &&
    forallb (fun i => let u := edge a (block_level E) i in let v := edge a (block_level E) (i + 1) in
                      let between := filter (in_the_way K a u v) positions in
                      (length between <=? degree s a)%nat && existsb (stretches K a u v) starts &&
                      forallb (fun z : knot => Qle_bool z u || Qle_bool v z) between)
            (indices a E).

  Section Box.
    Variables (K E : block) (b : box).
    Hypothesis held : holds E b.
    Hypothesis checked : forall a, reached_along K E a = true.

    Let reaches B := forall a, stretches K a (lower a b) (upper a b) (knots a B) = true.
    Let between a :=
      filter (in_the_way K a (lower a b) (upper a b)) (nodup Qc_eq_dec (map position (obstacles K E a))).

    Lemma box_checks a : (length (between a) <= degree s a)%nat /\
      (exists t, In t (runs (degree s a + 2) (root_knots s a)) /\ stretches K a (lower a b) (upper a b) t = true) /\
      forall z, In z (between a) -> z <= lower a b \/ upper a b <= z.
    Proof.
      destruct (andb_prop _ _ (checked a)) as [_ each]. rewrite forallb_forall in each.
      apply (holds_axis a) in held as (same & ? & _). specialize (each (index a b) ltac:(apply in_range; lia)).
      cbv zeta in each. rewrite <- same, !andb_true_iff, Nat.leb_le, existsb_exists, forallb_forall in each.
      destruct each as [[? ?] outside]. do 2 (split; [easy|]). intros z. rewrite <- !Qle_bool_iff, <- orb_true_iff.
      apply outside.
    Qed.

    Lemma obstacle B a z m : reaches B -> traversed lines B a z m -> in_the_way K a (lower a b) (upper a b) z = true ->
      m = O /\ In z (between a).
    Proof.
      intros reached through blocks.
      assert (forall x, block_low x E <= lower x b < upper x b /\ upper x b <= block_high x E) as part.
      { intros x. apply (holds_axis x) in held as (same & ? & _). unfold block_low, block_high, lower, upper.
        rewrite same, !edge_le_same, edge_lt_same. lia. }
      pose proof (part a). pose proof (part (other a)). specialize (reached (other a)). apply stretches_iff in reached.
      destruct (through (lower (other a) b)) as (n & ? & axis & <- & ? & ?); [unfold support_lower, support_upper;
        lra|].
      assert (In n (obstacles K E a)) as listed.
      { apply filter_In. rewrite <- !andb_lazy_alt, !andb_true_iff, !Qlt_bool_iff, in_the_way_iff, axis.
        apply in_the_way_iff in blocks. repeat split; [easy | now destruct a | lra..]. }
      destruct (andb_prop _ _ (checked a)) as [simple _]. rewrite forallb_forall in simple.
      specialize (simple n listed). apply Nat.leb_le in simple. split; [lia|].
      apply filter_In. rewrite nodup_In. auto using in_map.
    Qed.

    Lemma some_function_reaches : exists C, is_lr C /\ reaches C.
    Proof.
      destruct (box_checks X) as (_ & (xs & ? & ?) & _), (box_checks Y) as (_ & (ys & ? & ?) & _).
      assert (In (BSpline xs ys) (root_basis s)) as root by (apply in_flat_map; eauto using in_map).
      destruct (some_descendant_keeps lines (fun B => lies_on lines B /\ (forall a, shaped s a (knots a B)) /\ reaches
        B))
        with (B := BSpline xs ys) as (C & ? & ? & _ & _ & ?).
      - intros B a z sorted lacks (on & shape & reached).
        destruct (a_half_stretches K a _ _ z _ (sorted a) (proj1 lacks) (reached a)) as [(u & half & ?) | (inner & size
          & all)].
        + exists u. split; [easy|]. apply either_half_of in half; [|apply sorted | apply lacks].
          split; [|split]; eauto using half_lies_on, half_shaped.
          intros x. destruct (axis_cases a x) as [-> | ->]; rewrite ?knots_with, ?knots_other; auto.
        + exfalso. assert (forall k m, (m < occurrences k inner)%nat -> m = O /\ In k (between a)) as simple.
          { intros k m often. destruct (all k) as [? bound]; [apply (count_occ_In Qc_eq_dec);
            unfold occurrences in often; lia|].
            apply (obstacle B); try easy. unfold occurrences in *. cbn [count_occ] in bound.
            destruct Qc_eq_dec as [->|]; [eapply traversed_le, lacks | apply on]; unfold occurrences; lia. }
          enough (length inner <= length (between a))%nat by (destruct (box_checks a), (shape a); lia).
          apply NoDup_incl_length.
          * apply (NoDup_count_occ Qc_eq_dec). intros k. apply Nat.nlt_ge. now intros ?%simple.
          * now intros k ?%(count_occ_In Qc_eq_dec)%simple.
      - now apply (root_basis_ordered s).
      - split; [|split]; auto using root_basis_shaped. now intros [].
      - exists C. split; [split|]; eauto.
    Qed.

    Theorem box_is_a_cell T : is_grid T = true -> block_level T = level b ->
      (forall B, is_lr B -> overlaps K B -> lies_in T B) ->
      exists C, is_lr C /\ overlaps K C /\ In (rectangle_of b) (knot_cells C).
    Proof.
      intros grid same confined. destruct some_function_reaches as (C & lr & reached). exists C.
      pose proof (fun a => proj1 (stretches_iff _ _ _ _ _) (reached a)) as spans.
      assert (overlaps K C) as overlap by (intros a; split; apply spans). do 2 (split; [easy|]).
      destruct (lr_facts C lr) as (sorted & on & _).
      enough (forall a, In (span a (rectangle_of b)) (knot_spans (knots a C))) by now apply (in_knot_cells X).
      intros a. rewrite span_rectangle. apply in_spans; [easy|]. specialize (spans a). pose proof (lower_lt_upper a b).
      pose proof (fun i => grid_line_is_knot T a i C grid lr (confined C lr overlap)) as knotted.
      rewrite same in knotted.
      unfold support_lower, support_upper in knotted. repeat split.
      1, 2: apply knotted; fold (lower a b) (upper a b); lra.
      - now rewrite !Q2Qc_value.
      - intros z present%(count_occ_In Qc_eq_dec)%on. rewrite !Q2Qc_value. intros ?.
        apply obstacle in present as [_ ?%box_checks]; [lra | easy | apply in_the_way_iff; lra].
    Qed.
  End Box.
End Lines.
