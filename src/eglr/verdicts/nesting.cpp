// The roots are the mesh's start, or else the largest equal squares that fit. The variant is read
// off the boxes.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "eglr/lr/start.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// Rebuilds the tree level by level: a box is halved if the mesh has the line through its middle.
class Descent {
 public:
  Descent(const Grid& grid, const Start& start, Axis first_cut)
      : grid_(&grid), start_(&start), roots_(start), cut_(first_cut) {}

  /// None if halving cannot make the mesh. The witness is from the deepest level that has one.
  std::optional<Verdict> run() {
    Verdict verdict;
    std::size_t leaves = 0;
    for (list_roots(); !boxes_.empty(); cut_ = other(cut_), ++level_) {
      grid_->workers().sort(boxes_.begin(), boxes_.end(), [&](const TickBox& a, const TickBox& b) {
        return std::tie(a[other(cut_)].low, a[cut_].low) <
               std::tie(b[other(cut_)].low, b[cut_].low);
      });
      std::vector<TickBox> halves;
      std::optional<Witness> witness;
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
      if (witness) verdict = Verdict::failing(*std::move(witness));
      boxes_ = std::move(halves);
    }
    // Each leaf is a union of boxes.
    if (leaves != grid_->boxes().size()) return std::nullopt;
    return verdict;
  }

 private:
  void list_roots() {
    const Knots& x = roots_.edges(Axis::x);
    const Knots& y = roots_.edges(Axis::y);
    for (std::size_t i = 1; i < x.size(); ++i) {
      for (std::size_t j = 1; j < y.size(); ++j) {
        boxes_.push_back({grid_->ticks(Axis::x).of({x[i - 1], x[i]}),
                          grid_->ticks(Axis::y).of({y[j - 1], y[j]})});
      }
    }
  }

  [[nodiscard]] std::optional<Tick> halving_line(const TickBox& box) const {
    if (box[cut_].length() < 2) return std::nullopt;
    const auto middle = grid_->ticks(cut_).find(midpoint(grid_->value(cut_, box[cut_])));
    if (!middle) return std::nullopt;
    const TickInterval& across = box[other(cut_)];
    const Run* line =
        grid_->run_through(cut_, 0, PerAxis<Tick>::oriented(cut_, *middle, across.low));
    return line != nullptr && line->span.high >= across.high ? middle : std::nullopt;
  }

  [[nodiscard]] int multiplicity(Tick edge) const {
    if (edge == 0 || edge == grid_->last_tick(cut_)) return degree() + 1;
    if ((*start_)[cut_].size() == roots_.edges(cut_).size()) return 1;
    return std::max(1, eglr::multiplicity((*start_)[cut_], grid_->value(cut_, edge)));
  }

  [[nodiscard]] int degree() const { return grid_->mesh().degree()[cut_]; }

  /// Goes outward from a halved box to the (p + 1)-th line. The level is sorted into rows.
  [[nodiscard]] std::optional<Witness> absent_beside(std::size_t halved) const {
    for (const Side side : both_sides) {
      int lines = degree() + 1;
      for (std::size_t k = halved; (lines -= multiplicity(boxes_[k][cut_][side])) > 0;) {
        const TickBox& from = boxes_[k];
        k = side == Side::high ? k + 1 : k - 1;
        if (k >= boxes_.size() || boxes_[k][other(cut_)] != from[other(cut_)] ||
            boxes_[k][cut_][opposite(side)] != from[cut_][side]) {
          return witness_for(grid_->value(boxes_[halved]), grid_->value(from), side);
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Witness witness_for(const Box& halved, const Box& last, Side side) const {
    const Coordinate& edge = last[cut_][side];
    // Just below the edge lies the root that ends there, if any does.
    const Knots& edges = roots_.edges(cut_);
    const Coordinate& inside =
        side == Side::high ? edge : *(std::ranges::lower_bound(edges, edge) - 1);
    const Coordinate length = roots_.around(cut_, inside).length().shifted(-(level_ / 2));
    Box absent = last;
    absent[cut_] =
        side == Side::high ? Interval{edge, edge + length} : Interval{edge - length, edge};
    return {.summary = fmt::format("the box {} is halved, but {}, within {} of it along {}, lies "
                                   "inside a larger box",
                                   to_string(halved), to_string(absent), degree(), letter(cut_)),
            .boxes = {halved, absent}};
  }

  const Grid* grid_;
  const Start* start_;
  Roots roots_;
  Axis cut_;
  int level_ = 0;
  std::vector<TickBox> boxes_;
};

/// Whether the lines of multiplicity above 1 are just those of the start.
bool has_the_multiple_lines_of(const Start& start, const Grid& grid) {
  return std::ranges::all_of(both_axes, [&](Axis axis) {
    for (int bound = 1; bound <= grid.mesh().degree()[axis]; ++bound) {
      for (const Run& run : grid.runs(axis, static_cast<std::size_t>(bound))) {
        if (run.at == 0 || run.at == grid.last_tick(axis)) continue;
        if (multiplicity(start[axis], grid.value(axis, run.at)) <= bound) return false;
      }
    }
    return true;
  });
}

bool has_the_lines_of(const Start& start, const Mesh& mesh) {
  return std::ranges::all_of(both_axes, [&](Axis axis) {
    return std::ranges::all_of(start[axis], [&](const Coordinate& at) {
      return mesh.multiplicity(axis, at, mesh.domain()[other(axis)]) > 0;
    });
  });
}

}  // namespace

Verdict nesting(const Grid& grid) {
  const Mesh& mesh = grid.mesh();
  if (!has_the_multiple_lines_of(mesh.start().value_or(Start()), grid)) {
    return {Outcome::does_not_apply,
            {.summary = std::string("the mesh has a multiple inner line") +
                        (mesh.start() ? " that its start lacks" : "")}};
  }
  Verdict verdict{Outcome::does_not_apply, {.summary = "the mesh is not made of halved boxes"}};
  const std::optional<Start> start =
      mesh.start() ? mesh.start()
                   : square_start_of(mesh, grid.value(grid.boxes().front()), grid.boxes().size());
  if (!start || !has_the_lines_of(*start, mesh)) return verdict;

  // A mesh of even levels alone belongs to both variants; it is nested if it is so in either.
  for (const Axis first_cut : both_axes) {
    verdict = Descent(grid, *start, first_cut).run().value_or(verdict);
    if (verdict.holds()) break;
  }
  return verdict;
}

}  // namespace eglr::verify
