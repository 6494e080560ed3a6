#pragma once

#include <chrono>
#include <span>
#include <string_view>

#include "eglr/check.hpp"
#include "eglr/volume_refine.hpp"

namespace eglr::cli {

/// One line on standard error that is rewritten as work goes on and erased at the end.
/// Silent unless standard error is a terminal, and for work that is over at once.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress(Progress&&) = delete;
  Progress& operator=(const Progress&) = delete;
  Progress& operator=(Progress&&) = delete;
  ~Progress();

  void show(std::string_view text);

 private:
  bool on_terminal_;
  bool has_shown_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Counts the steps of a sequence.
class StepProgress {
 public:
  explicit StepProgress(std::size_t length) : length_(length) {}
  void operator()(const Refiner& refiner) { step_done(refiner.box_count()); }
  void step_done(std::size_t boxes);

 private:
  Progress progress_;
  std::size_t length_;
  std::size_t done_ = 0;
};

/// Applies the steps, showing progress.
void run_steps(const Sequence& sequence, Refiner& refiner);
void run_steps(const volumes::Step& step, volumes::Refinement& refinement);

Report check_with_progress(const Space& space, std::span<const Claim> claims);
volumes::Report check_with_progress(const volumes::Space& space);

}  // namespace eglr::cli
