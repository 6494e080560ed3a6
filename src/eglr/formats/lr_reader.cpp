#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <iterator>
#include <ranges>
#include <utility>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/listed_element.hpp"
#include "eglr/formats/listed_function.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/lr_notes.hpp"
#include "eglr/formats/patch_list.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/text/by_word.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

/// The knots of one axis. What a decimal stands for depends on the others, so records first hold
/// the numbers of spellings, and get their values once all are read.
struct KnotSpellings {
  ByWord<Tick> numbers;
  std::vector<Decimal> written;
  std::vector<std::size_t> lines;
};

/// A mesh line or rectangle, in the numbers of spellings.
template <std::size_t Axes>
struct LrWall {
  nd::TickBox<Axes> extent;
  /// For a line, the axis on which it is written as one number.
  Axis axis = Axis::x;
  int multiplicity = 0;
  std::size_t line = 0;
};

/// Weights are positive and vary. After three other coordinates that is enough; after two, the last
/// may well be a height, so a corner must also have the usual weight 1.
bool looks_like_nurbs(const ControlPoints& control, std::size_t axes) {
  if (control.is_rational || control.width() <= axes || control.width() > 4) return false;
  const auto [least, most] =
      std::ranges::minmax(control.points | std::views::transform([](const Coordinates& point) {
                            return point.back();
                          }));
  const Rational noise = power_of_ten(-fewest_rounded_digits);
  if (least.sign() <= 0 || most - least <= noise) return false;
  return control.width() == 4 || absolute(control.points.front().back() - 1) <= noise;
}

/// Reads one surface or volume.
template <std::size_t Axes>
class LrReader {
 public:
  explicit LrReader(Scanner& in) : in_(in), comments_(in.comments()) {}

  void read(PatchList& patches);

 private:
  void read_header();
  Tick read_knot(Axis axis, std::string_view what);
  void read_function();
  LrWall<Axes> read_wall();
  void read_element(BasicListedElement<Axes>& element);
  void settle_knots(KnotReading reading, Warnings& warnings);
  [[nodiscard]] MeshOf<Axes> mesh_of(const std::vector<LrWall<Axes>>& records,
                                     const Limits& limits) const;

  Scanner& in_;  // NOLINT(cppcoreguidelines-avoid-const-or-ref-data-members): never copied
  std::vector<Scanner::Comment> comments_;
  PerAxis<KnotSpellings, Axes> spellings_;
  PerAxis<FileKnots, Axes> knots_;
  /// An element's number may belong to any axis, and so must not count as a knot.
  ByWord<PerAxis<Coordinate, Axes>> edges_;
  FunctionListing<Axes> functions_;
  std::vector<std::int64_t> ids_;
  nd::Degree<Axes> degree_;
  std::size_t function_count_ = 0;
  std::size_t line_count_ = 0;
  std::size_t element_count_ = 0;
  std::size_t width_ = 0;
};

template <std::size_t Axes>
void LrReader<Axes>::read_header() {
  for (const Axis axis : all_axes<Axes>) {
    const std::string what = fmt::format("the order (degree + 1) in {}", letter(axis));
    degree_[axis] = static_cast<int>(in_.integer(what, 2, max_degree + 1)) - 1;
  }
  function_count_ = in_.count("the number of functions", 16);
  line_count_ =
      in_.count(Axes == 2 ? "the number of mesh lines" : "the number of mesh rectangles", 8);
  element_count_ = in_.count("the number of elements", 12);
  width_ = in_.count("the dimension", 1);
  const std::int64_t flag = in_.integer("the rational flag", 0, INT_MAX);
  if (flag > 1) {
    in_.refuse(std::string("the rational flag must be 0 or 1") +
               (Axes == 2 ? "; a volume must begin with \"# LRSPLINE VOLUME\"" : ""));
  }
  functions_.is_rational = flag == 1;
  functions_.table.degree = degree_;
  if (flag == 1 && width_ < 2) {
    in_.refuse(
        fmt::format("a rational {} needs a dimension of at least 2", Shapes<Axes>::map_name));
  }
}

template <std::size_t Axes>
Tick LrReader<Axes>::read_knot(Axis axis, std::string_view what) {
  const std::string_view word = in_.numeral(what);
  KnotSpellings& spellings = spellings_[axis];
  return spellings.numbers.get(word, [&] {
    spellings.written.push_back(at_line(in_.line(), [&] { return Decimal::parse(word); }));
    spellings.lines.push_back(in_.line());
    return static_cast<Tick>(spellings.written.size() - 1);
  });
}

