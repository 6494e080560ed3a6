#include "eglr/formats/listed_element.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "eglr/lr/box_index.hpp"

namespace eglr {

namespace {

std::optional<std::string> fault_in_list(std::vector<std::int64_t> listed, const Box& box,
                                         const BoxIndex<Coordinate>& supports, std::size_t count) {
  std::vector<std::int64_t> expected;
  supports.for_each_overlapping(
      box, [&](std::size_t i) { expected.push_back(static_cast<std::int64_t>(i)); });
  std::ranges::sort(expected);
  std::ranges::sort(listed);
  const auto [given, due] = std::ranges::mismatch(listed, expected);
  if (due != expected.end() && (given == listed.end() || *due < *given)) {
    return fmt::format("omits function {}, whose support covers it", *due);
  }
  if (given == listed.end()) return std::nullopt;
  if (*given < 0 || std::cmp_greater_equal(*given, count)) {
    return fmt::format("lists function {}, but they run from 0 to {}", *given, count - 1);
  }
  const bool is_repeat = given != listed.begin() && *given == *std::prev(given);
  return fmt::format("lists function {}{}", *given,
                     is_repeat ? " twice" : ", whose support does not reach it");
}

}  // namespace

Warnings contradictions_in(std::span<const ListedElement> elements, const Mesh& mesh,
                           std::span<const ListedFunction> functions) {
  if (elements.empty()) return {};
  const std::vector<Box> boxes = mesh.boxes();
  const auto fitting = [&](Box ListedElement::* reading) {
    return std::ranges::count_if(
        elements, [&](const Box& box) { return std::ranges::binary_search(boxes, box); }, reading);
  };
  const bool is_old = fitting(&ListedElement::by_sides) > fitting(&ListedElement::by_corners);

  std::vector<Box> extents;
  for (const ListedFunction& entry : functions) extents.push_back(support(entry.function.spline));
  const BoxIndex<Coordinate> supports(extents);

  FirstWarnings faults;
  std::vector<bool> is_listed(boxes.size());
  for (const ListedElement& element : elements) {
    const Box& box = is_old ? element.by_sides : element.by_corners;
    const auto found = std::ranges::lower_bound(boxes, box);
    const auto position = static_cast<std::size_t>(found - boxes.begin());
    std::optional<std::string> fault;
    if (found == boxes.end() || *found != box) {
      fault = "is not a box that the lines make";
    } else if (is_listed[position]) {
      fault = "is listed twice";
    } else {
      is_listed[position] = true;
      if (!functions.empty())
        fault = fault_in_list(element.functions, box, supports, functions.size());
    }
    if (fault) faults.add(element.line, fmt::format("the element {} {}", to_string(box), *fault));
  }
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (!is_listed[i]) {
      faults.add(elements.back().line, "no element is listed for the box " + to_string(boxes[i]));
    }
  }
  Warnings contradictions;
  faults.append_to(contradictions);
  return contradictions;
}

}  // namespace eglr
