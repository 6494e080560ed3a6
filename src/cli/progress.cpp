#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

namespace eglr::cli {

namespace {

constexpr std::string_view erase_line = "\r\x1b[K";
constexpr std::chrono::milliseconds quiet_start{200};

}  // namespace

Progress::Progress() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (has_shown_) std::cerr << erase_line;
}

void Progress::show(std::string_view text) {
  if (!on_terminal_ || std::chrono::steady_clock::now() - start_ < quiet_start) return;
  std::cerr << erase_line << text;
  has_shown_ = true;
}

void StepProgress::step_done(std::size_t boxes) {
  progress_.show(fmt::format("step {} of {}: {} boxes", ++done_, length_, boxes));
}

void run_steps(const Sequence& sequence, Refiner& refiner) {
  StepProgress progress(sequence.length());
  apply_steps(sequence.steps, refiner, [&] { progress(refiner); });
}

void run_steps(const volumes::Step& step, volumes::Refinement& refinement) {
  StepProgress progress(static_cast<std::size_t>(step.repeat));
  for (int left = step.repeat; left > 0; --left) {
    refinement.step(step.marks);
    progress.step_done(refinement.box_count());
  }
}

volumes::Report check_with_progress(const volumes::Space& space) {
  Progress progress;
  return volumes::check(space, all_claims, [&](Claim claim) {
    progress.show(fmt::format("checking {}", name_of(claim)));
  });
}

Report check_with_progress(const Space& space, std::span<const Claim> claims) {
  Progress progress;
  return check(space, claims,
               [&](Claim claim) { progress.show(fmt::format("checking {}", name_of(claim))); });
}

}  // namespace eglr::cli
