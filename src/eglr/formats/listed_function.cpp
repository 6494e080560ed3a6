#include "eglr/formats/listed_function.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <limits>
#include <ranges>
#include <unordered_map>
#include <utility>

#include "eglr/lr/table_builder.hpp"
#include "eglr/text/scanner.hpp"
#include "eglr/verdicts/derivation.hpp"

namespace eglr {

namespace {

/// The relative error that knot insertion in doubles may give a weight. Weights are ratios of knot
/// spans, so a doubtful knot adds more to it the shorter the spans are.
template <std::size_t Axes>
Rational round_off_of(const nd::Spline<Axes>& spline, const KnotDoubts& doubt_of) {
  constexpr int insertions = 32;
  Rational bound = power_of_ten(-12);
  for (const Axis axis : all_axes<Axes>) {
    const Knots& knots = spline[axis];
    Rational doubt;
    for (const Coordinate& knot : knots) doubt = std::max(doubt, doubt_of(axis, knot));
    for (std::size_t k = 1; k < knots.size(); ++k) {
      if (knots[k] == knots[k - 1]) continue;
      bound = std::max(bound, doubt * insertions / (knots[k] - knots[k - 1]));
    }
  }
  return std::min(bound, power_of_ten(-3));
}

template <std::size_t Axes>
bool is_bspline_in(const nd::Box<Axes>& domain, const BasicFunctionTable<Axes>& table,
                   std::size_t row) {
  return on_every_axis<Axes>([&](Axis axis) {
    const auto knots = table.knots(row, axis);
    const std::vector<Coordinate>& values = table.coordinates[axis];
    return std::ranges::is_sorted(knots) && knots.front() != knots.back() &&
           contains(domain[axis], Interval{values[knots.front()], values[knots.back()]});
  });
}

template <std::size_t Axes>
std::vector<Coordinate> knots_in_use(const BasicFunctionTable<Axes>& table, Axis axis) {
  std::vector<bool> is_used(table.coordinates[axis].size());
  for (std::size_t row = 0, count = table.size(); row < count; ++row) {
    for (const Tick knot : table.knots(row, axis)) is_used[knot] = true;
  }
  std::vector<Coordinate> knots;
  for (std::size_t k = 0; k < is_used.size(); ++k) {
    if (is_used[k]) knots.push_back(table.coordinates[axis][k]);
  }
  return knots;
}

/// What knot insertion gives each row of a sorted table: 0 if it does not give the function.
class DerivedWeights {
 public:
  template <std::size_t Axes>
  DerivedWeights(const GridOf<Axes>& grid, const BasicFunctionTable<Axes>& table)
      : has_one_(table.size()) {
    const auto rows = std::views::iota(Index{0}, static_cast<Index>(table.size()));
    std::vector<Tick> wanted;
    verify::derive_functions<Axes>(grid, [&](std::span<const verify::DerivedTerm<Axes>> terms) {
      for (const auto& [knots, weight] : terms) {
        wanted.clear();
        for (const Axis axis : all_axes<Axes>)
          wanted.insert(wanted.end(), knots[axis].begin(), knots[axis].end());
        auto row = std::ranges::partition_point(rows, [&](Index each) {
          return std::ranges::lexicographical_compare(table.row(each), wanted);
        });
        for (; row != rows.end() && std::ranges::equal(table.row(*row), wanted); ++row) {
          add(*row, *weight);
        }
      }
    });
  }

  Rational operator[](std::size_t row) const {
    const auto rest = rests_.find(row);
    return (has_one_[row] ? 1 : 0) + (rest == rests_.end() ? Rational() : rest->second);
  }

 private:
  void add(std::size_t row, const Rational& share) {
    if (share == 1 && !has_one_[row]) {
      has_one_[row] = true;
    } else {
      rests_[row] += share;
    }
  }

