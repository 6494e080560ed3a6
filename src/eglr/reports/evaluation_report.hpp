#pragma once

#include "eglr/reports.hpp"
#include "eglr/text/notation.hpp"

namespace eglr {

template <std::size_t Axes>
void write_evaluation_json(std::ostream& out, const BasicEvaluation<Axes>& result,
                           Notation notation);

/// The knots that name a function stay exact.
template <std::size_t Axes>
void write_evaluation_text(std::ostream& out, const BasicEvaluation<Axes>& result,
                           Notation notation);

}  // namespace eglr
