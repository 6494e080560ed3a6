#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <deque>
#include <iterator>
#include <unordered_map>
#include <utility>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/listed_element.hpp"
#include "eglr/formats/listed_function.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

constexpr int lr_digits = 16;

/// The knots of one axis. What a decimal stands for depends on the others, so records first hold
/// the numbers of spellings, and get their values once the whole file is read.
class KnotSpellings {
 public:
  std::size_t number_of(std::string_view word, std::size_t line) {
    if (const auto known = numbers_.find(word); known != numbers_.end()) return known->second;
    const std::size_t number = written_.size();
    written_.push_back(at_line(line, [&] { return Decimal::parse(word); }));
    numbers_.emplace(words_.emplace_back(word), number);
    by_value_.try_emplace(written_.back().value, number);
    lines_.push_back(line);
    return number;
  }

  void settle(Warnings& warnings) {
    knots_ = recover_knots(written_, lr_digits);
    FirstWarnings moved;
    for (const std::size_t i : unify_spellings(written_, knots_)) {
      moved.add(
          lines_[i],
          fmt::format("the knot {} differs from another only by round-off, and is read as that",
                      decimal_text(written_[i].value)));
    }
    moved.append_to(warnings);
  }

  const Coordinate& operator[](std::size_t number) const { return knots_[number].value; }

  /// For a word that may belong to the other axis, and so must not count as a knot.
  [[nodiscard]] Coordinate value_of(std::string_view word) const {
    if (const auto known = numbers_.find(word); known != numbers_.end()) {
      return (*this)[known->second];
    }
    const Decimal decimal = Decimal::parse(word);
    const auto same = by_value_.find(decimal.value);
    return same != by_value_.end() ? (*this)[same->second]
                                   : recover_knots({&decimal, 1}, lr_digits).front().value;
  }

  [[nodiscard]] bool are_exact() const {
    return std::ranges::all_of(knots_, &RecoveredKnot::is_exact);
  }

 private:
  std::deque<std::string> words_;  // stay in place, for the keys below
  std::unordered_map<std::string_view, std::size_t> numbers_;
  std::unordered_map<Rational, std::size_t> by_value_;
  std::vector<Decimal> written_;
  std::vector<std::size_t> lines_;
  std::vector<RecoveredKnot> knots_;
};

struct LrFunction {
  PerAxis<std::vector<std::size_t>> knots;
  ListedFunction rest;
};

struct LrLine {
  Axis axis = Axis::x;
  std::size_t at = 0;
  BasicInterval<std::size_t> span;
  int multiplicity = 0;
  std::size_t line = 0;
};

class LrReader {
 public:
  explicit LrReader(Scanner in) : in_(std::move(in)) {}

  Contents read(const Limits& limits);

 private:
  void read_header();
  std::size_t read_knot(Axis axis, std::string_view what);
  LrFunction read_function();
  LrLine read_line();
  ListedElement read_element();
  [[nodiscard]] Mesh mesh_of(const std::vector<LrLine>& records) const;
  [[nodiscard]] std::vector<ListedFunction> functions_of(std::vector<LrFunction> records) const;

  Scanner in_;
  PerAxis<KnotSpellings> knots_;
  Degree degree_;
  std::size_t function_count_ = 0;
  std::size_t line_count_ = 0;
  std::size_t element_count_ = 0;
  std::size_t width_ = 0;
  bool is_rational_ = false;
};

void LrReader::read_header() {
  for (const Axis axis : both_axes) {
    const std::string what = fmt::format("the order (degree + 1) in {}", letter(axis));
    degree_[axis] = static_cast<int>(in_.integer(what, 2, max_degree + 1)) - 1;
  }
  function_count_ = in_.count("the number of functions", 16);
  line_count_ = in_.count("the number of mesh lines", 8);
  element_count_ = in_.count("the number of elements", 12);
  width_ = in_.count("the dimension", 1);
  const std::int64_t flag = in_.integer("the rational flag", 0, INT_MAX);
  if (flag > 1)
    in_.refuse("the rational flag must be 0 or 1; if this is a volume, eglr reads only surfaces");
  is_rational_ = flag == 1;
  if (is_rational_ && width_ < 2) in_.refuse("a rational surface needs a dimension of at least 2");
}

std::size_t LrReader::read_knot(Axis axis, std::string_view what) {
  const std::string_view word = in_.numeral(what);
  return knots_[axis].number_of(word, in_.line());
}

LrFunction LrReader::read_function() {
  LrFunction record;
  in_.numeral("a function's ID");
  record.rest.line = in_.line();
  in_.expect(':', "after a function's ID (is the header's number of functions right?)");
  for (const Axis axis : both_axes) {
    if (axis == Axis::y) in_.expect('x', "between a function's knot vectors");
    in_.expect('[', "before a function's knots");
    for (int k = 0; k < degree_[axis] + 2; ++k) {
      record.knots[axis].push_back(read_knot(axis, "a knot (a function has order + 1)"));
    }
    in_.expect(']', "after a function's order + 1 knots");
  }
  for (std::size_t k = 0; k < width_; ++k) {
    record.rest.point.push_back(in_.decimal("a coordinate of a control point").value);
  }
  in_.expect('(', "before a function's weight");
  record.rest.function.weight = in_.decimal("a weight").value;
  in_.expect(')', "after a function's weight");
  return record;
}