template <std::size_t Axes>
void LrReader<Axes>::read_function() {
  ids_.push_back(plain_integer(in_.numeral("a function's ID")).value_or(-1));
  const std::size_t line = in_.line();
  in_.expect(':', "after a function's ID (is the header's number of functions right?)");
  for (const Axis axis : all_axes<Axes>) {
    if (axis != Axis::x) in_.expect('x', "between a function's knot vectors");
    in_.expect('[', "before a function's knots");
    for (int k = 0; k < degree_[axis] + 2; ++k) {
      functions_.table.table.push_back(read_knot(axis, "a knot (a function has order + 1)"));
    }
    in_.expect(']', "after a function's order + 1 knots");
  }
  for (std::size_t k = 0; k < width_; ++k) {
    functions_.points.push_back(in_.decimal("a coordinate of a control point").value);
  }
  in_.expect('(', "before a function's weight");
  functions_.close_row(in_.decimal("a weight"), line);
  in_.expect(')', "after a function's weight");
}

template <std::size_t Axes>
LrWall<Axes> LrReader<Axes>::read_wall() {
  const auto of_wall = [](std::string_view what) {
    return fmt::format("{} a mesh {}", what, Shapes<Axes>::wall_name);
  };
  LrWall<Axes> record;
  record.axis = in_.peek() == "[" ? Axis::y : Axis::x;
  for (const Axis axis : all_axes<Axes>) {
    auto& [low, high] = record.extent[axis];
    if (axis != Axis::x) in_.expect('x', of_wall("in") + " (are the header's numbers right?)");
    if (Axes == 2 && axis == record.axis) {
      low = high = read_knot(axis, "a mesh line");
      continue;
    }
    in_.expect('[', of_wall("before the ends of"));
    low = read_knot(axis, of_wall("the start of"));
    in_.expect(',', of_wall("between the ends of"));
    high = read_knot(axis, of_wall("the end of"));
    in_.expect(']', of_wall("after the ends of"));
  }
  in_.expect('(', "before a multiplicity");
  record.multiplicity = static_cast<int>(in_.integer("a multiplicity", INT_MIN, INT_MAX));
  in_.expect(')', "after a multiplicity");
  record.line = in_.line();
  return record;
}

template <std::size_t Axes>
void LrReader<Axes>::read_element(BasicListedElement<Axes>& element) {
  in_.numeral("an element's ID");
  element.line = in_.line();
  if (in_.take('[')) {
    in_.integer("an element's dimension", Axes, Axes);
    in_.expect(']', "after an element's dimension");
  }
  in_.expect(':', "after an element's ID (are the header's numbers right?)");
  std::array<PerAxis<Coordinate, Axes>, 2 * Axes> numbers;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (k == Axes) in_.expect('x', "in an element");
    in_.expect(k % Axes == 0 ? '(' : ',', "in an element");
    const std::string_view word = in_.numeral("an element's edge");
    numbers[k] = edges_.get(word, [&] {
      const Rational value = at_line(in_.line(), [&] { return Decimal::parse(word).value; });
      return per_axis<Axes>([&](Axis axis) { return knots_[axis].meant_by(value); });
    });
    if (k % Axes == Axes - 1) in_.expect(')', "in an element");
  }
  for (const Axis axis : all_axes<Axes>) {
    const auto k = static_cast<std::size_t>(axis);
    element.by_corners[axis] = {numbers[k][axis], numbers[k + Axes][axis]};
    element.by_sides[axis] = {numbers[2 * k][axis], numbers[(2 * k) + 1][axis]};
  }

  in_.expect('{', "before an element's functions");
  element.functions.clear();
  while (!in_.take('}')) {
    if (!element.functions.empty()) in_.expect(',', "or '}' among an element's functions");
    element.functions.push_back(in_.integer("a function's position", INT64_MIN, INT64_MAX));
  }
}

template <std::size_t Axes>
void LrReader<Axes>::settle_knots(KnotReading reading, Warnings& warnings) {
  std::vector<FileKnots*> axes;
  axes.reserve(Axes);
  for (const Axis axis : all_axes<Axes>)
    axes.push_back(&(knots_[axis] = FileKnots(spellings_[axis].written, true, reading)));
  // Without a start, A1 compares lengths on different axes.
  if (!notes_a_start(comments_)) FileKnots::relate(axes);
  FirstWarnings unified;
  PerAxis<std::vector<Tick>, Axes> ticks;
  for (const Axis axis : all_axes<Axes>) {
    const KnotSpellings spellings = std::move(spellings_[axis]);
    for (const std::size_t i : knots_[axis].unified()) {
      unified.add(
          spellings.lines[i],
          fmt::format("the knot {} differs from another only by round-off, and is read as that",
                      decimal_text(spellings.written[i].value)));
    }
    for (std::size_t i = 0; i < spellings.written.size(); ++i) {
      ticks[axis].push_back(knots_[axis].tick_of(i));
    }
    functions_.table.coordinates[axis] = knots_[axis].ticks().values();
  }
  renumber(functions_.table, ticks);
  unified.append_to(warnings);
}

