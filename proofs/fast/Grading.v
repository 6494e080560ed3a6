(** The fast engine's grading gives the least nested mesh.

    It halves only what is forced. When it has been at a halved box, each box of that shadow is in the tree, or a
    halved box lies nearer to it; so in the end all are in the tree. *)

From Coq Require Import Bool List ZArith QArith Qcanon Lia Wf_nat.
From EG Require Import model.Splines model.TensorMeshes model.Cells model.FastEngine mesh.Lists tensor.Grids
  tensor.Bricks tensor.Steps tensor.Selection cells.Ranks cells.Points cells.Shadows fast.Trees.
Import ListNotations.
Local Open Scope nat_scope.

Section Start.
  Variable s : start.
  Hypothesis open : open_start s.
  Local Notation d := (length s).
  Local Notation cut := (axis_cut s).
  Local Notation cell := (cell_of s).
  Local Notation has H l x := (is_in_tree s H (cell l x) = true).
  Let on := cut_is_axis s open.

  Section Forced.
    Variable given : nat -> point -> Prop.
    Local Notation forced := (forced s given).

    Definition sane (H : list brick) : Prop :=
      NoDup H /\ forall b, In b H -> exists l x, b = cell l x /\ forced l x /\ is_in_tree s H b = true.

    Lemma sane_cell H l x : sane H -> in_start s x -> In (cell l x) H -> forced l x /\ has H l x.
    Proof.
      intros (_ & all) ? (k & y & E & needed & ?)%all. split; [|easy].
      apply same_cells in E as (<- & ?%same_cell_sym); eauto using forced_in_start, SameBox.
    Qed.

    Lemma sane_halving H l x : sane H -> forced l x -> has H l x -> ~ In (cell l x) H -> sane (H ++ [cell l x]).
    Proof.
      intros (distinct & all) ? ? ?.
      split; [apply NoDup_append; [easy | now repeat constructor | now intros b ? [<- | []]]|].
      intros b [(k & y & ? & ? & ?)%all | [<- | []]]%in_app_or; eauto 6 using in_tree_grows.
    Qed.

    Lemma make_beside_spec a side x y H : a < d -> sane H -> in_start s x ->
      forall l, has H l x -> is_next s l a side x y -> (forall k, k < l -> forced k y) ->
      exists more, make_beside s l (cell l x) a side H = H ++ more /\ sane (H ++ more) /\ has (H ++ more) l y /\
                   forall b, In b more -> brick_level b < l.
    Proof.
      intros axis good from. induction l as [|l IH]; intros present next needed; [exists []; now rewrite app_nil_r|].
      cbn [make_beside]. rewrite (beside_next s open _ _ _ x y), parent_of_cell by easy. pose proof (proj1 next) as to.
      destruct (is_in_tree s H (cell (S l) y)) eqn:absent; [exists []; rewrite app_nil_r; now destruct beside|].
      assert (whole : ~ In (cell l y) H).
      { intros ?. rewrite (proj2 (in_tree_cell s open H (S l) y to)) in absent; [easy | now intros k [= <-]]. }
      rewrite in_tree_cell in present by easy. specialize (present l eq_refl).
      apply next_parent in next; try easy; [|intros E%cell_eq; easy || congruence].
      rewrite (beside_next s open _ _ _ x y) by easy.
      destruct IH as (more & -> & ? & ? & coarse); auto; [now apply sane_cell|]. exists (more ++ [cell l y]).
      rewrite app_assoc.
      split; [easy | split; [apply sane_halving; auto | split]].
      - intros [| ?%coarse]%in_app_or; [easy | cbn in *; lia].
      - apply in_tree_cell; try easy. intros k [= <-]. apply in_elt.
      - intros b [?%coarse | [<- | []]]%in_app_or; cbn; lia.
    Qed.

    Lemma make_shadow_eq n from a side H : make_shadow s n from a side H =
      match n - repeats_at (grid s (brick_level from) a) side (interval_of a from), beside s from a side with
      | S rest, Some next =>
          if negb (is_in_tree s H next)
          then make_shadow s rest next a side (make_beside s (brick_level from) from a side H)
          else if is_leaf s H next then make_shadow s rest next a side H else H
      | _, _ => H
      end.
    Proof. now destruct n. Qed.

    (** [y] lies past the box at [x], by at most [n] knots. *)
    Definition beyond (l a : nat) (side : side) (n : Z) (x y : point) : Prop :=
      in_start s y /\ in_line s a x y /\ (ahead s l a side x < ahead s l a side y <= ahead s l a side x + n)%Z.

    (** Each box out to there is in the tree, or a halved box lies on the way. *)
    Definition shadow_made (H : list brick) (l a : nat) (side : side) (n : nat) (x : point) : Prop :=
      forall y, beyond l a side (Z.of_nat n) x y ->
        has H l y \/ exists z, beyond l a side (ahead s l a side y - ahead s l a side x) x z /\ In (cell l z) H.

    Lemma make_shadow_spec l a side n : a < d -> forall x H, sane H -> in_start s x -> has H l x ->
      (forall y k, beyond l a side (Z.of_nat n) x y -> k < l -> forced k y) -> exists more,
      make_shadow s n (cell l x) a side H = H ++ more /\ sane (H ++ more) /\ shadow_made (H ++ more) l a side n x.
    Proof.
      intros axis. induction n as [n IH] using lt_wf_ind.
      intros x H good from present needed.
      rewrite make_shadow_eq. generalize (beside_cell s open l a side x axis from).
      change (brick_level (cell l x)) with l.
      destruct beside.
      2: { intros last. exists []. rewrite app_nil_r. split; [now destruct (n - _) | split; [easy|]].
           intros y (?%last & _ & ?). lia. }
      intros (w & -> & next & step). pose proof next as (to & line & ? & first).
      destruct (n - _) as [|rest] eqn:left_over.
      { exists []. rewrite app_nil_r. do 2 (split; [easy|]). intros y (in_y & _ & ?). specialize (first y in_y). lia. }
      assert (same_line : forall y, in_line s a w y <-> in_line s a x y)
        by (split; [now apply in_line_trans | now apply in_line_from]).
      assert (go_on : forall made, sane (H ++ made) -> has (H ++ made) l w ->
        exists more, make_shadow s rest (cell l w) a side (H ++ made) = H ++ more /\ sane (H ++ more) /\
          shadow_made (H ++ more) l a side n x).
      { intros made ? ?. destruct (IH rest ltac:(lia) w (H ++ made)) as (more & -> & ? & rest_of); try easy.
        { intros y k (? & ?%same_line & ?). apply needed. split; [easy | split; [easy | lia]]. }
        exists (made ++ more). rewrite app_assoc. do 2 (split; [easy|]). intros y (in_y & on_line%same_line & ?).
        specialize (first y in_y).
        destruct (Z.eq_dec (ahead s l a side w) (ahead s l a side y)) as [<-%level_with%cell_eq|];
          auto using in_tree_grows.
        destruct (rest_of y) as [| (z & (? & ?%same_line & ?) & ?)];
          [split; [easy | split; [easy | lia]] | now left | right].
        exists z. split; [split; [easy | split; [easy | lia]] | easy]. }
      destruct (is_in_tree s H (cell l w)) eqn:there; cbn [negb]; [destruct is_leaf eqn:leaf|].
      - generalize (go_on []). rewrite app_nil_r. auto.
      - exists []. rewrite app_nil_r. do 2 (split; [easy|]). intros y (in_y & _ & ?). right. exists w.
        specialize (first y in_y).
        split; [split; [easy | split; [easy | lia]]|]. unfold is_leaf in leaf. rewrite there in leaf.
        now apply is_among_iff, negb_false_iff.
      - destruct (make_beside_spec a side x w H axis good from l) as (made & -> & ? & ? & _); auto.
        intros k. apply needed. split; [easy | split; [easy | lia]].
    Qed.

    Definition gap (l : nat) (x y : point) : Z := Z.abs (ahead s l (cut l) High x - ahead s l (cut l) High y).

    Definition settled (H : list brick) (b : brick) : Prop :=
      forall l x y, b = cell l x -> in_start s x -> in_start s y -> in_shadow s l x y ->
        has H l y \/ exists z, in_start s z /\ In (cell l z) H /\ in_line s (cut l) z y /\ (gap l z y < gap l x y)%Z.

    Lemma settled_grows H more b : settled H b -> settled (H ++ more) b.
    Proof.
      intros done l x y ? ? ? ?. destruct (done l x y) as [| (z & ? & ? & ?)]; eauto 8 using in_tree_grows, in_or_app.
    Qed.

    Lemma shadows_settle H b : sane H -> In b H -> let a := halving_axis s b in exists more,
      make_shadow s (degree_of s a) b a High (make_shadow s (degree_of s a) b a Low H) = H ++ more /\
      sane (H ++ more) /\ settled (H ++ more) b.
    Proof.
      intros good listed a. set (final := make_shadow s _ b a High _).
      assert (all : forall l x, b = cell l x -> in_start s x -> exists more, final = H ++ more /\ sane final /\
        forall y, in_start s y -> in_shadow s l x y ->
          has final l y \/ exists z, in_start s z /\ In (cell l z) final /\ in_line s (cut l) z y /\
            (gap l z y < gap l x y)%Z).
      { intros l x -> from. destruct (sane_cell H l x good from listed) as (halved & present). subst final.
        change a with (cut l).
        assert (needed : forall side y k, beyond l (cut l) side (Z.of_nat (degree_of s (cut l))) x y -> k < l ->
                  forced k y).
        { intros side y k (? & ? & ?) ?. destruct l as [|l]; [easy|]. apply (forced_coarser s _ k l); [lia|].
          apply (Needed s _ l x); try easy. split; [easy|]. unfold close. destruct side; cbn [ahead] in *; lia. }
        destruct (make_shadow_spec l _ Low _ (on l) x H good from present (needed Low)) as (low & -> & good' & below).
        destruct (make_shadow_spec l _ High _ (on l) x _ good' from (in_tree_grows s _ _ _ present) (needed High))
          as (high & -> & ? & above).
        exists (low ++ high). split; [now rewrite app_assoc | split; [easy|]]. intros y to (line & ? & ?). unfold gap.
        assert (turn : forall z, in_line s (cut l) x z -> in_line s (cut l) z y) by eauto using in_line_from.
        destruct (Z.lt_total (ahead s l (cut l) High x) (ahead s l (cut l) High y)) as [| [<-%level_with%cell_eq|]];
          auto using in_tree_grows;
          unfold shadow_made, beyond in *; cbn [ahead] in *;
          [destruct (above y) as [| (z & (? & ? & ?) & ?)] | destruct (below y)
            as [| (z & (? & ? & ?) & ?)]];
          auto using in_tree_grows; try (split; [easy | split; [easy | lia]]); right; exists z;
          (split; [easy | split; [auto using in_or_app | split; [auto | lia]]]). }
      destruct (proj2 good b listed) as (l & x & E & from%forced_in_start & _).
      destruct (all l x E from) as (more & same & ? & _).
      exists more. rewrite <- same. do 2 (split; [easy|]). intros k y z E' to.
      destruct (all k y E' to) as (_ & _ & _ & ?). auto.
    Qed.

    Lemma make_shadows_ends bound : (forall H, sane H -> length H <= bound) ->
      forall n done todo, bound <= length done + n -> sane (done ++ todo) ->
        (forall b, In b done -> settled (done ++ todo) b) ->
      exists H, (forall fuel, n <= fuel -> make_shadows s fuel (length done) (done ++ todo) = Some H) /\
                incl (done ++ todo) H /\ sane H /\ forall b, In b H -> settled H b.
    Proof.
      intros bounded. induction n as [n IH] using lt_wf_ind. intros done todo room good so_far.
      assert (E : nth_error (done ++ todo) (length done) = hd_error todo) by now rewrite nth_error_app2, Nat.sub_diag.
      destruct todo as [|b todo].
      { exists (done ++ []). split; [intros [|fuel] _; cbn [make_shadows]; now rewrite E|]. rewrite app_nil_r in *.
        easy. }
      destruct n as [|n]; [apply bounded in good; rewrite app_length in good; cbn [length] in good; lia|].
      destruct (shadows_settle _ b good (in_elt _ _ _)) as (more & made & ? & ?).
      assert (same : (done ++ [b]) ++ todo ++ more = (done ++ b :: todo) ++ more) by now rewrite <- !app_assoc.
      destruct (IH n (le_n _) (done ++ [b]) (todo ++ more)) as (H' & ends & among & ?); rewrite ?same, ?app_length in *;
        cbn [length] in *; try easy; [lia | |].
      - intros c [| [<- | []]]%in_app_or; auto using settled_grows.
      - exists H'. split; [|split; [intros c ?; auto using in_or_app | easy]]. intros [|fuel] ?; [easy|].
        cbn [make_shadows].
        rewrite E. cbn [hd_error]. rewrite made, <- Nat.add_1_r. apply ends. lia.
    Qed.

    Lemma settled_has_forced H : (forall b, In b H -> settled H b) -> (forall l x, in_start s x -> given l x ->
      In (cell l x) H) ->
      forall l x, forced l x -> In (cell l x) H.
    Proof.
      intros done all.
      induction 1 as [|l x y ?%forced_in_start ? ? <-%cell_eq | l x y from%forced_in_start listed to shadow]; auto.
      apply (in_tree_cell s open H (S l)); try easy. remember (Z.to_nat (gap (S l) x y)) as n eqn:E.
      revert x E from listed shadow.
      induction n as [n IH] using lt_wf_ind. intros x -> from listed shadow.
      destruct (done _ listed (S l) x y) as [| (z & ? & ? & ? & nearer)]; try easy.
      apply (IH (Z.to_nat (gap (S l) z y))) with (x := z); try easy; [unfold gap in *; lia|]. split; [easy|].
      destruct shadow as (_ & ? & ?). unfold gap, ahead, close in *. lia.
    Qed.

    Lemma halve_leaves boxes : forall H, sane H -> (forall b, In b boxes -> exists l x, b = cell l x /\ forced l x /\
      has H l x) ->
      exists more, fold_left (fun H b => if is_leaf s H b then H ++ [b] else H) boxes H = H ++ more /\
        sane (H ++ more) /\ incl boxes (H ++ more).
    Proof.
      induction boxes as [|b boxes IH]; intros H good all; [exists []; now rewrite app_nil_r|]. cbn [fold_left].
      destruct (all b (in_eq _ _)) as (l & x & -> & ? & present). destruct is_leaf eqn:leaf.
      - apply is_leaf_iff in leaf. destruct (IH (H ++ [cell l x])) as (more & -> & ? & ?); [now apply sane_halving | |].
        + intros c ?. destruct (all c) as (k & y & ? & ? & ?); eauto 6 using in_cons, in_tree_grows.
        + exists ([cell l x] ++ more). rewrite app_assoc. do 2 (split; [easy|]).
          apply incl_cons; auto using in_or_app, in_elt.
      - destruct (IH H) as (more & -> & ? & ?); auto using in_cons. exists more. do 2 (split; [easy|]).
        apply incl_cons; [|easy].
        unfold is_leaf in leaf. rewrite present in leaf. now apply in_or_app, or_introl, is_among_iff, negb_false_iff.
    Qed.
  End Forced.

  Theorem halve_and_grade_spec H M N boxes (chosen : point -> Prop) : is_mesh s M -> nested_mesh s M ->
    lists_halved s H M ->
    (forall b, In b boxes <-> exists x, in_start s x /\ chosen x /\ b = cell (level_at s M x) x) ->
      halves_to s M chosen N ->
    exists H', ends_with (fun fuel => halve_and_grade s fuel boxes H) H' /\ lists_halved s H' N.
  Proof.
    intros mesh nest lists spec [mesh' _ result]. set (given := halved_or s M chosen) in *.
    pose proof (in_tree_level s open H M mesh lists) as in_tree.
    destruct (halve_leaves given boxes H) as (more & halved & good & among).
    { split; [apply lists|]. intros b (l & x & ? & -> & ?)%lists. exists l, x. rewrite in_tree by easy.
      split; [easy | split; [apply Given; [easy | now left] | lia]]. }
    { intros b (x & ? & ? & ->)%spec. exists (level_at s M x), x. rewrite in_tree by easy.
      split; [easy | split; [apply Given; [easy | now right] | easy]]. }
    set (bound := length (flat_map (all_boxes s) (seq 0 (list_max (map brick_level N))))).
    destruct (make_shadows_ends given bound) with (n := bound) (done := H) (todo := more)
      as (H' & ends & kept & (distinct & only) & done); try easy; [| lia | |].
    - intros L (distinct & only). apply NoDup_incl_length; [easy|]. intros b (l & x & -> & needed & _)%only.
      pose proof (forced_in_start _ _ _ _ needed) as within. apply result in needed; [|easy]. apply in_flat_map.
      exists l.
      split; [|apply in_all_boxes; eauto]. apply in_axes.
      eapply Nat.lt_le_trans; [exact needed | now apply (below_list_max brick_level), brick_at_spec].
    - intros b listed l x y -> from to shadow. left. apply in_tree_grows, in_tree; [easy|].
      apply (proj1 (nested_by_shadows s M mesh) nest l x); try easy. now apply (halved_level s open H).
    - exists H'. split; [exists bound; intros; unfold halve_and_grade; rewrite halved; auto|]. split; [easy|]. intros b.
      split.
      + intros (l & x & -> & needed & _)%only. pose proof (forced_in_start _ _ _ _ needed).
        apply result in needed; eauto.
      + intros (l & x & ? & -> & needed%result); [|easy]. apply (settled_has_forced given); try easy.
        intros k y ? [| (-> & ?)]; apply kept; [apply in_or_app, or_introl, lists | apply among, spec]; eauto.
  Qed.
End Start.
