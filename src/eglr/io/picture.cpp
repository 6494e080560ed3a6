#include "eglr/io/picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "eglr/io/report.hpp"

namespace eglr {

namespace {

std::vector<Highlight> highlights_of(const Witness& witness) {
  using Style = Highlight::Style;
  std::vector<Highlight> highlights;
  // A pair is told apart by its fill; many supports can only be outlined.
  for (const BSpline& spline : witness.functions) {
    const Style of_pair = highlights.empty() ? Style::solid : Style::tinted;
    highlights.push_back(
        {support(spline), witness.functions.size() > 2 ? Style::outline : of_pair});
  }
  for (const Box& box : witness.boxes) {
    highlights.push_back({box, box == witness.boxes.front() ? Style::solid : Style::tinted});
  }
  for (const Meshline& line : witness.lines) highlights.push_back({line.extent(), Style::solid});
  return highlights;
}

}  // namespace

Picture picture_of(const Space& space, const Report& report) {
  Picture picture{space.mesh(), to_string(counts_of(space))};
  for (const Claim claim : report.failures()) {
    const Witness& witness = report.verdicts.at(claim).witness;
    const bool is_shown = picture.highlights.empty() && !highlights_of(witness).empty();
    if (is_shown) picture.highlights = highlights_of(witness);
    picture.notes.push_back(
        fmt::format("{} fails{}: {}", name_of(claim), is_shown ? " (shown)" : "", witness.summary));
  }
  return picture;
}

std::vector<int> levels_of(const std::vector<Box>& boxes, const Box& domain) {
  if (boxes.empty()) return {};
  const auto side = largest_square_tile(domain, boxes.front().x.length());
  const Dyadic root_area = side ? *side * *side : area(domain);
  std::vector<int> levels;
  levels.reserve(boxes.size());
  for (const Box& box : boxes) {
    levels.push_back(
        std::max(0, static_cast<int>(root_area.floor_log2() - area(box).floor_log2())));
  }
  return levels;
}

}  // namespace eglr
