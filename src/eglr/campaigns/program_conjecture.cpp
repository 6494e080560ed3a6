#include <fmt/format.h>

#include <utility>

#include "eglr/base/shell_word.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/conformance.hpp"

namespace eglr {

namespace {

std::string conform_command(const std::string& option, const conformance::Program& program,
                            const std::vector<Claim>& claims) {
  std::string command = "eglr conform " + option + " FILE";
  const char* before = " --holds ";
  for (const Claim claim : claims)
    command += std::exchange(before, ",") + std::string(name_of(claim));
  if (program.kept) command += " --keep-running";
  if (program.time_limit != conformance::Program().time_limit) {
    command +=
        fmt::format(" --timeout {}", std::chrono::duration<double>(program.time_limit).count());
  }
  command += " --";
  for (const std::string& word : program.words) command += ' ' + shell_word(word);
  return command;
}

Objection objection_from(conformance::Failure failure, std::string_view kind) {
  Objection objection{std::string(kind), conformance::diagnosis_of(failure),
                      std::move(failure.picture)};
  objection.lines.insert(objection.lines.begin(), failure.message);
  return objection;
}

/// What is shown must come again in a replay, which starts the program afresh.
conformance::Program fresh_if(bool is_shown, conformance::Program program) {
  if (is_shown && program.kept) program.kept = conformance::keep_running();
  return program;
}

template <std::size_t Axes>
std::vector<Objection> objections_to(const conformance::Program& program,
                                     const std::vector<Claim>& claims,
                                     const BasicMove<Axes>& move) {
  std::vector<Objection> objections;
  const auto try_on = [&](const std::vector<Claim>& asked) {
    return conformance::try_sequence<Axes>(program, move.sequence, move.after, asked,
                                           move.is_shown);
  };
  const auto failure = try_on(claims);
  if (!failure) return objections;
  if (failure->broken.empty()) return {objection_from(*failure, name_of(failure->cause))};
  for (const Claim claim : failure->broken) {
    // Each is shown with its own witness.
    const auto alone = move.is_shown ? try_on({claim}) : failure;
    if (alone) objections.push_back(objection_from(*alone, name_of(claim)));
  }
  return objections;
}

}  // namespace

Conjecture conjecture_about(const conformance::Program& program, const std::vector<Claim>& claims) {
  const auto test = [=](const auto& move) {
    return objections_to(fresh_if(move.is_shown, program), claims, move);
  };
  return {"program", test, test, conform_command("--sequence", program, claims)};
}

Conjecture conjecture_about_lines(const conformance::Program& program) {
  const auto test = [=](const LineWalk& walk, bool is_shown) -> std::optional<Objection> {
    const auto failure = try_input(fresh_if(is_shown, program), line_file_of(walk), walk.space);
    if (!failure) return std::nullopt;
    return objection_from(*failure, name_of(failure->cause));
  };
  return {.name = "program", .replay = conform_command("--lines", program, {}), .of_lines = test};
}

}  // namespace eglr
