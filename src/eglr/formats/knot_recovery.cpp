// Structure comes first and values last, for a deep knot may be near a simple number by chance.
// The axis is cut into blocks that halving made; blocks whose lengths are related join into groups;
// the ends of a group get the simplest values that they allow, and the rest follows exactly.

#include "eglr/formats/knot_recovery.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>
#include <ranges>
#include <set>
#include <utility>

#include "eglr/formats/knot_ranges.hpp"

namespace eglr {

namespace {

// Nobody prints more digits than this of a number that they computed in doubles.
constexpr int max_rounded_digits = 40;
constexpr int reliable_digits = std::numeric_limits<double>::digits10;
// Eight to sixteen units in the last place of a double.
constexpr int noise_bits = 49;
// An explanation counts if chance would give one only about once in so many times.
constexpr int odds = 500;
// A decimal that leaves so many of the file's digits unused is itself.
constexpr int spare_digits = 4;

int most_digits(std::span<const Decimal> written, int at_least) {
  for (const Decimal& decimal : written) at_least = std::max(at_least, decimal.digits);
  return at_least;
}

bool is_dyadic(const Decimal& decimal) { return decimal.value.to_dyadic().has_value(); }

/// Whether no arithmetic in doubles can have blurred these.
bool are_sharp(std::span<const Decimal> written) {
  return most_digits(written, 0) > max_rounded_digits || std::ranges::all_of(written, is_dyadic);
}

/// What arithmetic in doubles does to the numbers from `low` to `high`.
Coordinate noise_between(const Coordinate& low, const Coordinate& high) {
  const Coordinate largest = std::max(-low, high);
  return largest.sign() == 0 ? 0 : Coordinate(1, largest.floor_log2() - noise_bits);
}

std::optional<Rational> simple_fraction_near(const Rational& value, const Rational& reach) {
  Rational fraction = simplest_between(value - reach, value + reach);
  if (reach * fraction.denominator() * fraction.denominator() * odds > 1) return std::nullopt;
  return fraction;
}

std::optional<Rational> simple_dyadic_near(const Rational& value, const Rational& reach) {
  const Coordinate step(1, Coordinate(reach * odds).floor_log2() + 3);
  Rational dyadic = rounded_to(value, step);
  if (absolute(dyadic - value) > reach) return std::nullopt;
  return dyadic;
}

/// A number with how far off it may be.
struct Estimate {
  Rational value;
  Rational doubt;
};

struct WrittenKnot {
  Rational value;
  /// What its last digit counts, had the file's program printed all.
  Rational unit;
  /// How far rounding and noise may have moved it.
  Rational reach;
  /// The same, but only the noise for a short decimal.
  Rational doubt;

  [[nodiscard]] bool rounds_from(const Rational& knot) const {
    return absolute(knot - value) <= reach;
  }
};

class AxisRecovery {
 public:
  explicit AxisRecovery(std::vector<WrittenKnot> knots)
      : knots_(std::move(knots)), alone_(knots_.size()), sizes_(knots_.size()) {}

  std::vector<RecoveredKnot> run() {
    std::vector<std::size_t> ends{0};
    Coordinate size;
    for (std::size_t first = 0; first + 1 < knots_.size();) {
      const std::size_t last = block_from(first);
      const auto joint = first == 0 ? std::nullopt : size_to_join(ends.back(), size, first, last);
      if (!joint && first > 0) ends.push_back(first);
      size = joint ? size + *joint : 1;
      for (; first < last; ++first) sizes_[first] = sizes_[first] * joint.value_or(1);
    }
    ends.push_back(knots_.size() - 1);

    places_ = {0};
    for (const Coordinate& gap : sizes_) places_.push_back(places_.back() + gap);
    found_.resize(knots_.size());
    for (const std::size_t end : ends) found_[end] = alone(end);
    for (std::size_t k = 1; k < ends.size(); ++k) keep_zero(ends[k - 1], ends[k]);
    settled_.insert(ends.begin(), ends.end());
    for (std::size_t k = 1; k < ends.size(); ++k) fill(ends[k - 1], ends[k]);
    keep_within_rounding();
    return std::move(found_);
  }

