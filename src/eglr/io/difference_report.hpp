#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "eglr/io/picture.hpp"
#include "eglr/lr/difference.hpp"

namespace eglr {

/// What the two sides are called, such as their files.
using SideNames = Compared<std::string>;

/// One sentence for each of the first `at_most` differences of each kind: degree, domain, boxes,
/// lines, functions, weights. Empty if the two are equal.
std::vector<std::string> describe(const Difference& difference, const SideNames& names,
                                  std::size_t at_most = 1);

/// The same as a JSON object, with the number of differences of each kind.
std::string to_json(const Difference& difference, std::size_t at_most);

/// The first mesh, with what only it has in red and what only the second has dashed: boxes if
/// any differ, else lines, else supports.
Picture picture_of(const Mesh& first, const Difference& difference, const SideNames& names);

}  // namespace eglr
