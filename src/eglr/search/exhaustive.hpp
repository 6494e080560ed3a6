#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "eglr/search/trial.hpp"

namespace eglr {

/// What a breadth-first search over single marks has seen.
struct Exploration {
  /// For 0, 1, 2, … marks, how many meshes need just that many. Only whole layers are listed.
  std::vector<std::size_t> layers{};
  /// The meshes judged, those of an unfinished layer too.
  std::size_t meshes = 0;
  /// For each way of failing, the start and then as few marks as will do.
  std::map<std::string, Sequence> failures{};
};

/// Throws InputError unless the domain is a single root box, as the mirror images need.
void require_explorable(const Domain& domain);

/// Judges every EG mesh that up to `max_marks` steps of one mark each can make after `start`, once
/// for each class of mirror images. Exchanging x and y changes the variant, so it is no symmetry
/// here. Meshes are compared exactly. The result does not depend on `jobs`. `go_on` is called
/// often, on this thread, and ends the search by returning false.
Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const std::function<bool(const Exploration&)>& go_on = {});

}  // namespace eglr
