#pragma once

#include <iosfwd>

#include "eglr/lr/point_values.hpp"

namespace eglr {

/// The object of schemas/evaluation.schema.json.
void write_evaluation_json(std::ostream& out, const Evaluation& result);

/// The same for people, a line for each value.
void write_evaluation_text(std::ostream& out, const Evaluation& result);

}  // namespace eglr
