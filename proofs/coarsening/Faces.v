(** On a nested mesh, the faces that the LR B-splines use are just those of the start and of the split columns.

    If a B-spline's finest knot is a cut of level l, its other axes have knots of level l, so that cut splits
    columns, and the support lies in their shadow. Conversely a split column's cut is a knot of a B-spline on
    the mesh, and one half keeps it at each knot insertion. *)

From Coq Require Import Bool List QArith Qcanon Lia Lqa Wf_nat.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes model.TensorSplines model.Faces model.Spurious
  splines.Knots space.Pieces space.Marsden space.Spans tensor.Multisets tensor.Grids tensor.Bricks tensor.Supports
  tensor.Traversal tensor.Splitting tensor.NestedBasis coarsening.Runs coarsening.Columns.
Import ListNotations.
Local Open Scope Q_scope.

Lemma some_half_keeps p y t z : knot_vector p t -> inside y t ->
  (occurrences z t <= occurrences z (low_half y t) \/ occurrences z t <= occurrences z (high_half y t))%nat.
Proof.
  intros _ (a & mid & b & -> & ?)%inside_ends. rewrite low_ends, high_ends by easy.
  rewrite !occurrences_cons, !occurrences_app, !occurrences_insert, !occurrences_cons.
  destruct (Qc_eq_dec a z) as [->|], (Qc_eq_dec b z) as [->|]; cbn; lia || lra.
Qed.

