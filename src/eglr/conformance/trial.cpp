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
#include "eglr/lr/any_axes.hpp"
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

template <std::size_t Axes>
std::variant<SpaceOf<Axes>, Failure> ask_for_mesh(const Program& program, const std::string& input,
                                                  const SpaceOf<Axes>& ours) {
  // Room for any honest mistake, but not for a few lines that cross into millions of boxes.
  const Limits limits{.max_boxes = 10'000 + (20 * ours.mesh().box_count())};
  return ask<SpaceOf<Axes>>(program, input, 0, [&](const std::string& output) {
    std::istringstream text(output);
    AnyContents any = parse_any_contents(text, limits);
    auto* contents = std::get_if<BasicContents<Axes>>(&any);
    if (contents == nullptr) throw InputError(Axes == 2 ? "this is a volume" : "this is no volume");
    if (!contents->contradictions.empty()) throw InputError(contents->contradictions.front());
    if (auto* space = std::get_if<SpaceOf<Axes>>(&contents->document)) return std::move(*space);
    throw InputError("this is a sequence, not a mesh");
  });
}

template <std::size_t Axes>
std::optional<nd::Box<Axes>> first_box_of(const BasicDifference<Axes>& found) {
  const auto first_of = [](const auto& only, const auto& extent) -> std::optional<nd::Box<Axes>> {
    if (!only.first.empty()) return std::invoke(extent, only.first.front());
    if (!only.second.empty()) return std::invoke(extent, only.second.front());
    return std::nullopt;
  };
  const auto support_of = [](const nd::Spline<Axes>& spline) { return nd::support(spline); };
  if (auto box = first_of(found.boxes, std::identity())) return box;
  if (auto box = first_of(found.lines, &WallOf<Axes>::extent)) return box;
  if (auto box = first_of(found.functions, support_of)) return box;
  if (!found.weights.empty()) return support_of(found.weights.front().spline);
  return std::nullopt;
}

/// Keeps the boxes that the other side has divided, and drops their parts, which would hide them.
template <std::size_t Axes>
void drop_parts(std::vector<nd::Box<Axes>>& boxes, const std::vector<nd::Box<Axes>>& others) {
  const BoxIndex<Coordinate, Axes> index(others);
  std::erase_if(boxes, [&](const nd::Box<Axes>& box) {
    bool is_part = false;
    index.for_each_overlapping(box, [&](std::size_t i) { is_part |= contains(others[i], box); });
    return is_part;
  });
}

template <std::size_t Axes>
Failure mismatch(const std::string& title, const std::string& message, const std::string& input,
                 const SpaceOf<Axes>& expected, const SpaceOf<Axes>& answer) {
  const SideNames names{"the reference", "yours"};
  BasicDifference<Axes> found = difference(expected, answer);
  if (expected.mesh() != answer.mesh()) {
    // The functions then differ too, which tells nothing more.
    found.functions = {};
    found.weights.clear();
  }
  drop_parts(found.boxes.first, found.boxes.second);
  drop_parts(found.boxes.second, found.boxes.first);
  Failure failure{.message = message,
                  .details = describe(found, names),
                  .input = input,
                  .picture = picture_of<Axes>(expected.mesh(), found, names)};
  const auto box = first_box_of(found);
  if constexpr (Axes == 2) {
    failure.box = box;
  } else {
    failure.cuboid = box;
  }
  failure.picture->notes.insert(failure.picture->notes.begin(), title + ": " + message);
  if (box) failure.message += ", in " + to_string(*box);
  return failure;
}

template <std::size_t Axes>
Failure mismatch_at(std::size_t step, const BasicVector<Axes>& vector,
                    const SpaceOf<Axes>& expected, const SpaceOf<Axes>& answer) {
  const std::string message =
      step == 0 ? "differs before any step"
                : fmt::format("first differs at step {} of {}", step, vector.steps.size());
  Failure failure = mismatch<Axes>(vector.id, message, sequence_text(vector.sequence->first(step)),
                                   expected, answer);
  failure.step = step;
  return failure;
}

/// A later step can hide a difference again, so bisection would not find the first.
template <std::size_t Axes>
Failure first_wrong_step(const Program& program, const BasicVector<Axes>& vector,
                         const SpaceOf<Axes>& last_answer) {
  for (std::size_t step = 0; step < vector.steps.size(); ++step) {
    auto answer =
        ask_for_mesh<Axes>(program, sequence_text(vector.sequence->first(step)), vector.space);
    if (auto* failure = std::get_if<Failure>(&answer)) {
      failure->step = step;
      failure->message =
          fmt::format("differs in the end, and on the first {} steps: {}", step, failure->message);
      return std::move(*failure);
    }
    const SpaceOf<Axes> expected(mesh_after(vector, step));
    const SpaceOf<Axes>& space = std::get<0>(answer);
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

template <std::size_t Axes>
std::optional<Failure> broken_claims(const BasicSequence<Axes>& sequence, const MeshOf<Axes>& ours,
                                     SpaceOf<Axes> answer, const std::vector<Claim>& claims) {
  try {
    if (answer.mesh().degree() != ours.degree()) throw InputError("it has another degree");
    // The grading is judged against the start, which a program need not repeat.
    answer.set_start(start_of(sequence.settings));
  } catch (const InputError& error) {
    return Failure{.message = fmt::format("the mesh does not refine the start: {}", error.what()),
                   .input = sequence_text(sequence),
                   .picture = picture_of(answer)};
  }
  const BasicReport<Axes> report = check(answer, claims, {}, one_thread);
  if (report.all_hold()) return std::nullopt;
  Failure failure{.cause = Cause::verdict,
                  .message = "a verdict fails on the program's mesh",
                  .input = sequence_text(sequence),
                  .picture = picture_of(answer, report),
                  .broken = report.failures()};
  for (const Claim claim : failure.broken) {
    failure.details.push_back(
        fmt::format("{}: {}", name_of(claim), report.verdicts.at(claim).witness.summary));
  }
  return failure;
}

}  // namespace

template <std::size_t Axes>
std::optional<Failure> try_refiner(const Program& program, const BasicVector<Axes>& vector) {
  auto answer = ask_for_mesh<Axes>(program, sequence_text(vector.sequence.value()), vector.space);
  if (auto* failure = std::get_if<Failure>(&answer)) return std::move(*failure);
  const SpaceOf<Axes>& space = std::get<0>(answer);
  if (space == vector.space) return std::nullopt;

  Failure failure = first_wrong_step(program, vector, space);
  if (space.mesh() != vector.space.mesh()) {
    failure.mistakes = mistakes_that_give<Axes>(*vector.sequence, space.mesh());
  }
  return failure;
}

template <std::size_t Axes>
std::optional<Failure> try_sequence(const Program& program, const BasicSequence<Axes>& sequence,
                                    const SpaceOf<Axes>& ours, const std::vector<Claim>& claims,
                                    bool in_full) {
  if (claims.empty() && in_full) {
    return try_refiner(program, solve(BasicCase<Axes>{"sequence", {}, {}, sequence}));
  }
  auto answer = ask_for_mesh<Axes>(program, sequence_text(sequence), ours);
  if (auto* failure = std::get_if<Failure>(&answer)) return std::move(*failure);
  if (!claims.empty()) {
    return broken_claims<Axes>(sequence, ours.mesh(), std::get<0>(std::move(answer)), claims);
  }
  if (std::get<0>(answer) == ours) return std::nullopt;
  return Failure{.message = "differs in the end", .input = sequence_text(sequence)};
}

std::optional<Failure> try_input(const Program& program, const std::string& input,
                                 const Space& ours) {
  auto answer = ask_for_mesh<2>(program, input, ours);
  if (auto* failure = std::get_if<Failure>(&answer)) return std::move(*failure);
  const Space& space = std::get<0>(answer);
  if (space == ours) return std::nullopt;
  return mismatch<2>("the answer", space.mesh() == ours.mesh() ? "other functions" : "other lines",
                     input, ours, space);
}

template <std::size_t Axes>
std::optional<Failure> try_checker(const Program& program, const BasicVector<Axes>& vector) {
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

template std::optional<Failure> try_refiner(const Program&, const BasicVector<2>&);
template std::optional<Failure> try_refiner(const Program&, const BasicVector<3>&);
template std::optional<Failure> try_checker(const Program&, const BasicVector<2>&);
template std::optional<Failure> try_checker(const Program&, const BasicVector<3>&);
template std::optional<Failure> try_sequence<2>(const Program&, const BasicSequence<2>&,
                                                const SpaceOf<2>&, const std::vector<Claim>&, bool);
template std::optional<Failure> try_sequence<3>(const Program&, const BasicSequence<3>&,
                                                const SpaceOf<3>&, const std::vector<Claim>&, bool);

}  // namespace eglr::conformance
