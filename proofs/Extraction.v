(** Extracts the checker and the model to the OCaml module [Model].

    The only mappings are those of Coq's own library: booleans, options, lists and pairs to OCaml's, and
    binary integers to Zarith's. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From EG Require Import model.Boxes model.Meshes model.Rectangles model.Grader model.Locate model.Basis model.Strategy
  model.Frames checker.TensorChecker checker.Certify checker.Replay tensor.Steps.

(* The library's functors hold opaque proofs, which extraction inspects only to erase them. *)
Set Warnings "-extraction-opaque-accessed".

Extraction "model.ml"
  first_flaw first_departure
  model_point model_rectangle model_functions model_setting
  initial_mesh leaves leaf_rectangles leaf_at is_nested lr_basis eg_step nested_grader printed_grader
  root_bricks encloses tensor_step.
