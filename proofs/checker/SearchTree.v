(** The tree of a mesh, which finds the cells at a point or near a box without a look at the others. *)

From Coq Require Import Bool List QArith Qcanon Qminmax Lia Lqa.
From EG Require Import model.Splines model.SplineSpace model.TensorMeshes mesh.Lists splines.Knots splines.Insertion
  space.Spans tensor.Grids tensor.Bricks tensor.Traversal tensor.Steps tensor.Halving checker.Windows checker.Cells.
Import ListNotations.
Local Open Scope Q_scope.

Inductive cell_tree := NoCell | OneCell (c : cell) | Cut (a : nat) (z : knot) (lower upper : cell_tree).

Fixpoint cells_in (T : cell_tree) : list cell :=
  match T with NoCell => [] | OneCell c => [c] | Cut _ _ lower upper => cells_in lower ++ cells_in upper end.

Definition bricks_in (T : cell_tree) : list brick := map cell_brick (cells_in T).

Fixpoint cell_at (T : cell_tree) (x : nat -> Q) : cell :=
  match T with
  | NoCell => cell_of 0 []
  | OneCell c => c
  | Cut a z lower upper => cell_at (if Qle_bool z (x a) then upper else lower) x
  end.

Lemma filter_none {A} (test : A -> bool) items : (forall i, In i items -> test i <> true) -> filter test items = [].
Proof.
  induction items as [|i items IH]; [easy|]. intros none. cbn [filter]. pose proof (none i (in_eq _ _)).
  destruct test; [easy | auto using in_cons].
Qed.

Lemma filter_weaker {A} (strong weak : A -> bool) items : (forall i, In i items -> strong i = true -> weak i = true) ->
  filter strong (filter weak items) = filter strong items.
Proof.
  induction items as [|i items IH]; [easy|]. intros implies. cbn [filter]. pose proof (implies i (in_eq _ _)).
  destruct (weak i); cbn [filter]; rewrite IH by auto using in_cons; destruct (strong i); intuition easy.
Qed.

