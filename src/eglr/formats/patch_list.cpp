#include "eglr/formats/patch_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
void take_as_nurbs(BasicContents<Axes>& patch) {
  if (!patch.control_points || patch.control_points->width() < 2) {
    throw InputError("a NURBS needs control points with a coordinate and a weight");
  }
  patch.control_points->is_rational = true;
  patch.looks_like_nurbs = false;
}

Warnings recovery_in(const std::vector<AnyContents>& patches) {
  std::size_t count = 0;
  std::string example;
  const auto add = [&]<std::size_t Axes>(const BasicContents<Axes>& patch) {
    for (const Axis axis : all_axes<Axes>) {
      const auto& knots = patch.rounded.by_written_value[axis];
      count += knots.size();
      if (!example.empty() || knots.empty()) continue;
      const auto& [written, meant] = *std::ranges::min_element(
          knots, {}, [](const auto& knot) { return Rational(knot.second).denominator(); });
      example = fmt::format("{} = {} is read as {}", letter(axis), quote(decimal_text(written)),
                            quote(meant.to_string()));
    }
  };
  for (const AnyContents& patch : patches) std::visit(add, patch);
  if (count == 0) return {};
  return {fmt::format("recovered {} rounded {}: {}{}", count, count == 1 ? "knot" : "knots",
                      example, count == 1 ? "" : ", and so on")};
}

}  // namespace

PatchList::PatchList(const Limits& limits, const Reading& reading, Taking taking)
    : limits_(limits), reading_(reading), taking_(taking) {
  if (reading.patch == 0U) throw InputError("patches are numbered from 1");
}

bool PatchList::wants_next() const {
  if (!reading_.patch) return taking_ == Taking::all || count_ == 0;
  return reading_.patch == count_ + 1 || (reading_.or_sole_patch && count_ == 0);
}

void PatchList::add(AnyContents patch) {
  const auto complete = [&](auto& contents) {
    contents.patch = ++count_;
    const auto* space = std::get_if<1>(&contents.document);
    if (space != nullptr && knots() == KnotReading::recovered)
      contents.rounded.domain = space->mesh().domain();
  };
  std::visit(complete, patch);
  if (reading_.patch) patches_.clear();
  patches_.push_back(std::move(patch));
}

void PatchList::leave_out(std::size_t line, const std::string& what) {
  auto other = std::ranges::find(others_, what, &Other::what);
  if (other == others_.end()) other = others_.insert(other, {what, line});
  ++other->count;
}

std::vector<AnyContents> PatchList::all() && {
  if (count_ == 0) {
    throw InputError(fmt::format("line {}: this is {}; {}", others_.at(0).line, others_.at(0).what,
                                 takes_volumes() ? "eglr reads only spline surfaces and volumes"
                                                 : "a spline surface is needed"));
  }
  if (reading_.patch > count_ && (!reading_.or_sole_patch || count_ > 1)) {
    throw InputError(fmt::format("there is no patch {}: the file has {}", *reading_.patch, count_));
  }
  if (!reading_.patch && taking_ != Taking::all && count_ > 1) {
    throw SeveralPatches(fmt::format("the file has {} patches; choose one", count_));
  }

  for (AnyContents& patch : patches_) {
    if (reading_.is_nurbs) std::visit([](auto& contents) { take_as_nurbs(contents); }, patch);
  }

  Warnings of_file = recovery_in(patches_);
  for (const auto& [what, line, count] : others_) {
    of_file.push_back(
        fmt::format("line {}: {} is left out{}", line, what,
                    count > 1 ? fmt::format(" (and {} more like it)", count - 1) : ""));
  }
  Warnings& first =
      std::visit([](auto& patch) -> Warnings& { return patch.warnings; }, patches_.front());
  first.insert(first.begin(), of_file.begin(), of_file.end());
  return std::move(patches_);
}

Mesh mesh_within(const Limits& /*limits*/, const Degree& degree, std::vector<Meshline> lines) {
  return {degree, std::move(lines)};
}

volumes::Mesh mesh_within(const Limits& limits, const volumes::Degree& degree,
                          const std::vector<volumes::Rectangle>& rectangles) {
  return {degree, rectangles, [&](std::size_t boxes) { limits.require_boxes(boxes); }};
}

}  // namespace eglr
