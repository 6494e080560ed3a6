#include <Eigen/SparseCholesky>
#include <chrono>
#include <cmath>

#include "eglr/analysis.hpp"
#include "eglr/fit.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

std::span<const double> listed(const Eigen::VectorXd& values) {
  return {values.data(), static_cast<std::size_t>(values.size())};
}

/// From the space, so the tabulation is included.
void stiffness_matrix(benchmark::State& state) {
  const Space space = refined(state, diagonal()).space();
  while (state.KeepRunning()) benchmark::DoNotOptimize(Quadrature(space).stiffness());
  count_functions(state, space.table().size());
}
BENCHMARK(stiffness_matrix)->Arg(24)->Apply(in_milliseconds);

/// −Δu = f with a peak for f, zero on the boundary, to so many functions. `solver_s` is the part of
/// the time that Eigen's sparse Cholesky takes.
void adaptive_poisson(benchmark::State& state) {
  constexpr double penalty = 1e30;
  std::chrono::duration<double> solving{};
  while (state.KeepRunning()) {
    Refinement mesh({.domain = Domain::divided({{0, 1}, {0, 1}}, {4, 4})});
    for (std::size_t functions = 0; std::cmp_less(functions, state.range(0));) {
      const Space& space = mesh.space();
      functions = space.table().size();
      const Quadrature rule(space);
      const Eigen::VectorXd source =
          ((rule.points().array() - 0.3).square().rowwise().sum() + 1e-4).inverse();
      RealSparse matrix = rule.stiffness();
      const Eigen::VectorXd load = rule.load(listed(source));
      for (const Axis axis : both_axes) {
        for (const Side side : both_sides) {
          for (const std::size_t i : boundary_functions(space, axis, side))
            matrix.coeffRef(static_cast<int>(i), static_cast<int>(i)) = penalty;
        }
      }
      const auto start = std::chrono::steady_clock::now();
      const Eigen::VectorXd u =
          Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(matrix).solve(load);
      solving += std::chrono::steady_clock::now() - start;

      const Eigen::VectorXd residual = source + rule.field(listed(u)).laplacians;
      std::vector<double> indicators;
      for (Eigen::Index first = 0; first < residual.size(); first += 9) {
        const auto weights = rule.weights().segment<9>(first);
        indicators.push_back(weights.sum() * weights.dot(residual.segment<9>(first).cwiseAbs2()));
      }
      mesh.step({.boxes = boxes_at(space.mesh(), dorfler_marks(indicators, 0.5))});
      count_functions(state, functions);
    }
  }
  state.counters["solver_s"] =
      benchmark::Counter(solving.count(), benchmark::Counter::kAvgIterations);
}
BENCHMARK(adaptive_poisson)->Arg(100'000)->Apply(in_milliseconds);

/// Ridges at eight scales, sampled evenly.
void fit_points(benchmark::State& state) {
  const PeakMemory peak(state);
  std::vector<Sample> samples;
  for (double k = 0; k < static_cast<double>(state.range(0)); ++k) {
    Sample& sample = samples.emplace_back(
        Sample{{std::fmod(k * 0.7548776662, 1), std::fmod(k * 0.5698402910, 1)}});
    for (int scale = 2; scale <= 256; scale *= 2) {
      sample.value +=
          std::abs(std::sin((scale * sample.point.x) + std::sin(scale * sample.point.y))) / scale;
    }
  }
  while (state.KeepRunning()) {
    const Fit result = fit(samples, {.tolerance = 0.005});
    if (!result.shortfall.empty()) state.SkipWithError(result.shortfall.c_str());
    count_functions(state, result.model.space.table().size());
  }
}
BENCHMARK(fit_points)->Arg(1'000'000)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