  // On the largest meshes nearly all are 1, which takes a bit.
  std::vector<bool> has_one_;
  std::unordered_map<std::size_t, Rational> rests_;
};

}  // namespace

void FirstWarnings::add(std::size_t line, const std::string& text) {
  add_lazily(line, [&] { return text; });
}

void FirstWarnings::add_lazily(std::size_t line, const std::function<std::string()>& text) {
  constexpr std::size_t shown = 5;
  if (++count_ <= shown) kept_.push_back(fmt::format("line {}: {}", line, text()));
}

void FirstWarnings::append_to(Warnings& warnings) const {
  warnings.insert(warnings.end(), kept_.begin(), kept_.end());
  if (count_ > kept_.size()) {
    warnings.back() += fmt::format(" (and {} more like it)", count_ - kept_.size());
  }
}

template <std::size_t Axes>
void FunctionListing<Axes>::close_row(const Decimal& weight, std::size_t line) {
  if (weight.value != 1 || !table.weights.empty()) {
    table.weights.resize(lines.size(), 1);
    table.weights.push_back(weight.value);
  }
  weight_digits = std::max(weight_digits, weight.digits);
  lines.push_back(line);
}

template <std::size_t Axes>
ListedSpace<Axes>::ListedSpace(MeshOf<Axes> mesh, FunctionListing<Axes> listing)
    : mesh_(std::move(mesh)), listing_(std::move(listing)) {
  BasicFunctionTable<Axes>& table = listing_.table;
  for (std::size_t row = 0; row < listing_.lines.size(); ++row) {
    if (is_bspline_in(mesh_.domain(), table, row)) continue;
    at_line(listing_.lines[row],
            [&] { nd::require_valid(table.spline(row), mesh_.degree(), mesh_.domain()); });
  }
  if (const auto start = infer_start(mesh_)) mesh_.set_start(*start);

  grid_ = std::make_unique<GridOf<Axes>>(mesh_, Workers(one_thread), per_axis<Axes>([&](Axis axis) {
                                           return knots_in_use(table, axis);
                                         }));
  PerAxis<std::vector<Tick>, Axes> ticks;
  for (const Axis axis : all_axes<Axes>) {
    for (const Coordinate& knot : table.coordinates[axis]) {
      ticks[axis].push_back(grid_->ticks(axis).find(knot).value_or(0));
    }
    table.coordinates[axis] = grid_->ticks(axis).values();
  }
  renumber(table, ticks);
}

template <std::size_t Axes>
Warnings ListedSpace<Axes>::restore_weights(const std::vector<Tick>& order,
                                            const KnotDoubts& doubt_of) {
  BasicFunctionTable<Axes>& table = listing_.table;
  const DerivedWeights derived(*grid_, table);
  const std::size_t width = listing_.points.size() / order.size();
  const Rational printing = 5 * power_of_ten(-listing_.weight_digits);
  const Rational last_bits = power_of_ten(-14);
  std::vector<std::pair<Tick, std::size_t>> wrong;
  for (std::size_t row = 0; row < order.size(); ++row) {
    if (derived[row] == 0 || derived[row] == table.weight(row)) continue;
    const Rational factor = table.weight(row) / derived[row];
    const Rational error = absolute(factor - 1);
    if (error > last_bits) {
      const Rational shown =
          factor.sign() > 0 ? printing * power_of_ten(leading_place(table.weight(row))) : 0;
      if (error > (shown / derived[row]) + round_off_of(table.spline(row), doubt_of)) {
        wrong.emplace_back(order[row], row);
        continue;
      }
      // The surface depends on the product alone, which therefore stays as it was written.
      for (Rational& coordinate : std::span(listing_.points).subspan(order[row] * width, width)) {
        coordinate = coordinate * factor;
      }
    }
    table.weights.resize(order.size(), 1);
    table.weights[row] = derived[row];
  }

  std::ranges::sort(wrong);
  FirstWarnings first;
  for (const auto& places : wrong) {
    first.add_lazily(listing_.lines[places.first], [&] {
      return fmt::format("the weight {} is off by more than round-off: knot insertion gives {}",
                         decimal_text(table.weight(places.second)),
                         decimal_text(derived[places.second]));
    });
  }
  Warnings warnings;
  first.append_to(warnings);
  return warnings;
}

template <std::size_t Axes>
BasicContents<Axes> ListedSpace<Axes>::finish(const KnotDoubts& doubt_of) && {
  if (listing_.lines.empty()) return {SpaceOf<Axes>(std::move(mesh_))};
  const std::vector<Tick> order = sort_rows(listing_.table);
  Warnings warnings = restore_weights(order, doubt_of);
  grid_.reset();
  listing_.lines = std::vector<std::size_t>();

  std::optional<ControlPoints> control;
  if (const std::size_t width = listing_.points.size() / order.size(); width > 0) {
    control = ControlPoints{.is_rational = listing_.is_rational, .is_rounded = true};
    control->points.reserve(order.size());
    for (const Tick row : order) {
      const auto point = std::span(listing_.points).subspan(row * width, width);
      control->points.emplace_back(point.begin(), point.end());
    }
  }
  return {SpaceOf<Axes>::of_table(std::move(mesh_), std::move(listing_.table)), std::move(control),
          std::move(warnings)};
}

template <std::size_t Axes>
BasicContents<Axes> ListedSpace<Axes>::finish(const PerAxis<FileKnots, Axes>& knots) && {
  const int digits = listing_.weight_digits;
  BasicContents<Axes> contents = std::move(*this).finish(
      [&](Axis axis, const Coordinate& knot) { return knots[axis].doubt_of(knot, digits); });
  contents.rounded = {per_axis<Axes>([&](Axis axis) { return knots[axis].rounded(); })};
  return contents;
}

template struct FunctionListing<2>;
template class ListedSpace<2>;
template struct FunctionListing<3>;
template class ListedSpace<3>;

FunctionListing<2> listing_of(std::span<const ListedFunction> listed, const Degree& degree) {
  FunctionListing<2> listing{.weight_digits = std::numeric_limits<double>::digits10};
  TableBuilder builder;
  for (const ListedFunction& entry : listed) {
    at_line(entry.line, [&] { require_valid(entry.function.spline, degree); });
    builder.add(entry.function);
    std::ranges::copy(entry.point, std::back_inserter(listing.points));
    listing.lines.push_back(entry.line);
  }
  listing.table = std::move(builder).finish(degree);
  return listing;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the released signature
Contents contents_from(Mesh mesh, std::vector<ListedFunction> listed, bool is_rational,
                       bool has_inexact_knots) {
  FunctionListing<2> listing = listing_of(listed, mesh.degree());
  listing.is_rational = is_rational;
  const Rational doubt = has_inexact_knots ? 5 * power_of_ten(-listing.weight_digits) : 0;
  return ListedSpace<2>(std::move(mesh), std::move(listing))
      .finish([&](Axis /*axis*/, const Coordinate& knot) { return absolute(knot) * doubt; });
}

}  // namespace eglr
