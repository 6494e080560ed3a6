#pragma once

#include <functional>
#include <vector>

#include "eglr/eg/sequence.hpp"

namespace eglr {

/// Sequences that are a little simpler, the boldest first: fewer steps, fewer marks, points in
/// place of curves and boxes, lower degrees, a plainer domain, rounder points. All are valid,
/// and repeated simplification ends.
std::vector<Sequence> simpler_sequences(const Sequence& sequence);

/// Simplifies for as long as `still_fails` agrees.
Sequence shrink(Sequence sequence, const std::function<bool(const Sequence&)>& still_fails);

}  // namespace eglr
