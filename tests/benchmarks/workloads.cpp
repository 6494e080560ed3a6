#include "tests/benchmarks/workloads.hpp"

#include <fstream>
#include <string>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace eglr::bench {

namespace {

void release_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

/// One of the sizes that Linux keeps for the process; 0 elsewhere.
double megabytes(const std::string& label) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    if (double kibibytes = 0; word == label && status >> kibibytes) return kibibytes * 1024 / 1e6;
  }
  return 0;
}

}  // namespace

void start_afresh(benchmark::State& state) {
  state.PauseTiming();
  release_freed_memory();
  state.ResumeTiming();
}

void in_milliseconds(benchmark::internal::Benchmark* benchmark) {
  benchmark->Unit(benchmark::kMillisecond)->UseRealTime()->MeasureProcessCPUTime();
}

void count_functions(benchmark::State& state, std::size_t functions) {
  state.counters["functions"] = static_cast<double>(functions);
}

PeakMemory::PeakMemory(benchmark::State& state) : state_(&state) {
  release_freed_memory();
  constexpr int reset_the_peak = 5;
  std::ofstream("/proc/self/clear_refs") << reset_the_peak;
  at_start_ = megabytes("VmRSS:");
}

PeakMemory::~PeakMemory() {
  if (const double peak = megabytes("VmHWM:"); peak > 0) {
    state_->counters["peak_MB"] = peak - at_start_;
  }
}

}  // namespace eglr::bench
