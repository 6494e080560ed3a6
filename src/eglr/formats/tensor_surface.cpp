#include "eglr/formats/tensor_surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "eglr/formats/knot_recovery.hpp"

namespace eglr {

namespace {

/// The coefficients of a tensor surface: a row of points for each B-spline of one axis.
using Net = std::vector<std::vector<Coordinates>>;

struct WrittenBasis {
  std::size_t order = 0;
  std::vector<Decimal> knots;
  std::size_t line = 0;

  [[nodiscard]] std::size_t size() const { return knots.size() - order; }
};

WrittenBasis read_basis(Scanner& in, Axis axis) {
  const std::size_t count =
      in.count(fmt::format("the number of coefficients in {}", letter(axis)), 1);
  WrittenBasis basis;
  basis.order = static_cast<std::size_t>(
      in.integer(fmt::format("the order (degree + 1) in {}", letter(axis)), 2, max_degree + 1));
  if (count < basis.order) {
    in.refuse(fmt::format("the order {} needs as many coefficients in {}, not {}", basis.order,
                          letter(axis), count));
  }
  while (basis.knots.size() < count + basis.order) basis.knots.push_back(in.decimal("a knot"));
  basis.line = in.line();
  return basis;
}

/// Those of the domain are recovered by themselves, and so as in a file with clamped knots.
Knots knots_of(const WrittenBasis& basis, Axis axis, std::map<Rational, Coordinate>& rounded) {
  const std::size_t first = basis.order - 1;
  const FileKnots all(basis.knots, true);
  const FileKnots inner(std::span(basis.knots).subspan(first, basis.size() + 1 - first), true);
  const Interval domain{inner[0], inner[basis.size() - first]};
  Knots knots;
  for (std::size_t k = 0; k < basis.knots.size(); ++k) {
    if (k > 0 && all[k] < all[k - 1]) {
      throw InputError(fmt::format("the {} knots must not decrease, but {} follows {}",
                                   letter(axis), decimal_text(basis.knots[k].value),
                                   decimal_text(basis.knots[k - 1].value)));
    }
    const std::size_t within = std::clamp(k, first, basis.size());
    knots.push_back(inner[within - first] + (all[k] - all[within]));
  }
  if (domain.low >= domain.high || !std::ranges::is_sorted(knots)) {
    throw InputError(fmt::format("the {} knots leave no domain", letter(axis)));
  }
  rounded = inner.rounded();
  return knots;
}

/// Böhm's rule, for a knot within the domain that is not yet of full multiplicity.
void insert_into(Knots& knots, Net& net, const Coordinate& knot) {
  const std::size_t degree = knots.size() - net.size() - 1;
  const std::vector zeros(net.front().size(), Coordinates(net.front().front().size()));
  net.push_back(zeros);
  for (std::size_t i = net.size(); i-- > 0 && knots[i + degree] > knot;) {
    const std::vector<Coordinates>& before = i > 0 ? net[i - 1] : zeros;
    if (knots[i] >= knot) {
      net[i] = before;
      continue;
    }
    const Rational share = ratio(knots[i + degree] - knot, knots[i + degree] - knots[i]);
    for (std::size_t j = 0; j < before.size(); ++j) {
      Coordinates point(before[j].size());
      add_multiple(point, share, before[j]);
      add_multiple(point, 1 - share, net[i][j]);
      net[i][j] = std::move(point);
    }
  }
  knots.insert(std::ranges::upper_bound(knots, knot), knot);
}

/// Gives the domain's ends full multiplicity, and drops the B-splines that are zero on it.
void clamp_ends(Knots& knots, Net& net) {
  const std::size_t order = knots.size() - net.size();
  const Interval domain{knots[order - 1], knots[net.size()]};
  for (const Side side : both_sides) {
    while (std::cmp_less(multiplicity(knots, domain[side]), order)) {
      insert_into(knots, net, domain[side]);
    }
  }
  Knots kept_knots;
  Net kept;
  for (std::size_t i = 0; i < net.size(); ++i) {
    const Interval span{knots[i], knots[i + order]};
    if (span.low == span.high || !contains(domain, span)) continue;
    kept_knots.push_back(span.low);
    kept.push_back(std::move(net[i]));
  }
  kept_knots.insert(kept_knots.end(), order, domain.high);
  knots = std::move(kept_knots);
  net = std::move(kept);
}

Net turned(Net net) {
  Net result(net.front().size());
  for (std::vector<Coordinates>& row : net) {
    for (std::size_t j = 0; j < row.size(); ++j) result[j].push_back(std::move(row[j]));
  }
  return result;
}

/// On clamped knots, in the order of the rows of a net for x.
Space tensor_space(const Degree& degree, const PerAxis<Knots>& knots) {
  Mesh mesh = Mesh::tensor(degree, knots);
  mesh.set_start(knots);
  const PerAxis<Ticks> ticks = mesh.ticks();
  FunctionTable table{degree, {ticks.x.values(), ticks.y.values()}, {}};
  const auto append = [&](Axis axis, std::size_t first) {
    for (const Coordinate& knot : std::span(knots[axis]).subspan(first, table.knot_count(axis))) {
      table.table.push_back(ticks[axis].of(knot));
    }
  };
  for (std::size_t i = 0; i + table.knot_count(Axis::x) <= knots.x.size(); ++i) {
    for (std::size_t j = 0; j + table.knot_count(Axis::y) <= knots.y.size(); ++j) {
      append(Axis::x, i);
      append(Axis::y, j);
    }
  }
  return Space::of_table(std::move(mesh), std::move(table));
}

}  // namespace

void read_tensor_surface(Scanner& in, PatchList& patches) {
  std::size_t width = in.count("the dimension", 1);
  if (width == 0) in.refuse("a surface needs a dimension of at least 1");
  const bool is_rational = in.integer("the rational flag", 0, 1) == 1;
  if (is_rational) ++width;
  PerAxis<WrittenBasis> bases;
  for (const Axis axis : both_axes) bases[axis] = read_basis(in, axis);
  Net net(bases.y.size());
  for (std::vector<Coordinates>& row : net) {
    while (row.size() < bases.x.size()) {
      Coordinates& point = row.emplace_back();
      while (point.size() < width) point.push_back(in.decimal("a coefficient").value);
    }
  }
  if (!patches.wants_next()) return patches.pass();

  Degree degree;
  PerAxis<Knots> knots;
  RoundedKnots rounded;
  for (const Axis axis : {Axis::y, Axis::x}) {
    if (axis == Axis::x) net = turned(std::move(net));
    degree[axis] = static_cast<int>(bases[axis].order) - 1;
    knots[axis] = at_line(bases[axis].line, [&] {
      return knots_of(bases[axis], axis, rounded.by_written_value[axis]);
    });
    clamp_ends(knots[axis], net);
  }
  Space space = tensor_space(degree, knots);
  patches.require_room_for(space.mesh());
  ControlPoints control{.is_rational = is_rational, .is_rounded = true};
  for (std::vector<Coordinates>& row : net) {
    std::ranges::move(row, std::back_inserter(control.points));
  }
  patches.add({.document = std::move(space),
               .control_points = std::move(control),
               .rounded = std::move(rounded)});
}

}  // namespace eglr
