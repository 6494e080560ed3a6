#include <fmt/format.h>

#include <algorithm>
#include <queue>
#include <span>
#include <utility>

#include "eglr/base/large_vector.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

namespace {

void append_joining(std::vector<Meshline>& result, Meshline piece) {
  if (!result.empty()) {
    Meshline& last = result.back();
    if (last.axis == piece.axis && last.at == piece.at && last.span.high == piece.span.low &&
        last.multiplicity == piece.multiplicity) {
      last.span.high = std::move(piece.span.high);
      return;
    }
  }
  result.push_back(std::move(piece));
}

/// Sweeps along sorted collinear lines, always following the highest multiplicity.
void merge_collinear(std::span<const Meshline> lines, std::vector<Meshline>& result) {
  std::priority_queue<std::pair<int, Coordinate>> begun;  // multiplicity and end
  Coordinate position;
  auto next = lines.begin();
  while (next != lines.end() || !begun.empty()) {
    if (begun.empty()) position = next->span.low;
    for (; next != lines.end() && next->span.low == position; ++next) {
      begun.emplace(next->multiplicity, next->span.high);
    }
    auto [multiplicity, end] = begun.top();
    if (next != lines.end()) end = std::min(end, next->span.low);
    append_joining(result, {lines.front().axis, lines.front().at, {position, end}, multiplicity});
    position = end;
    while (!begun.empty() && begun.top().second <= position) begun.pop();
  }
}

}  // namespace

std::vector<Meshline> merged(std::vector<Meshline> lines) {
  if (!std::ranges::is_sorted(lines)) std::ranges::sort(lines);
  std::vector<Meshline> result;
  reserve_large(result, lines.size());
  for (auto first = lines.begin(); first != lines.end();) {
    const auto last = std::find_if(first, lines.end(), [&](const Meshline& line) {
      return line.axis != first->axis || line.at != first->at;
    });
    merge_collinear({first, last}, result);
    first = last;
  }
  return result;
}

std::string to_string(const Meshline& line) {
  return fmt::format("{} = {}, {} in {}", letter(line.axis), line.at.to_string(),
                     letter(other(line.axis)), to_string(line.span));
}

}  // namespace eglr
