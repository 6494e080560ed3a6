#include <algorithm>
#include <optional>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// The union of the functions' knot lines across `axis`.
std::vector<Run> knot_lines(const Survey& survey, Axis axis) {
  const Grid& grid = survey.grid();
  const auto extent = [&](Index function) { return survey.support(function)[other(axis)]; };
  const Lists by_start(grid.ticks(other(axis)).count(), [&](const auto& add) {
    for (Index each = 0; each < survey.functions().size(); ++each) add(extent(each).low, each);
  });

  // Taken by their starts, pieces can only lengthen the latest run on their line.
  std::vector<Run> runs;
  std::vector<std::optional<Index>> latest(grid.ticks(axis).count());
  for (const Index function : by_start.items()) {
    const TickInterval span = extent(function);
    for (const Tick knot : survey.knots(function, axis)) {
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

}  // namespace

Verdict no_spurious_lines(const Survey& survey) {
  const Grid& grid = survey.grid();
  for (const Axis axis : both_axes) {
    const std::vector<Run> used = knot_lines(survey, axis);
    for (const Run& run : grid.runs(axis, 0)) {
      if (const auto part = first_unused_part(run, used)) {
        Meshline line{axis, grid.value(axis, run.at), grid.value(other(axis), *part)};
        line.multiplicity = grid.mesh().multiplicity(axis, line.at, line.span);
        return Verdict::failing(
            {.summary = "the line " + to_string(line) + " is in no function's knot grid",
             .lines = {line}});
      }
    }
  }
  return {};
}

}  // namespace eglr::verify
