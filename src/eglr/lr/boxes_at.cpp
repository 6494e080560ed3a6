#include <fmt/format.h>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

template <class AnyMesh>
std::vector<nd::Box<AnyMesh::axes>> boxes_at(const AnyMesh& mesh,
                                             std::span<const std::size_t> positions) {
  const auto ticks = mesh.ticks();
  const auto all = mesh.boxes_in(ticks);
  std::vector<nd::Box<AnyMesh::axes>> boxes;
  boxes.reserve(positions.size());
  for (const std::size_t position : positions) {
    if (position >= all.size()) {
      throw InputError(
          fmt::format("there is no box {}: the mesh has {}, counted from 0", position, all.size()));
    }
    boxes.push_back(nd::value_of(all[position], ticks));
  }
  return boxes;
}

template std::vector<Box> boxes_at(const Mesh&, std::span<const std::size_t>);
template std::vector<volumes::Box> boxes_at(const volumes::Mesh&, std::span<const std::size_t>);

}  // namespace eglr