 private:
  /// What a knot means by itself.
  const RecoveredKnot& alone(std::size_t k) {
    std::optional<RecoveredKnot>& known = alone_[k];
    return known ? *known : known.emplace(simplest_meaning(k));
  }

  [[nodiscard]] RecoveredKnot simplest_meaning(std::size_t k) const {
    const auto& [value, unit, full_reach, doubt] = knots_[k];
    Rational reach = full_reach;
    if (k > 0) reach = std::min(reach, (value - knots_[k - 1].value) / 3);
    if (k + 1 < knots_.size()) reach = std::min(reach, (knots_[k + 1].value - value) / 3);
    if (absolute(value) <= reach) return {0};

    const Rational short_decimal = rounded_to(value, unit * power_of_ten(spare_digits));
    if (short_decimal == value) return {Coordinate(value)};
    const Rational scale = power_of_ten(std::min(0, leading_place(value) + 1));
    if (const auto fraction = simple_fraction_near(value, reach)) return {Coordinate(*fraction)};
    if (absolute(short_decimal - value) <= reach) return {Coordinate(short_decimal)};
    if (const auto fraction = simple_fraction_near(value / scale, reach / scale)) {
      return {Coordinate(*fraction * scale)};
    }
    if (const auto dyadic = simple_dyadic_near(value, reach)) return {Coordinate(*dyadic)};
    // A program may print 16 or 17 digits of what it read with 15.
    const Rational as_read = rounded_to(value, unit);
    const bool is_same_double =
        absolute(as_read - value) <= reach && nearest_double(as_read) == nearest_double(value);
    return {Coordinate(is_same_double ? as_read : value), false};
  }

  Estimate estimate(std::size_t k) { return {alone(k).value, knots_[k].doubt}; }

  /// Of the knots from `first` up to `end`, of which there must be one.
  [[nodiscard]] std::size_t nearest(const Rational& value, std::size_t first,
                                    std::size_t end) const {
    const auto some = std::span(knots_).subspan(first, end - first - 1);
    const auto below =
        std::ranges::lower_bound(some, value, {}, &WrittenKnot::value) - some.begin();
    const std::size_t k = first + static_cast<std::size_t>(below);
    return k > first && value - knots_[k - 1].value < knots_[k].value - value ? k - 1 : k;
  }

  /// Whether halving makes all the knots between these two. If so their gaps have their sizes.
  bool is_halved(std::size_t first, std::size_t last, const Estimate& low, const Estimate& high,
                 int depth) {
    if (first + 1 == last) {
      sizes_[first] = Coordinate(1, -depth);
      return true;
    }
    const Estimate middle{(low.value + high.value) / 2, (low.doubt + high.doubt) / 2};
    const std::size_t k = nearest(middle.value, first + 1, last);
    const Rational miss = absolute(knots_[k].value - middle.value);
    const Rational reach = middle.doubt + (depth == 0 ? knots_[k].doubt : knots_[k].reach);
    const Rational length = high.value - low.value;
    if (miss > reach || miss * 4 > length || (depth == 0 && reach * odds > length)) return false;
    return is_halved(first, k, low, middle, depth + 1) &&
           is_halved(k, last, middle, high, depth + 1);
  }

  /// The end of the longest block that halving made from `first` on.
  std::size_t block_from(std::size_t first) {
    const WrittenKnot& start = knots_[first];
    std::vector<std::size_t> ends{first + 1};
    while (ends.back() + 1 < knots_.size()) {
      const WrittenKnot& half = knots_[ends.back()];
      const Rational doubled = (half.value * 2) - start.value;
      const std::size_t end = nearest(doubled, ends.back() + 1, knots_.size());
      const Rational reach = start.reach + (half.reach * 2) + knots_[end].reach;
      if (absolute(knots_[end].value - doubled) > reach) break;
      ends.push_back(end);
    }
    // The finest gaps may be too blurred to lead there.
    if (first == 0) ends.push_back(knots_.size() - 1);
    while (!is_halved(first, ends.back(), estimate(first), estimate(ends.back()), 0)) {
      ends.pop_back();
    }
    return ends.back();
  }

