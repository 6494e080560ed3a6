#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>

#include "eglr/refine.hpp"

// What the benchmarks share. Meshes have bidegree (2,2), by default on the unit square.
namespace eglr::bench {

inline Marks diagonal() { return {.along = {Shape::diagonal}}; }
inline Marks corner() { return {.points = {{0, 0}}}; }
inline Marks third() { return {.points = {{{1, 3}, {1, 3}}}}; }

/// Two starts of 2 × 2 roots, on which the diagonal gives the same boxes but for their sizes.
inline Settings on_integers() { return {.domain = {.roots = {2, 2}}}; }
/// π/2 and e as a CAD program writes them, so that no short unit measures both.
inline Settings on_decimals() {
  const Knots knots{0, Coordinate::of("1.5707963267949"), Coordinate::of("2.71828182845905")};
  return {.domain = Domain::of_knots({knots, knots})};
}

/// Takes as many steps as the benchmark's first argument says.
template <class Engine = FastRefinement>
Engine refined(const benchmark::State& state, const Marks& marks, const Settings& settings = {}) {
  Engine engine(settings);
  for (auto step = state.range(0); step > 0; --step) engine.step(marks);
  return engine;
}

/// Reports milliseconds, by the clock and as the sum over all threads.
void in_milliseconds(benchmark::internal::Benchmark* benchmark);

/// Hands freed memory back to the system, off the clock. Otherwise repeats of a small benchmark
/// would not pay for their pages, as a large one and a real command do.
void start_afresh(benchmark::State& state);

/// Adds the counter `functions`.
void count_functions(benchmark::State& state, std::size_t functions);

/// Adds the counter `peak_MB`: how far the resident size rose during this object's life.
/// Only Linux can tell it.
class PeakMemory {
 public:
  explicit PeakMemory(benchmark::State& state);
  PeakMemory(const PeakMemory&) = delete;
  PeakMemory(PeakMemory&&) = delete;
  PeakMemory& operator=(const PeakMemory&) = delete;
  PeakMemory& operator=(PeakMemory&&) = delete;
  ~PeakMemory();

 private:
  benchmark::State* state_;
  double at_start_ = 0;
};

}  // namespace eglr::bench
