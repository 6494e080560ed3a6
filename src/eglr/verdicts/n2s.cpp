#include <algorithm>
#include <cstdint>
#include <optional>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// As contains(), but without branches, which would be mispredicted for most candidates.
template <std::size_t Axes>
bool surrounds(const nd::TickBox<Axes>& outer, const nd::TickBox<Axes>& inner) {
  std::int64_t margins = 0;
  for (const Axis axis : all_axes<Axes>) {
    margins |= (std::int64_t{inner[axis].low} - outer[axis].low) |
               (std::int64_t{outer[axis].high} - inner[axis].high);
  }
  return margins >= 0;
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> n2s(const SupportIndex<Axes>& support_index) {
  const auto knots = [&](Index function) {
    return per_axis<Axes>([&](Axis axis) { return support_index.knots(function, axis); });
  };
  const auto outer_of = [&](Index inner) -> std::optional<Index> {
    // A support around this one overlaps each of its boxes, so any one box gives all candidates.
    const nd::TickBox<Axes> support = support_index.support(inner);
    const auto candidates = support_index.functions_on(support_index.some_box_under(inner));
    const auto is_around = [&](Index outer) {
      return surrounds(support_index.support(outer), support);
    };
    // Mostly its own is the only one.
    constexpr std::size_t few = 512;
    if (candidates.size() <= few && std::ranges::count_if(candidates, is_around) == 1)
      return std::nullopt;
    for (auto outer = candidates.begin(); outer != candidates.end();) {
      if (nd::is_nested_in(knots(inner), knots(*outer))) return *outer;
      // They are sorted by their knots, so those that fail on the same axis come together.
      const auto is_within = [&](Axis axis) {
        return nd::lies_within(support_index.knots(inner, axis), support_index.knots(*outer, axis));
      };
      const auto failing = std::ranges::find_if_not(all_axes<Axes>, is_within);
      const auto fails_alike = [&](Index next) {
        return failing != all_axes<Axes>.end() && on_every_axis<Axes>([&](Axis axis) {
                 return axis > *failing || std::ranges::equal(support_index.knots(next, axis),
                                                              support_index.knots(*outer, axis));
               });
      };
      outer = std::partition_point(outer + 1, candidates.end(), fails_alike);
    }
    return std::nullopt;
  };
  const auto inner = support_index.workers().find_first(support_index.function_count(), outer_of);
  if (!inner) return {};

  const nd::Spline<Axes> small = support_index.table().spline(*inner);
  const nd::Spline<Axes> large = support_index.table().spline(outer_of(*inner).value());
  return BasicVerdict<Axes>::failing(
      {.summary = to_string(small) + " is nested in " + to_string(large),
       .functions = {small, large}});
}

template BasicVerdict<2> n2s(const SupportIndex<2>&);
template BasicVerdict<3> n2s(const SupportIndex<3>&);

}  // namespace eglr::verify
