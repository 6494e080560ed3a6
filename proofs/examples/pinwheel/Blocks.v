(** Sets of boxes as unions of rectangular blocks. A mesh of tens of thousands of boxes is a few hundred
    blocks, which the kernel can compute with. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.Meshes model.Grader mesh.Lists mesh.Grid mesh.Tree.
Import ListNotations.
Local Open Scope Z_scope.

(** The boxes of one level with [x0] <= column < [x1] and [y0] <= row < [y1]. *)
Record block := Block { block_level : nat; x0 : Z; x1 : Z; y0 : Z; y1 : Z }.

Definition from (a : axis) (k : block) : Z := match a with X => x0 k | Y => y0 k end.
Definition until (a : axis) (k : block) : Z := match a with X => x1 k | Y => y1 k end.

Definition indices (a : axis) (k : block) : list Z := range (from a k) (Z.to_nat (until a k - from a k)).

Definition holds (k : block) (b : box) : Prop :=
  level b = block_level k /\ x0 k <= column b < x1 k /\ y0 k <= row b < y1 k.

Lemma holds_axis a k b : holds k b <->
  level b = block_level k /\ from a k <= index a b < until a k /\
  from (other a) k <= index (other a) b < until (other a) k.
Proof. unfold holds. destruct a; cbn; tauto. Qed.

(** The block of level [l] with new bounds on axis [a]. *)
Definition respan (l : nat) (a : axis) (low high : Z) (k : block) : block :=
  match a with X => Block l low high (y0 k) (y1 k) | Y => Block l (x0 k) (x1 k) low high end.

Lemma level_respan l a low high k : block_level (respan l a low high k) = l.
Proof. now destruct a. Qed.

Lemma holds_respan l a low high k b : holds (respan l a low high k) b <->
  level b = l /\ low <= index a b < high /\ from (other a) k <= index (other a) b < until (other a) k.
Proof. unfold holds. destruct a; cbn; tauto. Qed.

Definition solid (k : block) : bool := (x0 k <? x1 k) && (y0 k <? y1 k).

Lemma holds_solid k b : holds k b -> solid k = true.
Proof. unfold holds, solid. rewrite andb_true_iff, !Z.ltb_lt. lia. Qed.

Definition block_boxes (k : block) : list box :=
  flat_map (fun i => map (Box (block_level k) i) (indices Y k)) (indices X k).

Lemma in_block_boxes k b : In b (block_boxes k) <-> holds k b.
Proof.
  unfold block_boxes, holds. rewrite in_flat_map. split.
  - intros (i & ?%in_range & (j & <- & ?%in_range)%in_map_iff). cbn in *. lia.
  - destruct b as [l i j]. cbn. intros [-> ?]. exists i. split; [|apply in_map]; apply in_range; cbn; lia.
Qed.

(** * Regions *)

Definition region := list block.

Definition has (R : region) (b : box) : Prop := exists k, In k R /\ holds k b.

Lemma has_nil b : has [] b <-> False.
Proof. firstorder. Qed.

Lemma has_cons k R b : has (k :: R) b <-> holds k b \/ has R b.
Proof. unfold has. cbn. firstorder (subst; auto). Qed.

Lemma has_app R R' b : has (R ++ R') b <-> has R b \/ has R' b.
Proof. unfold has. setoid_rewrite in_app_iff. firstorder. Qed.

Lemma has_flat_map {A} (f : A -> region) items b : has (flat_map f items) b <-> exists x, In x items /\ has (f x) b.
Proof. unfold has. setoid_rewrite in_flat_map. firstorder. Qed.

Lemma has_map (f : block -> block) R b : has (map f R) b <-> exists k, In k R /\ holds (f k) b.
Proof. unfold has. setoid_rewrite in_map_iff. firstorder (subst; eauto). Qed.

Lemma has_solid R b : has (filter solid R) b <-> has R b.
Proof. unfold has. setoid_rewrite filter_In. split; intros (k & ? & ?); exists k; intuition eauto using holds_solid.
Qed.

Definition at_level (l : nat) (R : region) : region := filter (fun k => block_level k =? l)%nat R.

Lemma has_at_level l R b : has (at_level l R) b <-> has R b /\ level b = l.
Proof.
  unfold has, at_level. setoid_rewrite filter_In. setoid_rewrite Nat.eqb_eq.
  split; [intros (k & [? <-] & held) | intros [(k & ? & held) <-]]; pose proof (proj1 held); eauto 6.
