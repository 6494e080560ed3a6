(** The tree of a well-formed mesh. *)

From Coq Require Import Bool List SetoidList ZArith Lia.
From EG Require Import model.Boxes mesh.Grid.
Import ListNotations.

Lemma halved_halve M b c : halved (halve b M) c = true <-> c = b \/ halved M c = true.
Proof. unfold halved, halve. rewrite !BoxSet.mem_spec. apply BoxSet.add_spec. Qed.

Lemma in_halved_boxes M b : In b (halved_boxes M) <-> halved M b = true.
Proof.
  unfold halved, halved_boxes. rewrite BoxSet.mem_spec, <- BoxSet.elements_spec1, InA_alt.
  split; [now exists b | now intros (c & -> & ?)].
Qed.

Lemma halved_below_depth M b : halved M b = true -> level b < depth M.
Proof.
  intros member%BoxSet.mem_spec. unfold depth. destruct (BoxSet.max_elt M) as [last|] eqn:greatest.
  - generalize (BoxSet.max_elt_spec2 greatest member). unfold BoxOrder.lt. lia.
  - destruct (BoxSet.max_elt_spec3 greatest member).
Qed.

Lemma in_tree_child s M h b : (0 <= h <= 1)%Z -> in_tree s M (child h b) = halved M b.
Proof. intros. unfold in_tree. now rewrite level_child, parent_child. Qed.

Lemma in_tree_parent s M b : level b <> 0 -> in_tree s M b = halved M (parent b).
Proof. unfold in_tree. now destruct (level b). Qed.

Lemma in_tree_root s M b : level b = 0 -> in_tree s M b = in_domain s b.
Proof. unfold in_tree. now intros ->. Qed.

Lemma in_tree_boxes s M b : In b (tree_boxes s M) <-> in_tree s M b = true.
Proof.
  unfold tree_boxes, in_tree. rewrite in_app_iff, in_root_boxes, in_flat_map.
  setoid_rewrite in_halved_boxes. setoid_rewrite in_children. split.
  - intros [[-> ?] | (c & ? & ? & <-)]; [easy | now destruct (level b)].
  - destruct (level b); [auto | right; now exists (parent b)].
Qed.

Lemma leaf_iff s M b : leaf s M b = true <-> in_tree s M b = true /\ halved M b = false.
Proof. unfold leaf. now rewrite andb_true_iff, negb_true_iff. Qed.

Lemma in_leaves s M b : In b (leaves s M) <-> leaf s M b = true.
Proof. unfold leaves. now rewrite filter_In, in_tree_boxes, leaf_iff, negb_true_iff. Qed.

Lemma refines_refl M : refines M M.
Proof. now intros b. Qed.

Lemma refines_trans L M N : refines L M -> refines M N -> refines L N.
Proof. unfold refines; auto. Qed.

Lemma refines_halve b M : refines (halve b M) M.
Proof. intros c ?. apply halved_halve; auto. Qed.

Lemma in_tree_refines s M N b : refines N M -> in_tree s M b = true -> in_tree s N b = true.
Proof. unfold in_tree. destruct (level b); auto. Qed.

Lemma initial_well_formed s : well_formed s initial_mesh.
Proof. now intros b. Qed.

Lemma initial_nested s : nested s initial_mesh.
Proof. now intros b. Qed.

Section WellFormed.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.

  Lemma halve_well_formed b : in_tree s M b = true -> well_formed s (halve b M).
  Proof.
    intros exists_b c [->|?]%halved_halve; apply (in_tree_refines s M); auto using refines_halve.
  Qed.

  Lemma ancestor_halved b k : in_tree s M b = true -> k < level b -> halved M (ancestor k b) = true.
  Proof.
    remember (level b) as l eqn:E. revert b E. induction l as [|l IH]; intros b E exists_b above; [lia|].
    rewrite in_tree_parent in exists_b by lia. destruct (Nat.eq_dec k l) as [->|].
    - now rewrite parent_ancestor, <- E in exists_b.
    - rewrite <- ancestor_parent by lia. apply IH; [rewrite level_parent; lia | auto | lia].
  Qed.

  Lemma ancestor_in_tree b k : in_tree s M b = true -> k <= level b -> in_tree s M (ancestor k b) = true.
  Proof.
    intros exists_b above. destruct (Nat.eq_dec k (level b)) as [->|]; [now rewrite ancestor_self|].
    apply formed, ancestor_halved; [easy | lia].
  Qed.

  Lemma in_tree_in_domain b : in_tree s M b = true -> in_domain s b = true.
  Proof.
    intros exists_b. rewrite <- (in_domain_ancestor s 0) by lia.
    apply (ancestor_in_tree b 0 exists_b). lia.
  Qed.

  (** Nothing exists below a leaf. *)
  Lemma leaf_is_finest b c :
    leaf s M b = true -> in_tree s M c = true -> ancestor (level b) c = b -> level c <= level b.
  Proof.
    intros [_ whole]%leaf_iff exists_c holds. apply Nat.nlt_ge. intros finer.
    apply (ancestor_halved c _ exists_c) in finer. congruence.
  Qed.
End WellFormed.
