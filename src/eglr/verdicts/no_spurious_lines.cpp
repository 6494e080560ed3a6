#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// The union of the functions' knot lines across `axis` that have a multiplicity above `bound`.
std::vector<Run> knot_lines(const Survey& survey, Axis axis, std::size_t bound) {
  const Grid& grid = survey.grid();
  const auto extent = [&](Index function) { return survey.support(function)[other(axis)]; };
  const Lists by_start(grid.ticks(other(axis)).count(), [&](const auto& add) {
    for (Index each = 0; each < survey.functions().size(); ++each) {
      const auto knots = survey.knots(each, axis);
      if (bound == 0 || std::ranges::adjacent_find(knots) != knots.end())
        add(extent(each).low, each);
    }
  });

  // Taken by their starts, pieces can only lengthen the latest run on their line.
  std::vector<Run> runs;
  std::vector<std::optional<Index>> latest(grid.ticks(axis).count());
  for (const Index function : by_start.items()) {
    const TickInterval span = extent(function);
    const auto knots = survey.knots(function, axis);
    for (std::size_t k = bound; k < knots.size(); ++k) {
      const Tick knot = knots[k];
      if (knots[k - bound] != knot) continue;
      if (latest[knot] && runs[*latest[knot]].span.high >= span.low) {
        Tick& end = runs[*latest[knot]].span.high;
        end = std::max(end, span.high);
      } else {
        latest[knot] = static_cast<Index>(runs.size());
        runs.push_back({knot, span});
      }
    }
  }
  std::ranges::sort(runs);
  return runs;
}

std::optional<TickInterval> first_unused_part(const Run& line, const std::vector<Run>& used) {
  TickInterval rest = line.span;
  auto next = std::ranges::partition_point(used, [&](const Run& run) {
    return run.at < line.at || (run.at == line.at && run.span.high <= rest.low);
  });
  for (; next != used.end() && next->at == line.at; ++next) {
    if (next->span.low > rest.low) {
      return TickInterval{rest.low, std::min(rest.high, next->span.low)};
    }
    if (next->span.high >= rest.high) return std::nullopt;
    rest.low = next->span.high;
  }
  return rest;
}

Verdict unused(const Mesh& mesh, Meshline line, std::size_t highest_used) {
  line.multiplicity = mesh.multiplicity(line.axis, line.at, line.span);
  const std::string cause =
      highest_used == 0
          ? "is in no function's knot grid"
          : fmt::format("has multiplicity {}, but at most {} in a function's knot grid",
                        line.multiplicity, highest_used);
  return Verdict::failing(
      {.summary = fmt::format("the line {} {}", to_string(line), cause), .lines = {line}});
}

}  // namespace

Verdict no_spurious_lines(const Survey& survey) {
  const Grid& grid = survey.grid();
  const Degree& degree = grid.mesh().degree();
  for (std::size_t bound = 0; std::cmp_less_equal(bound, std::max(degree.x, degree.y)); ++bound) {
    for (const Axis axis : both_axes) {
      if (std::cmp_greater(bound, degree[axis])) continue;
      const std::vector<Run> used = knot_lines(survey, axis, bound);
      for (const Run& run : grid.runs(axis, bound)) {
        const auto part = first_unused_part(run, used);
        if (part)
          return unused(grid.mesh(),
                        {axis, grid.value(axis, run.at), grid.value(other(axis), *part)}, bound);
      }
    }
  }
  return {};
}

}  // namespace eglr::verify
