#include "eglr/marks_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "eglr/formats/mark_rows.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/text/notation.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

/// Whether `written` may be `edge` rounded or cut to its decimal places.
bool is_to_its_digits(const Coordinate& written, const Coordinate& edge) {
  Integer fives = 1;
  std::int64_t places = 0;
  for (; fives < written.odd_denominator(); ++places) fives = fives * 5;
  if (fives != written.odd_denominator()) return false;
  const Rational unit = power_of_ten(-static_cast<int>(std::max(places, -written.twos())));
  return absolute(written - edge) < unit;
}

/// Matches the sides of written boxes on one axis. A side that has matched is remembered, as many
/// boxes share it and its long decimals are slow to work with.
class SideMatcher {
 public:
  // What single precision loses in a few operations.
  explicit SideMatcher(const Interval& domain)
      : round_off_(std::max(domain.high, -domain.low).shifted(-22)) {}

  [[nodiscard]] const Interval& best_known(const Interval& written) const {
    const auto known = meant_.find({written.low, written.high});
    return known == meant_.end() ? written : known->second;
  }

  /// Within a quarter of its length, a side is told from its halves and from its double.
  bool match(const Interval& written, const Interval& side) {
    if (written == side) return true;
    for (const Side end : both_sides) {
      const Coordinate gap = std::max(written[end], side[end]) - std::min(written[end], side[end]);
      if (gap > side.length().shifted(-2)) return false;
      if (gap > round_off_ && !is_to_its_digits(written[end], side[end])) return false;
    }
    meant_[{written.low, written.high}] = side;
    return true;
  }

 private:
  Coordinate round_off_;
  std::unordered_map<std::array<Coordinate, 2>, Interval, RangeHash> meant_;
};

template <std::size_t Axes>
std::string as_decimals(const nd::Box<Axes>& box) {
  return nd::joined_text<Axes>(" x ", [&](Axis axis) {
    return fmt::format("[{}, {}]", rounded_decimal(box[axis].low), rounded_decimal(box[axis].high));
  });
}

template <std::size_t Axes>
nd::Box<Axes> meant_box(const nd::Box<Axes>& written, const nd::Box<Axes>& domain,
                        const BoxAt<Axes>& box_at, PerAxis<SideMatcher, Axes>& sides) {
  const auto guess =
      per_axis<Axes>([&](Axis axis) { return sides[axis].best_known(written[axis]); });
  const auto middle = nd::centre(guess);
  if (!nd::holds(domain, middle, domain)) {
    throw InputError(fmt::format("the box {} is outside the domain {}", as_decimals(written),
                                 to_string(domain)));
  }
  auto found = box_at(middle);
  for (const Axis axis : all_axes<Axes>) {
    if (guess[axis] != found[axis] && !sides[axis].match(written[axis], found[axis])) {
      throw InputError(fmt::format("{} is not a box of the mesh; the box at its centre is {}",
                                   as_decimals(written), as_decimals(found)));
    }
  }
  return found;
}

}  // namespace

template <std::size_t Axes>
BasicListedMarks<Axes> read_marks_with_warnings(std::istream& in, Warnings& warnings) {
  BasicListedMarks<Axes> listed;
  // The edges of boxes come again and again.
  std::unordered_map<std::string, Coordinate> edges;
  const auto edge = [&](const std::string& numeral) -> const Coordinate& {
    const auto [entry, is_new] = edges.try_emplace(numeral);
    if (is_new) entry->second = Coordinate::of(numeral);
    return entry->second;
  };
  warnings =
      read_mark_rows(in, RowKinds::points_and_boxes, Axes, [&](auto numerals, std::size_t line) {
        if (numerals.size() == Axes) {
          listed.marks.points.push_back(point_of<Axes>(numerals));
          listed.point_lines.push_back(line);
          return;
        }
        const auto box = nd::box_of_edges<Axes>([&](std::size_t k) { return edge(numerals[k]); });
        if (!overlaps(box, box)) {
          throw InputError(fmt::format(Axes == 2
                                           ? "four numbers are a box x0, x1, y0, y1, but {} has "
                                             "no area; other columns need a header"
                                           : "six numbers are a box x0, x1, y0, y1, z0, z1, but "
                                             "{} is empty; other columns need a header",
                                       as_decimals(box)));
        }
        listed.marks.boxes.push_back(box);
        listed.box_lines.push_back(line);
      });
  return listed;
}

std::vector<Point> read_points_with_warnings(std::istream& in, Warnings& warnings) {
  std::vector<Point> points;
  warnings = read_mark_rows(in, RowKinds::points, 2, [&](auto numerals, std::size_t) {
    points.push_back(point_of<2>(numerals));
  });
  return points;
}

template <std::size_t Axes>
BasicMarks<Axes> meant_marks(BasicListedMarks<Axes> listed,
                             const BasicBox<Coordinate, Axes>& domain,
                             const std::type_identity_t<BoxAt<Axes>>& box_at,
                             const BasicRoundedKnots<Axes>& rounded) {
  for (std::size_t k = 0; k < listed.marks.points.size(); ++k) {
    auto& point = listed.marks.points[k];
    point = rounded.meant_by(std::move(point));
    at_line(listed.point_lines.at(k), [&] { nd::require_inside(point, domain); });
  }
  auto sides = per_axis<Axes>([&](Axis axis) { return SideMatcher(domain[axis]); });
  for (std::size_t k = 0; k < listed.marks.boxes.size(); ++k) {
    auto& box = listed.marks.boxes[k];
    box = at_line(listed.box_lines.at(k), [&] { return meant_box(box, domain, box_at, sides); });
  }
  return std::move(listed.marks);
}

template BasicListedMarks<2> read_marks_with_warnings(std::istream&, Warnings&);
template Marks meant_marks(BasicListedMarks<2>, const Box&, const BoxAt<2>&,
                           const BasicRoundedKnots<2>&);
template BasicListedMarks<3> read_marks_with_warnings(std::istream&, Warnings&);
template volumes::Marks meant_marks(BasicListedMarks<3>, const volumes::Box&, const BoxAt<3>&,
                                    const BasicRoundedKnots<3>&);

}  // namespace eglr
