#include "eglr/operators/dual_basis.hpp"

#include <algorithm>

#include "eglr/operators.hpp"
#include "eglr/operators/pieces.hpp"

namespace eglr {

namespace {

/// The coefficients of Π (t + shift), from the constant up.
std::vector<Rational> product_of_shifts(const std::vector<Rational>& shifts) {
  std::vector<Rational> product{1};
  for (const Rational& shift : shifts) {
    product.insert(product.begin(), 0);
    for (std::size_t k = 0; k + 1 < product.size(); ++k) product[k] += shift * product[k + 1];
  }
  return product;
}

/// Evenly spaced up to degree 4. Above, they are near the extrema of a Chebyshev polynomial, as
/// such nodes magnify errors least. Those come from Bhaskara's rational formula for the cosine.
std::vector<Rational> nodes_for(std::size_t degree) {
  constexpr std::size_t highest_even = 4;
  constexpr int grid = 4096;
  std::vector<Rational> nodes;
  for (std::size_t k = 0; k <= degree; ++k) {
    if (degree <= highest_even) {
      nodes.emplace_back((2 * k) + 1, 2 * (degree + 1));
      continue;
    }
    const Rational angle(std::min(k, degree - k), degree);
    const Rational cosine = (1 - (4 * angle * angle)) / (1 + (angle * angle));
    // They stay strictly inside the box.
    const Rational offset((cosine * (grid / 2 - 16)).floor(), grid);
    nodes.push_back(Rational(1, 2) + (2 * k < degree ? -offset : offset));
  }
  return nodes;
}

/// Where the longest knot span begins; of several, the most central. From there the blossom reaches
/// least far, which keeps the factors small.
template <std::size_t Axes>
Tick start_of_longest_span(const GridOf<Axes>& grid, Axis axis, std::span<const Tick> knots) {
  const std::size_t spans = knots.size() - 1;
  std::size_t best = 0;
  Coordinate longest;
  for (std::size_t k = 0; k < spans; ++k) {
    const Coordinate length = grid.scaled_length(axis, {knots[k], knots[k + 1]});
    if (length < longest || (length == longest && k + best + 1 >= spans)) continue;
    best = k;
    longest = length;
  }
  return knots[best];
}

}  // namespace

// The blossom of tᵐ at the inner knots is their m-th elementary symmetric function over C(p, m).
std::vector<Rational> dual_rule(const Knots& knots, const Interval& side,
                                const std::vector<Rational>& nodes) {
  const std::size_t degree = nodes.size() - 1;
  std::vector<Rational> inner;
  for (std::size_t k = 1; k <= degree; ++k)
    inner.push_back(ratio(knots[k] - side.low, side.length()));
  const std::vector<Rational> symmetric = product_of_shifts(inner);
  std::vector<Rational> rule;
  for (const Rational& node : nodes) {
    std::vector<Rational> shifts;
    Rational divisor = 1;
    for (const Rational& other_node : nodes) {
      if (other_node == node) continue;
      shifts.push_back(-other_node);
      divisor = divisor * (node - other_node);
    }
    const std::vector<Rational> lagrange = product_of_shifts(shifts);
    Rational blossom;
    for (std::size_t m = 0; m <= degree; ++m) {
      blossom += lagrange[m] * symmetric[degree - m] / divisor;
      divisor = divisor * Rational(degree - m, m + 1);
    }
    rule.push_back(blossom);
  }
  return rule;
}

template <std::size_t Axes>
DualBasis<Axes>::DualBasis(const SupportIndex<Axes>& support_index) {
  auto pieces = per_axis<Axes>([&](Axis axis) { return Pieces<Axes>(support_index, axis); });
  for (Index function = 0; function < support_index.function_count(); ++function) {
    if (support_index.table().weight(function) == 0)
      throw InputError(to_string(support_index.table().spline(function)) + " has the weight 0");
    const Index box = support_index.grid().box_at(per_axis<Axes>([&](Axis axis) {
      return start_of_longest_span<Axes>(support_index.grid(), axis,
                                         support_index.knots(function, axis));
    }));
    functionals.push_back({box, per_axis<Axes>([&](Axis axis) {
                             return pieces[axis].number_within(function, box);
                           })});
  }
  for (const Axis axis : all_axes<Axes>) {
    nodes[axis] = nodes_for(support_index.knot_count(axis) - 2);
    for (const auto& piece : pieces[axis].examples())
      rules[axis].push_back(dual_rule(piece.knots, piece.side, nodes[axis]));
  }
}

template <AnySpace S>
std::vector<Rational> quasi_interpolant(const S& space, const ExactField<S::axes>& field) {
  const SupportIndex<S::axes> support_index(space, Workers(one_thread));
  const DualBasis dual(support_index);
  const auto counts = per_axis<S::axes>([&](Axis axis) { return dual.nodes[axis].size(); });
  std::vector<Rational> coefficients;
  for (const auto& functional : dual.functionals) {
    const auto box = support_index.grid().value(support_index.grid().boxes()[functional.box]);
    Rational sum;
    nd::for_each_index(counts, [&](const auto& node) {
      Rational term = field(per_axis<S::axes>([&](Axis axis) {
        return box[axis].low + (dual.nodes[axis][node[axis]] * box[axis].length());
      }));
      for (const Axis axis : all_axes<S::axes>)
        term = term * dual.rules[axis][functional.rule[axis]][node[axis]];
      sum += term;
    });
    coefficients.push_back(sum / space.table().weight(coefficients.size()));
  }
  return coefficients;
}

template struct DualBasis<2>;
template std::vector<Rational> quasi_interpolant(const Space&, const ExactField<2>&);
template struct DualBasis<3>;
template std::vector<Rational> quasi_interpolant(const volumes::Space&, const ExactField<3>&);

}  // namespace eglr
