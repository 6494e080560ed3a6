#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/campaigns/line_campaign.hpp"

namespace eglr {

namespace {

/// A walk whose lines need not fit: those that do not are dropped when it is taken.
struct LineDraft {
  Degree degree;
  Start start;
  std::vector<Meshline> lines;

  /// Moves every coordinate of one axis.
  void move(Axis axis, const std::function<Coordinate(const Coordinate&)>& to) {
    for (Coordinate& knot : start[axis]) knot = to(knot);
    for (Meshline& line : lines) {
      if (line.axis == axis) line.at = to(line.at);
      if (line.axis != axis) line.span = {to(line.span.low), to(line.span.high)};
    }
  }

  [[nodiscard]] std::optional<LineWalk> taken(bool may_step) const {
    try {
      LineWalk walk = LineWalk::from(Mesh::tensor(degree, start));
      for (const Meshline& line : lines) {
        if (line.span.length() > 0) walk.insert(line, may_step);
      }
      return walk;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
};

void add_with_fewer_lines(const LineDraft& now, std::vector<LineDraft>& drafts) {
  for (auto run = std::ssize(now.lines); run > 0; run /= 2) {
    for (std::ptrdiff_t first = 0; first + run <= std::ssize(now.lines); first += run) {
      std::vector<Meshline>& lines = drafts.emplace_back(now).lines;
      lines.erase(lines.begin() + first, lines.begin() + first + run);
    }
  }
}

/// A line becomes part of the start, crosses the whole domain, or has a lower multiplicity.
void add_with_plainer_line(const LineDraft& now, std::size_t k, std::vector<LineDraft>& drafts) {
  const Meshline& line = now.lines[k];
  LineDraft& started = drafts.emplace_back(now);
  Knots& knots = started.start[line.axis];
  const auto copies = static_cast<std::size_t>(line.multiplicity - multiplicity(knots, line.at));
  knots.insert(std::ranges::lower_bound(knots, line.at), copies, line.at);

  const Knots& across = now.start[other(line.axis)];
  const Interval whole{across.front(), across.back()};
  if (line.span != whole) drafts.emplace_back(now).lines[k].span = whole;
  if (line.multiplicity > 1) --drafts.emplace_back(now).lines[k].multiplicity;
}

/// Without one knot of the start. If that is an end, the lines are cut short.
void add_with_smaller_starts(const LineDraft& now, Axis axis, std::vector<LineDraft>& drafts) {
  for (std::ptrdiff_t k = 0; k < std::ssize(now.start[axis]); ++k) {
    LineDraft& draft = drafts.emplace_back(now);
    Knots& knots = draft.start[axis];
    knots.erase(knots.begin() + k);
    const Interval kept{knots.front(), knots.back()};
    draft.move(axis, [&](const Coordinate& at) { return std::clamp(at, kept.low, kept.high); });
  }
}

/// The axis begins at 0, or a coordinate moves to the whole number after its neighbour. Those
/// above it move along.
void add_rounder(const LineDraft& now, Axis axis, const Knots& all,
                 std::vector<LineDraft>& drafts) {
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Coordinate shift =
        (k == 0 ? 0 : Coordinate(Rational(all[k - 1]).floor() + 1, 0)) - all[k];
    if (shift == 0) continue;
    drafts.emplace_back(now).move(
        axis, [&](const Coordinate& at) { return at < all[k] ? at : at + shift; });
  }
}

std::vector<LineDraft> simpler_drafts(const LineWalk& walk, const WalkOptions& fixed) {
  const LineDraft now{walk.start.degree(), knots_of_start(walk), walk.inserted};
  std::vector<LineDraft> drafts;
  add_with_fewer_lines(now, drafts);
  for (std::size_t k = 0; k < now.lines.size(); ++k) add_with_plainer_line(now, k, drafts);
  for (const Axis axis : both_axes) {
    add_with_smaller_starts(now, axis, drafts);
    if (!fixed.degree && now.degree[axis] > 1) --drafts.emplace_back(now).degree[axis];
  }
  const PerAxis<Ticks> ticks = walk.space.mesh().ticks();
  for (const Axis axis : both_axes) add_rounder(now, axis, ticks[axis].values(), drafts);
  return drafts;
}

}  // namespace

LineWalk shrink(LineWalk walk, const std::function<bool(const LineWalk&)>& still_fails,
                const WalkOptions& fixed) {
  const bool may_step = LineDraft{walk.start.degree(), knots_of_start(walk), walk.inserted}.taken(
                            /*may_step=*/false) != walk;
  std::vector<LineDraft> drafts = simpler_drafts(walk, fixed);
  // It goes on from the last success, as what came before has just been tried.
  for (std::size_t next = 0, in_vain = 0; in_vain < drafts.size();) {
    next %= drafts.size();
    auto simpler = drafts[next].taken(may_step);
    if (simpler && still_fails(*simpler)) {
      walk = *std::move(simpler);
      drafts = simpler_drafts(walk, fixed);
      in_vain = 0;
    } else {
      ++next;
      ++in_vain;
    }
  }
  return walk;
}

}  // namespace eglr
