(** The tree of a well-formed mesh. *)

From Coq Require Import Bool List SetoidList ZArith Lia.
From EG Require Import model.Boxes model.BoxSets model.Meshes model.Grader mesh.Lists mesh.Grid.
Import ListNotations.

Lemma halved_halve M b c : halved (halve b M) c = true <-> c = b \/ halved M c = true.
Proof. unfold halved, halve. rewrite !BoxSet.mem_spec. apply BoxSet.add_spec. Qed.

Lemma in_halved_boxes M b : In b (halved_boxes M) <-> halved M b = true.
Proof.
  unfold halved, halved_boxes. rewrite BoxSet.mem_spec, <- BoxSet.elements_spec1, InA_alt.
  split; [now exists b | now intros (c & -> & ?)].
Qed.

Lemma halved_boxes_NoDup M : NoDup (halved_boxes M).
Proof.
  unfold halved_boxes. induction (BoxSet.elements_spec2w M) as [|b l fresh]; constructor; auto.
  intros ?. apply fresh, InA_alt. eauto.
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

Lemma tree_boxes_NoDup s M : NoDup (tree_boxes s M).
Proof.
  apply NoDup_append.
  - apply (NoDup_flat_map column); [apply range_NoDup | | now intros i b _ (j & <- & _)%in_map_iff].
    intros. apply NoDup_map_injective; [apply range_NoDup | congruence].
  - apply (NoDup_flat_map parent); [apply halved_boxes_NoDup | | now intros b c _ ?%in_children].
    intros b _. repeat constructor; [|easy]. intros [same%(f_equal (index (cut_axis (level b))))|[]].
    rewrite !index_child in same by easy. lia.
  - now intros b [? _]%in_root_boxes (? & _ & [? _]%in_children)%in_flat_map.
Qed.

Lemma in_tree_depth s M b : in_tree s M b = true -> level b < S (depth M).
Proof.
  destruct (Nat.eq_dec (level b) 0); [lia|]. rewrite in_tree_parent by easy.
  intros above%halved_below_depth. rewrite level_parent in above. lia.
Qed.

Lemma leaf_iff s M b : leaf s M b = true <-> in_tree s M b = true /\ halved M b = false.
Proof. unfold leaf. now rewrite andb_true_iff, negb_true_iff. Qed.

Lemma in_leaves s M b : In b (leaves s M) <-> leaf s M b = true.
Proof. unfold leaves. now rewrite filter_In, in_tree_boxes, leaf_iff, negb_true_iff. Qed.

Lemma holder_spec s M b : in_domain s b = true ->
  let c := holder s M b in
  (level c <= level b)%nat /\ c = ancestor (level c) b /\ in_tree s M c = true /\
  (c = b \/ halved M c = false).
Proof.
  unfold holder. remember (level b) as l eqn:E. revert b E.
  induction l as [|l IH]; intros b E inside; cbn [climb].
  - rewrite ancestor_self, in_tree_root by easy. repeat split; auto; lia.
  - destruct (in_tree s M b) eqn:exists_b; [rewrite ancestor_self; repeat split; auto; lia|].
    destruct (IH (parent b)) as (above & holds & exists_c & whole);
      [rewrite level_parent; lia | now rewrite in_domain_parent |].
    rewrite ancestor_parent in holds by lia. rewrite in_tree_parent in exists_b by lia.
    repeat split; auto. right. now destruct whole as [->|].
Qed.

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