  /// The size of the block from `joint` to `last`, if it is a power of two in the unit in which the
  /// group from `first` to `joint` has `size`.
  std::optional<Coordinate> size_to_join(std::size_t first, const Coordinate& size,
                                         std::size_t joint, std::size_t last) {
    const Estimate low = estimate(first);
    const Estimate high = estimate(last);
    const Rational before = knots_[joint].value - low.value;
    const Rational after = high.value - knots_[joint].value;
    Coordinate joined(1, Coordinate(after / before * size * Rational(3, 2)).floor_log2());
    const Rational share = ratio(size, size + joined);
    const Rational reach = knots_[joint].doubt + low.doubt + (share * (high.doubt - low.doubt));
    const Rational miss = absolute(before - (share * (before + after)));
    if (miss > reach || reach * odds > std::min(before, after)) return std::nullopt;
    return joined;
  }

  /// Where a group holds the knot 0, its nearer end gives way so that 0 stays.
  void keep_zero(std::size_t first, std::size_t last) {
    if (knots_[first].value.sign() >= 0 || knots_[last].value.sign() <= 0) return;
    const std::size_t zero = nearest(0, first, last + 1);
    if (zero == first || zero == last || alone(zero).value != 0) return;
    if (places_[zero] - places_[first] > places_[last] - places_[zero]) std::swap(first, last);
    const Coordinate share = (places_[first] - places_[zero]) / (places_[last] - places_[zero]);
    found_[first] = {found_[last].value * share, found_[last].is_exact};
  }

  /// Places the knots between two that are settled. Slowly growing gaps pass for equal one by one,
  /// so a knot that this would move too far is settled by itself.
  void fill(std::size_t first, std::size_t last) {
    if (last <= first + 1) return;
    const Coordinate unit =
        (found_[last].value - found_[first].value) / (places_[last] - places_[first]);
    Rational worst = knots_[first].doubt + knots_[last].doubt;
    // One tiny gap passes for a power of two times its neighbour as well as of their sum.
    const Integer parts = (places_[last] - places_[first]).odd_numerator();
    const bool is_far_fetched =
        parts > odds && worst * parts * parts * odds > knots_[last].value - knots_[first].value;
    std::size_t stray = first;
    for (std::size_t k = first + 1; k < last; ++k) {
      found_[k] = {found_[first].value + (unit * (places_[k] - places_[first])),
                   found_[first].is_exact && found_[last].is_exact};
      if (is_far_fetched && !found_[k].value.is_dyadic() && alone(k).is_exact &&
          alone(k).value.is_dyadic()) {
        stray = k;
        break;
      }
      const Rational excess = absolute(knots_[k].value - found_[k].value) - knots_[k].reach;
      if (excess <= worst) continue;
      worst = excess;
      stray = k;
    }
    if (stray == first) return;
    found_[stray] = alone(stray);
    settled_.insert(stray);
    fill(first, stray);
    fill(stray, last);
  }

  /// The rounding of a group's ends adds to that of the knots between. If one has moved too far,
  /// the ends give way within their own rounding; failing that, the group was none.
  void keep_within_rounding() {
    const auto is_close = [&](std::size_t k) { return knots_[k].rounds_from(found_[k].value); };
    if (std::ranges::all_of(std::views::iota(std::size_t{0}, knots_.size()), is_close)) return;
    std::vector<KnotRange> ranges;
    for (std::size_t k = 0; k < knots_.size(); ++k) {
      const auto& [value, unit, reach, doubt] = knots_[k];
      const bool is_settled = settled_.contains(k);
      const Rational liked = is_settled && is_close(k) ? found_[k].value : alone(k).value;
      // A match that only a tie in the rounding allows is too weak a reason to move an end.
      const Rational noise = reach - (unit / 2);
      Rational room = noise * odds < unit ? (unit / 2) - noise : reach;
      if (liked == 0 || (is_settled && doubt < reach)) room = 0;
      const Rational middle = room == 0 ? liked : value;
      const Rational own = is_close(k) && room > 0 ? Rational(found_[k].value) : liked;
      ranges.push_back(
          {places_[k],
           liked,
           {std::min({middle - room, own, liked}), std::max({middle + room, own, liked})},
           is_settled});
    }
    const std::vector<Rational> values = values_within(std::move(ranges));
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (values[k] != found_[k].value)
        found_[k] = {Coordinate(values[k]), values[k] == alone(k).value && alone(k).is_exact};
    }
  }

