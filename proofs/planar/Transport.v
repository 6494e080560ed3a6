(** The polynomials and splines on planar rectangles are those on their bricks, so a basis of the latter is one of
    the former. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.Locate model.SplineSpace
  model.PlanarSpace model.TensorMeshes model.TensorSplines model.PlanarMap mesh.Geometry mesh.Tiling splines.Sums
  space.Spans tensor.Grids tensor.Bricks planar.Starts planar.Trees planar.Insertions.
Import ListNotations.
Local Open Scope Q_scope.

Definition same_axis : decidable_equality axis.
Proof. red. decide equality. Defined.

Lemma each_axis a : In a [X; Y].
Proof. destruct a; cbn; auto. Qed.

Definition by_number {V} (x : axis -> V) (n : nat) : V := x (axis_at n).
Definition by_axis {V} (x : nat -> V) (a : axis) : V := x (number a).

Definition renamed {A B} (f : (A -> nat -> Q) -> B -> nat -> Q) (P : polynomial A) : polynomial B :=
  map (fun term => (fst term, f (snd term))) P.

Section Tree.
  Variables (s : setting) (M : mesh) (boxes : list rectangle).
  Hypothesis formed : well_formed s M.
  Hypothesis same_boxes : forall r, In r boxes <-> In r (leaf_rectangles s M).
  Local Notation T := (start_of s).
  Local Notation N := (bricks_of s M).
  Local Notation L := (plane s boxes).
  Local Notation L' := (bricks T N).

  Lemma basis_transport (region : _ -> Prop) (region' : _ -> Prop) (space : _ -> Prop) (space' : _ -> Prop) family :
    (forall x, region x -> region' (by_number x)) -> (forall x, region' x -> region (by_axis x)) ->
    (forall B x, In B family -> spline_value T (spline_of B) x == value_at B (by_axis x)) ->
    (forall f, space f -> exists g, space' g /\ forall x, region x -> f x == g (by_number x)) ->
    (forall f g, space' g -> (forall x, region x -> f x == g (by_number x)) -> space f) ->
    is_basis region' (spline_value T) space' (map spline_of family) -> is_basis region value_at space family.
  Proof.
    intros up down values forth back ((distinct & free) & spans).
    assert (E : forall c c' x, (forall B, c' (spline_of B) = c B) ->
              combination (spline_value T) c' (map spline_of family) x == combination value_at c family (by_axis x)).
    { intros c c' x same. unfold combination. rewrite sum_map. apply sum_ext. intros B ?. now rewrite same, values. }
    assert (extended : forall (c : bspline -> Q) B, c (bspline_of (spline_of B)) = c B) by now intros c [].
    split; [split; [exact (NoDup_map_inv _ _ distinct)|] | intros f; split].
    - intros c zero B ?. rewrite <- extended. apply (free (fun C => c (bspline_of C))); [|now apply in_map].
      intros x ?. rewrite (E c); auto.
    - intros (g & (c & spanned)%spans & equal)%forth. exists (fun B => c (spline_of B)). intros x ?.
      rewrite equal, spanned by auto. now apply (E (fun B => c (spline_of B)) c (by_number x)).
    - intros (c & spanned).
      apply (back f (combination (spline_value T) (fun C => c (bspline_of C)) (map spline_of family))).
      + apply spans. now eexists.
      + intros x ?. now rewrite spanned, (E c) by auto.
  Qed.

  Lemma polynomial_by_number P x : polynomial_at L' (renamed by_number P) x == polynomial_at L P (by_axis x).
  Proof.
    unfold polynomial_at, renamed, by_axis, by_number. rewrite sum_map. apply sum_ext. intros term _.
    cbn - [horner Qmult Qeq]. ring.
  Qed.

  Lemma polynomial_by_axis P x : polynomial_at L (renamed by_axis P) x == polynomial_at L' P (by_number x).
  Proof.
    unfold polynomial_at, renamed, by_axis, by_number. rewrite sum_map. apply sum_ext. intros term _.
    cbn - [horner Qmult Qeq]. ring.
  Qed.

  Lemma in_rectangle b x : in_box L (rectangle_of b) x <-> in_box L' (brick_of b) (by_number x).
  Proof. rewrite in_brick_of. split; [intros all; split; apply all, each_axis | now intros (? & ?) []]. Qed.

  Lemma in_brick_by_axis b x : in_box L' (brick_of b) x <-> in_box L (rectangle_of b) (by_axis x).
  Proof. now rewrite in_rectangle, !in_brick_of. Qed.

  Lemma in_boxes r : In r boxes <-> exists b, rectangle_of b = r /\ leaf s M b = true.
  Proof. rewrite same_boxes. apply in_leaf_rectangles. Qed.

  Lemma in_some_box_iff x : in_some_box L x <-> domain_contains s (x X) (x Y).
  Proof.
    destruct (leaves_tile s M formed) as (_ & -> & _).
    split; intros (r & ?%same_boxes & within); exists r; (split; [easy|]).
    - split; apply within, each_axis.
    - now destruct within; intros [].
  Qed.

  Lemma in_some_brick_iff x : in_some_box L' x <-> domain_contains s (x (number X)) (x (number Y)).
  Proof.
    pose proof (leaves_are_a_mesh s M formed) as tiles. rewrite <- in_start_iff. split; [|apply tiles].
    intros (b & ? & ?). now apply (brick_in_start T N tiles b).
  Qed.

  Lemma share_face_iff a b c : share_face L a (rectangle_of b) (rectangle_of c) <->
    share_face L' (number a) (brick_of b) (brick_of c).
  Proof.
    unfold share_face. cbn [bricks plane axes side_low side_high]. setoid_rewrite in_axes. rewrite other_number.
    pose proof (number_is_axis s a). pose proof (each_axis a).
    split; intros (_ & touch & overlap); (split; [easy | split; [now destruct a|]]).
    - destruct a; [apply (overlap Y) | apply (overlap X)]; auto using each_axis; easy.
    - now destruct a; intros [].
  Qed.

  Lemma shared_face_is_simple a b c : In b N -> In c N -> share_face L' (number a) b c ->
    multiplicity_at T (number a) (brick_low (number a) c) = 1%nat.
  Proof.
    intros in_b in_c (_ & touch & _). cbn [bricks side_low side_high] in touch. apply inner_multiplicity.
    pose proof (number_is_axis s a) as on. pose proof (leaves_are_a_mesh s M formed) as tiles.
    pose proof (fun l => proj1 (proj2 (grid_spec T (planar_start_is_open s) _ on l))) as bounds.
    destruct (bricks_are_cells T N tiles b _ in_b on) as (?%bounds & _ & ? & _), (ends_of_number s a).
    destruct (bricks_are_cells T N tiles c _ in_c on) as (_ & ?%bounds & ? & _). lra.
  Qed.

  Lemma spline_on_bricks f : is_spline L f ->
    exists g, is_spline L' g /\ forall x, in_some_box L x -> f x == g (by_number x).
  Proof.
    intros (piece & pieces & joins). exists (fun x => f (by_axis x)). split.
    - exists (fun c => renamed by_number
        (piece (Rectangle (brick_low 1 c, brick_high 1 c) (brick_low 0 c, brick_high 0 c)))).
      split.
      + intros c x (b & <- & ?)%in_bricks_of ?%in_brick_by_axis. rewrite polynomial_by_number.
        apply (pieces (rectangle_of b)); [apply in_boxes; eauto | easy].
      + intros n b' c' in_b in_c face. destruct (is_number s n) as (a & ->); [apply in_axes, face|].
        cbn [bricks degree_on face_multiplicity side_low].
        rewrite (shared_face_is_simple a b' c'), degree_of_number by easy.
        apply in_bricks_of in in_b as (b & <- & ?), in_c as (c & <- & ?).
        apply share_face_iff, joins in face as (R & E); try (apply in_boxes; eauto). exists (renamed by_number R).
        intros x.
        rewrite !polynomial_by_number. destruct a; apply (E (by_axis x)).
    - intros x (r & listed & within). rewrite (pieces r x), (pieces r (by_axis (by_number x))); try easy.
      intros []; [apply (within X) | apply (within Y)].
  Qed.

  Lemma spline_on_rectangles f g :
    is_spline L' g -> (forall x, in_some_box L x -> f x == g (by_number x)) -> is_spline L f.
  Proof.
    intros (piece & pieces & joins) equal.
    exists (fun r => match box_of r with Some b => renamed by_axis (piece (brick_of b)) | None => [] end). split.
    - intros r x listed within. rewrite equal by now exists r. apply in_boxes in listed as (b & <- & ?).
      rewrite box_of_rectangle, polynomial_by_axis. apply pieces; [apply in_bricks_of; eauto | now apply in_rectangle].
    - intros a r r' (b & <- & ?)%in_boxes (c & <- & ?)%in_boxes face%share_face_iff. rewrite !box_of_rectangle.
      assert (In (brick_of b) N /\ In (brick_of c) N) as (in_b & in_c) by (split; apply in_bricks_of; eauto).
      destruct (joins _ _ _ in_b in_c face) as (R & E). cbn [bricks degree_on face_multiplicity side_low] in E.
      rewrite (shared_face_is_simple a _ _ in_b in_c face), degree_of_number in E. exists (renamed by_axis R). intros x.
      rewrite !polynomial_by_axis. destruct a; apply (E (by_number x)).
  Qed.

  Variable family : list bspline.
  Hypothesis values : forall B x, In B family -> spline_value T (spline_of B) x == value_at B (by_axis x).

  Theorem basis_on_rectangle b :
    is_basis (in_box L' (brick_of b)) (spline_value T) (polynomial_on L' (brick_of b)) (map spline_of family) ->
    is_basis (in_box L (rectangle_of b)) value_at (polynomial_on L (rectangle_of b)) family.
  Proof.
    apply basis_transport; [apply in_rectangle | apply in_brick_by_axis | easy | |].
    - intros f (P & E). exists (polynomial_at L' (renamed by_number P)). split; [now eexists|]. intros x ?.
      now rewrite polynomial_by_number, E.
    - intros f g (P & E) equal. exists (renamed by_axis P). intros x ?. rewrite polynomial_by_axis, equal by easy.
      now apply E, in_rectangle.
  Qed.

  Theorem basis_on_rectangles : is_basis (in_some_box L') (spline_value T) (is_spline L') (map spline_of family) ->
    is_basis (in_some_box L) value_at (is_spline L) family.
  Proof.
    apply basis_transport; [| | easy | apply spline_on_bricks | apply spline_on_rectangles];
      intros x; now rewrite in_some_box_iff, in_some_brick_iff.
  Qed.
End Tree.
