#include <algorithm>
#include <optional>

#include "eglr/verify/claims.hpp"

namespace eglr::verify {

namespace {

/// The union of the functions' knot lines across `axis`.
std::vector<Run> knot_lines(const Survey& survey, Axis axis) {
  std::vector<Run> pieces;
  for (Index function = 0; function < survey.functions().size(); ++function) {
    for (const Tick knot : survey.knots(function, axis)) {
      pieces.push_back({knot, survey.support(function)[other(axis)]});
    }
  }
  std::ranges::sort(pieces);
  std::vector<Run> runs;
  for (const Run& piece : pieces) append_joining(runs, piece);
  return runs;
}

std::optional<TickInterval> first_unused_part(const Run& line, const std::vector<Run>& used) {
  TickInterval rest = line.span;
  auto next = std::ranges::partition_point(used, [&](const Run& run) {
    return run.at < line.at || (run.at == line.at && run.span.high <= rest.low);
  });
  for (; next != used.end() && next->at == line.at; ++next) {
    if (next->span.low > rest.low)
      return TickInterval{rest.low, std::min(rest.high, next->span.low)};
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