  std::vector<WrittenKnot> knots_;
  std::vector<std::optional<RecoveredKnot>> alone_;
  /// Of the gap after each knot: a power of two, in the unit of its group.
  std::vector<Coordinate> sizes_;
  /// Their running sums.
  std::vector<Coordinate> places_;
  std::vector<RecoveredKnot> found_;
  /// The knots that were not placed between two others.
  std::set<std::size_t> settled_;
};

/// For increasing values.
std::vector<WrittenKnot> with_precision(const std::vector<Coordinate>& values,
                                        std::span<const Decimal> written, int digits) {
  digits = std::min(most_digits(written, digits), reliable_digits);
  // As printf's %f has it, small numbers have fewer digits.
  const int place = written.front().last_place;
  const bool is_fixed =
      place <= -fewest_rounded_digits && std::ranges::all_of(written, [&](const Decimal& decimal) {
        return decimal.last_place == place;
      });
  const Rational noise = noise_between(values.front(), values.back());
  std::vector<WrittenKnot> knots;
  knots.reserve(values.size());
  for (const Rational value : values) {
    if (value == 0) {
      knots.push_back({0, 0, noise, noise});
      continue;
    }
    const int own_place = leading_place(value) + 1 - digits;
    const Rational unit = power_of_ten(is_fixed ? std::max(place, own_place) : own_place);
    const Rational reach = (unit / 2) + noise;
    const bool is_short = (value / (unit * power_of_ten(spare_digits))).is_integer() ||
                          (value.is_integer() && unit * odds < 1);
    knots.push_back({value, unit, reach, is_short ? noise : reach});
  }
  return knots;
}

/// For a decimal that no arithmetic has blurred.
RecoveredKnot sharp_meaning(const Decimal& decimal) {
  if (decimal.digits <= max_rounded_digits || is_dyadic(decimal))
    return {Coordinate(decimal.value)};
  const auto fraction = simple_fraction_near(decimal.value, power_of_ten(decimal.last_place) / 2);
  return {Coordinate(fraction.value_or(decimal.value))};
}

std::vector<RecoveredKnot> as_written(std::span<const Decimal> written) {
  const bool is_sharp = are_sharp(written);
  std::vector<RecoveredKnot> knots;
  knots.reserve(written.size());
  for (const Decimal& decimal : written) {
    knots.push_back({Coordinate(decimal.value), is_sharp || is_dyadic(decimal)});
  }
  return knots;
}

Ticks ticks_among(std::span<const RecoveredKnot> knots) {
  const auto values = knots | std::views::transform(&RecoveredKnot::value);
  return Ticks(std::vector<Coordinate>(values.begin(), values.end()));
}

}  // namespace

std::vector<RecoveredKnot> recover_knots(std::span<const Decimal> written, int digits) {
  std::vector<RecoveredKnot> knots = as_written(written);
  if (std::ranges::all_of(written, is_dyadic)) return knots;
  const Ticks ticks = ticks_among(knots);
  std::vector<RecoveredKnot> found(ticks.count());
  if (are_sharp(written)) {
    for (std::size_t i = 0; i < knots.size(); ++i) {
      found[ticks.of(knots[i].value)] = sharp_meaning(written[i]);
    }
  } else {
    found = AxisRecovery(with_precision(ticks.values(), written, digits)).run();
  }
  if (std::ranges::adjacent_find(found, std::greater_equal(), &RecoveredKnot::value) ==
      found.end()) {
    for (RecoveredKnot& knot : knots) knot = found[ticks.of(knot.value)];
  }
  return knots;
}

