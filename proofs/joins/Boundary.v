(** The knots that the boundary functions of a nested mesh have along a face depend only on the bricks at that face.

    Across the face such a function spans one cell of the lowest level under it. So a cut that the face shows is a
    cut of the whole support. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Interfaces
  splines.Knots space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks tensor.Supports
  tensor.Traversal tensor.Splitting tensor.NestedBasis coarsening.Runs coarsening.Columns coarsening.Faces
  joins.Scaling joins.Opposite.
Import ListNotations.
Local Open Scope Q_scope.

Lemma two_counts y z t : y <> z -> (occurrences y t + occurrences z t <= length t)%nat.
Proof.
  intros ?. induction t as [|k t IH]; [easy|]. rewrite !occurrences_cons. cbn [length].
  do 2 destruct Qc_eq_dec; congruence || lia.
Qed.

Lemma eventually_all {A} (P : A -> nat -> Prop) l : (forall i, In i l -> exists n, forall m, (n <= m)%nat -> P i m) ->
  exists n, forall m, (n <= m)%nat -> forall i, In i l -> P i m.
Proof.
  induction l as [|i l IH]; intros each; [now exists O|].
  destruct (each i (in_eq _ _)) as (j & first), IH as (k & rest); [auto using in_cons|].
  exists (j + k)%nat. intros m ? ? [<- | ?]; [apply first | apply rest]; easy || lia.
Qed.

Section Face.
  Variables (s : start) (f : patch_face) (M : list brick).
  Local Notation d := (length s).
  Local Notation n := (normal_axis f).
  Local Notation level := (level_at s M).
  Local Notation along := (along s f).

  (** No brick at the face that meets the support has [z] inside it. *)
  Definition clear_at (t : nat -> list knot) (e : nat) (z : knot) : Prop := forall b, In b M -> touches s f b = true ->
    (forall a, along a -> overlap (brick_side a b) (t a)) -> ~ inside z (brick_side e b).

  (** The knots lie on the face, lack none of its lines, and skip no line that is coarser than one of them. *)
  Record face_knots (t : nat -> list knot) (e : nat) : Prop := {
    face_vector : knot_vector (degree_of s e) (t e);
    face_lines : forall z, In z (t e) -> clear_at t e z /\
      exists l, (occurrences z (t e) <= occurrences z (grid s l e))%nat;
    face_minimal : forall z l, inside z (t e) -> clear_at t e z ->
      (occurrences z (grid s l e) <= occurrences z (t e))%nat;
    face_graded : forall y z l, In y (t e) -> ~ In y (grid s l e) -> inside z (t e) ->
      (occurrences z (grid s l e) <= occurrences z (t e))%nat }.

  Hypotheses (face : is_face s f) (mesh : is_mesh s M) (nest : nested_mesh s M).
  Let open := start_is_open s M mesh.
  Let normal := normal_is_axis s f face.

  Lemma boundary_vector t : knot_vector (degree_of s n) t ->
    axis_low (axis_of s n) <= first_knot t /\ last_knot t <= axis_high (axis_of s n) ->
    occurrences (face_end s f) t = S (degree_of s n) -> outer_end f t = face_end s f /\
    forall z, z <> face_end s f -> (occurrences z t <= 1)%nat /\ (inside z t -> ~ In z t).
  Proof.
    intros [sorted size wide] within full.
    assert (In (face_end s f) t) as bounds%ascending_bounds by (easy || apply occurs_iff; lia); [|easy].
    split; [unfold outer_end, face_end in *; apply knot_eq; destruct (at_high_end f); lra|]. intros z other.
    pose proof (two_counts _ _ t other). split; [lia|]. intros (? & ?) ?%occurs_iff.
    destruct (has_ends t) as (a & mid & b & ->); [now left|]. rewrite last_knot_ends in *.
    cbn [first_knot hd length] in *.
    pose proof (two_counts _ _ mid other).
    rewrite app_length, !occurrences_cons, !occurrences_app, !occurrences_cons in *.
    destruct (Qc_eq_dec a z) as [->|]; [lra|]. destruct (Qc_eq_dec b z) as [->|]; [lra|].
    change (occurrences ?z []) with O in *. cbn [length] in *.
    destruct (Qc_eq_dec a (face_end s f)) as [E|], (Qc_eq_dec b (face_end s f)) as [E'|];
      [rewrite E, E' in wide; lra | lia ..].
  Qed.

  Section Boundary.
    Variable B : spline.
    Hypotheses (shape : shaped s B) (boundary : on_boundary s f B).
    Local Notation t a := (knots_along a B).
    Local Notation knots := (fun a => t a).
    Let normal_knots :=
      boundary_vector _ (shaped_vector s B shape n normal) (shaped_within s B shape n normal) boundary.

    Lemma boundary_is_shallow : exists v, shallow s f M v /\ ranges (t n) v.
    Proof. apply shallow_in; try easy; [now apply shape | now rewrite (proj1 normal_knots)]. Qed.

    (** The support is within one cell of level [l] on the normal axis. *)
    Definition slab (l : nat) : Prop := forall u v, ranges (t n) u -> ranges (t n) v -> same_span (grid s l n) u v.

    Lemma is_slab l : (forall z, inside z (t n) -> In z (grid s l n) -> In z (t n)) -> slab l.
    Proof.
      intros all u v ? ? z listed. enough (~ inside z (t n)) by (unfold inside in *; lra). intros interior.
      apply (proj2 normal_knots z); auto. intros ->. rewrite <- (proj1 normal_knots) in interior.
      unfold inside, outer_end in interior.
      destruct (at_high_end f); lra.
    Qed.

    Lemma traversing_is_clear e (z : knot) : along e -> first_knot (t e) <= z -> faces_traverse s M B e z 0 ->
      clear_at knots e z.
    Proof.
      intros (on & other) ? faces b listed touch meets (low & high).
      cbn [brick_side first_knot last_knot hd last] in low, high.
      destruct (bricks_are_cells s M mesh b e listed on) as (?%grid_spec & ?%grid_spec & _ & span); try easy.
      apply traverse_iff in faces as (_ & lines); try easy; [|lra]. destruct boundary_is_shallow as (v & ? & ?).
      destruct (shallow_point s f M mesh knots b v) as (x & _ & holds & over); try easy;
        [intros a axis; split; [apply shape, axis | auto]|].
      lapply (span z); [lra|]. rewrite <- (brick_at_unique s M mesh b (moved x e z)); [now apply lines | easy |].
      intros a ?. unfold update. destruct Nat.eq_dec as [->|]; [cbn; lra | now apply holds].
    Qed.

    Section Clear.
      Variables (e : nat) (z : knot).
      Hypotheses (axis : along e) (clear : clear_at knots e z) (range : first_knot (t e) <= z <= last_knot (t e)).
      Hypothesis below_top : z < axis_high (axis_of s e).

      Lemma clear_is_line x : support_has s B x -> shallow s f M (x n) -> In z (grid s (level (moved x e z)) e).
      Proof.
        intros over (_ & edge). destruct axis as (on & other). pose proof (shaped_within s B shape e on).
        destruct (brick_at_spec s M mesh (moved x e z)) as (listed & holds);
          [apply moved_in_start; [now apply (support_in_start s B) | lra]|].
        unfold level_at. set (b := brick_at s M _) in *. rewrite in_brick in holds. pose proof (holds e on) as here.
        rewrite update_at in here.
        destruct (Qlt_le_dec (brick_low e b) z); [|replace z with (brick_low e b) by (apply knot_eq; lra);
          now apply mesh].
        destruct (clear b listed); [apply edge; [easy|]; generalize (holds n normal);
          now rewrite update_off by auto | | now split].
        intros a (on' & _). generalize (holds a on') (over a on'). unfold overlap, update.
        cbn [brick_side first_knot last_knot hd last].
        destruct Nat.eq_dec as [->|]; lra.
      Qed.

      Lemma clear_halves l x v : slab l -> ~ In z (grid s l e) -> support_has s B x -> same_span (grid s l e) v z ->
        (l < level (moved x e v))%nat.
      Proof.
        intros thin new over same. destruct boundary_is_shallow as (w & ? & ?), axis as (on & other).
        assert (over' : support_has s B (moved x n w)) by now apply support_moved.
        pose proof (support_in_start s B _ shape over') as within. pose proof (shaped_within s B shape e on).
        apply (cell_halved s M mesh l (moved (moved x n w) e v)).
        - apply moved_in_start, (same_span_within s e open on l z); try easy;
            [lra | intros k ?; symmetry; now apply same].
        - intros a _. unfold update. destruct (Nat.eq_dec a e); [easy|].
          destruct Nat.eq_dec as [->|]; [apply thin; auto | easy].
        - apply (line_halves s M mesh e z); try easy. apply clear_is_line; [easy | now rewrite update_at].
      Qed.
    End Clear.

    Hypotheses (lies : on_mesh s M B) (least : minimal s M B).

    Lemma clear_is_knot e z : along e -> inside z (t e) -> clear_at knots e z ->
      (multiplicity_at s e z <= occurrences z (t e))%nat.
    Proof.
      intros axis interior clear. pose proof axis as (on & _). apply (with_lowest s M B shape); [lia|].
      intros origin from lowest.
      pose proof (coarse_knot s M B mesh shape least _ lowest) as coarse.
      destruct (in_dec Qc_eq_dec z (grid s (level origin) e)) as [|new]; [now apply coarse|].
      assert (thin : slab (level origin)).
      { apply is_slab. intros y ? ?. apply occurs_iff. generalize (coarse n y normal ltac:(easy) ltac:(easy)).
        unfold multiplicity_at. lia. }
      destruct boundary_is_shallow as (v & ? & ?). pose proof (shaped_within s B shape e on).
      pose proof interior as (? & ?).
      assert (over : support_has s B (moved origin n v)) by now apply support_moved.
      assert (same : level (moved origin n v) = level origin).
      { unfold level_at at 1. rewrite (same_brick_along s M mesh n origin (moved origin n v));
          [easy | now apply (support_in_start s B) | intros; now rewrite update_off | rewrite update_at; apply thin;
            auto]. }
      assert (line := clear_is_line e z axis clear ltac:(lra) ltac:(lra) _ over ltac:(now rewrite update_at)).
      destruct (birth s e _ z line) as (k & _ & born & fresh); [intros ?; apply new, (grid_grows s open e on 0);
        easy || lia|].
      assert (k <= level origin)%nat.
      { rewrite <- same. apply (lowest_sees_early_lines s M mesh nest B e z); rewrite ?same; easy || lra. }
      apply (crossing_is_knot s M); try easy. intros x ?. apply (grid_grows s open e on (S k)); [|easy].
      enough (level origin < level (moved x e z))%nat by lia. apply (clear_halves e z); easy || lra.
    Qed.

    Theorem boundary_has_face_knots e : along e -> face_knots knots e.
    Proof.
      intros axis. pose proof axis as (on & _). split; cbn beta; [now apply shape | | |].
      - intros z listed. pose proof (knot_bounds s B shape e z on listed).
        split; [apply traversing_is_clear, lies, occurs_iff; easy|].
        assert (exists l, In z (grid s l e)) as (l & line).
        { destruct (knot_is_line s M mesh B shape lies e z _ on listed (first_corner s B shape)) as [| (_ & lines)];
            [now exists O|].
          eexists. apply lines, first_corner, shape. }
        exists l. rewrite (grid_multiplicity s open e on l z line). now apply (knots_within_multiplicity s M).
      - intros z l ? ?. etransitivity; [now apply grid_spec | now apply clear_is_knot].
      - intros y z l listed new interior.
        destruct (in_dec Qc_eq_dec z (grid s l e)) as [line | ->%not_occurring]; [|lia].
        rewrite (grid_multiplicity s open e on l z line). apply (coarse_knot s M B mesh shape least l); try easy.
        intros x over.
        pose proof (new_knot_crosses s M mesh B shape lies e y l on listed new) as lines.
        destruct (birth s e _ y (lines x over)) as (k & _ & born & ?); [intros ?; apply new, (grid_grows s open e on 0);
          easy || lia|].
        pose proof (born_before s e open on l _ y born new). enough (k <= level x)%nat by lia.
        apply (crossing_is_early s M mesh nest B e y); eauto using knot_bounds.
    Qed.
  End Boundary.

  (** * A function for given knots along the face *)

  Section Given.
    Variable t : nat -> list knot.
    Hypothesis good : forall e, along e -> face_knots t e.

    Definition extends (B : spline) : Prop := on_boundary s f B /\ forall e, along e -> knots_along e B = t e.

    Lemma extends_clear B e z : extends B -> clear_at t e z <-> clear_at (fun a => knots_along a B) e z.
    Proof.
      intros (_ & E).
      split; intros clear b ? ? meets; apply clear; try easy; intros a on; generalize (meets a on); now rewrite E.
    Qed.

    Lemma face_knot_in_grid e z : along e -> In z (t e) -> exists l, In z (grid s l e) /\
      (occurrences z (t e) <= multiplicity_at s e z)%nat.
    Proof.
      intros axis listed. destruct (face_lines t e (good e axis) z listed) as (_ & l & fewer). exists l.
      rewrite occurs_iff in *.
      split; [lia | rewrite fewer; apply grid_spec; easy || apply axis].
    Qed.

    Lemma finest_level : exists l, (forall e z, along e -> In z (t e) -> In z (grid s (S l) e)) /\
      (l = O \/ along (axis_cut s l) /\ exists z, In z (t (axis_cut s l)) /\ ~ In z (grid s l (axis_cut s l))).
    Proof.
      destruct (eventually_all (fun e m => e <> n -> forall z, In z (t e) -> In z (grid s m e)) (seq 0 d))
        as (l & bound).
      { intros e on%in_axes. destruct (Nat.eq_dec e n); [now exists O|].
        destruct (eventually_all (fun z m => In z (grid s m e)) (t e)) as (m & ?); [|exists m; auto].
        intros z (l & ? & _)%face_knot_in_grid; [|easy]. exists l. intros. now apply (grid_grows s open e on l). }
      assert (all : forall e z, along e -> In z (t e) -> In z (grid s (S l) e)) by (intros e z (?%in_axes & ?);
        apply bound; auto).
      clear bound. induction l as [|l IH]; [exists O; auto|]. set (a := axis_cut s (S l)).
      destruct (every_or_some (fun z => a = n \/ In z (grid s (S l) a)) (fun z => a <> n /\
        ~ In z (grid s (S l) a)) (t a)) as [none | (z & ? & ? & ?)].
      - intros z _. destruct (Nat.eq_dec a n), (in_dec Qc_eq_dec z (grid s (S l) a)); auto.
      - apply IH. intros e z axis listed.
        destruct (Nat.eq_dec e a) as [->|]; [now destruct axis, (none z listed) | rewrite <- grid_uncut; auto].
      - exists (S l). split; [easy | right]. split; [split; [now apply cut_is_axis | easy] | eauto].
    Qed.

    Lemma some_extension : exists B, sound s M B /\ extends B.
    Proof.
      destruct finest_level as (l & early & finest).
      destruct (run_with_knot (S (degree_of s n)) (face_end s f) (grid s l n)) as (r & run & full);
        auto using grid_sorted, grid_long, grid_not_full.
      pose (B := map (moved t n r) (seq 0 d)).
      assert (Et : forall e, along e -> knots_along e B = t e) by (intros e (? & ?); unfold knots_along, B;
        now rewrite nth_table, update_off).
      assert (En : knots_along n B = r) by (unfold knots_along, B; now rewrite nth_table, update_at).
      assert (shape : shaped s B).
      { split; [unfold B; now rewrite map_length, seq_length | |]; intros a on;
          (destruct (Nat.eq_dec a n) as [-> | other];
            [rewrite En; now apply (run_shape s n open normal l) | rewrite Et by easy]); [now apply good|].
        destruct (face_vector t a (good a (conj on other))) as [_ size _].
        destruct (ends_listed (t a)) as (first & last); [lia|]. apply early, grid_spec in first, last; easy. }
      assert (extension : extends B).
      { split; [|easy]. red. rewrite En, full. apply Nat.le_antisymm; [now apply grid_not_full|].
        etransitivity; [|now apply grid_spec].
        unfold start_knots, open_knots, face_end, degree_of, occurrences. rewrite !count_occ_app.
        destruct (at_high_end f); rewrite (count_occ_repeat_eq _ _ eq_refl); lia. }
      assert (halved : forall e z x v, along e -> In z (t e) -> ~ In z (grid s l e) -> support_has s B x ->
        same_span (grid s l e) v z ->
                       (l < level (moved x e v))%nat).
      { intros e z x v axis listed new ? ?.
        pose proof (new_knot_inside s e open (proj1 axis) l _ z (early e z axis listed) new).
        apply (clear_halves B shape (proj1 extension) e z); try easy.
        - now apply extends_clear, (face_lines t e (good e axis)).
        - rewrite Et by easy. apply ascending_bounds; [now destruct (good e axis) as [[]] | easy].
        - apply is_slab; [easy | apply extension |]. rewrite En. intros y ?.
          now rewrite !occurs_iff, (run_has_inner_knots _ _ r y (grid_sorted s n open normal l) run). }
      assert (fine : forall x, support_has s B x -> (l <= level x)%nat).
      { intros x over. destruct finest as [-> | (axis & z & listed & new)]; [lia|]. set (a := axis_cut s l) in *.
        pose proof (face_vector t a (good a axis)) as vector. pose proof (over a (proj1 axis)) as range.
        rewrite Et in range by easy.
        destruct (point_beside _ _ z (vector_wide _ _ vector)
          (ascending_bounds _ z (vector_ascending _ _ vector) listed) new) as (v & ? & ?).
        apply (nested_levels s M mesh l (moved x a v)); fold a; eauto using support_in_start;
          [| intros; now rewrite update_off |].
        - apply (support_in_start s B), support_moved; try easy. now rewrite Et.
        - rewrite update_at. apply (between_in_support _ _ (t a)); try easy. intros y _ _.
          now apply (face_graded t a (good a axis) z). }
      exists B. split; [split; [easy|] | easy]. intros a z m on often.
      assert (listed : In z (knots_along a B)) by (apply occurs_iff; lia).
      destruct (Nat.eq_dec a n) as [-> | other].
      { apply (grid_knot_traverses s M mesh B l); try easy. rewrite En in often.
        pose proof (runs_occurrences _ _ _ z run). lia. }
      pose proof (conj on other : along a) as axis. pose proof listed as member. rewrite Et in often, member by easy.
      destruct (face_knot_in_grid a z axis member) as (_ & _ & few).
      destruct (in_dec Qc_eq_dec z (grid s l a)) as [line | new].
      { apply (grid_knot_traverses s M mesh B l); try easy. rewrite (grid_multiplicity s open a on l z line). lia. }
      pose proof (new_knot_inside s a open on l _ z (early a z axis member) new). apply traverse_iff; try easy; [lra|].
      split; [lia|].
      intros x ?. apply (grid_grows s open a on (S l)); [now apply (halved a z) | auto].
    Qed.

    (** It lacks knots only across the face, and one half of each insertion stays on the boundary. *)
    Theorem finished_extension : exists B, finished s M B /\ extends B.
    Proof.
      destruct some_extension as (B & given). revert given. induction B as [B IH] using (induction_ltof1 _ (room s M)).
      intros (lies & extension). pose proof (proj1 lies) as shape.
      pose proof (lacked_knot_spec s M mesh B shape) as found.
      destruct lacked_knot as [(e, z)|]; [destruct found as (lacking & ?) | now exists B].
      pose proof lacking as (on & interior & faces). pose proof extension as (boundary & E).
      destruct (Nat.eq_dec e n) as [-> | other].
      - assert (exists C, In C (halves_of B n z) /\
          (S (degree_of s n) <= occurrences (face_end s f) (knots_along n C))%nat) as (C & half & full).
        { rewrite <- boundary.
          destruct (some_half_keeps _ z _ (face_end s f) (shaped_vector s B shape n on) interior); eexists;
            [split; [left; reflexivity|] | split; [right; left; reflexivity|]];
              now rewrite knots_along_with, Nat.eqb_refl by now rewrite (shaped_length s B shape). }
        pose proof (half_is_sound s M B n z C lies lacking half) as lies'.
        apply (IH C); [now apply (half_has_less_room s M mesh B n z) | split; [easy | split]].
        + apply Nat.le_antisymm; [|easy]. rewrite (knots_within_multiplicity s M C n _ (face_end s f)); try easy;
            [now apply multiplicity_bounds | apply lies'].
        + intros a axis. rewrite <- E by easy. apply (in_halves s M B n z C shape lacking half); apply axis.
      - exfalso. pose proof (conj on other : along e) as axis. pose proof (shaped_within s B shape e on).
        apply traverse_iff in faces as (few & lines); try easy; [|lra].
        pose proof (lines _ (first_corner s B shape)) as line.
        rewrite <- (grid_multiplicity s open e on _ z line), E in few by easy. revert few.
        apply Nat.le_ngt, good; [easy | now rewrite <- E |].
        apply (extends_clear B), traversing_is_clear, traverse_iff; try easy; try lra.
        split; [now apply multiplicity_bounds | easy].
    Qed.

    Theorem one_extension B C : finished s M B -> finished s M C -> extends B -> extends C -> B = C.
    Proof.
      assert (inner : forall B C, finished s M B -> finished s M C -> extends B -> extends C ->
                breadth (knots_along n B) <= breadth (knots_along n C) -> B = C).
      { clear B C. intros B C ((shape & lies) & _) ((shape' & _) & least) (boundary & E) (boundary' & E') narrower.
        apply (nothing_nested s M); try easy. intros a on.
        destruct (Nat.eq_dec a n) as [->|]; [|rewrite E, E' by easy; repeat split; easy || lra].
        destruct (boundary_vector _ (shaped_vector s B shape n on) (shaped_within s B shape n on) boundary)
          as (outer & simple).
        destruct (boundary_vector _ (shaped_vector s C shape' n on) (shaped_within s C shape' n on) boundary')
          as (outer' & _).
        rewrite <- outer in outer'. unfold outer_end, breadth in *.
        split; [|split]; [destruct (at_high_end f); rewrite outer' in *; lra ..|]. intros z ends.
        destruct (Qc_eq_dec z (face_end s f)) as [-> | (-> & _)%simple]; [now rewrite boundary, boundary'|].
        destruct (shaped_vector s C shape' n on) as [_ size _]. apply occurs_iff.
        destruct ends as [(_ & ->) | (_ & ->)]; apply ends_listed; lia. }
      intros. destruct (Qlt_le_dec (breadth (knots_along n B)) (breadth (knots_along n C))); [|symmetry]; apply inner;
        easy || lra.
    Qed.
  End Given.
End Face.
