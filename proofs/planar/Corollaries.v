(** The theorems on the LR B-splines of a nested planar mesh, from those for any start. *)

From Coq Require Import Bool List Permutation ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Splines model.DirectBasis model.SplineSpace
  model.PlanarSpace model.TensorMeshes model.TensorSplines model.PlanarMap mesh.Lists mesh.Geometry splines.Sums
  splines.Knots splines.Insertion splines.Invariants splines.Lines splines.Outcome space.Pieces space.Marsden
  space.Spans space.Duality tensor.Bricks tensor.Splitting tensor.NestedBasis planar.Starts planar.Trees
  planar.Insertions planar.Transport planar.Windows.
Import ListNotations.
Local Open Scope Q_scope.

(** The closed B-spline at [x] is a piece that begins below [top]. *)
Lemma closed_is_piece top (all : list knot) x : 0 < top -> 0 <= x <= top -> exists c, 0 <= c < top /\
  forall p t, incl t all -> cox_de_boor_up_to top p t x == piece_at p t c x.
Proof.
  intros wide within. destruct (span_below all 0 top wide) as (c & ? & below). exists (if Qeq_bool x top then c else x).
  split; [destruct Qeq_bool eqn:test; [easy | apply Qeq_bool_neq in test; lra]|].
  induction p as [|p IH]; intros t among.
  - rewrite piece_at_0. cbn [cox_de_boor_up_to cox_de_boor]. destruct Qeq_bool eqn:test; [|easy].
    apply Qeq_bool_iff in test.
    unfold Qlt_bool. destruct t as [|z t]; [cbn [first_knot last_knot hd last]; now rewrite andb_negb_r, andb_negb_l|].
    pose proof (below (first_knot (z :: t)) (among _ (in_eq _ _))).
    pose proof (below _ (among _ (last_knot_in (z :: t) ltac:(easy)))). compare_rationals; easy.
  - rewrite piece_at_S, <- !IH; [easy | |]; intros z ?; auto using in_tl, in_removelast.
Qed.

Lemma closed_agrees top p : forall t x, ~ x == top -> cox_de_boor_up_to top p t x = cox_de_boor p t x.
Proof.
  induction p as [|p IH]; intros t x off; cbn [cox_de_boor_up_to]; [|now rewrite !IH].
  destruct Qeq_bool eqn:test; [now apply Qeq_bool_iff in test | easy].
Qed.

Lemma sum_by_weights (f : bspline -> Q) S basis : NoDup basis -> incl (map snd S) basis ->
  weighted_sum f S == sum (fun B => weight_in S B * f B) basis.
Proof.
  intros distinct. induction S as [|(w, C) S IH]; [symmetry; apply sum_zero; intros; apply Qmult_0_l|].
  intros (member & rest%IH)%incl_cons_inv. change (weighted_sum f ((w, C) :: S)) with (w * f C + weighted_sum f S).
  rewrite (sum_ext _ (fun B => (if bspline_eq_dec B C then w * f B else 0) + weight_in S B * f B) basis).
  - rewrite sum_plus, (sum_single _ basis C distinct member); [destruct bspline_eq_dec; [lra | easy]|].
    intros B _ ?. destruct bspline_eq_dec; [congruence | easy].
  - intros B _. rewrite weight_in_cons. destruct bspline_eq_dec; ring.
Qed.

Lemma supports_of_brick s b basis :
  filter (support_holds (start_of s) (brick_of b)) (map spline_of basis) =
  map spline_of (filter (support_contains (rectangle_of b)) basis).
Proof.
  induction basis as [|B basis IH]; [easy|]. cbn [map filter]. rewrite IH.
  replace (support_holds _ _ _) with (support_contains (rectangle_of b) B); [now destruct support_contains|].
  unfold support_contains, support_holds. cbn [start_of map length seq forallb]. rewrite !andb_true_r. apply andb_comm.
Qed.