std::vector<std::size_t> unify_spellings(std::span<const Decimal> written,
                                         std::span<RecoveredKnot> knots) {
  if (std::ranges::all_of(knots, &RecoveredKnot::is_exact)) return {};
  const Ticks ticks = ticks_among(knots);
  const std::vector<Coordinate>& values = ticks.values();
  const Coordinate noise = noise_between(values.front(), values.back());
  // Exact spellings rank first, and then short ones.
  std::vector<int> ranks(values.size(), std::numeric_limits<int>::max());
  for (std::size_t i = 0; i < knots.size(); ++i) {
    int& rank = ranks[ticks.of(knots[i].value)];
    rank = std::min(rank, knots[i].is_exact ? 0 : written[i].digits - written[i].trailing_zeros);
  }

  std::vector<Coordinate> meant = values;
  const auto is_within = [&](std::size_t k, const Coordinate& reach) {
    return k > 0 && k < values.size() && values[k] - values[k - 1] <= reach;
  };
  for (std::size_t first = 0, end = 1; first < values.size(); first = end++) {
    std::size_t best = first;
    for (; is_within(end, noise); ++end) best = ranks[end] < ranks[best] ? end : best;
    // The deepest knots of a halved mesh are as close, but so are their neighbours.
    if (is_within(first, noise * odds) || is_within(end, noise * odds)) continue;
    for (std::size_t k = first; k < end; ++k) meant[k] = values[best];
  }

  std::vector<std::size_t> moved;
  for (std::size_t i = 0; i < knots.size(); ++i) {
    const Coordinate& value = meant[ticks.of(knots[i].value)];
    if (knots[i].is_exact || knots[i].value == value) continue;
    knots[i].value = value;
    moved.push_back(i);
  }
  return moved;
}

FileKnots::FileKnots(std::span<const Decimal> written, bool may_unify, KnotReading reading)
    : digits_(most_digits(written, fewest_rounded_digits)) {
  std::vector<Decimal> spelt_once(written.begin(), written.end());
  const bool recovers = reading == KnotReading::recovered;
  if (may_unify && recovers) {
    std::vector<RecoveredKnot> literal = as_written(written);
    unified_ = unify_spellings(written, literal);
    for (const std::size_t i : unified_) spelt_once[i].value = literal[i].value;
  }
  const std::vector<RecoveredKnot> knots =
      recovers ? recover_knots(spelt_once) : as_written(written);
  ticks_ = ticks_among(knots);
  moved_by_.resize(ticks_.count());
  is_exact_.resize(ticks_.count());
  for (std::size_t i = 0; i < knots.size(); ++i) {
    const Tick tick = tick_of_.emplace_back(ticks_.of(knots[i].value));
    is_exact_[tick] = knots[i].is_exact;
    if (written[i].value == knots[i].value) continue;
    moved_by_[tick] = std::max(moved_by_[tick], absolute(written[i].value - knots[i].value));
    rounded_.emplace(written[i].value, knots[i].value);
  }
  if (!recovers || ticks_.count() < 2 || std::ranges::count(is_exact_, true) != 1) return;

  const Ticks literal = ticks_among(as_written(spelt_once));
  const std::vector<WrittenKnot> precision = with_precision(literal.values(), written, digits_);
  const Coordinate& fixed = first_exact();
  stretches_ = {0, 2};
  for (Tick tick = 0; tick < ticks_.count(); ++tick) {
    if (is_exact_[tick]) continue;
    const auto factor = [&](int sign) {
      return (precision[tick].value + (precision[tick].reach * sign) - fixed) /
             (ticks_.value(tick) - fixed);
    };
    const auto [low, high] = std::minmax({factor(-1), factor(1)});
    stretches_ = intersection(stretches_, {low, high});
  }
}

const Coordinate& FileKnots::first_exact() const {
  return ticks_.value(static_cast<Tick>(std::ranges::find(is_exact_, true) - is_exact_.begin()));
}

