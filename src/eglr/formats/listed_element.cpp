#include "eglr/formats/listed_element.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <utility>

namespace eglr {

template <std::size_t Axes>
ElementAudit<Axes>::ElementAudit(const ListedSpace<Axes>& space, std::span<const std::int64_t> ids)
    : space_(&space), loads_(space.grid().boxes().size()) {
  forms_.push_back({&BasicListedElement<Axes>::by_corners, std::vector<bool>(loads_.size())});
  if (Axes == 2)
    forms_.push_back({&BasicListedElement<Axes>::by_sides, std::vector<bool>(loads_.size())});
  std::vector<Index> under;
  for (std::size_t i = 0, count = space.table().size(); i < count; ++i) {
    space.grid().find_overlapping(nd::support_in_ticks(space.table(), i), under);
    for (const Index box : under) ++loads_[box];
  }
  if (std::ranges::equal(ids, std::views::iota(0, static_cast<int>(ids.size())))) return;
  for (std::size_t i = 0; i < ids.size(); ++i) position_of_id_.emplace(ids[i], i);
  if (position_of_id_.size() < ids.size()) position_of_id_.clear();
}

template <std::size_t Axes>
bool ElementAudit<Axes>::covers(std::size_t function, const nd::TickBox<Axes>& box) const {
  return overlaps(nd::support_in_ticks(space_->table(), function), box);
}

template <std::size_t Axes>
bool ElementAudit<Axes>::is_right(std::span<const std::int64_t> listed, Index box, bool by_id) {
  const std::size_t count = space_->table().size();
  if (count == 0) return true;
  if (listed.size() != loads_[box]) return false;
  scratch_.assign(listed.begin(), listed.end());
  for (std::int64_t& function : scratch_) {
    if (by_id) {
      const auto known = position_of_id_.find(function);
      function = known == position_of_id_.end() ? -1 : known->second;
    }
    if (function < 0 || std::cmp_greater_equal(function, count) ||
        !covers(static_cast<std::size_t>(function), space_->grid().boxes()[box])) {
      return false;
    }
  }
  std::ranges::sort(scratch_);
  return std::ranges::adjacent_find(scratch_) == scratch_.end();
}

template <std::size_t Axes>
std::string ElementAudit<Axes>::fault_in(std::vector<std::int64_t> listed, Index box,
                                         bool by_id) const {
  const std::size_t count = space_->table().size();
  const nd::TickBox<Axes>& ticks = space_->grid().boxes()[box];
  std::vector<std::int64_t> expected;
  for (std::size_t i = 0; i < count && !by_id; ++i) {
    if (covers(i, ticks)) expected.push_back(static_cast<std::int64_t>(i));
  }
  for (const auto& [id, position] : position_of_id_) {
    if (by_id && covers(static_cast<std::size_t>(position), ticks)) expected.push_back(id);
  }
  std::ranges::sort(expected);
  std::ranges::sort(listed);
  const auto [given, due] = std::ranges::mismatch(listed, expected);
  if (due != expected.end() && (given == listed.end() || *due < *given)) {
    return fmt::format("omits function {}, whose support covers it", *due);
  }
  if (by_id && !position_of_id_.contains(*given)) {
    return fmt::format("lists function {}, but none has that ID", *given);
  }
  if (!by_id && (*given < 0 || std::cmp_greater_equal(*given, count))) {
    return fmt::format("lists function {}, but they run from 0 to {}", *given, count - 1);
  }
  const bool is_repeat = given != listed.begin() && *given == *std::prev(given);
  return fmt::format("lists function {}{}", *given,
                     is_repeat ? " twice" : ", whose support does not reach it");
}

template <std::size_t Axes>
void ElementAudit<Axes>::take(const BasicListedElement<Axes>& element) {
  last_line_ = element.line;
  for (Form& form : forms_) take(element, form);
}

template <std::size_t Axes>
void ElementAudit<Axes>::take(const BasicListedElement<Axes>& element, Form& form) {
  const GridOf<Axes>& grid = space_->grid();
  const nd::Box<Axes>& box = element.*form.box;
  const auto ticks = nd::ticks_of(box, grid.all_ticks());
  const auto found = ticks ? std::ranges::lower_bound(grid.boxes(), *ticks) : grid.boxes().end();
  const bool fits = found != grid.boxes().end() && *found == ticks;
  constexpr const char* not_a_box =
      Axes == 2 ? "is not a box that the lines make" : "is not a box that the rectangles make";
  const auto position = static_cast<Index>(found - grid.boxes().begin());
  const bool is_new = fits && !form.is_listed[position];
  if (fits) {
    form.is_listed[position] = true;
    ++form.fitting;
  }
  for (const bool by_id : {false, true}) {
    if (by_id && position_of_id_.empty()) break;
    if (is_new && is_right(element.functions, position, by_id)) continue;
    form.faults.at(by_id ? 1 : 0).add_lazily(element.line, [&] {
      const char* misfit = fits ? "is listed twice" : not_a_box;
      return fmt::format("the element {} {}", to_string(box),
                         is_new ? fault_in(element.functions, position, by_id) : misfit);
    });
  }
}

template <std::size_t Axes>
Warnings ElementAudit<Axes>::contradictions() const {
  if (forms_[0].fitting + forms_[0].faults[0].count() == 0) return {};
  const Form& form = *std::ranges::max_element(forms_, {}, &Form::fitting);
  const auto& [by_position, by_id] = form.faults;
  FirstWarnings faults =
      !position_of_id_.empty() && by_id.count() < by_position.count() ? by_id : by_position;
  const GridOf<Axes>& grid = space_->grid();
  for (std::size_t i = 0; i < form.is_listed.size(); ++i) {
    if (form.is_listed[i]) continue;
    faults.add_lazily(last_line_, [&] {
      return "no element is listed for the box " + to_string(grid.value(grid.boxes()[i]));
    });
  }
  Warnings contradictions;
  faults.append_to(contradictions);
  return contradictions;
}

template class ElementAudit<2>;
template class ElementAudit<3>;

Warnings contradictions_in(std::span<const ListedElement> elements, const Mesh& mesh,
                           std::span<const ListedFunction> functions) {
  const ListedSpace<2> space(mesh, listing_of(functions, mesh.degree()));
  ElementAudit audit(space, {});
  for (const ListedElement& element : elements) audit.take(element);
  return audit.contradictions();
}

}  // namespace eglr
