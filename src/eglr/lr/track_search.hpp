#pragma once

#include <cstddef>
#include <vector>

#include "eglr/lr/box_index.hpp"
#include "eglr/mesh.hpp"

// Two ways to find the tracks that may traverse a box. The mesh must outlive them.
namespace eglr {

/// A coordinate with the segments on it.
using Track = Mesh::Tracks::value_type;

/// Offers every track that cuts a box. There may be many more than traverse it.
struct TrackScan {
  const Mesh* mesh;

  template <class Visit>
  void offer(Axis axis, const Box& box, const Visit& visit) const {
    const Mesh::Tracks& tracks = mesh->tracks(axis);
    for (auto track = tracks.upper_bound(box[axis].low);
         track != tracks.end() && track->first < box[axis].high; ++track) {
      visit(*track);
    }
  }
};

/// Offers only those that reach both its edges. Worth building for work on the whole mesh.
class TrackIndex {
 public:
  explicit TrackIndex(const Mesh& mesh) : extents_{index(mesh, Axis::x), index(mesh, Axis::y)} {}

  template <class Visit>
  void offer(Axis axis, const Box& box, const Visit& visit) const {
    const auto reaches_across = [&](const Box& extent) {
      return overlaps(extent[axis], box[axis]) && contains(extent[other(axis)], box[other(axis)]);
    };
    extents_[axis].for_each_where(reaches_across, [&](std::size_t k) { visit(*tracks_[axis][k]); });
  }

 private:
  BoxIndex<Coordinate> index(const Mesh& mesh, Axis axis) {
    std::vector<Box> extents;
    for (const Track& track : mesh.tracks(axis)) {
      tracks_[axis].push_back(&track);
      extents.push_back(hull(track.second.front().extent(), track.second.back().extent()));
    }
    return BoxIndex<Coordinate>(extents);
  }

  PerAxis<std::vector<const Track*>> tracks_;
  PerAxis<BoxIndex<Coordinate>> extents_;
};

}  // namespace eglr
