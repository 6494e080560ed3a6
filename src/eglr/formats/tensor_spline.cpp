#include "eglr/formats/tensor_spline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr {

namespace {

/// The coefficients of a tensor spline: a row of points for each B-spline of one axis.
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
Knots knots_of(const WrittenBasis& basis, Axis axis, KnotReading reading,
               std::map<Rational, Coordinate>& rounded) {
  const std::size_t first = basis.order - 1;
  const FileKnots all(basis.knots, true, reading);
  const FileKnots inner(std::span(basis.knots).subspan(first, basis.size() + 1 - first), true,
                        reading);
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

/// The rows for an axis of so many B-splines, along which neighbours are `stride` points apart.
Net net_of(std::vector<Coordinates> points, std::size_t count, std::size_t stride) {
  Net net(count);
  for (std::size_t k = 0; k < points.size(); ++k)
    net[k / stride % count].push_back(std::move(points[k]));
  return net;
}

}  // namespace

template <std::size_t Axes>
SpaceOf<Axes> tensor_space(const PerAxis<int, Axes>& degree, const PerAxis<Knots, Axes>& knots) {
  auto mesh = MeshOf<Axes>::tensor(degree, knots);
  mesh.set_start(knots);
  const auto ticks = mesh.ticks();
  BasicFunctionTable<Axes> table{
      degree, per_axis<Axes>([&](Axis axis) { return ticks[axis].values(); }), {}};
  const auto counts =
      per_axis<Axes>([&](Axis axis) { return knots[axis].size() + 1 - table.knot_count(axis); });
  nd::for_each_index(counts, [&](const auto& first) {
    for (const Axis axis : all_axes<Axes>) {
      for (const Coordinate& knot :
           std::span(knots[axis]).subspan(first[axis], table.knot_count(axis)))
        table.table.push_back(ticks[axis].of(knot));
    }
  });
  return SpaceOf<Axes>::of_table(std::move(mesh), std::move(table));
}

template <std::size_t Axes>
void read_tensor_spline(Scanner& in, PatchList& patches) {
  std::size_t width = in.count("the dimension", 1);
  if (width == 0)
    in.refuse(fmt::format("a {} needs a dimension of at least 1", Shapes<Axes>::map_name));
  ControlPoints control{.is_rational = in.integer("the rational flag", 0, 1) == 1,
                        .is_rounded = true};
  if (control.is_rational) ++width;
  const auto bases = per_axis<Axes>([&](Axis axis) { return read_basis(in, axis); });
  nd::for_each_index(per_axis<Axes>([&](Axis axis) { return bases[axis].size(); }),
                     [&](const auto& /*index*/) {
                       Coordinates& point = control.points.emplace_back();
                       while (point.size() < width)
                         point.push_back(in.decimal("a coefficient").value);
                     });
  if (!patches.wants_next()) return patches.pass();

  // In the file x runs fastest. Each axis in turn, from the last, comes to run slowest.
  nd::Degree<Axes> degree;
  PerAxis<Knots, Axes> knots;
  BasicRoundedKnots<Axes> rounded;
  std::size_t stride = control.points.size();
  for (std::size_t k = Axes; k-- > 0;) {
    const auto axis = static_cast<Axis>(k);
    const WrittenBasis& basis = bases[axis];
    degree[axis] = static_cast<int>(basis.order) - 1;
    knots[axis] = at_line(basis.line, [&] {
      return knots_of(basis, axis, patches.knots(), rounded.by_written_value[axis]);
    });
    stride /= basis.size();
    Net net = net_of(std::exchange(control.points, {}), basis.size(), stride);
    clamp_ends(knots[axis], net);
    for (std::vector<Coordinates>& row : net)
      std::ranges::move(row, std::back_inserter(control.points));
  }
  SpaceOf<Axes> space = tensor_space(degree, knots);
  patches.require_room_for(space.mesh());
  patches.add(BasicContents<Axes>{.document = std::move(space),
                                  .control_points = std::move(control),
                                  .rounded = std::move(rounded)});
}

template Space tensor_space(const Degree&, const Start&);
template void read_tensor_spline<2>(Scanner&, PatchList&);
template volumes::Space tensor_space(const volumes::Degree&, const volumes::Start&);
template void read_tensor_spline<3>(Scanner&, PatchList&);

}  // namespace eglr
