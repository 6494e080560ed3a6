#pragma once

#include <span>

#include "eglr/exact/rank.hpp"
#include "eglr/verify/survey.hpp"

namespace eglr::verify {

// Both functions need a box on which the functions are polynomials.

/// What some unweighted functions do on one box.
struct LocalFacts {
  bool sum_to_one = false;
  bool independent = false;
};

/// The same knot patterns recur up to scale and shift, so each thread remembers a bounded number
/// of answers, keyed by their exact input.
LocalFacts local_facts(const Survey& survey, const TickBox& box, std::span<const Index> functions);

/// The coefficient of sⁱ·tʲ at index i·(p₂ + 1) + j, where s and t run from 0 to 1 over the box.
SparseVector local_polynomial(const Survey& survey, const TickBox& box, Index function);

}  // namespace eglr::verify
