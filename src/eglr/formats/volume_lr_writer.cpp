#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <ostream>
#include <ranges>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/lr/splitting.hpp"
#include "eglr/lr/survey.hpp"

namespace eglr::volumes {

namespace {

using Stretches = std::vector<TickInterval>;

/// Between each two neighbouring edges on the first axis, the maximal stretches along the second
/// that have at least this multiplicity. By the lower edge; the last has none.
std::map<Tick, Stretches> slabs_of(const Plane& plane, int multiplicity) {
  std::map<Tick, Stretches> slabs;
  for (const Tile& tile : plane.tiles()) {
    for (const Side side : both_sides) slabs[tile.extent.x[side]];
  }
  for (const Tile& tile : plane.tiles()) {
    if (tile.multiplicity < multiplicity) continue;
    for (auto slab = slabs.find(tile.extent.x.low); slab->first < tile.extent.x.high; ++slab) {
      slab->second.push_back(tile.extent.y);
    }
  }
  for (Stretches& stretches : slabs | std::views::values) {
    std::ranges::sort(stretches);
    Stretches joined;
    for (const TickInterval& next : stretches) {
      if (joined.empty() || joined.back().high != next.low) joined.push_back(next);
      joined.back().high = next.high;
    }
    stretches = std::move(joined);
  }
  return slabs;
}

/// LRsplines splits a support only along a single rectangle that crosses all of it, so it gets
/// every maximal one.
std::vector<Tile> maximal_tiles(const Plane& plane, int multiplicity) {
  std::vector<Tile> maximal;
  // The stretches that have come this far, each with the earliest edge at which it began.
  std::map<TickInterval, Tick> open;
  for (const auto& [edge, stretches] : slabs_of(plane, multiplicity)) {
    std::map<TickInterval, Tick> next;
    for (const TickInterval& stretch : stretches) next.emplace(stretch, edge);
    for (const auto& [span, since] : open) {
      for (const TickInterval& stretch : stretches) {
        if (!overlaps(span, stretch)) continue;
        Tick& earliest = next.emplace(intersection(span, stretch), since).first->second;
        earliest = std::min(earliest, since);
      }
      const Tile ended{{{since, edge}, span}, multiplicity};
      if (!next.contains(span) && plane.multiplicity(ended.extent) == multiplicity) {
        maximal.push_back(ended);
      }
    }
    open = std::move(next);
  }
  return maximal;
}

/// Each rectangle with its multiplicity.
std::vector<std::pair<TickBox, int>> overlapping_rectangles(const Grid& grid) {
  std::vector<std::pair<TickBox, int>> rectangles;
  for (const Axis axis : all_axes<3>) {
    for (Tick at = 0; at <= grid.last_tick(axis); ++at) {
      for (int multiplicity = 1; multiplicity <= grid.mesh().degree()[axis] + 1; ++multiplicity) {
        for (const Tile& tile : maximal_tiles(grid.plane(axis, at), multiplicity)) {
          rectangles.emplace_back(tile.placed(axis, at), multiplicity);
        }
      }
    }
  }
  return rectangles;
}

/// The control points of the identity map: the Greville points if all weights are 1, and otherwise
/// what knot insertion makes of the domain's.
class IdentityPoints {
 public:
  explicit IdentityPoints(const Space& space) {
    if (std::ranges::all_of(space.table().weights, [](const Rational& each) { return each == 1; }))
      return;
    for (const Axis axis : all_axes<3>) {
      auto terms = nd::bernstein_basis(space.mesh().degree(), space.mesh().domain());
      for (Function& term : terms) term.weight = nd::greville(term.spline[axis]);
      weighted_[axis] = split_to_minimal_support(std::move(terms), space.mesh());
    }
  }

  [[nodiscard]] Rational of(const Function& function, Axis axis) const {
    const auto term =
        std::ranges::lower_bound(weighted_[axis], function.spline, {}, &Function::spline);
    if (term == weighted_[axis].end() || term->spline != function.spline || function.weight == 0) {
      return nd::greville(function.spline[axis]);
    }
    return term->weight / function.weight;
  }

 private:
  PerAxis<std::vector<Function>, 3> weighted_;
};

}  // namespace

Warnings write_lr(std::ostream& out, const Space& space) {
  const BasicSurvey<3> survey(space, Workers(one_thread));
  const Grid& grid = survey.grid();
  const auto rectangles = overlapping_rectangles(grid);
  const IdentityPoints points(space);
  const Degree& degree = space.mesh().degree();
  const auto texts = per_axis<3>([&](Axis axis) { return spell_knots(grid.ticks(axis).values()); });

  out << "# LRSPLINE VOLUME\n#\tp1\tp2\tp3\tNbasis\tNline\tNel\tdim\trat\n"
      << fmt::format("\t{}\t{}\t{}\t{}\t{}\t{}\t3\t0\n", degree[Axis::x] + 1, degree[Axis::y] + 1,
                     degree[Axis::z] + 1, survey.function_count(), rectangles.size(),
                     grid.boxes().size())
      << "# Basis functions:\n";
  for (Index i = 0; i < survey.function_count(); ++i) {
    const Function function = space.function(i);
    const auto knots = [&](Axis axis) {
      std::string list = "[";
      for (const Tick knot : survey.knots(i, axis)) list.append(texts[axis][knot]).push_back(' ');
      return list + ']';
    };
    const auto coordinate = [&](Axis axis) { return decimal_text(points.of(function, axis)); };
    out << fmt::format("{}: {} {} ({})\n", i, nd::joined_text<3>(" x ", knots),
                       nd::joined_text<3>(" ", coordinate), decimal_text(function.weight));
  }
  out << "# Mesh rectangles:\n";
  for (const auto& rectangle : rectangles) {
    const auto span = [&](Axis axis) {
      const auto [low, high] = rectangle.first[axis];
      return fmt::format("[{}, {}]", texts[axis][low], texts[axis][high]);
    };
    out << fmt::format("{} ({})\n", nd::joined_text<3>(" x ", span), rectangle.second);
  }
  out << "# Elements:\n";
  for (Index i = 0; i < grid.boxes().size(); ++i) {
    const auto corner = [&](Side side) {
      return nd::joined_text<3>(
          ", ", [&](Axis axis) { return texts[axis][grid.boxes()[i][axis][side]]; });
    };
    out << fmt::format("{} [3] : ({}) x ({})    {{{}}}\n", i, corner(Side::low), corner(Side::high),
                       fmt::join(survey.functions_on(i), ", "));
  }
  return warnings_on_knots(knots_by_axis(space), "LRsplines", lrsplines_tolerance_exponent);
}

}  // namespace eglr::volumes
