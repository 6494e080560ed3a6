#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace eglr::conformance {

struct Program {
  /// The program, looked up on the PATH, and its arguments. No shell sees them.
  std::vector<std::string> words;
  std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  std::size_t max_output_bytes = std::size_t{32} << 20U;
  /// Asked several times a second: the program has a process group of its own, out of reach of
  /// the terminal's Ctrl-C.
  std::function<bool()> is_interrupted{};
};

struct Run {
  enum class End : std::uint8_t { exited, signalled, timed_out, flooded };

  End end = End::exited;
  /// The exit status, or the signal.
  int code = 0;
  std::string output{};
  /// The last of what went to standard error.
  std::string errors{};
};

/// Runs a program on `input`, and then ends whatever is left of its process group.
/// Throws InputError if it cannot be started, and Error if interrupted.
Run run(const Program& program, std::string_view input);

}  // namespace eglr::conformance
