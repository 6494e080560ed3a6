(** Extracts the checker and the model to the OCaml module [Model].

    The only mappings are those of Coq's own library: booleans, options, lists and pairs to OCaml's, and
    binary integers to Zarith's. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From EG Require Import model.Boxes model.Meshes model.Grader model.Locate model.Basis model.Strategy model.Frames
  model.Faces checker.Checker checker.TensorChecker checker.FaceChecker tensor.Steps.

(* The library's functors hold opaque proofs, which extraction inspects only to erase them. *)
Set Warnings "-extraction-opaque-accessed".

Extraction "model.ml"
  first_fault first_tensor_fault model_point model_rectangle model_line model_functions model_setting
  initial_mesh leaves leaf_at lr_basis eg_step nested_grader printed_grader
  tensor_step mesh_faces face_difference.