void FileKnots::relate(std::span<FileKnots* const> axes) {
  FileKnots& first = *axes.front();
  if (first.ticks_.count() < 2) return;
  const auto doubt = [&](const FileKnots& axis) {
    const auto& values = axis.ticks_.values();
    return (axis.doubt_of(values.front(), 0) + axis.doubt_of(values.back(), 0)) / axis.length();
  };
  // The stretches of the first axis that suit all, and for each of the others its own over that.
  BasicInterval<Rational> common = first.stretches_;
  std::vector<std::pair<FileKnots*, Rational>> related{{&first, 1}};
  for (FileKnots* axis : axes.subspan(1)) {
    if (axis->stretches_.length() == 0) continue;
    const Rational written = axis->length() / first.length();
    const auto meant = simple_fraction_near(written, written * (doubt(*axis) + doubt(first)));
    if (!meant || meant->sign() == 0) continue;
    const Rational factor = *meant / written;
    const auto narrower =
        intersection(common, {axis->stretches_.low / factor, axis->stretches_.high / factor});
    if (narrower.low > narrower.high) continue;
    common = narrower;
    related.emplace_back(axis, factor);
  }
  const Rational length = first.length();
  const Rational own = liked_or_short(length, {common.low * length, common.high * length}) / length;
  for (const auto& [axis, factor] : related) axis->stretch(own * factor);
}

void FileKnots::stretch(const Rational& factor) {
  if (factor == 1) return;
  const Coordinate fixed = first_exact();
  const auto stretched = [&](const Coordinate& knot) {
    return fixed + ((knot - fixed) * Coordinate(factor));
  };
  for (auto& [decimal, knot] : rounded_) knot = stretched(knot);
  std::vector<Coordinate> values;
  for (const Coordinate& knot : ticks_.values()) {
    moved_by_[values.size()] += absolute(stretched(knot) - knot);
    if (values.emplace_back(stretched(knot)) != knot && to_finite_decimal(knot) == knot)
      rounded_.emplace(knot, values.back());
  }
  ticks_ = Ticks(std::move(values));
}

Coordinate FileKnots::meant_by(const Rational& number) const {
  if (const auto knot = rounded_.find(number); knot != rounded_.end()) return knot->second;
  Coordinate value(number);
  const std::vector<Coordinate>& values = ticks_.values();
  if (values.empty() || ticks_.find(value)) return value;
  const Coordinate noise = noise_between(values.front(), values.back());
  const auto near = std::ranges::lower_bound(values, value - noise);
  return near != values.end() && *near <= value + noise ? *near : value;
}

Rational FileKnots::doubt_of(const Coordinate& knot, int digits) const {
  const Tick tick = ticks_.of(knot);
  if (is_exact_[tick] && fits_double(knot)) return moved_by_[tick];
  const int known = is_exact_[tick] ? reliable_digits : std::max(digits, digits_);
  return moved_by_[tick] + (absolute(knot) * 5 * power_of_ten(-std::min(known, reliable_digits)));
}

Rational with_rounded_end(const Interval& domain, Rational number) {
  if (domain.low <= number && number <= domain.high) return number;
  Rational end = number < domain.low ? domain.low : domain.high;
  const Rational miss = absolute(number - end);
  // Far from 0, six digits may be coarser than the whole domain.
  if (miss > power_of_ten(1 - fewest_rounded_digits) * domain.length()) return number;
  if (miss <= noise_between(domain.low, domain.high)) return end;
  for (int digits = fewest_rounded_digits; number != 0 && digits <= reliable_digits; ++digits) {
    if (rounded_to(end, power_of_ten(leading_place(number) + 1 - digits)) == number) return end;
  }
  return number;
}

std::vector<std::string> spell_knots(std::span<const Coordinate> knots) {
  std::vector<std::string> texts;
  texts.reserve(knots.size());
  for (const Coordinate& knot : knots) texts.push_back(decimal_text(knot));
  if (std::ranges::all_of(knots, &Coordinate::is_dyadic)) return texts;

  std::vector<Decimal> written;
  written.reserve(texts.size());
  for (const std::string& text : texts) written.push_back(Decimal::parse(text));
  if (std::ranges::equal(FileKnots(written, true).ticks().values(), knots)) return texts;
  // With twice the digits of its denominator and a few more, a fraction is the simplest in reach.
  for (std::size_t k = 0; k < knots.size(); ++k) {
    if (knots[k].is_dyadic()) continue;
    const Rational value = knots[k];
    texts[k] = fixed_text(value, std::max(2 * leading_place(value.denominator()) + 6,
                                          max_rounded_digits + std::max(1, -leading_place(value))));
  }
  return texts;
}

}  // namespace eglr
