(** The de Rham complex on a nested mesh, for any start and any number of axes. The paper has no such complex.
    The terms are defined in model/DeRham.v. By theorems/Degrees.v, each component has a sound basis of LR B-splines. *)

From EG Require Import model.TensorMeshes model.DeRham.
From EG Require derham.Exactness.

(** The spaces are a complex: each form has a derivative, which lies in them and is closed. *)
Theorem spline_forms_are_a_complex s M omega : is_mesh s M -> nested_mesh s M -> continuous_start s ->
  spline_form s M omega -> exists eta, has_derivative s omega eta /\ spline_form s M eta /\ is_closed s eta.
Proof. intros. destruct (Exactness.some_depth M) as (D & ?). now apply (Exactness.derivative_stays s M D). Qed.

(** It is exact: a closed form of degree 0 is a constant, and every other is the derivative of a form of these spaces.
    *)
Theorem de_rham_complex_is_exact s M : is_mesh s M -> nested_mesh s M -> continuous_start s -> complex_is_exact s M.
Proof. intros. destruct (Exactness.some_depth M) as (D & ?). now apply (Exactness.nested_complex_is_exact s M D). Qed.
