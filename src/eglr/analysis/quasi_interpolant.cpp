#include <fmt/format.h>

#include "eglr/analysis/sparse_rows.hpp"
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
void require_no_overload(const BasicSurvey<Axes>& survey) {
  const std::size_t full = nd::monomial_count(survey.table().degree);
  for (Index box = 0; box < survey.grid().boxes().size(); ++box) {
    if (survey.functions_on(box).size() == full) continue;
    throw InputError(
        fmt::format("the quasi-interpolant needs N2S, but the box {} lies in {} supports, not {}",
                    to_string(survey.grid().value(survey.grid().boxes()[box])),
                    survey.functions_on(box).size(), full));
  }
}

}  // namespace

template <AnySpace S>
QuasiInterpolant::QuasiInterpolant(const S& space) {
  constexpr std::size_t axes = S::axes;
  const BasicSurvey<axes> survey(space, Workers(one_thread));
  require_no_overload(survey);
  const DualBasis dual(survey);
  const auto knots =
      per_axis<axes>([&](Axis axis) { return rounded(survey.grid().ticks(axis).values()); });
  const auto nodes = per_axis<axes>([&](Axis axis) { return rounded(dual.nodes[axis]); });
  const auto counts = per_axis<axes>([&](Axis axis) { return nodes[axis].size(); });
  PerAxis<std::vector<std::vector<double>>, axes> rules;
  for (const Axis axis : all_axes<axes>) {
    for (const auto& rule : dual.rules[axis]) rules[axis].push_back(rounded(rule));
  }

  // Functions that use one box share its points.
  std::vector<std::optional<std::size_t>> first_point(survey.grid().boxes().size());
  std::vector<double> coordinates;
  SparseRows rows;
  for (std::size_t i = 0; i < dual.functionals.size(); ++i) {
    const auto& functional = dual.functionals[i];
    const bool is_new = !first_point[functional.box];
    if (is_new) first_point[functional.box] = coordinates.size() / axes;
    std::size_t column = first_point[functional.box].value();
    const double weight = survey.table().weight(i).to_double();
    nd::for_each_index_from_x(counts, [&](const auto& node) {
      double factor = 1 / weight;
      for (const Axis axis : all_axes<axes>) {
        factor *= rules[axis][functional.rule[axis]][node[axis]];
        const auto [low, high] = survey.grid().boxes()[functional.box][axis];
        if (is_new)
          coordinates.push_back(
              std::lerp(knots[axis][low], knots[axis][high], nodes[axis][node[axis]]));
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
