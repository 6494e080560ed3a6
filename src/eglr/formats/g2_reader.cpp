#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <utility>

#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/listed_function.hpp"
#include "eglr/formats/patch_list.hpp"
#include "eglr/formats/tensor_spline.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

/// GoTools' other classes.
constexpr auto g2_classes = std::to_array<std::pair<int, std::string_view>>({
    {100, "a spline curve"},
    {110, "a curve on a surface"},
    {111, "a curve on a volume"},
    {120, "a line"},
    {130, "a circle"},
    {140, "an ellipse"},
    {150, "a bounded curve"},
    {160, "a hyperbola"},
    {170, "a parabola"},
    {210, "a trimmed surface"},
    {211, "a surface on a volume"},
    {240, "a composite surface"},
    {241, "an offset surface"},
    {250, "a plane"},
    {260, "a cylinder"},
    {261, "a surface of extrusion"},
    {270, "a sphere"},
    {280, "a cone"},
    {290, "a torus"},
    {291, "a surface of revolution"},
    {292, "a disc"},
    {294, "a T-spline surface"},
    {400, "a point cloud"},
    {410, "a line cloud"},
    {500, "a set of triangles"},
    {510, "a rectangular grid"},
    {710, "a trimmed volume"},
    {720, "a parallelepiped"},
    {721, "a solid sphere"},
    {722, "a solid cylinder"},
    {723, "a solid cone"},
    {724, "a solid torus"},
    {793, "an LR volume of GoTools"},
});

std::string g2_class_name(std::int64_t type) {
  const auto known = std::ranges::find(g2_classes, type, &std::pair<int, std::string_view>::first);
  const std::string_view family = type / 100 == 7 ? "a volume" : "an object of an unknown kind";
  return fmt::format("{} (class {})", known != g2_classes.end() ? known->second : family, type);
}

/// Whether a line is an object's header and nothing else: its class, its version (1.0 or 0.9), and
/// a count of the integers that follow.
bool is_g2_header(std::string_view line) {
  const std::vector<std::string_view> words = words_of(line.substr(0, line.find('#')));
  return words.size() >= 4 && words[0].size() == 3 && plain_integer(words[0]) >= 100 &&
         ((words[1] == "1" && words[2] == "0") || (words[1] == "0" && words[2] == "9")) &&
         plain_integer(words[3]) == std::ssize(words) - 4;
}

/// Returns the class.
std::int64_t read_g2_header(Scanner& in) {
  const std::int64_t type = in.integer("the class of a GoTools object", 0, INT_MAX);
  in.integer("the major version", 0, 1);
  in.integer("the minor version", 0, INT_MAX);
  for (std::size_t k = in.count("the number of further integers in the header", 1); k > 0; --k) {
    in.integer("an integer of the header", INT_MIN, INT_MAX);
  }
  return type;
}

/// Reads what follows the header of one LR surface.
class G2Reader {
 public:
  explicit G2Reader(Scanner& in) : in_(in) {}

  void read(PatchList& patches);

 private:
  void read_knots(Axis axis, KnotReading reading);
  Tick read_index(Axis axis);
  void read_lines(Axis axis);
  Decimal read_point();
  void read_function();

  Scanner& in_;  // NOLINT(cppcoreguidelines-avoid-const-or-ref-data-members): never copied
  std::size_t dimension_ = 0;
  PerAxis<FileKnots> knots_;
  std::vector<Meshline> lines_;
  std::vector<std::size_t> places_of_lines_;
  FunctionListing<2> functions_;
  PerAxis<std::vector<Tick>> row_;
};

void G2Reader::read_knots(Axis axis, KnotReading reading) {
  const std::size_t count = in_.count(fmt::format("the number of {} knots", letter(axis)), 1);
  if (count < 2) in_.refuse(fmt::format("a mesh needs at least two {} knots", letter(axis)));
  std::vector<Decimal> written;
  while (written.size() < count) {
    Decimal knot = in_.decimal("a knot");
    if (!written.empty() && knot.value <= written.back().value) {
      in_.refuse(fmt::format("the {} knots must increase, but {} follows {}", letter(axis),
                             decimal_text(knot.value), decimal_text(written.back().value)));
    }
    written.push_back(std::move(knot));
  }
  knots_[axis] = FileKnots(written, false, reading);
  functions_.table.coordinates[axis] = knots_[axis].ticks().values();
}

Tick G2Reader::read_index(Axis axis) {
  const char* what = axis == Axis::x ? "the index of an x knot" : "the index of a y knot";
  return static_cast<Tick>(in_.integer(what, 0, knots_[axis].ticks().count() - 1));
}

