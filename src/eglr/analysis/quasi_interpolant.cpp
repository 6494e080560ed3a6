#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <map>

#include "eglr/analysis/sparse_rows.hpp"
#include "eglr/numerics/exact_value.hpp"
#include "eglr/operators/dual_basis.hpp"

namespace eglr {

namespace {

template <class Exact>
std::vector<double> rounded(const std::vector<Exact>& values) {
  std::vector<double> doubles;
  doubles.reserve(values.size());
  for (const Exact& value : values) doubles.push_back(Rational(value).to_double());
  return doubles;
}

template <std::size_t Axes>
void require_no_overload(const SupportIndex<Axes>& support_index) {
  const std::size_t full = nd::monomial_count(support_index.table().degree);
  for (Index box = 0; box < support_index.grid().boxes().size(); ++box) {
    if (support_index.functions_on(box).size() == full) continue;
    throw InputError(
        fmt::format("the quasi-interpolant needs N2S, but the box {} lies in {} supports, not {}",
                    to_string(support_index.grid().value(support_index.grid().boxes()[box])),
                    support_index.functions_on(box).size(), full));
  }
}

/// Relative to the largest value.
constexpr double coefficient_tolerance = 1e-7;
constexpr double unit_roundoff = std::numeric_limits<double>::epsilon() / 2;

/// How much a rule can magnify errors in the values.
double magnification_of(const std::vector<double>& rule) {
  double sum = 0;
  for (const double factor : rule) sum += std::abs(factor);
  return sum;
}

/// The nodes and rules of one axis, in doubles.
template <std::size_t Axes>
class RoundedRules {
 public:
  /// Both must outlive this.
  RoundedRules(const SupportIndex<Axes>& support_index, const DualBasis<Axes>& dual, Axis axis)
      : support_index_(&support_index),
        dual_(&dual),
        axis_(axis),
        knots_(rounded(support_index.grid().ticks(axis).values())),
        nodes_(rounded(dual.nodes[axis])) {
    for (const auto& rule : dual.rules[axis]) rules_.push_back(rounded(rule));
  }

  [[nodiscard]] double place(Index box, std::size_t node) const {
    const auto [low, high] = support_index_->grid().boxes()[box][axis_];
    return std::lerp(knots_[low], knots_[high], nodes_[node]);
  }

  [[nodiscard]] const std::vector<double>& shared_rule(Index function) const {
    return rules_[dual_->functionals[function].rule[axis_]];
  }

  /// Where rounding moves the nodes noticeably within their box, it is made for the moved nodes.
  const std::vector<double>& rule(Index function, double magnification) {
    const auto& functional = dual_->functionals[function];
    const TickInterval& side = support_index_->grid().boxes()[functional.box][axis_];
    const double low = knots_[side.low];
    const double high = knots_[side.high];
    const double shift = unit_roundoff * std::max(std::abs(low), std::abs(high));
    const auto count = static_cast<double>(nodes_.size());
    if (magnification * count * shift < coefficient_tolerance * (high - low))
      return shared_rule(function);
    std::vector<double>& own = own_rules_[{functional.rule[axis_], side.low, side.high}];
    if (own.empty()) {
      own = rounded(dual_rule(support_index_->table().spline(function)[axis_],
                              support_index_->grid().value(axis_, side),
                              moved_nodes(functional.box)));
    }
    return own;
  }

 private:
  [[nodiscard]] std::vector<Rational> moved_nodes(Index box) const {
    const TickInterval& ticks = support_index_->grid().boxes()[box][axis_];
    const Interval side = support_index_->grid().value(axis_, ticks);
    std::vector<Rational> nodes;
    double previous = knots_[ticks.low];
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const double at = place(box, node);
      if (!std::isfinite(at) || at <= std::exchange(previous, at) || at >= knots_[ticks.high]) {
        throw InputError(fmt::format(
            "doubles cannot tell the points of box {} apart; use the exact quasi_interpolant",
            box));
      }
      nodes.push_back((fast::exact_value(at) - side.low) / side.length());
    }
    return nodes;
  }

  const SupportIndex<Axes>* support_index_;
  const DualBasis<Axes>* dual_;
  Axis axis_;
  std::vector<double> knots_;
  std::vector<double> nodes_;
  std::vector<std::vector<double>> rules_;
  /// By the shared rule, and the ends of the side.
  std::map<std::array<std::uint32_t, 3>, std::vector<double>> own_rules_;
};

template <std::size_t Axes>
PerAxis<const std::vector<double>*, Axes> accurate_rules(PerAxis<RoundedRules<Axes>, Axes>& rules,
                                                         Index function,
                                                         const nd::Degree<Axes>& degree) {
  double magnification = 1;
  for (const Axis axis : all_axes<Axes>)
    magnification *= magnification_of(rules[axis].shared_rule(function));
  if (magnification * unit_roundoff > coefficient_tolerance) {
    throw InputError(fmt::format(
        "at degree {} the quasi-interpolant would magnify rounding errors {:.0e} times on this "
        "mesh; project with the mass matrix and the load of a Quadrature instead",
        nd::degree_text(degree), magnification));
  }
  return per_axis<Axes>([&](Axis axis) { return &rules[axis].rule(function, magnification); });
}

}  // namespace

template <AnySpace S>
QuasiInterpolant::QuasiInterpolant(const S& space) {
  constexpr std::size_t axes = S::axes;
  const SupportIndex<axes> support_index(space, Workers(one_thread));
  require_no_overload(support_index);
  const DualBasis dual(support_index);
  const auto counts = per_axis<axes>([&](Axis axis) { return dual.nodes[axis].size(); });
  auto rules =
      per_axis<axes>([&](Axis axis) { return RoundedRules<axes>(support_index, dual, axis); });

  // Functions that use one box share its points.
  std::vector<std::optional<std::size_t>> first_point(support_index.grid().boxes().size());
  std::vector<double> coordinates;
  SparseRows rows;
  for (Index i = 0; i < dual.functionals.size(); ++i) {
    const auto& functional = dual.functionals[i];
    const bool is_new = !first_point[functional.box];
    if (is_new) first_point[functional.box] = coordinates.size() / axes;
    std::size_t column = first_point[functional.box].value();
    const double weight = support_index.table().weight(i).to_double();
    const auto own = accurate_rules(rules, i, space.mesh().degree());
    nd::for_each_index_from_x(counts, [&](const auto& node) {
      double factor = 1 / weight;
      for (const Axis axis : all_axes<axes>) {
        factor *= (*own[axis])[node[axis]];
        if (is_new) coordinates.push_back(rules[axis].place(functional.box, node[axis]));
      }
      rows.add(column++, factor);
    });
    rows.end_row();
  }
  matrix = rows.finish(coordinates.size() / axes);
  points.resize(matrix.cols(), axes);
  std::copy(coordinates.begin(), coordinates.end(), points.data());
}

template QuasiInterpolant::QuasiInterpolant(const Space&);
template QuasiInterpolant::QuasiInterpolant(const volumes::Space&);

}  // namespace eglr
