#include "eglr/verdicts/local_algebra.hpp"

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

#include "eglr/base/invariant.hpp"

namespace eglr::verify {

namespace {

template <class AnyGrid>
KnotPattern pattern_of(const AnyGrid& grid, Axis axis, const TickInterval& interval,
                       std::span<const Tick> knots) {
  const Coordinate length = grid.scaled_length(axis, interval);
  const bool is_power_of_two = length.is_dyadic() && length.odd_numerator() == 1;
  KnotPattern pattern(knots.size());
  for (std::size_t k = 0; k < knots.size(); ++k) {
    const Coordinate offset = grid.scaled_length(axis, {interval.low, knots[k]});
    pattern[k] = is_power_of_two ? offset.shifted(-length.twos()) : offset / length;
  }
  return pattern;
}

/// The knots and the side's length, from its low end and without their common power of two: one
/// word each if they fit, or else four each and a last 0, which no short spelling ends in.
inline void spell_in_words(const std::vector<Wide>& units, const TickInterval& side,
                           std::span<const Tick> knots, std::vector<std::uint32_t>& words) {
  EGLR_ASSERT(knots.front() <= side.low && side.high <= knots.back());
  const auto offset = [&](Tick tick) { return units[tick] - units[side.low]; };
  Wide bits = offset(side.high);
  for (const Tick knot : knots) bits |= offset(knot);
  const int twos = trailing_zeros(bits);
  const auto spell = [&]<class Number>(Number /*kind*/, std::size_t last_zeros) {
    constexpr std::size_t width = sizeof(Number) / sizeof(std::uint32_t);
    words.resize(((knots.size() + 1) * width) + last_zeros);
    words.back() = 0;
    for (std::size_t k = 0; k <= knots.size(); ++k) {
      const auto number =
          static_cast<Number>(offset(k < knots.size() ? knots[k] : side.high) >> twos);
      std::memcpy(&words[k * width], &number, sizeof number);
    }
  };
  // The support holds the side, so no offset is longer.
  if ((offset(knots.back()) - offset(knots.front())) >> twos <= INT32_MAX) {
    spell(std::int32_t(), 0);
  } else {
    spell(Wide(), 1);
  }
}

}  // namespace

template <std::size_t Axes>
LocalAlgebra<Axes>::LocalAlgebra(const SupportIndex<Axes>& support_index)
    : support_index_(&support_index),
      factors_(&Factors::of_this_thread()),
      generation_(factors_->generation()),
      recent_(per_axis<Axes>(
          [&](Axis axis) { return RecentPieces<Axes>(support_index, axis, recent_count); })) {}

template <std::size_t Axes>
void LocalAlgebra<Axes>::ask(const nd::TickBox<Axes>& box, std::span<const Index> functions) {
  if (ends_.empty()) {
    factors_->forget_if_full();
    if (generation_ != factors_->generation()) *this = LocalAlgebra(*support_index_);
  }
  const std::size_t begin = ends_.empty() ? 0 : ends_.back();
  ends_.push_back(begin + 1 + (Axes * functions.size()));
  if (products_.size() < ends_.back()) products_.resize(2 * ends_.back());
  products_[begin] = Axes;
  for (const Axis axis : all_axes<Axes>) {
    FactorId* const first = products_.data() + begin + 1 + static_cast<std::size_t>(axis);
    std::size_t place = 0;
    recent_[axis].for_each(
        functions, box[axis], [&](Index function) { return factor_of(function, axis, box[axis]); },
        [&](FactorId factor) { first[std::exchange(place, place + Axes)] = factor; });
  }
}

template <std::size_t Axes>
void LocalAlgebra<Axes>::answer(std::span<LocalFacts> facts) {
  std::array<Words, Factors::batch> boxes;
  for (std::size_t k = 0, begin = 0; k < ends_.size(); begin = ends_[k++])
    boxes.at(k) = Words(products_).subspan(begin, ends_[k] - begin);
  factors_->find_facts(std::span(boxes).first(ends_.size()), facts);
  ends_.clear();
}

template <std::size_t Axes>
LocalFacts LocalAlgebra<Axes>::facts(const nd::TickBox<Axes>& box,
                                     std::span<const Index> functions) {
  LocalFacts found;
  ask(box, functions);
  answer({&found, 1});
  return found;
}

template <std::size_t Axes>
FactorId LocalAlgebra<Axes>::factor_of(Index function, Axis axis, const TickInterval& side) {
  const auto knots = support_index_->knots(function, axis);
  const auto pattern = [&] { return pattern_of(support_index_->grid(), axis, side, knots); };
  const std::vector<Wide>& units = support_index_->grid().in_units(axis);
  if (units.empty()) return factors_->number_of(pattern());
  spell_in_words(units, side, knots, words_);
  return factors_->number_of(words_, pattern);
}

template <std::size_t Axes>
SparseVector local_polynomial(const SupportIndex<Axes>& support_index, const nd::TickBox<Axes>& box,
                              Index function) {
  Polynomial dense{1};
  for (const Axis axis : all_axes<Axes>) {
    dense = product(dense, polynomial_of(pattern_of(support_index.grid(), axis, box[axis],
                                                    support_index.knots(function, axis))));
  }
  return to_sparse(dense);
}

template class LocalAlgebra<2>;
template class LocalAlgebra<3>;
template SparseVector local_polynomial(const SupportIndex<2>&, const nd::TickBox<2>&, Index);
template SparseVector local_polynomial(const SupportIndex<3>&, const nd::TickBox<3>&, Index);

}  // namespace eglr::verify