void G2Reader::read_lines(Axis axis) {
  const std::int64_t count = knots_[axis].ticks().count();
  in_.integer(fmt::format("the number of {} knots, again", letter(axis)), count, count);
  const Coordinate& end = knots_[other(axis)].ticks().values().back();
  for (const Coordinate& at : knots_[axis].ticks().values()) {
    std::vector<Meshline> pieces;
    for (std::size_t k = in_.count("the number of pieces of a line", 2); k > 0; --k) {
      const Coordinate& start = knots_[other(axis)][read_index(other(axis))];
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
Decimal G2Reader::read_point() {
  std::vector<Rational>& points = functions_.points;
  const std::size_t first = points.size();
  for (std::size_t k = 0; k < dimension_; ++k) points.push_back(in_.decimal("a coefficient").value);
  Decimal gamma = in_.decimal("the weight gamma");
  const Rational rational_weight = in_.decimal("the rational weight").value;
  if (functions_.is_rational) {
    for (Rational& each : std::span(points).subspan(first)) each = each * rational_weight;
    points.push_back(rational_weight);
  }
  for (Rational& coordinate : std::span(points).subspan(first)) {
    if (coordinate == 0 || gamma.value == 1) continue;
    if (gamma.value == 0) in_.refuse("the weight gamma is 0, but the coefficients are not");
    coordinate = coordinate / gamma.value;
  }
  return gamma;
}

void G2Reader::read_function() {
  const std::size_t dimension = in_.count("the dimension of a coefficient", 1);
  if (dimension_ == 0) dimension_ = std::max<std::size_t>(dimension, 1);
  if (dimension != dimension_) {
    in_.refuse(fmt::format("expected a function of dimension {}, not {}", dimension_, dimension));
  }
  in_.integer("a function's rational flag", 0, 1);
  const Decimal gamma = read_point();
  const std::size_t line = in_.line();
  FunctionTable& table = functions_.table;
  Degree degree;
  for (const Axis axis : both_axes) {
    row_[axis].resize(static_cast<std::size_t>(
        in_.integer("the number of a function's knots", 3, max_degree + 2)));
    for (Tick& knot : row_[axis]) knot = read_index(axis);
    degree[axis] = static_cast<int>(row_[axis].size()) - 2;
    table.table.insert(table.table.end(), row_[axis].begin(), row_[axis].end());
  }
  if (functions_.lines.empty()) table.degree = degree;
  if (degree != table.degree) {
    BSpline misfit;
    for (const Axis axis : both_axes) {
      for (const Tick knot : row_[axis]) misfit[axis].push_back(knots_[axis][knot]);
    }
    at_line(line, [&] { require_valid(misfit, table.degree); });
  }
  functions_.close_row(gamma, line);
}

void G2Reader::read(PatchList& patches) {
  functions_.is_rational = in_.integer("the rational flag", 0, 1) == 1;
  in_.decimal("the knot tolerance");
  for (const Axis axis : both_axes) read_knots(axis, patches.knots());
  const std::size_t first_line = in_.line() + 1;
  for (const Axis axis : both_axes) read_lines(axis);
  // The format does not store the degree. Without functions, the boundary's multiplicity tells.
  Degree& degree = functions_.table.degree;
  for (const Axis axis : both_axes) {
    const auto edge = std::ranges::find(lines_, axis, &Meshline::axis);
    if (edge != lines_.end()) degree[axis] = edge->multiplicity - 1;
  }
  for (std::size_t k = in_.count("the number of functions", 13); k > 0; --k) read_function();
  if (!patches.wants_next()) return patches.pass();

  at_line(first_line, [&] { require_valid(degree); });
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    at_line(places_of_lines_[i], [&] { require_valid(lines_[i], degree); });
  }
  Mesh mesh = at_line(first_line, [&] { return Mesh(degree, std::move(lines_)); });
  patches.require_room_for(mesh);
  patches.add(ListedSpace<2>(std::move(mesh), std::move(functions_)).finish(knots_));
}

}  // namespace

void read_g2_patches(const TextBlocks& blocks, PatchList& patches) {
  LineBlocks lines(blocks);
  Scanner in(lines.next(), &lines);
  while (true) {
    const std::size_t line = in.next_line();
    const std::int64_t type = read_g2_header(in);
    if (type == g2_surface_class) {
      G2Reader(in).read(patches);
    } else if (type == g2_tensor_class<2>) {
      read_tensor_spline<2>(in, patches);
    } else if (type == g2_tensor_class<3> && patches.takes_volumes()) {
      read_tensor_spline<3>(in, patches);
    } else {
      patches.leave_out(line, g2_class_name(type));
      while (!in.at_end() && !is_g2_header(in.peek_line())) in.skip_line();
    }
    if (in.at_end() || patches.is_complete()) return;
    // A stray number must not pass for an unknown class, and so for something to leave out.
    const auto next = plain_integer(in.peek());
    if (!is_g2_header(in.peek_line()) && next != g2_surface_class && next != g2_tensor_class<2> &&
        next != g2_tensor_class<3>) {
      in.expected("the end of the file or the header of an object (are the counts right?)");
    }
  }
}

Contents parse_g2(std::string_view text, const Limits& limits) {
  return parse_g2_blocks(blocks_of(text), limits);
}

Contents parse_g2_blocks(const TextBlocks& blocks, const Limits& limits) {
  PatchList patches(limits, {});
  read_g2_patches(blocks, patches);
  return std::move(patches).one_surface();
}

}  // namespace eglr