Section Mesh.
  Variables (s : start) (M : list brick).
  Hypotheses (mesh : is_mesh s M) (nest : nested_mesh s M).
  Let open := start_is_open s M mesh.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation level := (level_at s M).
  Let on := cut_is_axis s open.

  (** * The knots of an LR B-spline *)

  Lemma line_halves a (z : knot) l x : in_start s x -> (a < d)%nat -> In z (grid s (level (moved x a z)) a) ->
    ~ In z (grid s l a) -> forall v, same_span (grid s l a) v z -> (l < level (moved x a v))%nat.
  Proof.
    intros within axis face new v same. pose proof (new_knot_inside s a open axis _ _ z face new).
    apply (cell_halved s M mesh l (moved x a z)); [apply moved_in_start; [easy | lra] | |].
    - intros e _ k ?. unfold update. destruct Nat.eq_dec as [->|]; [symmetry; now apply same | easy].
    - now apply (born_before s a open axis l _ z).
  Qed.

  (** From a brick of the lowest level under a B-spline, a ray meets no cut of a later level in the support. *)
  Lemma lowest_sees_early_lines B a (z : knot) l origin : shaped s B -> minimal s M B -> (a < d)%nat ->
    support_has s B origin -> (forall x, support_has s B x -> (level origin <= level x)%nat) ->
    In z (grid s (level (moved origin a z)) a) -> first_knot (knots_along a B) <= z <= last_knot (knots_along a B) ->
    In z (grid s (S l) a) -> ~ In z (grid s l a) -> (l <= level origin)%nat.
  Proof.
    intros shape least axis from lowest face range listed new. apply Nat.nlt_ge. intros late.
    destruct (point_beside (grid s l a) _ z (vector_wide _ _ (shaped_vector s B shape a axis)) range new)
      as (v & ? & same).
    pose proof (line_halves a z l origin (support_in_start s B _ shape from) axis face new v same) as deep.
    assert (to : support_has s B (moved origin a v)) by now apply support_moved.
    pose proof (not_deep s M B mesh nest shape least _ origin from eq_refl lowest _ to).
    pose proof (born_on_cut s a l z listed new) as E. enough (l <= level origin)%nat by lia.
    apply (nested_levels s M mesh l (moved origin a v)); eauto using support_in_start; rewrite <- E;
      [intros; now rewrite update_off|].
    rewrite update_at. apply (between_in_support _ _ (knots_along a B)); [now apply shape | easy | now apply from |].
    intros k member _ ?. rewrite (grid_multiplicity s open a axis l k member).
    apply (coarse_knot s M B mesh shape least _ lowest); try easy.
    replace l with (level origin + (l - level origin))%nat in E, member by lia. rewrite E in *.
    now rewrite grid_before_turn in member by (easy || lia).
  Qed.

  (** So the mesh has level l or more under a B-spline that a cut of level l traverses or bounds. *)
  Lemma crossing_is_early B a (z : knot) l x : shaped s B -> minimal s M B -> (a < d)%nat -> crosses s M B a z ->
    first_knot (knots_along a B) <= z <= last_knot (knots_along a B) -> In z (grid s (S l) a) -> ~ In z (grid s l a) ->
    support_has s B x -> (l <= level x)%nat.
  Proof.
    intros shape ? ? ? ? ? ? over. apply (with_lowest s M B shape); [lia|]. intros origin ? lowest.
    rewrite <- (lowest x over). apply (lowest_sees_early_lines B a z); auto.
  Qed.

  Section Finished.
    Variable B : spline.
    Hypotheses (shape : shaped s B) (lies : on_mesh s M B) (least : minimal s M B).
    Local Notation t a := (knots_along a B).

    Lemma knot_bounds a z : (a < d)%nat -> In z (t a) -> first_knot (t a) <= z <= last_knot (t a).
    Proof. intros axis. apply ascending_bounds. now destruct (shaped_vector s B shape a axis). Qed.

    Lemma knot_is_line a z x : (a < d)%nat -> In z (t a) -> support_has s B x ->
      In z (start_knots s a) \/ in_start s (moved x a z) /\ crosses s M B a z.
    Proof.
      intros axis listed over. destruct (Qlt_le_dec z (axis_high (axis_of s a))).
      - right. split; [|now apply knot_crosses]. apply moved_in_start; [now apply (support_in_start s B)|].
        generalize (knot_bounds a z axis listed) (shaped_within s B shape a axis). lra.
      - left. replace z with (axis_high (axis_of s a)); [now apply (ends_in_grid s a open axis 0)|]. apply knot_eq.
        generalize (knot_bounds a z axis listed) (shaped_within s B shape a axis). lra.
    Qed.

    Lemma new_knot_crosses a z l : (a < d)%nat -> In z (t a) -> ~ In z (grid s l a) -> crosses s M B a z.
    Proof.
      intros axis listed new. destruct (knot_is_line a z _ axis listed (first_corner s B shape)); [|easy].
      destruct new. apply (grid_grows s open a axis 0); [lia | easy].
    Qed.

    Let within_grid l := forall a z, (a < d)%nat -> In z (t a) -> In z (grid s l a).

    Lemma finest_knot_splits l z x : within_grid (S l) -> In z (t (cut l)) -> ~ In z (grid s l (cut l)) ->
      support_has s B x -> same_span (grid s l (cut l)) (x (cut l)) z -> split_at s M l x.
    Proof.
      intros early listed new over same. split; [now apply (support_in_start s B)|].
      destruct (finite_choice Nat.eq_dec [] (fun e r => e <> cut l -> is_run s e l r /\ ranges r (x e) /\
                  first_knot (t e) <= first_knot r /\ last_knot r <= last_knot (t e)) (seq 0 d)) as (T & runs).
      { intros e axis%in_axes. destruct (Nat.eq_dec e (cut l)); [now exists []|].
        destruct (run_within (degree_of s e) (grid s l e) (t e) (x e)) as (r & ?);
          eauto using grid_sorted, shaped_vector.
        intros k. destruct (in_dec Qc_eq_dec k (t e)) as [member%early | ->%not_occurring]; [|easy | lia].
        rewrite grid_uncut in member by easy. rewrite (grid_multiplicity s open e axis l k member).
        now apply (knots_within_multiplicity s M). }
      setoid_rewrite in_axes in runs. exists T. split; [intros e ? ?; split; now apply runs|]. intros y under same'.
      assert (from : support_has s B (moved y (cut l) (x (cut l)))).
      { intros e axis. unfold update. destruct Nat.eq_dec as [-> | other]; [now apply over|].
        destruct (under e axis other), (runs e axis other). lra. }
      apply (cell_halved s M mesh l (moved (moved y (cut l) (x (cut l))) (cut l) (x (cut l)))).
      - apply (support_in_start s B), support_moved, over; easy.
      - intros e _. unfold update. now destruct Nat.eq_dec as [->|].
      - apply (line_halves _ z); eauto using support_in_start. now apply (new_knot_crosses _ z l).
    Qed.

    Theorem knot_splits l z x : In z (t (cut l)) -> In z (grid s (S l) (cut l)) -> ~ In z (grid s l (cut l)) ->
      support_has s B x -> split_at s M l (moved x (cut l) z).
    Proof.
      intros listed _ new over.
      assert (beside : forall k y w, In w (t (cut k)) -> ~ In w (grid s k (cut k)) -> support_has s B y ->
                exists v, ranges (t (cut k)) v /\ support_has s B (moved y (cut k) v) /\
                  same_span (grid s k (cut k)) v w).
      { intros k y w ?%knot_bounds fresh ?; [|easy].
        destruct (point_beside _ _ w (vector_wide _ _ (shaped_vector s B shape _ (on k))) ltac:(easy) fresh)
          as (v & ? & ?).
        exists v. auto using support_moved. }
      destruct (beside l x z) as (v & _ & over' & same); try easy.
      apply (split_same_cell s M mesh l (moved x (cut l) v));
        [intros e _; unfold update; now destruct Nat.eq_dec as [->|]|].
      assert (exists n, within_grid n) as (n & early).
      { destruct (levels_bounded s M mesh) as (D & bound). exists D. intros a k axis member.
        destruct (knot_is_line a k x axis member over) as [| (?%bound & face)];
          [apply (grid_grows s open a axis 0); [lia | easy]|].
        eapply (grid_grows s open a axis); [|apply (face x over)]. easy. }
      induction n as [|n IH]; pose proof (born_before s _ open (on l) l _ z (early _ z (on l) listed) new); [lia|].
      destruct (Nat.eq_dec l n) as [<-|]; [apply (finest_knot_splits l z); try easy; now rewrite update_at|].
      destruct (every_or_some (fun w => In w (grid s n (cut n))) (fun w => ~ In w (grid s n (cut n))) (t (cut n)))
        as [none | (w & member & fresh)]; [intros w _; destruct (in_dec Qc_eq_dec w (grid s n (cut n))); auto | |].
      { apply IH. intros a k axis member.
        destruct (Nat.eq_dec a (cut n)) as [->|]; [auto | rewrite <- grid_uncut; auto]. }
      destruct n as [|n]; [lia|]. apply (split_above s M mesh nest l n); [lia|]. set (y := moved x (cut l) v) in *.
      destruct (beside (S n) y w) as (u & ? & ? & ?); try easy.
      apply (shadow_is_split s M mesh nest n (moved y (cut (S n)) u));
        [| now apply (support_in_start s B) | intros; now rewrite update_off |].
      - apply (finest_knot_splits _ w); try easy. now rewrite update_at.
      - rewrite update_at. apply (between_in_support _ _ (t (cut (S n)))); [now apply shape | easy | now apply over' |].
        intros k line _ ?. rewrite (grid_multiplicity s open _ (on _) _ k line).
        apply (coarse_knot s M B mesh shape least (S n)); try easy. intros y' ?.
        apply (crossing_is_early B (cut (S n)) w); eauto using new_knot_crosses, knot_bounds.
    Qed.
  End Finished.

  (** * A function for each face *)

  Lemma finished_keeps_knot a z x m B : (a < d)%nat -> sound s M B -> in_knot_grid s B a z x m ->
    exists C, finished s M C /\ in_knot_grid s C a z x m.
  Proof.
    intros axis. remember (room s M B) as n eqn:E. revert B E. induction n as [n IH] using lt_wf_ind.
    intros B -> good (often & over). pose proof (lacked_knot_spec s M mesh B (proj1 good)) as found.
    destruct lacked_knot as [(e, y)|]; [destruct found as (lacking & ?) | now exists B].
    enough (exists C, In C (halves_of B e y) /\ in_knot_grid s C a z x m) as (C & half & ?).
    { apply (IH (room s M C)) with (B := C);
        [apply (half_has_less_room s M mesh B e y) | | apply (half_is_sound s M B e y) |];
        easy || apply good. }
    destruct good as ([size vector _] & _), lacking as (axis' & interior & _).
    enough (exists h, In h [low_half y (knots_along e B); high_half y (knots_along e B)] /\
              if (a =? e)%nat then (m < occurrences z h)%nat else ranges h (x e)) as (h & half & keeps).
    { exists (with_knots_along e h B). split; [exact (in_map (fun h => with_knots_along e h B) _ _ half)|].
      split; [|intros i ? ?]; rewrite knots_along_with by lia; [now destruct Nat.eqb|].
      destruct (Nat.eqb_spec i e) as [->|]; [|auto]. destruct (Nat.eqb_spec a e); [congruence | easy]. }
    destruct (Nat.eqb_spec a e) as [-> | other].
    - destruct (some_half_keeps _ y _ z (vector e axis') interior); eexists;
        (split; [|eapply Nat.lt_le_trans; eassumption]); cbn; auto.
    - pose proof (halves_ends y _ (vector_ascending _ _ (vector e axis')) interior) as (E & ? & E' & ?).
      specialize (over e axis' (not_eq_sym other)).
      destruct (Qlt_le_dec (x e) y); eexists; (split; [|]);
        [left; easy | rewrite E; lra | right; left; easy | rewrite E'; lra].
  Qed.

  Lemma grid_knot_traverses B l a (z : knot) m : shaped s B -> (forall y, support_has s B y -> (l <= level y)%nat) ->
    (a < d)%nat -> In z (knots_along a B) -> (m < occurrences z (grid s l a))%nat -> faces_traverse s M B a z m.
  Proof.
    intros shape fine axis listed often. assert (line : In z (grid s l a)) by (apply occurs_iff; lia).
    rewrite (grid_multiplicity s open a axis l z line) in often.
    destruct (in_dec Qc_eq_dec z (start_knots s a)) as [?%occurs_iff | new].
    { left. rewrite (multiplicity_of_knot s a z) in often by easy. lia. }
    pose proof (new_knot_inside s a open axis 0 l z line new). apply traverse_iff; try easy; [lra|]. split; [easy|].
    intros x over. destruct (in_dec Qc_eq_dec z (grid s (level (moved x a z)) a)) as [|absent]; [easy | exfalso].
    destruct (shaped_vector s B shape a axis) as [sorted _ wide].
    destruct (point_beside _ _ z wide (ascending_bounds _ z sorted listed) absent) as (v & ? & same).
    pose proof (born_before s a open axis _ l z line absent) as low. revert low. apply Nat.le_ngt. unfold level_at.
    rewrite <- (same_brick_along s M mesh a (moved x a z) (moved x a v)).
    - now apply fine, support_moved.
    - apply moved_in_start; [now apply (support_in_start s B) | lra].
    - intros. now rewrite !update_off.
    - rewrite !update_at. intros k ?. symmetry. now apply same.
  Qed.

  Lemma tensor_spline_is_sound l T : (forall a, (a < d)%nat -> is_run s a l (T a)) ->
    (forall y, (forall a, (a < d)%nat -> ranges (T a) (y a)) -> (l <= level y)%nat) -> sound s M (map T (seq 0 d)).
  Proof.
    intros runs fine. set (B := map T _).
    assert (E : forall a, (a < d)%nat -> knots_along a B = T a) by (intros; now apply nth_table).
    assert (shape : shaped s B).
    { split; [unfold B; now rewrite map_length, seq_length | |]; intros a axis; rewrite E by easy;
        apply (run_shape s a open axis l); auto. }
    split; [easy|]. intros a z m axis often. apply (grid_knot_traverses B l); try easy; [| apply occurs_iff; lia |].
    - intros y over. apply fine. intros e ?. rewrite <- E; auto.
    - rewrite E in often by easy. pose proof (runs_occurrences _ _ _ z (runs a axis)). lia.
  Qed.

  Lemma start_face_is_used a z x m : (a < d)%nat -> (m < occurrences z (start_knots s a))%nat ->
    (forall e, (e < d)%nat -> e <> a -> axis_low (axis_of s e) <= x e < axis_high (axis_of s e)) ->
    exists B, finished s M B /\ in_knot_grid s B a z x m.
  Proof.
    intros axis often within.
    destruct (finite_choice Nat.eq_dec [] (fun e r => is_run s e 0 r /\
                if (e =? a)%nat then (m < occurrences z r)%nat else ranges r (x e)) (seq 0 d)) as (T & runs).
    { intros e axis'%in_axes. destruct (Nat.eqb_spec e a) as [->|].
      - destruct (run_with_knot (S (degree_of s a)) z (grid s 0 a)) as (r & ? & E);
          auto using grid_sorted, grid_long, grid_not_full.
        exists r. now rewrite E.
      - destruct (proj1 (close_iff_run s e open axis' 0 (x e) (x e) ltac:(auto) ltac:(auto))) as (r & ? & ? & _);
          [|eauto].
        rewrite none_between by easy. cbn. lia. }
    setoid_rewrite in_axes in runs. apply (finished_keeps_knot a z x m (map T (seq 0 d))); [easy | |].
    - apply (tensor_spline_is_sound 0); [apply runs | lia].
    - split; [|intros e ? other%Nat.eqb_neq]; unfold knots_along; rewrite nth_table by easy.
      + generalize (runs a axis). now rewrite Nat.eqb_refl.
      + generalize (runs e). rewrite other. tauto.
  Qed.

  Lemma column_face_is_used l (z : knot) (x : nat -> Q) : In z (grid s (S l) (cut l)) -> ~ In z (grid s l (cut l)) ->
    split_at s M l (moved x (cut l) z) -> exists B, finished s M B /\ in_knot_grid s B (cut l) z x 0.
  Proof.
    intros listed new split. pose proof (new_knot_inside s _ open (on l) _ _ z listed new). set (a := cut l) in *.
    destruct (proj1 (close_iff_run s a open (on l) l z z ltac:(lra) ltac:(lra))) as (r & run & range & _).
    { rewrite none_between by easy. cbn. lia. }
    destruct (column_shadow s M mesh nest l _ r split run) as (T & under & all); fold a; [now rewrite update_at|].
    fold a in all. rewrite update_at in all. set (B := map (moved T a r) (seq 0 d)).
    assert (E : forall e, (e < d)%nat -> knots_along e B = moved T a r e) by (intros; now apply nth_table).
    assert (shadow : forall y, (forall e, (e < d)%nat -> ranges (moved T a r e) (y e)) ->
              in_start s y /\ (l <= level y)%nat /\ (l < level (moved y a z))%nat).
    { intros y over.
      apply all; [intros e axis ?; split; [now apply under|]; generalize (over e axis); now rewrite update_off|].
      generalize (over a (on l)). now rewrite update_at. }
    assert (good : sound s M B).
    { apply (tensor_spline_is_sound l); [|apply shadow]. intros e ?. unfold update.
      destruct Nat.eq_dec as [->|]; [easy | now apply under]. }
    assert (absent : ~ In z r) by now intros ?%(run_in_grid s a (on l) l r z run).
    assert (interior : inside z r).
    { split; [|easy]. apply Qle_lt_or_eq in range as [| <-%knot_eq] || destruct (Qle_lt_or_eq _ _ (proj1 range))
        as [| <-%knot_eq]; [easy|].
      destruct absent. apply ends_listed. rewrite (runs_length _ _ _ run). lia. }
    assert (Ea : knots_along a B = r) by now rewrite E, update_at by apply on.
    assert (lacking : lacks s M B a z).
    { unfold lacks. rewrite Ea, not_occurring by easy. do 2 (split; [apply on || easy|]).
      apply traverse_iff; [easy | apply good | apply on | lra |].
      split; [apply multiplicity_bounds; [easy | apply on]|].
      intros y over. apply (grid_grows s open a (on l) (S l)); [|easy]. apply shadow. intros e ?. rewrite <- E; auto. }
    apply (finished_keeps_knot a z x 0 (with_knots_along a (low_half z (knots_along a B)) B)); [apply on | |].
    - apply (half_is_sound s M B a z); try easy. now left.
    - split; [|intros e axis other]; rewrite knots_along_with by (rewrite (shaped_length s B (proj1 good));
        easy || apply on).
      + rewrite Nat.eqb_refl, Ea. apply inside_ends in interior as (? & ? & ? & -> & ?). rewrite low_ends by easy.
        apply occurs_iff. right. apply in_insert_knot. now left.
      + rewrite (proj2 (Nat.eqb_neq _ _) other), E, update_off by easy. destruct (under e axis other) as (_ & holds).
        now rewrite update_off in holds.
  Qed.

  Theorem columns_leave_no_spurious_faces basis : lr_splines s M basis -> split_by_columns s M ->
    no_spurious_faces s M basis.
  Proof.
    intros complete columns a z x m face. setoid_rewrite (lr_splines_are_the_finished s M mesh nest basis _ complete).
    assert ((a < d)%nat /\ (m < multiplicity_at s a z)%nat /\ (exists k, In z (grid s k a)) /\
            forall e, (e < d)%nat -> e <> a -> axis_low (axis_of s e) <= x e < axis_high (axis_of s e))
              as (axis & few & (k & line) & within).
    { destruct face
        as (f & (b & listed & (e & axis%in_axes & (k & <- & side)%in_map_iff)%in_flat_map)%in_flat_map & <- & <- & ? &
        others).
      cbn [face_axis face_position face_extent face_count] in *. do 2 (split; [easy|]). split.
      - exists (brick_level b). destruct (bricks_are_cells s M mesh b e listed axis) as (? & ? & _).
        now destruct side as [<- | [<- | []]].
      - intros i axis' other. specialize (others i axis' other).
        destruct (bricks_are_cells s M mesh b i listed axis') as (?%grid_spec & ?%grid_spec & _); easy || lra. }
    rewrite (multiplicity_of_knot s a z) in few by easy.
    destruct (in_dec Qc_eq_dec z (start_knots s a)) as [?%occurs_iff | new]; [apply start_face_is_used; easy || lia|].
    rewrite not_occurring in few by easy. replace m with O in * by lia.
    destruct (birth s a k z line new) as (l & _ & listed & fresh).
    pose proof (new_knot_inside s a open axis _ _ z listed fresh).
    assert (there : in_start s (moved x a z)) by (intros e ?; unfold update; destruct Nat.eq_dec as [->|];
      [lra | auto]).
    pose proof (born_on_cut s a l z listed fresh). subst a. apply column_face_is_used; try easy.
    apply (split_by_columns_iff s M mesh); try easy. apply (born_before s _ open axis l _ z); [|easy].
    apply (on_faces_iff s M mesh _ z _ 0); try easy; [now rewrite update_at|].
    destruct face as (f & ? & ? & ? & ? & ?). exists f. do 4 (split; [easy|]). intros. rewrite update_off; auto.
  Qed.

  Theorem spurious_free_is_split basis : lr_splines s M basis -> no_spurious_faces s M basis -> split_by_columns s M.
  Proof.
    intros complete used. apply (split_by_columns_iff s M mesh). intros l x within deep. set (a := cut l).
    destruct (cell_at s a open (on l) l (x a) (within a (on l))) as (u & v & ? & span & middle).
    pose proof (midpoint_eq u v). set (z := midpoint u v) in *.
    assert (listed : In z (grid s (S l) a)) by (cbn [grid]; now rewrite Nat.eqb_refl).
    assert (new : ~ In z (grid s l a)) by (intros ?%span; lra).
    assert (same : same_cell s l x (moved x a z)) by (apply same_cell_moved, (span_same _ u v); easy || lra).
    destruct (used a z (moved x a z) O)
      as (B & ((shape & lies) & least)%(lr_spline_is_finished s M mesh basis B complete) & knot%occurs_iff & over).
    { apply (on_faces_iff s M mesh); [apply on | now apply (same_cell_in_start s M mesh l x) | now rewrite update_at |].
      split; [apply multiplicity_bounds; [easy | apply on]|]. apply (grid_grows s open a (on l) (S l)); [|easy].
      now apply (cell_halved s M mesh l x). }
    apply (split_same_cell s M mesh l (moved (moved x a (first_knot (knots_along a B))) a z)).
    - intros e axis. generalize (same_cell_sym s _ _ _ same e axis). unfold update. now destruct Nat.eq_dec.
    - apply (knot_splits B); try easy. intros e axis. specialize (over e axis). unfold update in *.
      destruct Nat.eq_dec as [->|]; [destruct (shaped_vector s B shape a axis); lra | auto].
  Qed.
End Mesh.
