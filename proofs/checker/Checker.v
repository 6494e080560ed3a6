(** A test gives [None] if it finds no fault. This runs one test after another, up to the first fault. *)

Notation "first 'or_else' rest" := (match first with Some found => Some found | None => rest end)
  (at level 60, right associativity).
