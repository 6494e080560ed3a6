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

void StepProgress::operator()(std::size_t boxes) {
  progress_.show(fmt::format("step {} of {}: {} boxes", ++done_, length_, boxes));
}

}  // namespace eglr::cli
