#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "cli/values.hpp"
#include "eglr/conformance.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

using conformance::Flags;
using conformance::Result;
using conformance::Vector;

std::vector<Vector> chosen_vectors(const Arguments& arguments) {
  const Flags only = named_under<conformance::Flag>(arguments, "--only");
  const std::vector<std::string> patterns = listed_under(arguments, "--case");
  const auto wanted = conformance::ids_matching(patterns);
  const int version = arguments.has("--version-2") ? 2 : 1;
  if (version == 1 && std::ranges::any_of(only, conformance::needs_version_2)) {
    throw InputError("--only: the cases with this flag are asked for by --version-2");
  }
  std::vector<Vector> suite = arguments.has("--vectors")
                                  ? conformance::read_suite(arguments.all("--vectors")[0], wanted)
                                  : conformance::make_suite(wanted, version);
  std::erase_if(suite, [&](const Vector& vector) {
    return version == 1 && has_any(vector, {conformance::Flag::version_2});
  });
  at_place("--case", [&] { require_matches(patterns, suite); });
  if (!only.empty()) {
    std::erase_if(suite, [&](const Vector& vector) { return !has_any(vector, only); });
  }
  if (suite.empty()) throw InputError("--only: no case is left");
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

void print_failure(const Result& result) {
  std::cout << fmt::format("FAILED {}: {}\n", result.id, result.failure->message);
  for (const std::string& line : explanation_of(result)) std::cout << "    " << line << '\n';
  std::cout.flush();
}

std::vector<Result> try_with_progress(const Arguments& arguments,
                                      const conformance::Program& program,
                                      const std::vector<Vector>& suite,
                                      const conformance::SuiteOptions& options) {
  std::optional<Progress> progress(std::in_place);
  const auto attempt = [&](const Vector& vector, std::size_t position) {
    progress->show(fmt::format("case {} of {}: {}", position + 1, suite.size(), vector.id));
    const DeferredSignals until_the_program_has_ended;
    return arguments.has("--verdicts") ? try_checker(program, vector)
                                       : try_refiner(program, vector);
  };
  return try_suite(suite, options, attempt, [&](const Result& result) {
    progress.emplace();  // Erases its line.
    if (!arguments.has("--json")) print_failure(result);
  });
}

Exit run_conform(const Arguments& arguments) {
  const Flags skipped = named_under<conformance::Flag>(arguments, "--skip");
  if (arguments.has("--list")) {
    if (arguments.has("--json")) throw InputError("--list prints text; suite.json has the ids");
    warn_of_no_effect(arguments, {"COMMAND", "--timeout", "--fail-fast", "-o", "--junit"},
                      "with --list");
    return list_vectors(chosen_vectors(arguments), skipped);
  }

  conformance::Program program{.words = arguments.all("COMMAND"),
                               .is_interrupted = DeferredSignals::one_is_waiting};
  if (program.words.empty()) throw InputError("nothing to test: give -- COMMAND (see --help)");
  program.time_limit = arguments.get("--timeout", parse_seconds).value_or(program.time_limit);
  const conformance::SuiteOptions options{skipped, arguments.has("--fail-fast"),
                                          arguments.get("-o", parse_folder).value_or("")};
  if (!options.folder.empty()) require_writable_folder(options.folder);
  for (const std::string& file : arguments.all("--junit")) {
    if (file == "-" || file.empty()) throw InputError("--junit: expected a file's name");
    require_writable(file);
  }
  const std::vector<Vector> suite = chosen_vectors(arguments);
  if (std::ranges::all_of(suite, [&](const Vector& vector) { return has_any(vector, skipped); })) {
    throw InputError("--skip: no case is left");
  }

  const std::vector<Result> results = try_with_progress(arguments, program, suite, options);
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
           {"--version-2", "", "Add the cases that need version 2: any start, and regions"},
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
