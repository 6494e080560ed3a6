#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <map>

#include "cli/command.hpp"
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "cli/values.hpp"
#include "eglr/conformance.hpp"
#include "eglr/text/files.hpp"
#include "eglr/walks.hpp"

namespace eglr::cli {

namespace {

using conformance::BasicCase;
using conformance::BasicVector;
using conformance::Flags;
using conformance::Result;

/// With --lines, what each case inserts, by its id.
using LineWalks = std::map<std::string, LineWalk>;

template <std::size_t Axes>
std::vector<BasicVector<Axes>> wanted_vectors(const Arguments& arguments,
                                              const std::vector<BasicCase<Axes>>& cases,
                                              const conformance::IdFilter& wanted) {
  if (arguments.has("--vectors")) {
    return conformance::read_suite<Axes>(arguments.all("--vectors")[0], wanted);
  }
  std::vector<BasicVector<Axes>> suite;
  for (const BasicCase<Axes>& question : cases) {
    if (wanted(question.id)) suite.push_back(solve(question));
  }
  return suite;
}

template <std::size_t Axes>
std::vector<BasicVector<Axes>> chosen_vectors(const Arguments& arguments,
                                              const std::vector<BasicCase<Axes>>& cases) {
  using Vector = BasicVector<Axes>;
  const Flags only = named_under<conformance::Flag>(arguments, "--only");
  const std::vector<std::string> patterns = listed_under(arguments, "--case");
  const bool takes_version_2 = Axes == 3 || arguments.has("--version-2") ||
                               arguments.has("--sequence") || arguments.has("--lines");
  if (!takes_version_2 && std::ranges::any_of(only, conformance::needs_version_2)) {
    throw InputError("--only: the cases with this flag are asked for by --version-2");
  }
  std::vector<Vector> suite = wanted_vectors(arguments, cases, conformance::ids_matching(patterns));
  std::erase_if(suite, [&](const Vector& vector) {
    return !takes_version_2 && has_any(vector, {conformance::Flag::version_2});
  });
  at_place("--case", [&] { require_matches(patterns, suite); });
  if (suite.empty()) throw InputError("every case needs --version-2");
  if (!only.empty()) {
    std::erase_if(suite, [&](const Vector& vector) { return !has_any(vector, only); });
  }
  if (suite.empty()) throw InputError("--only: no case is left");
  if (!arguments.has("--verdicts") && !arguments.has("--lines")) {
    std::erase_if(suite, [](const Vector& vector) { return !vector.sequence; });
  }
  if (suite.empty()) throw InputError("the chosen cases have no sequence; they are for --verdicts");
  return suite;
}

template <std::size_t Axes>
Exit list_vectors(const std::vector<BasicVector<Axes>>& suite, const Flags& skipped) {
  for (const auto& vector : suite) {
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

template <std::size_t Axes>
std::vector<Result> try_with_progress(const Arguments& arguments,
                                      const conformance::Program& program,
                                      const std::vector<BasicVector<Axes>>& suite,
                                      const conformance::SuiteOptions& options,
                                      const LineWalks& walks) {
  const std::vector<Claim> claims = holds_from(arguments);
  std::optional<Progress> progress(std::in_place);
  const auto attempt = [&](const BasicVector<Axes>& vector, std::size_t position) {
    progress->show(fmt::format("case {} of {}: {}", position + 1, suite.size(), vector.id));
    const DeferredSignals until_the_program_has_ended;
    if (arguments.has("--verdicts")) return try_checker(program, vector);
    if (const auto walk = walks.find(vector.id); walk != walks.end()) {
      return try_input(program, line_file_of(walk->second), walk->second.space);
    }
    if (claims.empty()) return try_refiner(program, vector);
    return conformance::try_sequence<Axes>(program, *vector.sequence, vector.space, claims, true);
  };
  return try_suite(suite, options, attempt, [&](const Result& result) {
    progress.emplace();  // Erases its line.
    if (!arguments.has("--json")) print_failure(result);
  });
}

template <std::size_t Axes>
Exit conform_to(const Arguments& arguments, const std::vector<BasicCase<Axes>>& cases,
                const LineWalks& walks = {}) {
  const Flags skipped = named_under<conformance::Flag>(arguments, "--skip");
  if (arguments.has("--list")) {
    if (arguments.has("--json")) throw InputError("--list prints text; suite.json has the ids");
    warn_of_no_effect(
        arguments,
        {"COMMAND", "--timeout", "--fail-fast", "-o", "--junit", "--holds", "--keep-running"},
        "with --list");
    return list_vectors(chosen_vectors(arguments, cases), skipped);
  }

  const conformance::Program program = program_from(arguments, conformance::Program().time_limit);
  if (program.words.empty()) throw InputError("nothing to test: give -- COMMAND (see --help)");
  const conformance::SuiteOptions options{skipped, arguments.has("--fail-fast"),
                                          arguments.get("-o", parse_folder).value_or("")};
  if (!options.folder.empty()) require_writable_folder(options.folder);
  for (const std::string& file : arguments.all("--junit")) {
    if (file == "-" || file.empty()) throw InputError("--junit: expected a file's name");
    require_writable(file);
  }
  const auto suite = chosen_vectors(arguments, cases);
  if (std::ranges::all_of(suite, [&](const auto& vector) { return has_any(vector, skipped); })) {
    throw InputError("--skip: no case is left");
  }

  const std::vector<Result> results = try_with_progress(arguments, program, suite, options, walks);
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

Exit conform_with_lines(const Arguments& arguments) {
  refuse_with_lines(arguments, {"--sequence", "--vectors", "--volumes", "--verdicts", "--holds"});
  const std::vector<std::string>& places = arguments.all("--lines");
  const conformance::OwnCases own = conformance::read_cases({places.begin(), places.end()});
  if (!own.in_volume.empty()) throw InputError("--lines is for the plane");
  LineWalks walks;
  for (std::size_t k = 0; k < own.files.size(); ++k) {
    walks.emplace(own.in_plane[k].id, read_line_walk(own.files[k]));
  }
  return conform_to(arguments, own.in_plane, walks);
}

Exit run_conform(const Arguments& arguments) {
  if (arguments.has("--lines")) return conform_with_lines(arguments);
  if (arguments.has("--verdicts") && arguments.has("--holds")) {
    throw InputError("--holds is for a program that refines, and --verdicts for one that checks");
  }
  if (arguments.has("--sequence")) {
    if (arguments.has("--vectors")) throw InputError("give --sequence or --vectors, not both");
    const std::vector<std::string>& places = arguments.all("--sequence");
    const conformance::OwnCases own = conformance::read_cases({places.begin(), places.end()});
    return own.in_volume.empty() ? conform_to(arguments, own.in_plane)
                                 : conform_to(arguments, own.in_volume);
  }
  if (arguments.has("--volumes")) return conform_to(arguments, conformance::volume_cases());
  if (arguments.has("--vectors")) return conform_to<2>(arguments, {});
  return conform_to(arguments, conformance::suite_cases(arguments.has("--version-2") ? 2 : 1));
}

}  // namespace

Command conform_command() {
  constexpr auto any = Option::Times::any;
  return {"conform",
          "Test another implementation against the conformance suite",
          {command_option(),
           {"--vectors", "DIR", "A folder from eglr vectors (default: the built-in suite)"},
           {"--version-2", "", "Add the cases that need version 2: any start, and regions"},
           {"--volumes", "", "The suite of volumes, in place of that of the plane"},
           {"--sequence", "PATH", "Your own case, or a folder of them, in place of the suite", any},
           {"--lines", "PATH", "Test an LR library: it inserts the lines of these meshes", any},
           {"--case", "ID,...", "Only these cases; * matches anything", any},
           {"--only", "FLAG,...", "Only the cases with one of these flags", any},
           {"--skip", "FLAG,...", "Skip the cases with one of these, such as beyond-double", any},
           {"--list", "", "List the chosen cases, and run nothing"},
           {"--verdicts", "", "Test a checker: a mesh in, verdicts out as from check --json"},
           holds_option(),
           keep_running_option(),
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
