(** Tests, brick by brick, that a file's lines or rectangles are the faces of its mesh. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.Faces model.Certified splines.Knots
  splines.Insertion space.Pieces space.Spans tensor.Grids tensor.Bricks checker.Checker checker.TensorChecker
  checker.FaceChecker checker.Flaws checker.Cells checker.SearchTree checker.Tallies.
Import ListNotations.
Local Open Scope Q_scope.

Definition face_low (a : nat) (f : face) : knot :=
  if (a =? face_axis f)%nat then face_position f else brick_low a (face_extent f).
Definition face_high (a : nat) (f : face) : knot :=
  if (a =? face_axis f)%nat then face_position f else brick_high a (face_extent f).

Section Tests.
  Variables (s : start) (tallies : list tally) (T : cell_tree).
  Local Notation axes := (seq 0 (length s)).

  Definition full_count (a : nat) (z : knot) : nat := Nat.max 1 (start_count tallies a z).

  Definition fits_the_start (f : face) : bool :=
    (face_axis f <? length s)%nat && (0 <? face_count f)%nat &&
    (face_count f <=? full_count (face_axis f) (face_position f))%nat &&
    forallb (fun a => Qle_bool (axis_low (axis_of s a)) (face_low a f) &&
                      Qle_bool (face_high a f) (axis_high (axis_of s a)) &&
                      ((a =? face_axis f)%nat || Qlt_bool (face_low a f) (face_high a f))) axes.

  (** No face may cut the cell, and its own faces must be drawn. *)
  Definition flaw_around (c : cell) (near : list face) : option flaw :=
    let undrawn a z := let f := Face a z c (full_count a z) in unless (is_drawn_by s near f) (MissingFace f) in
    first_of (fun f => unless (negb (touches s true face_low face_high c f)) (StrayFace f)) near or_else
    first_of (fun a => first_of (undrawn a) [brick_low a c; brick_high a c]) axes.

  Definition drawing_flaw (given : list face) : option flaw :=
    first_of (fun f => unless (fits_the_start f) (StrayFace f)) given or_else
    first_near s false face_low face_high flaw_around T given.
End Tests.

Section Mesh.
  Variables (s : start) (M : list brick).
  Hypothesis mesh : is_mesh s M.
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation beside b a x := (forall e, (e < d)%nat -> e <> a -> brick_low e b <= x e < brick_high e b).

  Lemma on_mesh_faces a (z : knot) x m : on_faces s (mesh_faces s M) a z x m <->
    (a < d)%nat /\ (m < multiplicity_at s a z)%nat /\ exists b, In b M /\ In z [brick_low a b; brick_high a b] /\
      beside b a x.
  Proof.
    split.
    - intros (f & (b & ? & (e & ?%in_axes & (k & <- & ?)%in_map_iff)%in_flat_map)%in_flat_map & <- & <- & ? & ?).
      eauto 6.
    - intros (?%in_axes & ? & b & ? & ? & ?). exists (Face a z b (multiplicity_at s a z)). split; [|easy].
      apply in_flat_map. exists b. split; [easy|]. apply in_flat_map. exists a. split; [easy|].
      now apply (in_map (fun z : knot => Face a z b (multiplicity_at s a z))).
  Qed.

  Lemma brick_in_domain b a : In b M -> (a < d)%nat ->
    axis_low (axis_of s a) <= brick_low a b /\ brick_low a b < brick_high a b <= axis_high (axis_of s a).
  Proof.
    intros listed on.
    destruct (bricks_are_cells s M mesh b a listed on)
      as (?%(grid_spec s open a on) & ?%(grid_spec s open a on) & ? & _). lra.
  Qed.

  Lemma closed_brick_at a (z : knot) x : (a < d)%nat -> axis_low (axis_of s a) <= z <= axis_high (axis_of s a) ->
    (forall e, (e < d)%nat -> e <> a -> axis_low (axis_of s e) <= x e < axis_high (axis_of s e)) -> M <> [] ->
    exists b, In b M /\ brick_low a b <= z <= brick_high a b /\ beside b a x.
  Proof.
    intros on range others some.
    assert (exists v, axis_low (axis_of s a) <= v < axis_high (axis_of s a) /\ v <= z /\
                      forall b, In b M -> v < brick_high a b -> z <= brick_high a b) as (v & ? & ? & last).
    { destruct (Qlt_le_dec z (axis_high (axis_of s a))); [exists z; intuition lra|].
      destruct (span_below (map (brick_high a) M) (axis_low (axis_of s a)) z) as (v & ? & below).
      - assert (exists b, In b M) as (b & listed) by (destruct M; [easy | eauto using in_eq]).
        pose proof (brick_in_domain b a listed on). lra.
      - exists v. do 2 (split; [lra|]). intros b ?%(in_map (brick_high a)).
        specialize (below (brick_high a b) ltac:(easy)). lra. }
    destruct (bricks_cover s M mesh (moved x a v)) as (b & listed & within).
    { intros e ?. unfold update. destruct Nat.eq_dec as [->|]; auto. }
    rewrite in_brick in within. exists b. split; [easy | split].
    - generalize (within a on) (last b listed). rewrite update_at. lra.
    - intros e on' ?. generalize (within e on'). now rewrite update_off.
  Qed.
