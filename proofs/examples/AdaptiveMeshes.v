(** Instances of the theorems on spurious lines and adaptivity: for each, a mesh that meets its hypotheses,
    and one where the conclusion fails without them. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Splines model.Grader model.Basis model.Strategy model.Adaptivity
  mesh.Tree grader.Termination splines.Outcome strategy.NestingTest strategy.Step adaptivity.Spaces adaptivity.Overlay
  planar.Steps planar.Adaptivity examples.Marks.
Import ListNotations.
Local Open Scope Q_scope.

Definition bilinear : setting := Setting 1 1 1 1.

Definition on_knots (xs ys : list Q) : bspline := BSpline (map Q2Qc xs) (map Q2Qc ys).

(** Halves the box at the origin [n] times, and nothing else. *)
Definition corner_only (n : nat) : mesh := mesh_of (map (fun l => Box l 0 0) (seq 0 n)).

Lemma computed_basis s M test S : lr_bsplines_of s M S -> passes (lr_basis s M) test = true ->
  exists basis, test basis = true /\ forall B, In B basis <-> In B (map snd S).
Proof.
  intros complete (basis & (T & complete_T & same)%lr_basis_correct & ?)%computed. exists basis. split; [easy|].
  intros B. rewrite same. apply (lr_bsplines_unique _ _ T S (root_basis_ordered s) complete_T complete).
Qed.

Lemma computed_member s M B S : lr_bsplines_of s M S ->
  passes (lr_basis s M) (fun basis => if in_dec bspline_eq_dec B basis then true else false) = true -> In B (map snd S).
Proof. intros complete (basis & test & same)%(computed_basis _ _ _ S complete). apply same. now destruct in_dec. Qed.

(** * Closure *)

(** Marks the box at the origin [n] times. *)
Fixpoint corner_steps (n : nat) : option mesh :=
  match n with
  | O => Some initial_mesh
  | S n => match corner_steps n with
           | Some M => if leaf bilinear M (Box n 0 0) then eg_step nested_grader bilinear [Box n 0 0] M else None
           | None => None
           end
  end.

Lemma corner_steps_reach n : forall M, corner_steps n = Some M -> reachable_by nested_grader bilinear n M.
Proof.
  induction n as [|n IH]; cbn [corner_steps]; intros N; [intros [= <-]; constructor|].
  destruct (corner_steps n) as [M|]; [|easy]. destruct (leaf _ _ _) eqn:is_leaf; [|easy].
  apply (MoreMarks _ _ n M [Box n 0 0]); [auto | now intros b [<-|[]]].
Qed.

Example six_marks_mesh : exists M, reachable_by nested_grader bilinear 6 M /\ length (leaves bilinear M) = 22%nat.
Proof.
  destruct (computed (corner_steps 6) (fun M => length (leaves bilinear M) =? 22)%nat)
    as (M & ?%corner_steps_reach & ?%Nat.eqb_eq); [evaluate | eauto].
Qed.

(** Being nested is not enough: these 1,024 boxes exceed the bound for one mark. *)
Example closure_needs_the_marks : let M := mesh_of (boxes_below bilinear 10) in
  well_formed bilinear M /\ nested bilinear M /\
  (length (root_boxes bilinear) + closure_constant bilinear * 1 < length (leaves bilinear M))%nat.
Proof. apply and_assoc. split; [apply is_nested_iff | apply Nat.ltb_lt]; evaluate. Qed.

(** * Spurious lines *)

Example six_marks_use_all_lines : exists M S, length (leaves bilinear M) = 22%nat /\
  lr_bsplines_of bilinear M S /\ no_spurious_lines (mesh_lines bilinear M) (map snd S).
Proof.
  destruct six_marks_mesh as (M & reached & ?), (tree_has_lr_bsplines bilinear M) as (S & ?). exists M, S.
  do 2 (split; [easy|]). apply eg_meshes_have_no_spurious_lines; [apply reachable_by_iff; eauto | easy].
Qed.

(** Halve the middle one of three roots. The mesh is nested, but the line traverses no support. *)
Example nested_mesh_with_spurious_line : let s := Setting 1 1 3 1 in let M := mesh_of [Box 0 1 0] in
  well_formed s M /\ nested s M /\ forall S, lr_bsplines_of s M S -> ~ no_spurious_lines (mesh_lines s M) (map snd S).
Proof.
  intros s M. apply and_assoc. split; [apply is_nested_iff; evaluate|]. intros S complete all_used.
  set (n := halving_line (Box 0 1 0)). destruct (all_used n 1) as (B & listed & often & _); [|easy|].
  { do 2 (apply in_or_app; right). now left. }
  destruct (computed_basis s M (forallb (fun B => occurrences (position n) (y_knots B) =? 0)%nat) S complete)
    as (basis & test & same); [evaluate|].
  rewrite forallb_forall in test. apply same, test, Nat.eqb_eq in listed.
  change (1 <= occurrences (position n) (y_knots B))%nat in often. lia.
Qed.

(** * Nested spaces *)

Example root_function_in_finer_space : exists T, lr_bsplines_of bilinear (corner_only 5) T /\
  positive_combination (map snd T) (on_knots [0; 0; 1] [0; 0; 1]).
Proof.
  destruct (tree_has_lr_bsplines bilinear initial_mesh) as (S & coarse),
    (tree_has_lr_bsplines bilinear (corner_only 5)) as (T & fine).
  exists T. split; [easy|]. apply (spaces_are_nested bilinear initial_mesh (corner_only 5) S); try easy.
  apply (computed_member _ _ _ _ coarse). evaluate.
Qed.

(** The other way round it fails: the root's functions are straight in y, and this one has a kink. *)
Example fine_function_not_in_coarser_space S T : let B := on_knots [0; 0; 1] [0; 1 # 2; 1] in
  lr_bsplines_of bilinear (corner_only 1) S -> lr_bsplines_of bilinear initial_mesh T ->
  In B (map snd S) /\ ~ positive_combination (map snd T) B.
Proof.
  intros B fine coarse. split; [apply (computed_member _ _ _ _ fine); evaluate|]. intros (terms & listed & equal).
  set (straight (f : Q -> Q -> Q) := f 0 0 + 2 * f 0 (3 # 4) - 3 * f 0 (1 # 2)).
  destruct (computed_basis bilinear initial_mesh (forallb (fun C => Qeq_bool (straight (value C)) 0)) T coarse)
    as (basis & test & same); [evaluate|]. rewrite forallb_forall in test.
  assert (straight (sum_at terms) == 0) as flat.
  { clear equal. induction terms as [|[w C] terms IH]; [reflexivity|].
    destruct (listed w C (in_eq _ _)) as [_ first%same%test%Qeq_bool_iff].
    specialize (IH (fun w C later => listed w C (in_cons _ _ _ later))).
    unfold straight, sum_at, weighted_sum in *. cbn [fold_right fst snd]. nra. }
  unfold straight in flat. now rewrite !equal in flat.
Qed.

(** * Levels under a function *)

Definition spans_levels (s : setting) (M : mesh) (B : bspline) (b c : box) : Prop :=
  (forall S, lr_bsplines_of s M S -> In B (map snd S)) /\ leaf s M b && leaf s M c && meets B b && meets B c = true.

(** Levels 2 and 4 under one function of a nested mesh. *)
Example two_levels_are_reached : let s := Setting 2 1 2 1 in
  let M := mesh_of (boxes_below s 2 ++ [Box 2 0 0; Box 2 1 0; Box 2 2 0; Box 3 0 1]) in
  is_nested s M = true /\ spans_levels s M (on_knots [0; 0; 1 # 2; 1] [1 # 4; 1 # 2; 1]) (Box 2 0 1) (Box 4 0 1).
Proof. split; [|split; [intros S complete; apply (computed_member _ _ _ _ complete)|]]; evaluate. Qed.

(** Without nesting, levels 1 and 5. *)
Example levels_need_nesting :
  spans_levels bilinear (corner_only 5) (on_knots [0; 0; 1] [0; 1 # 2; 1]) (Box 1 0 1) (Box 5 0 0).
Proof. split; [intros S complete; apply (computed_member _ _ _ _ complete)|]; evaluate. Qed.

(** * Overlay *)

(** Two nested meshes that share no halved box reach the bound. *)
Example overlay_bound_is_sharp : let s := Setting 1 1 4 1 in
  let M := mesh_of [Box 0 0 0; Box 0 1 0] in let N := mesh_of [Box 0 2 0; Box 0 3 0] in
  is_nested s M && is_nested s N = true /\
  (length (leaves s (overlay M N)) + length (root_boxes s) = length (leaves s M) + length (leaves s N))%nat.
Proof. now vm_compute. Qed.

Example overlay_needs_nesting : ~ nested bilinear (overlay (corner_only 5) (corner_only 1)).
Proof. now intros fault%no_nesting_fault. Qed.
