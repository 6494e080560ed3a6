#include <algorithm>
#include <map>
#include <utility>

#include "eglr/lr/track_search.hpp"
#include "eglr/space.hpp"

namespace eglr {

namespace {

/// Functions that wait to be examined. Large supports leave first, so that the shares of a
/// B-spline have been added up by the time that it is split in its turn.
class Waiting {
 public:
  void add(Function function) {
    const Box box = support(function.spline);
    weights_[{-(box.x.length() + box.y.length()), std::move(function.spline)}] += function.weight;
  }

  Function take_largest() {
    auto entry = weights_.extract(weights_.begin());
    return {std::move(entry.key().second), std::move(entry.mapped())};
  }

  [[nodiscard]] bool empty() const { return weights_.empty(); }

 private:
  std::map<std::pair<Coordinate, BSpline>, Rational> weights_;
};

/// Any would do; taking the one with the fewest binary places saves more than half of the splits.
template <class Tracks>
std::optional<MissingKnot> coarsest_missing_knot(const BSpline& spline, const Tracks& tracks) {
  const Box box = support(spline);
  for (const Axis axis : both_axes) {
    const Coordinate* found = nullptr;
    tracks.offer(axis, box, [&](const Track& track) {
      const auto& [at, lines] = track;
      if (found != nullptr && found->twos() >= at.twos()) return;
      if (lowest_multiplicity(lines, box[other(axis)]) > multiplicity(spline[axis], at))
        found = &at;
    });
    if (found != nullptr) return MissingKnot{axis, *found};
  }
  return std::nullopt;
}

template <class Tracks>
std::vector<Function> split_along(std::vector<Function> functions, const Tracks& tracks) {
  Waiting waiting;
  for (Function& function : functions) waiting.add(std::move(function));

  std::map<BSpline, Rational> minimal;
  while (!waiting.empty()) {
    Function function = waiting.take_largest();
    if (const auto knot = coarsest_missing_knot(function.spline, tracks)) {
      for (Function& part : insert_knot(function, knot->axis, knot->at)) {
        waiting.add(std::move(part));
      }
    } else {
      minimal[std::move(function.spline)] += function.weight;
    }
  }

  functions.clear();
  while (!minimal.empty()) {
    auto entry = minimal.extract(minimal.begin());
    functions.push_back({std::move(entry.key()), std::move(entry.mapped())});
  }
  return functions;
}

}  // namespace

std::optional<MissingKnot> missing_knot(const BSpline& spline, const Mesh& mesh) {
  return coarsest_missing_knot(spline, TrackScan{&mesh});
}

std::vector<Function> split_to_minimal_support(std::vector<Function> functions, const Mesh& mesh) {
  return split_along(std::move(functions), TrackScan{&mesh});
}

std::vector<Function> lr_bsplines(const Mesh& mesh) {
  return split_along(bernstein_basis(mesh.degree(), mesh.domain()), TrackIndex(mesh));
}

std::vector<Function> bernstein_basis(const Degree& degree, const Box& box) {
  PerAxis<std::vector<Knots>> factors;
  for (const Axis axis : both_axes) {
    Knots knots(static_cast<std::size_t>(degree[axis]) + 2, box[axis].low);
    for (std::size_t i = knots.size() - 1; i > 0; --i) {
      knots[i] = box[axis].high;
      factors[axis].push_back(knots);
    }
  }
  std::vector<Function> basis;
  for (const Knots& x : factors.x) {
    for (const Knots& y : factors.y) basis.push_back({{x, y}, 1});
  }
  return basis;
}

}  // namespace eglr
