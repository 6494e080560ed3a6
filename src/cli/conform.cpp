#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/conformance/results.hpp"
#include "eglr/conformance/suite.hpp"
#include "eglr/io/files.hpp"

namespace eglr::cli {

namespace {

using conformance::Flags;
using conformance::Result;
using conformance::Vector;

volatile std::sig_atomic_t ending_signal = 0;

/// While this lives, a signal to end waits until the program under test is ended too.
class DeferredSignals {
 public:
  DeferredSignals() {
    for (auto& [number, earlier] : handlers_) {
      earlier = std::signal(number, [](int received) { ending_signal = received; });
      if (earlier == SIG_IGN) static_cast<void>(std::signal(number, SIG_IGN));
    }
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals(DeferredSignals&&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  DeferredSignals& operator=(DeferredSignals&&) = delete;
  ~DeferredSignals() {
    for (const auto& [number, earlier] : handlers_) static_cast<void>(std::signal(number, earlier));
    if (ending_signal != 0) static_cast<void>(std::raise(ending_signal));
  }

 private:
  std::map<int, void (*)(int)> handlers_{{SIGINT, {}}, {SIGTERM, {}}, {SIGHUP, {}}, {SIGQUIT, {}}};
};

bool has_any(const Vector& vector, const Flags& flags) {
  return std::ranges::any_of(flags, [&](auto flag) { return vector.flags.contains(flag); });
}

std::vector<Vector> chosen_vectors(const Arguments& arguments) {
  const Flags only = named_under<conformance::Flag>(arguments, "--only");
  const std::vector<std::string> patterns = listed_under(arguments, "--case");
  std::set<std::string> unmatched(patterns.begin(), patterns.end());
  const auto wanted = [&](const std::string& id) {
    bool matches = patterns.empty();
    for (const std::string& pattern : patterns) {
      if (fnmatch(pattern.c_str(), id.c_str(), 0) != 0) continue;
      matches = true;
      unmatched.erase(pattern);
    }
    return matches;
  };
  std::vector<Vector> suite = arguments.has("--vectors")
                                  ? conformance::read_suite(arguments.all("--vectors")[0], wanted)
                                  : conformance::make_suite(wanted);
  if (!unmatched.empty()) {
    throw InputError("--case: no id matches " + quote(*unmatched.begin()) + " (see --list)");
  }
  if (!only.empty()) {
    std::erase_if(suite, [&](const Vector& vector) { return !has_any(vector, only); });
  }
  if (suite.empty()) throw InputError("--only: no case has such a flag");
  if (!arguments.has("--verdicts")) {
    std::erase_if(suite, [](const Vector& vector) { return !vector.sequence; });
  }
  if (suite.empty()) throw InputError("the chosen cases have no sequence; they are for --verdicts");
  return suite;
}

Exit list_vectors(const std::vector<Vector>& suite, const Flags& skipped) {
  for (const Vector& vector : suite) {
    if (has_any(vector, skipped)) continue;
    std::cout << fmt::format("{:<32} {}\n", vector.id, printable(vector.comment));
  }
  return Exit::all_holds;
}

std::string new_scratch_folder() {
  std::string name = std::filesystem::temp_directory_path() / "eglr-conform-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError(printable(name) + ": cannot make this folder for pictures; give -o DIR");
  }
  return name;
}

std::optional<conformance::Failure> try_vector(const Arguments& arguments,
                                               const conformance::Program& program,
                                               const Vector& vector) {
  const DeferredSignals deferred;
  return arguments.has("--verdicts") ? try_checker(program, vector) : try_refiner(program, vector);
}

void print_failure(const Result& result) {
  std::cout << fmt::format("FAILED {}: {}\n", result.id, result.failure->message);
  for (const std::string& line : explanation_of(result)) std::cout << "    " << line << '\n';
  std::cout.flush();
}

std::vector<Result> try_vectors(const Arguments& arguments, const conformance::Program& program,
                                const std::vector<Vector>& suite, const Flags& skipped) {
  std::string folder = arguments.has("-o") ? arguments.all("-o").front() : "";
  std::optional<Progress> progress(std::in_place);
  bool has_stopped = false;
  std::vector<Result> results;
  for (const Vector& vector : suite) {
    results.push_back({vector.id, vector.comment, has_stopped || has_any(vector, skipped)});
    Result& result = results.back();
    if (result.is_skipped) continue;
    progress->show(fmt::format("case {} of {}: {}", results.size(), suite.size(), vector.id));
    result.failure = try_vector(arguments, program, vector);
    if (!result.failure) continue;

    if (folder.empty()) folder = new_scratch_folder();
    save_evidence(result, folder);
    progress.emplace();  // Erases its line.
    if (!arguments.has("--json")) print_failure(result);
    has_stopped = arguments.has("--fail-fast");
  }
  return results;
}

Exit run_conform(const Arguments& arguments) {
  const Flags skipped = named_under<conformance::Flag>(arguments, "--skip");
  if (arguments.has("--list")) {
    if (arguments.has("--json")) throw InputError("--list prints text; suite.json has the ids");
    return list_vectors(chosen_vectors(arguments), skipped);
  }

  conformance::Program program{.words = arguments.all("COMMAND"),
                               .is_interrupted = [] { return ending_signal != 0; }};
  if (program.words.empty()) throw InputError("nothing to test: give -- COMMAND (see --help)");
  program.time_limit = arguments.get("--timeout", parse_seconds).value_or(program.time_limit);
  for (const std::string& folder : arguments.all("-o", parse_folder)) {
    conformance::require_writable_folder(folder);
  }
  for (const std::string& file : arguments.all("--junit")) {
    if (file == "-" || file.empty()) throw InputError("--junit: expected a file's name");
    require_writable(file);
  }
  const std::vector<Vector> suite = chosen_vectors(arguments);
  if (std::ranges::all_of(suite, [&](const Vector& vector) { return has_any(vector, skipped); })) {
    throw InputError("--skip: no case is left");
  }

  const std::vector<Result> results = try_vectors(arguments, program, suite, skipped);
  for (const std::string& file : arguments.all("--junit")) {
    write_file(file, [&](std::ostream& out) { write_junit(out, results); });
  }
  const conformance::Tally tally = tally_of(results);
  if (arguments.has("--json")) {
    write_results_json(std::cout, results);
  } else {
    const std::string hint = likeliest_mistake(results);
    std::cout << hint << (hint.empty() ? "" : "\n") << to_string(tally) << '\n';
  }
  return tally.failed == 0 ? Exit::all_holds : Exit::claim_fails;
}

}  // namespace

Command conform_command() {
  constexpr auto any = Option::Times::any;
  return {"conform",
          "Test another implementation against the conformance suite",
          {{"COMMAND", "WORD",
            "After --, a program that reads a sequence on standard input\nand prints its mesh as "
            "JSON, .lr or .g2. No shell is used",
            Option::Times::rest},
           {"--vectors", "DIR", "A folder from eglr vectors (default: the built-in suite)"},
           {"--case", "ID,...", "Only these cases; * matches anything", any},
           {"--only", "FLAG,...", "Only the cases with one of these flags", any},
           {"--skip", "FLAG,...", "Skip the cases with one of these, such as beyond-double", any},
           {"--list", "", "List the chosen cases, and run nothing"},
           {"--verdicts", "", "Test a checker: a mesh in, verdicts out as from check --json"},
           {"--timeout", "SECONDS", "The time limit of each run (default 30)"},
           {"--fail-fast", "", "Skip what follows the first failure"},
           {"-o,--output", "DIR", "For pictures and inputs of failures (default: a temporary one)"},
           {"--junit", "FILE", "Write the results as JUnit XML"},
           json_option()},
          "  eglr conform -- python3 examples/python/eg.py\n"
          "  eglr conform --skip beyond-double --junit results.xml -- ./my-eg\n"
          "  eglr conform --case 'third-*' --fail-fast -o failures -- ./my-eg\n"
          "  eglr conform --verdicts -- eglr check - --json",
          run_conform};
}

}  // namespace eglr::cli
