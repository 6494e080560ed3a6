#pragma once

#include <rapidcheck.h>

#include <cstdint>

#include "eglr/generators.hpp"

namespace eglr::test {

using generators::line_walks;
using generators::sequences;

/// Half from equal squares, and half from any tensor start.
rc::Gen<Sequence> on_either_start(WalkOptions options = {});

/// Tags the running case with the depth of its last mesh.
void tag_depth(const Space& space, const Settings& settings);

/// Small box partitions that need not be LR meshes, with multiplicities that need not obey C1.
rc::Gen<Mesh> box_partitions();

/// Uneven tensor meshes, with repeated knots.
rc::Gen<Mesh> tensor_meshes();

/// Up to 200 bits, and often next to a power of two, where the representations change.
rc::Gen<Integer> integers();
rc::Gen<Dyadic> dyadics();
/// With odd denominators too.
rc::Gen<Coordinate> coordinates();

/// For shuffles and other choices that have nothing to shrink to.
rc::Gen<std::uint64_t> seeds();

}  // namespace eglr::test
