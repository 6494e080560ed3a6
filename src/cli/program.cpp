#include "cli/program.hpp"

#include "cli/signals.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

Option command_option() {
  return {"COMMAND", "WORD",
          "After --, a program that reads a sequence on standard input\nand prints its mesh as "
          "JSON, .lr or .g2. No shell is used",
          Option::Times::rest};
}

Option keep_running_option() {
  return {"--keep-running", "",
          "One process answers many cases: a sequence a line,\nand after each mesh the line: end"};
}

Option holds_option() {
  return {"--holds", "NAME,...",
          "Take any mesh on which these verdicts hold, or all of them,\nnot just ours",
          Option::Times::any};
}

conformance::Program program_from(const Arguments& arguments,
                                  std::chrono::milliseconds time_limit) {
  return {.words = arguments.all("COMMAND"),
          .time_limit = arguments.get("--timeout", parse_seconds).value_or(time_limit),
          .is_interrupted = DeferredSignals::one_is_waiting,
          .kept = arguments.has("--keep-running") ? conformance::keep_running() : nullptr};
}

void refuse_with_lines(const Arguments& arguments, std::initializer_list<const char*> options) {
  if (!arguments.has("--lines")) return;
  for (const char* option : options) {
    if (arguments.has(option)) throw InputError(std::string(option) + " does not go with --lines");
  }
}

std::vector<Claim> holds_from(const Arguments& arguments) {
  const std::set<Claim> named = named_or_all<Claim>(arguments, "--holds");
  return {named.begin(), named.end()};
}

}  // namespace eglr::cli
