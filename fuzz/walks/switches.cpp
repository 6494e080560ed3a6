#include "switches.hpp"

#include <array>
#include <cstdlib>
#include <iostream>
#include <vector>

#include "eglr/trials.hpp"

namespace eglr::fuzz {

namespace {

std::optional<std::string> variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

Switches read_switches() {
  Switches read;
  if (const auto name = variable("EGLR_FUZZ_GRADER")) read.grader = from_name<Grader>(*name);
  read.only = variable("EGLR_FUZZ_ONLY");
  if (read.only) require_failure_name(*read.only);
  if (const auto axes = variable("EGLR_FUZZ_AXES")) {
    read.axes =
        static_cast<std::size_t>(at_place("axes", [&] { return parse_integer(*axes, 2, 3); }));
  }
  read.save = variable("EGLR_FUZZ_SAVE");
  return read;
}

}  // namespace

const Switches& switches() {
  static const Switches read = read_switches();
  return read;
}

/// These two would cost a fifth of the time. ASAN_OPTIONS turns them on again.
extern "C" [[gnu::no_sanitize_address]] const char* __asan_default_options() {
  return "malloc_context_size=0:detect_stack_use_after_return=0";
}

/// Puts the flags that suit walks before the user's own, which therefore win.
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) try {
  // Later, libFuzzer would take a bad switch for a finding.
  switches();
  static std::array<std::string, 6> flags{
      // How often an edge is taken only tells the mesh's size, and would drown its features.
      "-use_counters=0",
      // Favour quick walks, but do not trade a walk for a shorter one.
      "-entropic_scale_per_exec_time=1", "-reduce_inputs=0",
      // Stages are kept: long runs of mutations are cheap, and leaks are looked for only at exit.
      "-mutate_depth=20", "-detect_leaks=0", "-print_funcs=0"};
  // With the null at its end.
  static std::vector<char*> arguments(*argv, *argv + *argc + 1);
  for (std::string& flag : flags) arguments.insert(arguments.begin() + 1, flag.data());
  *argc = static_cast<int>(arguments.size()) - 1;
  *argv = arguments.data();
  return 0;
} catch (const InputError& error) {
  std::cerr << error.what() << '\n';
  std::exit(2);
}

}  // namespace eglr::fuzz
