#pragma once

#include <chrono>
#include <span>
#include <string_view>

#include "eglr/check.hpp"
#include "eglr/refine.hpp"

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
  void operator()(std::size_t boxes);

 private:
  Progress progress_;
  std::size_t length_;
  std::size_t done_ = 0;
};

/// Applies the steps, showing progress.
template <class AnySequence, class AnyRefiner>
void run_steps(const AnySequence& sequence, AnyRefiner& refiner) {
  StepProgress progress(sequence.length());
  apply_steps(sequence.steps, refiner, [&] { progress(refiner.box_count()); });
}

template <AnySpace S>
BasicReport<S::axes> check_with_progress(const S& space, std::span<const Claim> claims) {
  Progress progress;
  return check(space, claims,
               [&](Claim claim) { progress.show("checking " + std::string(name_of(claim))); });
}

}  // namespace eglr::cli