End Mesh.

Section Proofs.
  Variables (s : start) (T : cell_tree) (given : list face).
  Hypotheses (open : open_start s) (tiling : tiles s (in_start s) T).
  Local Notation d := (length s).
  Local Notation M := (bricks_in T).
  Local Notation tallies := (start_tallies s).
  Local Notation touching c := (filter (touches s false face_low face_high c) given).
  Let mesh := tree_is_mesh s open T tiling.

  Lemma full_count_eq a (z : knot) : (a < d)%nat -> full_count tallies a z = multiplicity_at s a z.
  Proof. intros. unfold full_count. now rewrite start_count_eq, (multiplicity_of_knot s a z). Qed.

  Lemma fits_iff f : fits_the_start s tallies f = true <->
    proper_face s f /\ (face_count f <= multiplicity_at s (face_axis f) (face_position f))%nat /\
    forall a, (a < d)%nat -> axis_low (axis_of s a) <= face_low a f /\ face_high a f <= axis_high (axis_of s a).
  Proof.
    unfold fits_the_start, proper_face. rewrite !andb_true_iff, !Nat.ltb_lt, Nat.leb_le, all_axes.
    repeat setoid_rewrite andb_true_iff. setoid_rewrite orb_true_iff. setoid_rewrite Qle_bool_iff.
    setoid_rewrite Qlt_bool_iff. split.
    - intros (((on & ?) & ?) & all). rewrite <- full_count_eq by easy. split; [|split; [easy | now intros a ?%all]].
      do 2 (split; [easy|]). intros a (_ & wide)%all other%Nat.eqb_neq. unfold face_low, face_high in wide.
      rewrite other in wide. now destruct wide.
    - intros ((on & ? & wide) & ? & all). rewrite full_count_eq by easy. split; [easy|]. intros a ?. split; [auto|].
      unfold face_low, face_high. destruct (Nat.eqb_spec a (face_axis f)); auto.
  Qed.

  (** A point of both, off the axis of the face. *)
  Lemma touches_at (strict : bool) (b : brick) f x :
    (forall e, (e < d)%nat -> e <> face_axis f -> brick_low e b <= x e < brick_high e b) ->
    (forall e, (e < d)%nat -> e <> face_axis f -> brick_low e (face_extent f) <= x e < brick_high e (face_extent f)) ->
    (if strict then brick_low (face_axis f) b < face_position f < brick_high (face_axis f) b
     else brick_low (face_axis f) b <= face_position f <= brick_high (face_axis f) b) ->
    touches s strict face_low face_high b f = true.
  Proof.
    intros from to ?. apply touches_iff. intros e on. unfold face_low, face_high.
    destruct (Nat.eqb_spec e (face_axis f)) as [-> | other]; [|generalize (from e on other) (to e on other)];
      destruct strict; lra.
  Qed.

  Lemma drawing_unpacked : drawing_flaw s tallies T given = None <->
    (forall f, In f given -> fits_the_start s tallies f = true) /\ forall c, In c (cells_in T) ->
      (forall f, In f (touching c) -> touches s true face_low face_high c f = false) /\
      forall a, (a < d)%nat -> forall z, In z [brick_low a c; brick_high a c] ->
        is_drawn_by s (touching c) (Face a z c (full_count tallies a z)) = true.
  Proof.
    unfold drawing_flaw, flaw_around.
    rewrite or_else_iff, (first_near_none s _ _ _ _ T _ (tiles_ordered s open T _ tiling)).
    setoid_rewrite or_else_iff. repeat setoid_rewrite first_of_iff. setoid_rewrite unless_iff.
    setoid_rewrite negb_true_iff. now setoid_rewrite in_axes.
  Qed.

  Theorem drawing_sound : drawing_flaw s tallies T given = None -> draws s M given.
  Proof.
    intros (fit & cells)%drawing_unpacked. split; [now intros f ?%fit%fits_iff|]. intros a z x m.
    rewrite (on_mesh_faces s M). split.
    - intros (on & ? & ? & (c & <- & listed)%in_map_iff & side & ?). destruct (cells c listed) as (_ & drawn).
      destruct (proj1 (is_drawn_by_iff _ _ _) (drawn a on z side) a z x m) as (f & (? & _)%filter_In & ?);
        [|now exists f].
      eexists. split; [now left|]. cbn [face_count]. now rewrite full_count_eq.
    - intros (f & listed & <- & <- & ? & within).
      destruct (proj1 (fits_iff f) (fit f listed)) as ((on & _) & ? & domain).
      split; [easy | split; [lia|]]. unfold face_low, face_high in domain.
      destruct (closed_brick_at s M mesh (face_axis f) (face_position f) x on)
        as (? & (c & <- & member)%in_map_iff & ? & ?).
      + generalize (domain _ on). now rewrite Nat.eqb_refl.
      + intros e on' other. generalize (domain e on') (within e on' other). rewrite (proj2 (Nat.eqb_neq _ _) other).
        lra.
      + unfold bricks_in. clear - tiling. revert tiling. generalize (in_start s). induction T as [| | ? ? lower IH];
          try easy.
        intros P (_ & some%IH & _). cbn [cells_in]. now destruct (cells_in lower).
      + exists c. split; [now apply in_map | split; [|easy]]. destruct (cells c member) as (clear & _).
        lapply (clear f); [intros uncut | apply filter_In; split; [easy | now apply (touches_at false c f x)]].
        destruct (Qlt_le_dec (brick_low (face_axis f) c) (face_position f)); [|left; apply knot_eq; lra].
        destruct (Qlt_le_dec (face_position f) (brick_high (face_axis f) c)); [|right; left; apply knot_eq; lra].
        now rewrite (touches_at true c f x) in uncut.
  Qed.

  Theorem drawing_complete : draws s M given -> drawing_flaw s tallies T given = None.
  Proof.
    intros (proper & same).
    assert (drawn : forall f x, In f given ->
      (forall e, (e < d)%nat -> e <> face_axis f ->
        brick_low e (face_extent f) <= x e < brick_high e (face_extent f)) ->
      on_faces s (mesh_faces s M) (face_axis f) (face_position f) x (pred (face_count f))).
    { intros f x listed ?. apply same. exists f. destruct (proper f listed) as (_ & ? & _). do 3 (split; [easy|]).
      split; [lia | easy]. }
    apply drawing_unpacked. split; [|intros c member; pose proof (in_map cell_brick _ _ member : In _ M) as in_c;
      split].
    - intros f listed. destruct (proper f listed) as (on & ? & wide). apply fits_iff. split; [auto|].
      destruct (proj1 (on_mesh_faces s M _ _ _ _) (drawn f (corner_of (face_extent f)) listed
                  ltac:(intros e on' ?%(wide e on'); unfold corner_of; lra))) as (_ & ? & b & in_b & side & others).
      split; [lia|]. intros a on'. pose proof (brick_in_domain s M mesh b a in_b on'). unfold face_low, face_high.
      destruct (Nat.eqb_spec a (face_axis f)) as [-> | other]; [destruct side as [<- | [<- | []]]; lra|].
      specialize (others a on' other). unfold corner_of in others. split; [lra|]. apply Qnot_lt_le. intros ?.
      lapply (drawn f (moved (corner_of (face_extent f)) a (axis_high (axis_of s a))) listed).
      + intros (_ & _ & c & in_c & _ & beyond)%on_mesh_faces.
        generalize (beyond a on' other) (brick_in_domain s M mesh c a in_c on').
        rewrite update_at. lra.
      + intros e ? ?%wide; [|easy]. unfold update, corner_of. destruct Nat.eq_dec as [->|]; lra.
    - intros f (listed & _)%filter_In. apply not_true_iff_false. rewrite touches_iff. unfold face_low, face_high.
      intros cuts.
      destruct (proper f listed) as (on & _ & wide). pose proof (cuts _ on) as across. rewrite Nat.eqb_refl in across.
      pose (x := moved (fun e => Qmax (brick_low e c) (brick_low e (face_extent f))) (face_axis f) (face_position f :
        Q)).
      assert (common : forall e, (e < d)%nat -> e <> face_axis f ->
                brick_low e (face_extent f) <= x e < brick_high e (face_extent f) /\
                  brick_low e c <= x e < brick_high e c).
      { intros e on' other. unfold x. rewrite update_off by easy.
        generalize (cuts e on') (wide e on' other) (brick_in_domain s M mesh c e in_c on')
          (Q.max_spec (brick_low e c) (brick_low e (face_extent f))).
        rewrite (proj2 (Nat.eqb_neq _ _) other). lra. }
      assert (at_z : x (face_axis f) = face_position f) by apply update_at.
      assert (within : in_box (bricks s M) c x).
      { apply in_brick. intros e ?. destruct (Nat.eq_dec e (face_axis f)) as [->|];
          [rewrite at_z; lra | now apply common]. }
      specialize (drawn f x listed ltac:(intros; now apply common)).
      apply (on_faces_iff s M mesh) in drawn as (_ & line);
        [|easy | now apply (brick_in_start s M mesh c) | now rewrite at_z].
      unfold level_at in line. rewrite (brick_at_unique s M mesh c) in line by easy.
      apply (bricks_are_cells s M mesh c _ in_c on) in line. lra.
    - intros a on z side. apply is_drawn_by_iff. intros ? ? x m (? & [<- | []] & <- & <- & few & within).
      cbn [face_axis face_position face_count face_extent] in *. rewrite full_count_eq in few by easy.
      destruct (proj1 (same a z x m)) as (f & ? & <- & <- & ? & ?); [apply on_mesh_faces; eauto 6|].
      exists f. split; [|easy]. apply filter_In. split; [easy|]. apply (touches_at false c f x); try easy.
      pose proof (brick_in_domain s M mesh c _ in_c on). destruct side as [<- | [<- | []]]; lra.
  Qed.
End Proofs.
