#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <utility>

#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/listed_function.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

constexpr int g2_digits = 15;

class G2Reader {
 public:
  explicit G2Reader(Scanner in) : in_(std::move(in)) {}

  Contents read(const Limits& limits);

 private:
  void read_header();
  void read_knots(Axis axis);
  const Coordinate& read_index(Axis axis);
  void read_lines(Axis axis);
  Coordinates read_point(Rational& weight);
  ListedFunction read_function();
  [[nodiscard]] Degree degree_of(const std::vector<ListedFunction>& functions) const;

  Scanner in_;
  bool is_rational_ = false;
  bool has_inexact_knots_ = false;
  std::size_t dimension_ = 0;
  PerAxis<std::vector<Coordinate>> knots_;
  std::vector<Meshline> lines_;
  std::vector<std::size_t> places_of_lines_;
};

void G2Reader::read_header() {
  const std::int64_t type = in_.integer("the class of a GoTools object", 0, INT_MAX);
  if (type / 100 == 7) {
    in_.refuse(fmt::format("class {} is a volume; eglr reads only surfaces", type));
  }
  if (type != g2_surface_class) {
    in_.refuse(fmt::format("class {} is not an LR spline surface, which is class {}", type,
                           g2_surface_class));
  }
  in_.integer("the major version", 1, 1);
  in_.integer("the minor version", 0, INT_MAX);
  for (std::size_t k = in_.count("the number of further integers in the header", 1); k > 0; --k) {
    in_.integer("an integer of the header", INT_MIN, INT_MAX);
  }
  is_rational_ = in_.integer("the rational flag", 0, 1) == 1;
  in_.decimal("the knot tolerance");
}

void G2Reader::read_knots(Axis axis) {
  const std::size_t count = in_.count(fmt::format("the number of {} knots", letter(axis)), 1);
  if (count < 2) in_.refuse(fmt::format("a mesh needs at least two {} knots", letter(axis)));
  std::vector<Decimal> written;
  while (written.size() < count) written.push_back(in_.decimal("a knot"));
  std::vector<Coordinate>& knots = knots_[axis];
  for (const auto& [value, is_exact] : recover_knots(written, g2_digits)) {
    if (!knots.empty() && value <= knots.back()) {
      in_.refuse(fmt::format("the {} knots must increase, but {} follows {}", letter(axis),
                             decimal_text(written[knots.size()].value),
                             decimal_text(written[knots.size() - 1].value)));
    }
    knots.push_back(value);
    has_inexact_knots_ = has_inexact_knots_ || !is_exact;
  }
}

const Coordinate& G2Reader::read_index(Axis axis) {
  const char* what = axis == Axis::x ? "the index of an x knot" : "the index of a y knot";
  return knots_[axis][static_cast<std::size_t>(in_.integer(what, 0, std::ssize(knots_[axis]) - 1))];
}

void G2Reader::read_lines(Axis axis) {
  const std::int64_t count = std::ssize(knots_[axis]);
  in_.integer(fmt::format("the number of {} knots, again", letter(axis)), count, count);
  const Coordinate& end = knots_[other(axis)].back();
  for (const Coordinate& at : knots_[axis]) {
    std::vector<Meshline> pieces;
    for (std::size_t k = in_.count("the number of pieces of a line", 2); k > 0; --k) {
      const Coordinate& start = read_index(other(axis));
      if (!pieces.empty()) {
        if (start <= pieces.back().span.low) in_.refuse("the pieces of a line must be in order");
        pieces.back().span.high = start;
      }
      const auto multiplicity = static_cast<int>(in_.integer("a multiplicity", 0, INT_MAX));
      pieces.push_back({axis, at, {start, end}, multiplicity});
    }
    for (Meshline& piece : pieces) {
      if (piece.multiplicity == 0 || piece.span.low == end) continue;
      lines_.push_back(std::move(piece));
      places_of_lines_.push_back(in_.line());
    }
  }
}

// GoTools evaluates Σ a·B, or Σ a·r·B / Σ r·B if rational, where we have Σ c·γ·B.
Coordinates G2Reader::read_point(Rational& weight) {
  Coordinates point;
  while (point.size() < dimension_) point.push_back(in_.decimal("a coefficient").value);
  weight = in_.decimal("the weight gamma").value;
  const Rational rational_weight = in_.decimal("the rational weight").value;
  if (is_rational_) {
    for (Rational& coordinate : point) coordinate = coordinate * rational_weight;
    point.push_back(rational_weight);
  }
  for (Rational& coordinate : point) {
    if (coordinate == 0) continue;
    if (weight == 0) in_.refuse("the weight gamma is 0, but the coefficients are not");
    coordinate = coordinate / weight;
  }
  return point;
}

ListedFunction G2Reader::read_function() {
  const std::size_t dimension = in_.count("the dimension of a coefficient", 1);
  if (dimension_ == 0) dimension_ = std::max<std::size_t>(dimension, 1);
  if (dimension != dimension_) {
    in_.refuse(fmt::format("expected a function of dimension {}, not {}", dimension_, dimension));
  }
  in_.integer("a function's rational flag", 0, 1);
  ListedFunction listed;
  listed.point = read_point(listed.function.weight);
  listed.line = in_.line();
  for (const Axis axis : both_axes) {
    for (auto k = in_.integer("the number of a function's knots", 3, max_degree + 2); k > 0; --k) {
      listed.function.spline[axis].push_back(read_index(axis));
    }
  }
  return listed;
}

/// The format does not store it. Without functions, the boundary's multiplicity tells.
Degree G2Reader::degree_of(const std::vector<ListedFunction>& functions) const {
  Degree degree;
  for (const Axis axis : both_axes) {
    const auto edge = std::ranges::find(lines_, axis, &Meshline::axis);
    if (edge != lines_.end()) degree[axis] = edge->multiplicity - 1;
    if (!functions.empty()) {
      degree[axis] = static_cast<int>(functions.front().function.spline[axis].size()) - 2;
    }
  }
  return degree;
}

Contents G2Reader::read(const Limits& limits) {
  read_header();
  for (const Axis axis : both_axes) read_knots(axis);
  const std::size_t first_line = in_.line() + 1;
  for (const Axis axis : both_axes) read_lines(axis);
  std::vector<ListedFunction> functions;
  const std::size_t count = in_.count("the number of functions", 13);
  while (functions.size() < count) functions.push_back(read_function());
  if (!in_.at_end()) {
    in_.expected(
        fmt::format("the end of the file after {} functions (we read one surface a file)", count));
  }

  const Degree degree = degree_of(functions);
  at_line(first_line, [&] { require_valid(degree); });
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    at_line(places_of_lines_[i], [&] { require_valid(lines_[i], degree); });
  }
  Mesh mesh = at_line(first_line, [&] { return Mesh(degree, std::move(lines_)); });
  limits.require_boxes(mesh.box_count(limits.max_boxes));
  return contents_from(std::move(mesh), std::move(functions), is_rational_, has_inexact_knots_);
}

}  // namespace

Contents parse_g2(std::string_view text, const Limits& limits) {
  return parse_g2_blocks(blocks_of(text), limits);
}

Contents parse_g2_blocks(const TextBlocks& blocks, const Limits& limits) {
  LineBlocks lines(blocks);
  return G2Reader(Scanner(lines.next(), &lines)).read(limits);
}

}  // namespace eglr
