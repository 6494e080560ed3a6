#pragma once

#include "eglr/reports.hpp"
#include "eglr/text/notation.hpp"

namespace eglr {

void write_evaluation_json(std::ostream& out, const Evaluation& result, Notation notation);

/// The knots that name a function stay exact.
void write_evaluation_text(std::ostream& out, const Evaluation& result, Notation notation);

}  // namespace eglr
