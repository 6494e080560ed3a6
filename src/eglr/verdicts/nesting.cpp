// The roots are the mesh's start, or else the largest equal squares or cubes that fit. The variant
// is read off the boxes.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "eglr/lr/side_memo.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/verdicts/claims.hpp"
#include "eglr/verdicts/guesses.hpp"

namespace eglr::verify {

namespace {

/// Rebuilds the tree level by level: a box is halved if the mesh has the line through its middle.
template <std::size_t Axes>
class Descent {
 public:
  Descent(const GridOf<Axes>& grid, const nd::Start<Axes>& start,
          const std::array<Axis, Axes>& cuts)
      : grid_(&grid),
        start_(&start),
        roots_(start),
        cuts_(cuts),
        middles_(per_axis<Axes>([&](Axis axis) { return Middles(grid.ticks(axis)); })) {}

  /// None if halving cannot make the mesh. The witness is from the deepest level that has one.
  std::optional<BasicVerdict<Axes>> run() {
    BasicVerdict<Axes> verdict;
    std::size_t leaves = 0;
    for (list_roots(); !boxes_.empty(); ++level_) {
      cut_ = cuts_[level_ % Axes];
      auto order = all_axes<Axes>;
      std::swap(order[static_cast<std::size_t>(cut_)], order.back());
      for (const Axis axis : order | std::views::reverse) {
        counting_sort(boxes_, grid_->ticks(axis).count(),
                      [axis](const nd::TickBox<Axes>& box) { return box[axis].low; });
      }
      std::vector<nd::TickBox<Axes>> halves;
      halves.reserve(2 * boxes_.size());
      std::optional<BasicWitness<Axes>> witness;
      for (std::size_t k = 0; k < boxes_.size(); ++k) {
        const std::optional<Tick> middle = halving_line(boxes_[k]);
        if (!middle) {
          ++leaves;
          continue;
        }
        halves.emplace_back(boxes_[k])[cut_].high = *middle;
        halves.emplace_back(boxes_[k])[cut_].low = *middle;
        if (!witness) witness = absent_beside(k);
      }
      if (witness) verdict = BasicVerdict<Axes>::failing(*std::move(witness));
      boxes_ = std::move(halves);
    }
    // Each leaf is a union of boxes.
    if (leaves != grid_->boxes().size()) return std::nullopt;
    return verdict;
  }

 private:
  /// The middles of sides, where they are ticks.
  using Middles = SideMemo<std::optional<Tick>>;

  void list_roots() {
    roots_.for_each([&](const nd::Box<Axes>& root) {
      boxes_.push_back(
          per_axis<Axes>([&](Axis axis) { return grid_->ticks(axis).of(root[axis]); }));
    });
  }

  [[nodiscard]] std::optional<Tick> halving_line(const nd::TickBox<Axes>& box) {
    if (box[cut_].length() < 2) return std::nullopt;
    const std::optional<Tick> middle = middles_[cut_].of(box[cut_], [&] {
      return grid_->ticks(cut_).find(midpoint(grid_->value(cut_, box[cut_])));
    });
    return middle && grid_->covers(cut_, *middle, box, 0) ? middle : std::nullopt;
  }

  [[nodiscard]] int multiplicity(Tick edge) const {
    if (edge == 0 || edge == grid_->last_tick(cut_)) return degree() + 1;
    if ((*start_)[cut_].size() == roots_.edges(cut_).size()) return 1;
    return std::max(1, eglr::multiplicity((*start_)[cut_], grid_->value(cut_, edge)));
  }

  [[nodiscard]] int degree() const { return grid_->mesh().degree()[cut_]; }

