#include <fmt/format.h>

#include <cstring>
#include <sstream>
#include <utility>
#include <variant>

#include "eglr/conformance.hpp"
#include "eglr/conformance/mistakes.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/files.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/reports.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/text.hpp"

namespace eglr::conformance {

namespace {

Failure failure_of(Cause cause, std::string message, const Run& run, const std::string& input) {
  Failure failure{cause, std::move(message), {}, input};
  std::istringstream errors(run.errors);
  for (std::string line; std::getline(errors, line);) {
    if (line.ends_with('\r')) line.pop_back();
    if (!line.empty()) failure.details.push_back("standard error: " + printable(line));
  }
  constexpr std::ptrdiff_t shown = 5;
  if (std::ssize(failure.details) > shown) {
    failure.details.erase(failure.details.begin(), failure.details.end() - shown);
  }
  return failure;
}

/// What `read` makes of the program's output, if it ends with a status up to `highest_status`.
template <class Answer>
std::variant<Answer, Failure> ask(const Program& program, const std::string& input,
                                  int highest_status,
                                  const std::function<Answer(const std::string&)>& read) {
  const Run ran = run(program, input);
  const auto failure = [&](Cause cause, std::string message) {
    return failure_of(cause, std::move(message), ran, input);
  };
  switch (ran.end) {
    case Run::End::timed_out:
      return failure(Cause::timeout,
                     fmt::format("no answer within {} s",
                                 std::chrono::duration<double>(program.time_limit).count()));
    case Run::End::flooded:
      return failure(Cause::garbage,
                     fmt::format("more than {} bytes of output", program.max_output_bytes));
    case Run::End::signalled:
      return failure(Cause::crash,
                     fmt::format("ended by signal {} ({})", ran.code, strsignal(ran.code)));
    case Run::End::exited:
      break;
  }
  if (ran.code > highest_status) {
    return failure(Cause::crash, fmt::format("exited with status {}", ran.code));
  }
  if (ran.output.empty()) return failure(Cause::garbage, "nothing on standard output");
  try {
    return read(ran.output);
  } catch (const InputError& error) {
    return failure(Cause::garbage, fmt::format("standard output: {}", error.what()));
  }
}

std::string text_of(const Sequence& sequence) {
  std::ostringstream text;
  write_sequence_json(text, sequence);
  return text.str();
}

std::variant<Space, Failure> ask_for_mesh(const Program& program, const Sequence& sequence,
                                          const Vector& vector) {
  // Room for any honest mistake, but not for a few lines that cross into millions of boxes.
  const Limits limits{.max_boxes = 10'000 + (20 * vector.space.mesh().box_count())};
  return ask<Space>(program, text_of(sequence), 0, [&](const std::string& output) {
    Document document = parse_document(output, limits);
    if (auto* space = std::get_if<Space>(&document)) return std::move(*space);
    throw InputError("this is a sequence, not a mesh");
  });
}

std::optional<Box> first_box_of(const Difference& found) {
  const auto first_of = [](const auto& only, const auto& extent) -> std::optional<Box> {
    if (!only.first.empty()) return std::invoke(extent, only.first.front());
    if (!only.second.empty()) return std::invoke(extent, only.second.front());
    return std::nullopt;
  };
  if (auto box = first_of(found.boxes, std::identity())) return box;
  if (auto box = first_of(found.lines, &Meshline::extent)) return box;
  if (auto box = first_of(found.functions, support)) return box;
  if (!found.weights.empty()) return support(found.weights.front().spline);
  return std::nullopt;
}

/// Keeps the boxes that the other side has divided, and drops their parts, which would hide them.
void drop_parts(std::vector<Box>& boxes, const std::vector<Box>& others) {
  const BoxIndex<Coordinate> index(others);
  std::erase_if(boxes, [&](const Box& box) {
    bool is_part = false;
    index.for_each_overlapping(box, [&](std::size_t i) { is_part |= contains(others[i], box); });
    return is_part;
  });
}

Failure mismatch_at(std::size_t step, const Vector& vector, const Space& expected,
                    const Space& answer) {
  const SideNames names{"the reference", "yours"};
  // On different meshes the functions differ too, which tells nothing more.
  Difference found = difference(expected.mesh(), answer.mesh());
  if (found.empty()) found = difference(expected, answer);
  drop_parts(found.boxes.first, found.boxes.second);
  drop_parts(found.boxes.second, found.boxes.first);
  Failure failure{.details = describe(found, names),
                  .input = text_of(vector.sequence->first(step)),
                  .step = step,
                  .box = first_box_of(found),
                  .picture = picture_of(expected.mesh(), found, names)};
  failure.message = step == 0
                        ? "differs before any step"
                        : fmt::format("first differs at step {} of {}", step, vector.steps.size());
  failure.picture->notes.insert(failure.picture->notes.begin(), vector.id + ": " + failure.message);
  if (failure.box) failure.message += ", in " + to_string(*failure.box);
  return failure;
}

/// A later step can hide a difference again, so bisection would not find the first.
Failure first_wrong_step(const Program& program, const Vector& vector, const Space& last_answer) {
  for (std::size_t step = 0; step < vector.steps.size(); ++step) {
    auto answer = ask_for_mesh(program, vector.sequence->first(step), vector);
    if (auto* failure = std::get_if<Failure>(&answer)) {
      failure->step = step;
      failure->message =
          fmt::format("differs in the end, and on the first {} steps: {}", step, failure->message);
      return std::move(*failure);
    }
    const Space expected(mesh_after(vector, step));
    const Space& space = std::get<Space>(answer);
    if (space != expected) return mismatch_at(step, vector, expected, space);
  }
  return mismatch_at(vector.steps.size(), vector, vector.space, last_answer);
}

std::vector<std::string> disagreements(const Findings& expected, const Findings& answer) {
  std::vector<std::string> rows;
  const auto compare = [&](std::string_view name, const auto& right, const auto& given) {
    if (right == given) return;
    rows.push_back(fmt::format("{}: {} in the reference, {} in yours", name, right, given));
  };
  for (const auto& [claim, outcome] : answer.verdicts) {
    compare(name_of(claim), json_literal(expected.verdicts.at(claim)), json_literal(outcome));
  }
  if (answer.dimension) compare("dimension", expected.dimension.value(), *answer.dimension);
  if (answer.rank) compare("rank", expected.rank.value(), *answer.rank);
  return rows;
}

}  // namespace

std::optional<Failure> try_refiner(const Program& program, const Vector& vector) {
  auto answer = ask_for_mesh(program, vector.sequence.value(), vector);
  if (auto* failure = std::get_if<Failure>(&answer)) return std::move(*failure);
  const Space& space = std::get<Space>(answer);
  if (space == vector.space) return std::nullopt;

  Failure failure = first_wrong_step(program, vector, space);
  if (space.mesh() != vector.space.mesh()) {
    failure.mistakes = mistakes_that_give(*vector.sequence, space.mesh());
  }
  return failure;
}

std::optional<Failure> try_checker(const Program& program, const Vector& vector) {
  std::ostringstream mesh;
  write_mesh_json(mesh, vector.space);
  // A checker may well exit with 1 when a verdict fails.
  auto answer = ask<Findings>(program, mesh.str(), 1, [](const std::string& output) {
    return findings_from(parse_json(decode_text(output)));
  });
  if (auto* failure = std::get_if<Failure>(&answer)) return std::move(*failure);
  auto rows = disagreements(vector.findings, std::get<Findings>(answer));
  if (rows.empty()) return std::nullopt;
  return Failure{.message = "the verdicts differ",
                 .details = std::move(rows),
                 .input = mesh.str(),
                 .picture = picture_of(vector.space, check(vector.space))};
}

}  // namespace eglr::conformance