Section Nested.
  Variables (s : setting) (M : mesh).
  Hypothesis formed : well_formed s M.
  Hypothesis nest : nested s M.
  Local Notation T := (start_of s).
  Local Notation N := (bricks_of s M).
  Let tiles := leaves_are_a_mesh s M formed.
  Let nest' := proj1 (nested_iff s M formed) nest.

  Lemma lr_terms_are_direct S B : lr_bsplines_of s M S -> In B (map snd S) <-> In B (direct_basis s M).
  Proof.
    intros complete. set (basis := nodup bspline_eq_dec (map snd S)).
    assert (listed : is_lr_basis s M basis) by (exists S; split; [easy | apply nodup_In]).
    apply (lr_basis_is_lr_splines s M formed) in listed; [|apply NoDup_nodup].
    rewrite (direct_is_finished s M formed B nest), <- (lr_splines_are_the_finished T N tiles nest' _ _ listed).
    rewrite <- (nodup_In bspline_eq_dec). fold basis.
    split; [apply in_map | now intros (? & ->%spline_of_injective & ?)%in_map_iff].
  Qed.

  Theorem direct_basis_minimal_support B :
    In B (direct_basis s M) -> lies_on (mesh_lines s M) B /\ minimal_support (mesh_lines s M) B.
  Proof.
    destruct (tree_has_lr_bsplines s M) as (S & complete). rewrite <- (lr_terms_are_direct S B complete).
    intros ((w, C) & <- & term)%in_map_iff. split; [|now apply (proj2 complete w)].
    apply (insertions_lie_on _ (root_basis s) S w); [|apply complete | easy].
    eauto using root_basis_ordered, root_basis_lies_on.
  Qed.

  Lemma is_lr_basis_iff basis : is_lr_basis s M basis <-> forall B, In B basis <-> In B (direct_basis s M).
  Proof.
    split; [intros (S & ? & same) | intros same; destruct (tree_has_lr_bsplines s M) as (S & ?); exists S; split;
      [easy|]];
      intros B; now rewrite same, lr_terms_are_direct.
  Qed.

  Section Listed.
    Variable basis : list bspline.
    Hypotheses (listed : is_lr_basis s M basis) (distinct : NoDup basis).
    Let complete := lr_basis_is_lr_splines s M formed basis listed distinct.
    Let good := nested_basis_is_sound T N tiles nest' _ complete.

    Lemma listed_vectors B a : In B basis -> knot_vector (degree s a) (knots a B).
    Proof.
      intros ((shape & _) & _)%(in_map spline_of)%(lr_spline_is_finished T N tiles _ _ complete).
      rewrite <- degree_of_number, <- knots_of_number. apply shape, number_is_axis.
    Qed.

    Lemma listed_values B x : In B basis -> spline_value T (spline_of B) x == value_at B (by_axis x).
    Proof.
      intros member. destruct (listed_vectors B X member) as [_ across _], (listed_vectors B Y member) as [_ up _].
      unfold value_at, value, by_axis. cbn [knots] in *. rewrite across, up. cbn - [Qmult Qeq]. rewrite !Nat.sub_0_r.
      ring.
    Qed.

    Theorem listed_N2S : N2S basis.
    Proof.
      intros B C ? ? inner. apply spline_of_injective, (none_nested T N _ good); auto using in_map. apply each_number.
      intros a. rewrite !knots_of_number. apply inner.
    Qed.

    Theorem listed_cover_count b : leaf s M b = true ->
      length (filter (support_contains (rectangle_of b)) basis) = ((degree s X + 1) * (degree s Y + 1))%nat.
    Proof.
      intros ?. rewrite <- (map_length spline_of), <- (supports_of_brick s), (full_cover T N _ good); [cbn; lia|].
      apply in_bricks_of. eauto.
    Qed.

    Theorem listed_sum_is_one x y : domain_contains s x y -> sum (fun B => value B x y) basis == 1.
    Proof.
      intros ?. rewrite <- (sums_to_one T N _ good (by_number (fun a => if a then x else y))) by now apply in_start_iff.
      rewrite sum_map. apply sum_ext. intros B ?. now rewrite listed_values.
    Qed.

    Theorem listed_closed_sum_is_one x y : closed_domain_contains s x y -> sum (closed_value s x y) basis == 1.
    Proof.
      intros (across & up). assert (wide : forall a, 0 < inject_Z (roots s a)) by easy.
      destruct (closed_is_piece _ (flat_map x_knots basis) x (wide X) across) as (u & ? & along_x).
      destruct (closed_is_piece _ (flat_map y_knots basis) y (wide Y) up) as (v & ? & along_y).
      rewrite <- (pieces_sum_to_one _ _ _ _ Nat.eq_dec (lr_splines_fit T N tiles nest' _ complete)
                    (fun n => if n then v else u) (fun n => if n then y else x)) by now apply in_some_brick_iff.
      rewrite sum_map. apply sum_ext. intros B ?. unfold closed_value.
      rewrite piece_of_at, along_x, along_y by (intros z ?; apply in_flat_map; eauto). cbn - [piece_at Qmult Qeq]. ring.
    Qed.

    Variable boxes : list rectangle.
    Hypothesis same_boxes : forall r, In r boxes <-> In r (leaf_rectangles s M).

    Theorem listed_locally_a_basis : locally_a_basis s boxes basis.
    Proof.
      intros r (b & <- & ?)%(in_boxes s M boxes same_boxes). apply (basis_on_rectangle s M).
      - intros B x (? & _)%filter_In. now apply listed_values.
      - rewrite <- (supports_of_brick s). apply good, in_bricks_of. eauto.
    Qed.

    Theorem listed_basis_of_splines : basis_of_splines s boxes basis.
    Proof.
      pose proof (basis_on_rectangles s M boxes formed same_boxes basis listed_values (spans_the_splines T N _ good))
        as spans.
      split; [easy | exact (basis_gives_dimension bspline_eq_dec _ _ _ _ spans)].
    Qed.
  End Listed.

  Let distinct := direct_basis_NoDup s M formed.

  Lemma direct_is_lr_basis : is_lr_basis s M (direct_basis s M).
  Proof. now apply is_lr_basis_iff. Qed.

  (** The functions sum to 1 with their weights and without them, and are independent. *)
  Theorem lr_bsplines_are_direct_basis S : lr_bsplines_of s M S -> forall B,
    (In B (map snd S) <-> In B (direct_basis s M)) /\
    weight_in S B == if in_dec bspline_eq_dec B (direct_basis s M) then 1 else 0.
  Proof.
    intros complete B. split; [now apply lr_terms_are_direct|].
    destruct in_dec as [member | absent].
    2: { destruct (weight_in_positive S B) as (? & E); [|rewrite lr_terms_are_direct in E by easy; apply Qle_antisym;
           [|easy]].
         - intros w C. apply (insertions_positive _ _ _ _ _ (root_basis_ordered s) (proj1 complete)).
         - apply Qnot_lt_le. now rewrite <- E. }
    destruct (listed_basis_of_splines _ direct_is_lr_basis distinct _ (fun _ => iff_refl _))
      as (((_ & free) & _) & _).
    enough (weight_in S B - 1 == 0) by lra. apply (free (fun B => weight_in S B - 1)); [|easy].
    intros x within%(in_some_box_iff s M _ formed (fun _ => iff_refl _)).
    generalize (tree_weighted_partition_of_unity s M S _ _ complete within)
      (listed_sum_is_one _ direct_is_lr_basis distinct _ _ within).
    unfold sum_at, combination. rewrite (sum_by_weights _ _ _ distinct) by now intros C ?%lr_terms_are_direct.
    rewrite (sum_ext (fun B => (weight_in S B - 1) * _) (fun B =>
      weight_in S B * value B (x X) (x Y) + -1 * value B (x X) (x Y)))
      by (intros; unfold value_at; ring).
    rewrite sum_plus, sum_scale. lra.
  Qed.

  Theorem direct_basis_partition_of_unity x y :
    domain_contains s x y -> sum_at (unit_weights (direct_basis s M)) x y == 1.
  Proof.
    unfold sum_at. rewrite unit_weights_sum. apply (listed_sum_is_one _ direct_is_lr_basis distinct).
  Qed.

  Theorem direct_basis_cover_count b : leaf s M b = true ->
    length (filter (fun B => covers B b) (direct_basis s M)) = ((degree s X + 1) * (degree s Y + 1))%nat.
  Proof.
    intros is_leaf. rewrite <- (listed_cover_count _ direct_is_lr_basis distinct b is_leaf). f_equal.
    apply filter_ext. intros B. unfold support_contains, covers. cbn [forallb].
    now rewrite !low_rectangle, !high_rectangle.
  Qed.

  Theorem nested_implies_N2S S : lr_bsplines_of s M S -> N2S (map snd S).
  Proof.
    intros complete B C ? ?.
    apply (listed_N2S _ direct_is_lr_basis distinct); now apply (lr_terms_are_direct S).
  Qed.

  Theorem lr_splines_are_lr_basis basis : lr_splines T N (map spline_of basis) -> is_lr_basis s M basis /\ NoDup basis.
  Proof.
    intros complete. split; [|destruct complete as (_ & _ & _ & once & _); exact (NoDup_map_inv _ _ once)].
    assert (image : forall B listed, In B listed <-> In (spline_of B) (map spline_of listed)).
    { split; [apply in_map | now intros (? & ->%spline_of_injective & ?)%in_map_iff]. }
    pose proof (lr_basis_is_lr_splines s M formed _ direct_is_lr_basis distinct).
    apply is_lr_basis_iff. intros B. now rewrite !image, !(lr_splines_are_the_finished T N).
  Qed.
End Nested.