LrLine LrReader::read_line() {
  LrLine record;
  record.axis = in_.peek() == "[" ? Axis::y : Axis::x;
  for (const Axis axis : both_axes) {
    if (axis == Axis::y) in_.expect('x', "in a mesh line (are the header's numbers right?)");
    if (axis == record.axis) {
      record.at = read_knot(axis, "a mesh line");
      continue;
    }
    in_.expect('[', "before the ends of a mesh line");
    record.span.low = read_knot(axis, "the start of a mesh line");
    in_.expect(',', "between the ends of a mesh line");
    record.span.high = read_knot(axis, "the end of a mesh line");
    in_.expect(']', "after the ends of a mesh line");
  }
  in_.expect('(', "before a multiplicity");
  record.multiplicity = static_cast<int>(in_.integer("a multiplicity", INT_MIN, INT_MAX));
  in_.expect(')', "after a multiplicity");
  record.line = in_.line();
  return record;
}

ListedElement LrReader::read_element() {
  ListedElement element;
  in_.numeral("an element's ID");
  element.line = in_.line();
  if (in_.take('[')) {
    in_.integer("an element's dimension", 2, 2);
    in_.expect(']', "after an element's dimension");
  }
  in_.expect(':', "after an element's ID (are the header's numbers right?)");
  std::array<PerAxis<Coordinate>, 4> numbers;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (k == 2) in_.expect('x', "in an element");
    in_.expect(k % 2 == 0 ? '(' : ',', "in an element");
    const std::string_view word = in_.numeral("an element's edge");
    at_line(in_.line(), [&] { numbers[k] = {knots_.x.value_of(word), knots_.y.value_of(word)}; });
    if (k % 2 == 1) in_.expect(')', "in an element");
  }
  element.by_corners = {{numbers[0].x, numbers[2].x}, {numbers[1].y, numbers[3].y}};
  element.by_sides = {{numbers[0].x, numbers[1].x}, {numbers[2].y, numbers[3].y}};

  in_.expect('{', "before an element's functions");
  while (!in_.take('}')) {
    if (!element.functions.empty()) in_.expect(',', "or '}' among an element's functions");
    element.functions.push_back(in_.integer("a function's position", INT64_MIN, INT64_MAX));
  }
  return element;
}

Mesh LrReader::mesh_of(const std::vector<LrLine>& records) const {
  std::vector<Meshline> lines;
  for (const auto& [axis, at, span, multiplicity, line] : records) {
    const KnotSpellings& along = knots_[other(axis)];
    lines.push_back({axis, knots_[axis][at], {along[span.low], along[span.high]}, multiplicity});
    at_line(line, [&] { require_valid(lines.back(), degree_); });
  }
  return at_line(records.empty() ? in_.line() : records.front().line,
                 [&] { return Mesh(degree_, std::move(lines)); });
}

std::vector<ListedFunction> LrReader::functions_of(std::vector<LrFunction> records) const {
  std::vector<ListedFunction> functions;
  for (LrFunction& record : records) {
    for (const Axis axis : both_axes) {
      for (const std::size_t knot : record.knots[axis]) {
        record.rest.function.spline[axis].push_back(knots_[axis][knot]);
      }
    }
    functions.push_back(std::move(record.rest));
  }
  return functions;
}

Contents LrReader::read(const Limits& limits) {
  read_header();
  std::vector<LrFunction> function_records;
  while (function_records.size() < function_count_) function_records.push_back(read_function());
  std::vector<LrLine> line_records;
  while (line_records.size() < line_count_) line_records.push_back(read_line());
  Warnings warnings;
  for (const Axis axis : both_axes) knots_[axis].settle(warnings);
  std::vector<ListedElement> elements;
  while (elements.size() < element_count_) elements.push_back(read_element());
  if (!in_.at_end()) {
    in_.expected(fmt::format("the end of the file after {} elements (we read one surface a file)",
                             element_count_));
  }

  Mesh mesh = mesh_of(line_records);
  limits.require_boxes(mesh.box_count(limits.max_boxes));
  std::vector<ListedFunction> functions = functions_of(std::move(function_records));
  Warnings contradictions = contradictions_in(elements, mesh, functions);
  Contents contents = contents_from(std::move(mesh), std::move(functions), is_rational_,
                                    !knots_.x.are_exact() || !knots_.y.are_exact());
  if (width_ == 0) contents.control_points.reset();
  if (is_rational_) {
    warnings.emplace_back(
        "the rational flag is set, so the last coordinate is read as the denominator");
  }
  std::ranges::move(warnings, std::back_inserter(contents.warnings));
  contents.contradictions = std::move(contradictions);
  return contents;
}

}  // namespace

Contents parse_lr(std::string_view text, const Limits& limits) {
  return parse_lr_blocks(blocks_of(text), limits);
}

Contents parse_lr_blocks(const TextBlocks& blocks, const Limits& limits) {
  LineBlocks lines(blocks);
  const std::string_view start = lines.next();
  const std::string_view title = start.substr(0, start.find_first_of("0123456789"));
  if (const std::size_t found = title.find("LRSPLINE VOLUME"); found != std::string_view::npos) {
    throw InputError(fmt::format("line {}: this is a volume; eglr reads only surfaces",
                                 std::ranges::count(title.substr(0, found), '\n') + 1));
  }
  return LrReader(Scanner(start, &lines)).read(limits);
}

}  // namespace eglr