Section Start.
  Variable s : start.
  Local Notation d := (length s).
  Local Notation holds b x := (in_box (bricks s []) b x).

  (** * Trees that tile a region *)

  Fixpoint tiles (region : (nat -> Q) -> Prop) (T : cell_tree) : Prop :=
    match T with
    | NoCell => False
    | OneCell c => valid_cell s c /\ forall x, holds c x <-> region x
    | Cut a z lower upper =>
        (a < d)%nat /\ tiles (fun x => region x /\ x a < z) lower /\ tiles (fun x => region x /\ z <= x a) upper
    end.

  Lemma tiles_ext T : forall P R, (forall x, P x <-> R x) -> tiles P T -> tiles R T.
  Proof.
    induction T as [|c | a z lower IH upper IH']; intros P R same; cbn [tiles]; [easy | now setoid_rewrite same |].
    intros (? & low & high). split; [easy | split; [revert low; apply IH | revert high; apply IH']]; intros x;
      now rewrite same.
  Qed.

  Lemma tile_spec c T : forall P, tiles P T -> In c (cells_in T) ->
    valid_cell s c /\ forall x, holds c x -> P x /\ cell_at T x = c.
  Proof.
    induction T as [|c' | a z lower IH upper IH']; intros P; [easy | |].
    - intros (? & same) [-> | []]. split; [easy|]. now intros x ?%same.
    - intros (_ & low & high) [listed | listed]%in_app_or;
        [destruct (IH _ low listed) as (? & all) | destruct (IH' _ high listed) as (? & all)]; (split; [easy|]);
        intros x ((? & ?) & ?)%all; cbn [cell_at]; now compare_rationals.
  Qed.

  Lemma cell_at_spec x T : forall P, tiles P T -> P x -> In (cell_at T x) (cells_in T) /\ holds (cell_at T x) x.
  Proof.
    induction T as [|c | a z lower IH upper IH']; intros P; [easy | |].
    - intros (_ & same) ?%same. split; [now left | easy].
    - intros (_ & low & high) ?. cbn [cell_at cells_in]. rewrite in_app_iff.
      compare_rationals; [destruct (IH' _ high) | destruct (IH _ low)]; auto.
  Qed.

  (** * Searches *)

  Fixpoint ordered (T : cell_tree) : Prop :=
    match T with
    | Cut a z lower upper => (a < d)%nat /\ ordered lower /\ ordered upper /\
        (forall c, In c (cells_in lower) -> brick_high a c <= z) /\
        (forall c, In c (cells_in upper) -> z <= brick_low a c)
    | _ => True
    end.

  Fixpoint bricks_meeting (T : cell_tree) (b : brick) : list brick :=
    match T with
    | NoCell => []
    | OneCell c => overlapping s b [cell_brick c]
    | Cut a z lower upper =>
        if Qle_bool z (brick_low a b) then bricks_meeting upper b
        else if Qle_bool (brick_high a b) z then bricks_meeting lower b
        else bricks_meeting lower b ++ bricks_meeting upper b
    end.

  Lemma bricks_meeting_eq b T : ordered T -> bricks_meeting T b = overlapping s b (bricks_in T).
  Proof.
    induction T as [|c | a z lower IH upper IH']; [easy ..|]. intros (on & ? & ? & below & above).
    cbn [bricks_meeting]. rewrite IH, IH' by easy. unfold bricks_in, overlapping. cbn [cells_in].
    rewrite map_app, filter_app. compare_rationals; [| |easy].
    - rewrite (filter_none _ (map _ (cells_in lower))); [easy|]. intros ? (c & <- & ?%below)%in_map_iff all.
      apply (proj1 (all_axes _ _) all), overlap_on_iff in on. lra.
    - rewrite (filter_none _ (map _ (cells_in upper))), app_nil_r; [easy|]. intros ? (c & <- & ?%above)%in_map_iff all.
      apply (proj1 (all_axes _ _) all), overlap_on_iff in on. lra.
  Qed.

  (** Sends many items down the tree together. Each has a box, which is open if [strict] and else closed. *)
  Section Select.
    Context {A : Type} (strict : bool) (low high : nat -> A -> knot).

    Definition before (u v : Q) : bool := if strict then Qlt_bool u v else Qle_bool u v.

    Definition touches (b : brick) (item : A) : bool :=
      forallb (fun a => before (low a item) (brick_high a b) && before (brick_low a b) (high a item)) (seq 0 d).

    (** The cells that pass a test of the items that touch them. *)
    Fixpoint select (test : cell -> list A -> bool) (T : cell_tree) (items : list A) : cell_tree :=
      match T with
      | NoCell => NoCell
      | OneCell c => if test c (filter (touches c) items) then T else NoCell
      | Cut a z lower upper =>
          match select test lower (filter (fun i => before (low a i) z) items),
                select test upper (filter (fun i => before z (high a i)) items) with
          | NoCell, part | part, NoCell => part
          | lower, upper => Cut a z lower upper
          end
      end.

    Definition first_near {F} (fault : cell -> list A -> option F) (T : cell_tree) (items : list A) : option F :=
      match cells_in (select (fun c near => if fault c near then true else false) T items) with
      | [] => None
      | c :: _ => fault c (filter (touches c) items)
      end.

    Lemma touches_iff b item : touches b item = true <-> forall a, (a < d)%nat ->
      if strict then low a item < brick_high a b /\ brick_low a b < high a item
      else low a item <= brick_high a b /\ brick_low a b <= high a item.
    Proof.
      unfold touches, before. rewrite all_axes. setoid_rewrite andb_true_iff.
      destruct strict; [now setoid_rewrite Qlt_bool_iff | now setoid_rewrite Qle_bool_iff].
    Qed.

    Lemma select_spec test T : ordered T -> forall items, ordered (select test T items) /\
      cells_in (select test T items) = filter (fun c => test c (filter (touches c) items)) (cells_in T).
    Proof.
      induction T as [|c | a z lower IH upper IH']; [easy | intros _ items; cbn; now destruct test |].
      intros (on & sorted & sorted' & below & above) items. cbn [select cells_in]. rewrite filter_app.
      destruct (IH sorted (filter (fun i => before (low a i) z) items)) as (? & E),
               (IH' sorted' (filter (fun i => before z (high a i)) items)) as (? & E').
      set (L := select test lower _) in *. set (U := select test upper _) in *.
      assert (joined : ordered (Cut a z L U)).
      { cbn [ordered]. rewrite E, E'. do 3 (split; [easy|]). split; intros c (? & _)%filter_In; auto. }
      erewrite (filter_ext_in _ _ (cells_in lower)), <- E, (filter_ext_in _ _ (cells_in upper)), <- E'.
      - clearbody L U. destruct L, U; cbn [cells_in]; now rewrite ?app_nil_r.
      - intros c ?%above. cbn beta. rewrite filter_weaker; [easy|]. intros i _ all. rewrite touches_iff in all.
        specialize (all a on). unfold before, Qlt_bool. destruct strict; now compare_rationals.
      - intros c ?%below. cbn beta. rewrite filter_weaker; [easy|]. intros i _ all. rewrite touches_iff in all.
        specialize (all a on). unfold before, Qlt_bool. destruct strict; now compare_rationals.
    Qed.

    Lemma first_near_none {F} (fault : cell -> list A -> option F) T items : ordered T ->
      first_near fault T items = None <-> forall c, In c (cells_in T) -> fault c (filter (touches c) items) = None.
    Proof.
      intros sorted. unfold first_near. rewrite (proj2 (select_spec _ T sorted items)).
      induction (cells_in T) as [|c rest IH]; [easy|]. cbn [filter]. destruct (fault c _) eqn:E.
      - split; [congruence | auto using in_eq].
      - rewrite IH. split; [intros all c' [<- | ?]|]; auto using in_cons.
    Qed.
  End Select.

  Hypothesis open : open_start s.

  Lemma tiles_ordered T : forall P, tiles P T -> ordered T.
  Proof.
    induction T as [|c | a z lower IH upper IH']; [easy ..|]. intros P (on & low & high). cbn [ordered].
    do 3 (split; [now eauto|]). split; intros c listed.
    - destruct (tile_spec c _ _ low listed) as (corner%(own_corner s open) & all). apply Qnot_lt_le. intros ?.
      pose proof (proj2 (proj1 (all _ corner))) as early. unfold corner_of in early.
      destruct (all (moved (corner_of c) a z)) as ((_ & late) & _); [|rewrite update_at in late; lra].
      rewrite in_brick in *. apply (each_moved d (fun e v => brick_low e c <= v < brick_high e c)); [auto | lra].
    - destruct (tile_spec c _ _ high listed) as (corner%(own_corner s open) & all). apply (all _ corner).
  Qed.

  Lemma tiles_distinct T : forall P, tiles P T -> NoDup (map brick_sides (bricks_in T)).
  Proof.
    unfold bricks_in. rewrite map_map. induction T as [|c | a z lower IH upper IH']; [easy | now repeat constructor |].
    intros P (_ & low & high). cbn [cells_in]. rewrite map_app. apply NoDup_append; eauto.
    intros ? (b & <- & in_b)%in_map_iff (c & E & in_c)%in_map_iff.
    destruct (tile_spec b _ _ low in_b) as (early%(own_corner s open) & all), (tile_spec c _ _ high in_c)
      as (late%(own_corner s open) & all').
    apply all in early as ((_ & early) & _). apply all' in late as ((_ & late) & _). unfold corner_of, brick_low in *.
    rewrite E in late. lra.
  Qed.

  Section Domain.
    Variable T : cell_tree.
    Hypothesis tiling : tiles (in_start s) T.

    Lemma tree_is_mesh : is_mesh s (bricks_in T).
    Proof.
      split; [easy | | |].
      - intros ? a (c & <- & listed)%in_map_iff. now apply (valid_is_cell s open), (tile_spec c T _ tiling).
      - intros x (? & ?)%(cell_at_spec x T _ tiling). exists (cell_at T x). split; [now apply in_map | easy].
      - intros ? ? x (b & <- & in_b)%in_map_iff (c & <- & in_c)%in_map_iff from to.
        apply (tile_spec b T _ tiling in_b) in from as (_ & <-). now apply (tile_spec c T _ tiling in_c) in
          to as (_ & <-).
    Qed.

    Lemma level_in_tree x : in_start s x -> level_at s (bricks_in T) x = brick_level (cell_at T x).
    Proof.
      intros (? & ?)%(cell_at_spec x T _ tiling). unfold level_at.
      rewrite (brick_at_unique s _ tree_is_mesh (cell_at T x)); [easy | now apply in_map | easy].
    Qed.

    Lemma tree_sides b : In b (bricks_in T) -> length (brick_sides b) = d.
    Proof. intros (c & <- & listed)%in_map_iff. now apply valid_length, (tile_spec c T _ tiling). Qed.
  End Domain.

  (** * The roots, in a balanced tree *)

  Fixpoint balanced (a fuel : nat) (below : window -> cell_tree) (windows : list window) : cell_tree :=
    match fuel, windows with
    | O, _ => NoCell
    | _, [w] => below w
    | S fuel, _ =>
        let n := (length windows / 2)%nat in
        Cut a (window_low (hd ([], []) (skipn n windows)))
            (balanced a fuel below (firstn n windows)) (balanced a fuel below (skipn n windows))
    end.

  Fixpoint roots_over (more : nat) (chosen : list window) : cell_tree :=
    match more with
    | O => OneCell (cell_of 0 chosen)
    | S more => let windows := root_windows (axis_of s (length chosen)) in
                balanced (length chosen) (length windows) (fun w => roots_over more (chosen ++ [w])) windows
    end.

  Definition root_tree : cell_tree := roots_over d [].

  Lemma balanced_tiles a P below fuel : (a < d)%nat -> forall windows (u v : knot), chain u windows v ->
    (0 < length windows <= fuel)%nat ->
    (forall w, In w windows -> tiles (fun x => P x /\ window_low w <= x a < window_high w) (below w)) ->
    tiles (fun x => P x /\ u <= x a < v) (balanced a fuel below windows).
  Proof.
    intros on. induction fuel as [|fuel IH]; intros windows u v linked size each; [lia|].
    destruct windows as [|w [|w' rest]]; [easy | destruct linked as (<- & _ & <-); apply each, in_eq |].
    cbn [balanced]. assert (2 <= length (w :: w' :: rest))%nat by (cbn; lia). set (all := w :: w' :: rest) in *.
    clearbody all. pose proof (Nat.div_str_pos (length all) 2). pose proof (Nat.div_lt (length all) 2).
    set (n := (length all / 2)%nat) in *. pose proof (firstn_length n all). pose proof (skipn_length n all).
    rewrite <- (firstn_skipn n all) in linked, each. apply chain_app in linked as (z & front & back).
    replace (window_low _) with z by (destruct (skipn n all); [cbn [length] in *; lia | now destruct back]).
    pose proof (chain_order _ _ _ front). pose proof (chain_order _ _ _ back).
    split; [easy | split]; (eapply tiles_ext; [|apply IH; [eassumption | lia | auto using in_or_app]]); cbn beta;
      intuition lra.
  Qed.

  Lemma root_windows_spec a : (a < d)%nat -> let x := axis_of s a in
    chain (axis_low x) (root_windows x) (axis_high x) /\ root_windows x <> [] /\
    forall w, In w (root_windows x) -> is_window (degree_of s a) (start_knots s a) w.
  Proof.
    intros on x. destruct (proj2 open a on) as (sorted & few).
    destruct (windows_along_spec (axis_degree x) _ (axis_high x) (inner_knots x) sorted []
                (repeat (axis_low x) (S (axis_degree x))) (repeat_length _ _) eq_refl) as (linked & each).
    fold (root_windows x) in linked, each. cbn [repeat] in linked. rewrite repeat_cons, last_knot_snoc in linked.
    split; [easy | split; [|easy]]. intros E. rewrite E in linked. specialize (few (axis_high x)).
    unfold start_knots, open_knots, degree_of, occurrences in few. fold x in few. cbn [chain] in linked.
    rewrite linked, !count_occ_app, count_occ_repeat_eq in few by easy. lia.
  Qed.

  Lemma roots_over_tiles more : forall chosen, (length chosen + more = d)%nat ->
    (forall a, (a < length chosen)%nat -> is_window (degree_of s a) (start_knots s a) (nth a chosen ([], []))) ->
    tiles (fun x => forall a, (a < d)%nat ->
             if (a <? length chosen)%nat then window_low (nth a chosen ([], [])) <=
               x a < window_high (nth a chosen ([], []))
             else axis_low (axis_of s a) <= x a < axis_high (axis_of s a)) (roots_over more chosen).
  Proof.
    induction more as [|more IH]; intros chosen size each; cbn [roots_over].
    - rewrite Nat.add_0_r in size. rewrite size in *. split; [now split|]. intros x. rewrite in_cell by easy.
      split; intros all a on; generalize (all a on); now rewrite (proj2 (Nat.ltb_lt _ _) on).
    - set (k := length chosen) in *. assert (on : (k < d)%nat) by lia.
      destruct (root_windows_spec k on) as (linked & some & good).
      pose (others (x : nat -> Q) := forall a, (a < d)%nat -> a <> k ->
        if (a <? k)%nat then window_low (nth a chosen ([], [])) <= x a < window_high (nth a chosen ([], []))
        else axis_low (axis_of s a) <= x a < axis_high (axis_of s a)).
      eapply tiles_ext; [|apply (balanced_tiles k others _ _ on _ _ _ linked)].
      + intros x. split; [intros (all & ?) a ?; destruct (Nat.eq_dec a k) as [->|];
          [now rewrite Nat.ltb_irrefl | now apply all]|].
        intros all. split; [intros a ? _; now apply all | generalize (all k on); now rewrite Nat.ltb_irrefl].
      + destruct root_windows; [easy | cbn; lia].
      + intros w listed. assert (longer : length (chosen ++ [w]) = S k) by (rewrite app_length; cbn; lia).
        assert (last : nth k (chosen ++ [w]) ([], []) = w) by apply nth_middle.
        eapply tiles_ext; [|apply IH]; rewrite longer; [|lia|].
        * intros x. split.
          -- intros all. split; [|generalize (all k on); now rewrite last, (proj2 (Nat.ltb_lt _ _)) by lia].
             intros a on' ?. generalize (all a on').
             destruct (Nat.ltb_spec a k), (Nat.ltb_spec a (S k)); try lia; [now rewrite app_nth1 | easy].
          -- intros (all & ?) a on'. destruct (Nat.eq_dec a k) as [-> | other];
               [now rewrite last, (proj2 (Nat.ltb_lt _ _)) by lia|].
             generalize (all a on' other). destruct (Nat.ltb_spec a k), (Nat.ltb_spec a (S k)); try lia;
               [now rewrite app_nth1 | easy].
        * intros a ?. destruct (Nat.eq_dec a k) as [->|]; [rewrite last; auto | rewrite app_nth1 by lia; apply each;
            lia].
  Qed.

  Lemma root_tree_tiles : tiles (in_start s) root_tree.
  Proof. now apply (roots_over_tiles d []). Qed.

  Lemma root_tree_level x : brick_level (cell_at root_tree x) = O.
  Proof.
    unfold root_tree. generalize (@nil window). induction d as [|more IH]; intros chosen; [easy|]. cbn [roots_over].
    generalize (root_windows (axis_of s (length chosen))) at 2. induction (length (root_windows _)) as [|fuel IH'];
      [easy|].
    intros [|w [|w' rest]]; cbn [balanced cell_at]; try destruct Qle_bool; auto.
  Qed.
End Start.
