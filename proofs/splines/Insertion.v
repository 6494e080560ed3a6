(** [insert_all] performs knot insertion as [lr_bsplines] defines it. *)

From Coq Require Import Bool List Relations ZArith QArith Qcanon Lia Lqa.
From EG Require Import model.Boxes model.Splines model.Basis.
Import ListNotations.
Local Open Scope Q_scope.

Lemma Qlt_bool_iff u v : Qlt_bool u v = true <-> u < v.
Proof.
  unfold Qlt_bool. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff.
  split; [apply Qnot_le_lt | apply Qlt_not_le].
Qed.

Lemma last_at_most (v from : Q) points : from <= v ->
  exists u, In u (from :: points) /\ from <= u <= v /\ forall u', In u' points -> u' <= v -> u' <= u.
Proof.
  intros start. induction points as [|new points (u & listed & between & greatest)].
  - exists from. split; [now left | split; [lra | easy]].
  - assert (u < new <= v \/ (new <= u \/ v < new)) as [better|worse] by lra; [exists new | exists u];
      (split; [cbn in *; tauto | split; [lra|]]); intros u' [<-|old] ?; try apply greatest in old; lra.
Qed.

Lemma segments_cover_iff segments from to : segments_cover segments from to = true <->
  forall v, from <= v < to -> exists l, In l segments /\ line_start l <= v < line_end l.
Proof.
  unfold segments_cover. rewrite forallb_forall. split.
  - intros tested v [start stop].
    destruct (last_at_most v from (map line_end segments) start) as (u & listed%tested & between & greatest).
    rewrite (proj2 (Qle_bool_iff from u)), (proj2 (Qlt_bool_iff u to)) in listed by lra.
    apply existsb_exists in listed as (l & listed & [?%Qle_bool_iff ?%Qlt_bool_iff]%andb_true_iff).
    exists l. specialize (greatest _ (in_map line_end _ _ listed)). split; [easy | lra].
  - intros covered v _. destruct (_ && _) eqn:within; [|easy].
    rewrite andb_true_iff, Qle_bool_iff, Qlt_bool_iff in within. apply covered in within as (l & ? & ?).
    apply existsb_exists. exists l. now rewrite andb_true_iff, Qle_bool_iff, Qlt_bool_iff.
Qed.

Lemma collinear_iff l l' : collinear l l' = true <-> line_axis l' = line_axis l /\ position l' = position l.
Proof.
  unfold collinear, Qc_eq_bool. destruct (line_axis l), (line_axis l'), Qc_eq_dec; cbn; intuition congruence.
Qed.

Lemma crosses_interior_iff B l : crosses_interior B l = true <->
  let a := line_axis l in
  support_lower a B < position l < support_upper a B /\
  support_lower (other a) B <= line_end l /\ line_start l <= support_upper (other a) B /\
  support_lower (other a) B < support_upper (other a) B /\
  (occurrences (position l) (knots a B) < multiplicity l)%nat.
Proof.
  unfold crosses_interior. cbv zeta.
  rewrite <- !andb_lazy_alt, !andb_true_iff, !Qlt_bool_iff, !Qle_bool_iff, Nat.ltb_lt. tauto.
Qed.

Section Insertion.
  Variable lines : list line.

  Lemma lacked_line_sound B l : lacked_line lines B = Some l -> lacks_knot lines B (line_axis l) (position l).
  Proof.
    intros [[_ (inside & _ & _ & solid & _)%crosses_interior_iff]%filter_In covered]%find_some.
    split; [easy | split; [easy|]].
    rewrite segments_cover_iff in covered. intros v (l' & listed & holds)%covered.
    apply filter_In in listed as [[listed crosses%crosses_interior_iff]%filter_In [<- <-]%collinear_iff].
    exists l'. cbv zeta in crosses. tauto.
  Qed.

  Lemma finished_minimal B : is_finished lines B = true -> minimal_support lines B.
  Proof.
    unfold is_finished. intros none a z (inside & solid & across).
    destruct (lacked_line lines B) eqn:search; [easy|].
    assert (forall v, support_lower (other a) B <= v < support_upper (other a) B ->
              exists l, In l (filter (crosses_interior B) lines) /\ line_axis l = a /\ position l = z /\
                        line_start l <= v < line_end l) as crossing.
    { intros v within. destruct (across v within) as (l & ? & <- & <- & ? & ?). exists l.
      rewrite filter_In, crosses_interior_iff. cbv zeta. repeat split; try tauto; lra. }
    destruct (crossing (support_lower (other a) B)) as (l & listed & <- & <- & _); [lra|].
    apply (find_none _ _ search), not_true_iff_false in listed. apply listed, segments_cover_iff.
    intros v (l' & ? & ? & ? & ?)%crossing. exists l'. now rewrite filter_In, collinear_iff.
  Qed.

  Lemma split_all S : exists T,
    map snd T = flat_map (split_once lines) (map snd S) /\ forall done, insertions lines (done ++ S) (done ++ T).
  Proof.
    induction S as [|[w B] S (T & same & steps)]; [exists []; split; [easy | intros; apply rt_refl]|].
    cbn [map flat_map snd]. rewrite <- same. unfold split_once. destruct (lacked_line lines B) as [l|] eqn:search.
    - exists (split_bspline (line_axis l) (position l) w B ++ T). split; [reflexivity|]. intros done.
      eapply rt_trans; [apply rt_step; constructor; apply lacked_line_sound, search|].
      rewrite !app_assoc. apply steps.
    - exists ((w, B) :: T). split; [reflexivity|]. intros done.
      specialize (steps (done ++ [(w, B)])). now rewrite <- !app_assoc in steps.
  Qed.

  Lemma insert_all_sound start result rounds : forall basis S,
    insertions lines (unit_weights start) S -> (forall B, In B basis <-> In B (map snd S)) ->
    insert_all rounds lines basis = Some result ->
    exists T, lr_bsplines lines start T /\ forall B, In B result <-> In B (map snd T).
  Proof.
    induction rounds as [|rounds IH]; intros basis S so_far same; cbn [insert_all]; [easy|].
    destruct (forallb _ basis) eqn:finished.
    - intros [= <-]. exists S. split; [split|]; try easy. rewrite forallb_forall in finished.
      intros w B listed%(in_map snd). now apply finished_minimal, finished, same.
    - destruct (split_all S) as (T & parts & steps). apply (IH _ T); [exact (rt_trans _ _ _ _ _ so_far (steps []))|].
      intros B. rewrite nodup_In, parts, !in_flat_map. now setoid_rewrite same.
  Qed.
End Insertion.

Theorem inserted_is_lr_basis s M rounds basis :
  insert_all rounds (mesh_lines s M) (root_basis s) = Some basis -> is_lr_basis s M basis.
Proof.
  apply (insert_all_sound _ _ _ _ _ (unit_weights (root_basis s))); [apply rt_refl|].
  unfold unit_weights. now rewrite map_map, map_id.
Qed.
