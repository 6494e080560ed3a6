(** [is_nested] decides whether a mesh is well formed and nested. *)

From Coq Require Import Bool List ZArith Lia.
From EG Require Import model.Boxes model.Meshes model.Basis mesh.Lists mesh.Grid mesh.Tree.
Local Open Scope Z_scope.

Lemma in_needed_by s b c : In c (needed_by s b) <->
  exists k, shift (cut_axis (level b)) k b = c /\ Z.abs k <= Z.of_nat (degree s (cut_axis (level b))) /\
            in_domain s c = true.
Proof.
  unfold needed_by. rewrite filter_In, in_map_iff. setoid_rewrite in_range. split.
  - intros [(k & ? & ?) ?]. exists k. repeat split; [easy | lia | easy].
  - intros (k & ? & ? & ?). split; [exists k; split; [easy | lia] | easy].
Qed.

Lemma no_nesting_fault s M : nesting_fault s M = None <-> nested s M.
Proof.
  unfold nesting_fault. split.
  - intros none b k is_halved a near inside. apply negb_false_iff, (find_none _ _ none (b, shift a k b)).
    apply in_flat_map. exists b. rewrite in_halved_boxes. split; [easy|]. apply in_map, in_needed_by. now exists k.
  - intros is_nested. destruct (find _ _) as [fault|] eqn:found; [|easy].
    apply find_some in found as [(b & is_halved%in_halved_boxes & listed)%in_flat_map absent].
    apply in_map_iff in listed as (c & <- & (k & <- & near & inside)%in_needed_by).
    cbn [snd] in absent. now rewrite is_nested in absent.
Qed.

Theorem is_nested_iff s M : is_nested s M = true <-> well_formed s M /\ nested s M.
Proof.
  unfold is_nested. rewrite andb_true_iff, forallb_forall. setoid_rewrite in_halved_boxes. split.
  - intros [inside none]. assert (nested s M) as is_nested by (apply no_nesting_fault; now destruct nesting_fault).
    split; [|easy]. intros b is_halved. generalize (is_nested b 0 is_halved). cbv zeta. rewrite shift_0.
    intros needs_itself. apply needs_itself; [lia | auto].
  - intros [formed ->%no_nesting_fault]. split; [|easy]. intros b ?. apply (in_tree_in_domain s M); auto.
Qed.