Qed.

(** * Differences *)

Definition common (k k' : block) : block :=
  Block (block_level k) (Z.max (x0 k) (x0 k')) (Z.min (x1 k) (x1 k')) (Z.max (y0 k) (y0 k')) (Z.min (y1 k) (y1 k')).

Lemma holds_common k k' b : block_level k = block_level k' -> holds (common k k') b <-> holds k b /\ holds k' b.
Proof.
  unfold holds. cbn [common block_level x0 x1 y0 y1]. intros <-. rewrite !Z.max_lub_iff, !Z.min_glb_lt_iff. tauto.
Qed.

Definition cut_out (hole k : block) : region :=
  let l := block_level k in
  if (l =? block_level hole)%nat then
    let c := common k hole in
    if solid c then filter solid [Block l (x0 k) (x0 c) (y0 k) (y1 k); Block l (x1 c) (x1 k) (y0 k) (y1 k);
                                  Block l (x0 c) (x1 c) (y0 k) (y0 c); Block l (x0 c) (x1 c) (y1 c) (y1 k)]
    else [k]
  else [k].

Lemma has_cut_out hole k b : has (cut_out hole k) b <-> holds k b /\ ~ holds hole b.
Proof.
  unfold cut_out. destruct (Nat.eqb_spec (block_level k) (block_level hole)) as [same|].
  - assert (holds k b /\ ~ holds hole b <-> holds k b /\ ~ holds (common k hole) b) as ->
      by (rewrite (holds_common k hole b same); tauto).
    assert (let c := common k hole in block_level c = block_level k /\
            x0 k <= x0 c /\ x1 c <= x1 k /\ y0 k <= y0 c /\ y1 c <= y1 k) as part by (cbn; lia).
    revert part. generalize (common k hole). intros c part. cbv zeta in part.
    destruct (solid c) eqn:overlap; rewrite ?has_solid, !has_cons, has_nil; [|pose proof (holds_solid c b);
      intuition congruence].
    apply andb_true_iff in overlap as [?%Z.ltb_lt ?%Z.ltb_lt]. unfold holds. cbn [block_level x0 x1 y0 y1]. lia.
  - rewrite has_cons, has_nil. unfold holds. intuition congruence.
Qed.

Fixpoint minus (R holes : region) : region :=
  match holes with [] => R | hole :: rest => minus (flat_map (cut_out hole) R) rest end.

Lemma has_minus holes b : forall R, has (minus R holes) b <-> has R b /\ ~ has holes b.
Proof.
  induction holes as [|hole holes IH]; intros R; cbn [minus]; [rewrite has_nil; tauto|].
  rewrite IH, has_flat_map, has_cons. setoid_rewrite has_cut_out. unfold has at 2. firstorder.
Qed.

Lemma has_or_not R b : has R b \/ ~ has R b.
Proof.
  induction R as [|k R]; [rewrite has_nil; tauto|]. rewrite has_cons.
  assert (holds k b \/ ~ holds k b) by (unfold holds; lia). tauto.
Qed.

Definition is_part (R R' : region) : bool := negb (existsb solid (minus R R')).

Lemma is_part_sound R R' b : is_part R R' = true -> has R b -> has R' b.
Proof.
  intros none%negb_true_iff%not_true_iff_false listed. destruct (has_or_not R' b) as [|absent]; [easy|].
  destruct none. apply existsb_exists. destruct (proj2 (has_minus R' b R)) as (k & ? & ?%holds_solid); eauto.
Qed.

Definition join (new R : region) : region := minus new R ++ R.

Lemma has_join new R b : has (join new R) b <-> has new b \/ has R b.
Proof. unfold join. rewrite has_app, has_minus. pose proof (has_or_not R b). tauto. Qed.

(** * Other levels *)

Definition ancestor_block (l : nat) (k : block) : block :=
  let r a := ratio a l (block_level k) in
  Block l (x0 k / r X) ((x1 k - 1) / r X + 1) (y0 k / r Y) ((y1 k - 1) / r Y + 1).

Lemma holds_ancestor l k b : holds k b -> holds (ancestor_block l k) (ancestor l b).
Proof.
  intros (same & ? & ?). unfold holds, ancestor. cbn. rewrite same, !Z.add_1_r, !Z.lt_succ_r.
  repeat split; apply Z.div_le_mono; apply ratio_pos || lia.
Qed.

Lemma ancestor_of_held l k c :
  solid k = true -> holds (ancestor_block l k) c -> exists b, holds k b /\ c = ancestor l b.
Proof.
  assert (forall r low high q, 0 < r -> low < high -> low / r <= q < (high - 1) / r + 1 ->
            exists i, low <= i < high /\ q = i / r) as lift.
  { intros r low high q ? ? ?. exists (Z.max low (q * r)).
    assert (low < (q + 1) * r /\ q * r < high) by (Z.div_mod_to_equations; nia).
    split; [|apply Z.div_unique with (Z.max low (q * r) - q * r)]; lia. }
  destruct c as [m i j]. unfold solid, holds. cbn. intros [?%Z.ltb_lt ?%Z.ltb_lt]%andb_true_iff (-> & columns & rows).
  apply lift in columns as (i' & ? & ->), rows as (j' & ? & ->); try (apply ratio_pos || lia).
  now exists (Box (block_level k) i' j').
Qed.

Definition ancestors (R : region) : region :=
  flat_map (fun k => map (fun l => ancestor_block l k) (seq 0 (block_level k))) (filter solid R).

Lemma has_ancestors R c : has (ancestors R) c <-> exists b, has R b /\ (level c < level b)%nat /\ c = ancestor (level
  c) b.
Proof.
  unfold ancestors. rewrite has_flat_map. split.
  - intros (k & [? ?]%filter_In & ? & (l & <- & ?%in_seq)%in_map_iff & (b & held & ->)%ancestor_of_held); [|easy].
    exists b. split; [now exists k|]. destruct held as [-> _]. cbn [level ancestor]. split; [lia | easy].
  - intros (b & (k & ? & held) & coarser & ->). exists k. rewrite filter_In. split; [eauto using holds_solid|].
    exists (ancestor_block (level c) k). split; [|now apply holds_ancestor].
    apply (in_map (fun l => ancestor_block l k)), in_seq. destruct held. cbn [level ancestor] in coarser. lia.
Qed.

Definition halves_of (k : block) : block :=
  let a := cut_axis (block_level k) in respan (S (block_level k)) a (2 * from a k) (2 * until a k) k.

Lemma holds_halves k b : holds (halves_of k) b <-> level b <> O /\ holds k (parent b).
Proof.
  destruct b as [[|l] i j]; unfold halves_of; rewrite holds_respan; cbn [level]; [lia|].
  unfold holds, parent. cbn [level column row].
  destruct (Nat.eq_dec l (block_level k)) as [<-|]; [|destruct (cut_axis l); cbn [level]; intuition congruence].
  destruct (cut_axis l); cbn [from until index other level column row]; Z.div_mod_to_equations; lia.
Qed.

(** * Meshes *)

Definition whole_level (s : setting) (l : nat) : block := Block l 0 (extent s X l) 0 (extent s Y l).

Lemma holds_whole_level s l b : holds (whole_level s l) b <-> level b = l /\ in_domain s b = true.
Proof. rewrite (in_domain_iff s X). unfold holds. cbn. now split; intros [<- ?]. Qed.

(** The region is the set of the halved boxes. *)
Definition describes (R : region) (M : mesh) : Prop := forall b, halved M b = true <-> has R b.

Definition tree_of (s : setting) (R : region) : region := whole_level s 0 :: map halves_of R.

Lemma has_tree_of s R M b : describes R M -> has (tree_of s R) b <-> in_tree s M b = true.
Proof.
  intros same. unfold tree_of, in_tree. rewrite has_cons, has_map, holds_whole_level. setoid_rewrite holds_halves.
  destruct (level b); [|rewrite (same (parent b)); unfold has]; split; auto;
    [now intros [|(? & ? & ?)] | intros [|(k & ? & ?)]; [easy|] | intros (k & ? & ?); right]; now exists k.
Qed.

Definition leaves_at (s : setting) (R : region) (l : nat) : region := minus (at_level l (tree_of s R)) (at_level l R).

Lemma has_leaves_at s R M l b : describes R M -> has (leaves_at s R l) b <-> leaf s M b = true /\ level b = l.
Proof.
  intros same. unfold leaves_at.
  rewrite has_minus, !has_at_level, (has_tree_of s R M), leaf_iff, <- not_true_iff_false, (same b) by easy. tauto.
Qed.