  /// Goes outward from a halved box to the (p + 1)-th line. The level is sorted into rows.
  [[nodiscard]] std::optional<BasicWitness<Axes>> absent_beside(std::size_t halved) const {
    for (const Side side : both_sides) {
      int lines = degree() + 1;
      for (std::size_t k = halved; (lines -= multiplicity(boxes_[k][cut_][side])) > 0;) {
        const nd::TickBox<Axes>& from = boxes_[k];
        k = side == Side::high ? k + 1 : k - 1;
        const auto follows = [&](Axis axis) {
          return axis == cut_ ? boxes_[k][axis][opposite(side)] == from[axis][side]
                              : boxes_[k][axis] == from[axis];
        };
        if (k >= boxes_.size() || !on_every_axis<Axes>(follows)) {
          return witness_for(grid_->value(boxes_[halved]), grid_->value(from), side);
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] BasicWitness<Axes> witness_for(const nd::Box<Axes>& halved,
                                               const nd::Box<Axes>& last, Side side) const {
    const Coordinate& edge = last[cut_][side];
    // Just below the edge lies the root that ends there, if any does.
    const Knots& edges = roots_.edges(cut_);
    const Coordinate& inside =
        side == Side::high ? edge : *(std::ranges::lower_bound(edges, edge) - 1);
    const Coordinate length =
        roots_.around(cut_, inside).length().shifted(-static_cast<std::int64_t>(level_ / Axes));
    nd::Box<Axes> absent = last;
    absent[cut_] =
        side == Side::high ? Interval{edge, edge + length} : Interval{edge - length, edge};
    return {.summary = fmt::format("the box {} is halved, but {}, within {} of it along {}, lies "
                                   "inside a larger box",
                                   to_string(halved), to_string(absent), degree(), letter(cut_)),
            .boxes = {halved, absent}};
  }

  const GridOf<Axes>* grid_;
  const nd::Start<Axes>* start_;
  BasicRoots<Axes> roots_;
  std::array<Axis, Axes> cuts_;
  Axis cut_ = Axis::x;
  std::size_t level_ = 0;
  std::vector<nd::TickBox<Axes>> boxes_;
  PerAxis<Middles, Axes> middles_;
};

std::vector<Meshline> walls_of(const Mesh& mesh) { return mesh.lines(); }
std::vector<volumes::Rectangle> walls_of(const volumes::Mesh& mesh) { return mesh.rectangles(); }

/// Whether the inner lines of multiplicity above 1 are just those of the start.
template <std::size_t Axes>
bool has_the_multiple_lines_of(const nd::Start<Axes>& start, const MeshOf<Axes>& mesh) {
  return std::ranges::all_of(walls_of(mesh), [&](const WallOf<Axes>& wall) {
    if (wall.multiplicity == 1) return true;
    const Interval at = wall.extent()[wall.axis];
    return !overlaps(at, mesh.domain()[wall.axis]) ||
           wall.multiplicity <= multiplicity(start[wall.axis], at.low);
  });
}

template <std::size_t Axes>
bool has_the_lines_of(const nd::Start<Axes>& start, const GridOf<Axes>& grid) {
  const auto whole =
      per_axis<Axes>([&](Axis axis) { return TickInterval{0, grid.last_tick(axis)}; });
  return on_every_axis<Axes>([&](Axis axis) {
    return std::ranges::all_of(start[axis], [&](const Coordinate& at) {
      const auto tick = grid.ticks(axis).find(at);
      return tick && grid.covers(axis, *tick, whole, 0);
    });
  });
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> nesting(const GridOf<Axes>& grid) {
  const auto& mesh = grid.mesh();
  if (!has_the_multiple_lines_of(mesh.start().value_or(nd::Start<Axes>()), mesh)) {
    return {Outcome::does_not_apply,
            {.summary =
                 fmt::format("the mesh has a multiple inner {}{}", Axes == 2 ? "line" : "rectangle",
                             mesh.start() ? " that its start lacks" : "")}};
  }
  BasicVerdict<Axes> verdict{Outcome::does_not_apply,
                             {.summary = "the mesh is not made of halved boxes"}};
  const std::optional<nd::Start<Axes>> start =
      mesh.start()
          ? mesh.start()
          : cubic_start(mesh.domain(), grid.value(grid.boxes().front()), grid.boxes().size());
  if (!start || !has_the_lines_of(*start, grid)) return verdict;

  // A mesh may belong to both variants; it is nested if it is so in either.
  auto cuts = order_of_cuts<Axes>(grid);
  for (int variant = 0; variant < 2; ++variant, std::ranges::reverse(cuts)) {
    const auto found = Descent<Axes>(grid, *start, cuts).run();
    if (found && found->holds()) return *found;
    // Of two witnesses, that of the falling order is given, whichever was guessed.
    if (found && (verdict.outcome == Outcome::does_not_apply || cuts != all_axes<Axes>))
      verdict = *found;
  }
  return verdict;
}

template BasicVerdict<2> nesting<2>(const GridOf<2>&);
template BasicVerdict<3> nesting<3>(const GridOf<3>&);

}  // namespace eglr::verify