template <std::size_t Axes>
MeshOf<Axes> LrReader<Axes>::mesh_of(const std::vector<LrWall<Axes>>& records,
                                     const Limits& limits) const {
  std::vector<WallOf<Axes>> walls;
  for (const LrWall<Axes>& record : records) {
    const auto box = per_axis<Axes>([&](Axis axis) {
      return Interval{knots_[axis][record.extent[axis].low],
                      knots_[axis][record.extent[axis].high]};
    });
    if constexpr (Axes == 2) {
      walls.push_back(Shapes<2>::wall(record.axis, box[record.axis].low, box, record.multiplicity));
    } else {
      const auto length = [&](Axis axis) { return box[axis].length(); };
      // LRsplines writes the edge where two rectangles of unequal multiplicity touch.
      if (std::ranges::count(all_axes<3>, Coordinate(), length) > 1) continue;
      walls.push_back({std::ranges::min(all_axes<3>, {}, length), box, record.multiplicity});
    }
    at_line(record.line, [&] { require_valid(walls.back(), degree_); });
  }
  return at_line(records.empty() ? in_.line() : records.front().line,
                 [&] { return mesh_within(limits, degree_, std::move(walls)); });
}

template <std::size_t Axes>
void LrReader<Axes>::read(PatchList& patches) {
  read_header();
  while (ids_.size() < function_count_) read_function();
  std::vector<LrWall<Axes>> lines;
  while (lines.size() < line_count_) lines.push_back(read_wall());
  BasicListedElement<Axes> element;
  if (!patches.wants_next()) {
    for (std::size_t k = 0; k < element_count_; ++k) read_element(element);
    return patches.pass();
  }

  Warnings warnings;
  settle_knots(patches.knots(), warnings);
  auto mesh = mesh_of(std::exchange(lines, {}), patches.limits());
  patches.require_room_for(mesh);
  const Manner manner = apply_notes(comments_, mesh, warnings);
  if (functions_.is_rational) {
    warnings.emplace_back(
        "the rational flag is set, so the last coordinate is read as the denominator");
  }
  ListedSpace<Axes> space(std::move(mesh), std::move(functions_));
  Warnings contradictions = [&] {
    ElementAudit audit(space, std::exchange(ids_, {}));
    for (std::size_t k = 0; k < element_count_; ++k) {
      read_element(element);
      audit.take(element);
    }
    edges_ = {};
    return audit.contradictions();
  }();

  BasicContents<Axes> contents = std::move(space).finish(knots_);
  std::ranges::move(warnings, std::back_inserter(contents.warnings));
  contents.contradictions = std::move(contradictions);
  contents.manner = manner;
  contents.looks_like_nurbs =
      contents.control_points && looks_like_nurbs(*contents.control_points, Axes);
  patches.add(std::move(contents));
}

/// The comment with which the next object begins, if there is one.
const Scanner::Comment* title_before(const Scanner& in) {
  const auto title = std::ranges::find_if(in.comments(), [](const Scanner::Comment& comment) {
    return comment.text.find("LRSPLINE") != std::string::npos;
  });
  return title == in.comments().end() ? nullptr : &*title;
}

}  // namespace

void read_lr_patches(const TextBlocks& blocks, PatchList& patches) {
  LineBlocks lines(blocks);
  Scanner in(lines.next(), &lines);
  while (true) {
    const Scanner::Comment* title = title_before(in);
    if (title == nullptr || title->text.find("VOLUME") == std::string::npos) {
      LrReader<2>(in).read(patches);
    } else if (patches.takes_volumes()) {
      LrReader<3>(in).read(patches);
    } else {
      patches.leave_out(title->line, "a volume");
      in.skip_line();
      while (!in.at_end() && title_before(in) == nullptr) in.skip_line();
    }
    if (patches.is_complete()) return;
    if (title_before(in) != nullptr) continue;
    if (in.at_end()) return;
    in.expected("the end of the file after the last element, or \"# LRSPLINE\" and another patch");
  }
}

Contents parse_lr(std::string_view text, const Limits& limits) {
  return parse_lr_blocks(blocks_of(text), limits);
}

Contents parse_lr_blocks(const TextBlocks& blocks, const Limits& limits) {
  PatchList patches(limits, {});
  read_lr_patches(blocks, patches);
  return std::move(patches).one_surface();
}

}  // namespace eglr
