#include "tests/support/volumes.hpp"

#include "eglr/lr/any_axes.hpp"

namespace eglr::test {

namespace {

Rational derivative_of_power(int exponent, int order, const Rational& t) {
  Rational value = 1;
  for (int k = 0; k < exponent; ++k) value = value * (k < order ? Rational(exponent - k) : t);
  return value;
}

/// The equations that join the polynomials on two boxes, which meet in `face`.
void join(const volumes::Mesh& mesh, std::size_t low, std::size_t high, Axis axis,
          const volumes::Box& face, std::vector<SparseVector>& equations) {
  const int degree = mesh.degree()[axis];
  auto counts = per_axis<3>([&](Axis each) { return mesh.degree()[each] + 1; });
  counts[axis] -= mesh.multiplicity(axis, face[axis].low, face);
  nd::for_each_index(counts, [&](const volumes::Degree& index) {
    SparseVector& equation = equations.emplace_back();
    for (const std::size_t box : {std::min(low, high), std::max(low, high)}) {
      for (auto power = index; power[axis] <= degree; ++power[axis]) {
        const int monomial = (100 * power[Axis::x]) + (10 * power[Axis::y]) + power[Axis::z];
        equation.push_back({(1000 * box) + static_cast<std::size_t>(monomial),
                            derivative_of_power(power[axis], index[axis], face[axis].low) *
                                (box == low ? 1 : -1)});
      }
    }
  });
}

}  // namespace

volumes::Box cuboid(const std::string& text) {
  const Knots edges = knots(text);
  return {Interval{edges.at(0), edges.at(1)}, Interval{edges.at(2), edges.at(3)},
          Interval{edges.at(4), edges.at(5)}};
}

volumes::Rectangle rectangle(const std::string& text, int multiplicity) {
  const volumes::Box box = cuboid(text);
  return {*std::ranges::find_if(all_axes<3>, [&](Axis axis) { return box[axis].length() == 0; }),
          box, multiplicity};
}

volumes::Point point3(const std::string& text) {
  return per_axis<3>(
      [&](Axis axis) { return Rational(knots(text).at(static_cast<std::size_t>(axis))); });
}

std::size_t dimension_by_brute_force(const volumes::Mesh& mesh) {
  const std::vector<volumes::Box> boxes = mesh.boxes();
  std::vector<SparseVector> equations;
  for (std::size_t low = 0; low < boxes.size(); ++low) {
    for (std::size_t high = 0; high < boxes.size(); ++high) {
      const auto face =
          per_axis<3>([&](Axis axis) { return intersection(boxes[low][axis], boxes[high][axis]); });
      for (const Axis axis : all_axes<3>) {
        const auto fits = [&](Axis each) {
          return each == axis ? boxes[low][axis].high == boxes[high][axis].low
                              : face[each].length() > 0;
        };
        if (on_every_axis<3>(fits)) join(mesh, low, high, axis, face, equations);
      }
    }
  }
  return (boxes.size() * nd::monomial_count(mesh.degree())) - rank_modulo_prime(equations);
}

}  // namespace eglr::test
