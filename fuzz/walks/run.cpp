#include "run.hpp"

#include <fmt/format.h>

#include <array>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "../../tests/support/lockstep.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/draws.hpp"
#include "eglr/text/files.hpp"
#include "switches.hpp"
#include "tally.hpp"

namespace eglr::fuzz {

namespace {

/// A walk chooses one as its limit.
constexpr std::array<std::size_t, 4> sizes{120, 160, 240, 400};
/// For each of the two numbers of axes.
constexpr std::size_t max_stages = 1500;

/// By the prefix of an input.
template <std::size_t Axes>
std::unordered_map<std::string, std::unique_ptr<const Stage<Axes>>> stages;
std::unordered_set<std::string> dead_ends;

/// Saves the sequence so far, and ends the run.
template <std::size_t Axes>
[[noreturn]] void fail(const Progress<Axes>& progress, const Failure& failure) {
  const std::optional<std::string>& file = switches().save;
  const Engines engines = progress.is_lockstep() ? Engines::reference : Engines::automatic;
  std::string message = fmt::format("{} fails: {}. Replay: {}", failure.name, failure.summary,
                                    replay_command(file.value_or("FILE"), failure.name, engines));
  std::ostringstream sequence;
  write_sequence_json(sequence, progress.sequence, message);
  if (file) write_file(*file, [&](std::ostream& out) { out << sequence.str(); });
  throw std::logic_error(fmt::format("{}\n{}", file ? message : sequence.str(), tally().summary()));
}

template <std::size_t Axes>
Progress<Axes> start_of(Choices& choices, bool is_lockstep) {
  const Grader grader = is_lockstep ? Grader::nested : switches().grader;
  const bool any_start = choices.one_in(2);
  // No start has more roots than this.
  const std::size_t few_boxes = (Axes == 2 ? 16 : 27) + choices.below(256);
  const int few_levels = choices.between(0, 16);
  Limits limits{.max_boxes = choices.among(sizes)};
  if (choices.one_in(3) && is_lockstep) limits.max_boxes = few_boxes;
  if (choices.one_in(3) && is_lockstep) limits.max_level = few_levels;

  const auto settings = some_settings<Axes>(choices, {.grader = grader, .any_start = any_start});
  Progress<Axes> progress{.sequence = {settings},
                          .limits = limits,
                          .last_marked = domain_of(settings),
                          .refusals_left = is_lockstep ? 3 : 1};
  if (is_lockstep) progress.engines.emplace_back(settings, limits, Engine::reference);
  progress.engines.emplace_back(settings, limits);
  return progress;
}

/// Gives the refusal, if any.
template <std::size_t Axes>
std::string step_on(EngineOf<Axes>& engine, const Progress<Axes>& progress) try {
  return test::refusal_of([&] { engine.step(progress.sequence.steps.back().marks); });
} catch (const std::exception& error) {
  fail(progress, {std::string(algorithm_failure), error.what()});
}

/// Null at a dead end.
template <std::size_t Axes>
std::unique_ptr<const Stage<Axes>> after(const Stage<Axes>& stage, const Input::Move& move) {
  Progress<Axes> next = stage.progress;
  std::tie(next.last_marked, next.sequence.steps.emplace_back().marks) = marks_of(move, stage);
  const std::string refusal = step_on(next.engines.front(), next);
  if (next.is_lockstep()) {
    if (const std::string other = step_on(next.engines.back(), next); other != refusal) {
      fail(next, {std::string(engine_failure),
                  fmt::format("within {} boxes and {} levels, they refuse with '{}' and '{}'",
                              next.limits.max_boxes, next.limits.max_level, refusal, other)});
    }
  }
  if (refusal.starts_with("limit")) {
    if (--next.refusals_left == 0) return nullptr;
  } else if (!refusal.empty()) {
    if (!next.is_lockstep()) fail(next, {std::string(algorithm_failure), refusal});
    // Bad marks change nothing, and would stop a replay.
    next.sequence.steps.pop_back();
  }
  return std::make_unique<const Stage<Axes>>(std::move(next));
}

/// The last stage of a walk, from the longest prefix that is known. Null if it ends before that.
template <std::size_t Axes>
const Stage<Axes>* follow(const Input& input, Choices& setup, bool is_lockstep) {
  auto& known = stages<Axes>;
  if (known.size() + dead_ends.size() > max_stages) {
    known.clear();
    dead_ends.clear();
  }
  if (moves_within_limits(input) < input.moves.size()) return nullptr;
  std::size_t done = input.moves.size();
  while (done > 0 && !known.contains(input.prefix(done))) --done;
  auto& first = known[input.prefix(done)];
  if (!first) first = std::make_unique<const Stage<Axes>>(start_of<Axes>(setup, is_lockstep));

  const Stage<Axes>* stage = first.get();
  while (done < input.moves.size()) {
    auto next = after(*stage, input.moves[done++]);
    if (!next) {
      dead_ends.insert(input.prefix(done));
      return nullptr;
    }
    stage = (known[input.prefix(done)] = std::move(next)).get();
  }
  return stage;
}

/// It covers all that the verdicts see: a faulty engine may give one mesh different functions.
template <std::size_t Axes>
bool is_new(const SpaceOf<Axes>& space) {
  static std::unordered_set<std::size_t> judged;
  const RangeHash hash;
  std::vector<std::size_t> parts{fingerprint(space.mesh()), hash(space.table().table),
                                 hash(space.table().weights)};
  for (const Axis axis : all_axes<Axes>) {
    parts.push_back(hash(space.table().coordinates[axis]));
    if (space.mesh().start()) parts.push_back(hash((*space.mesh().start())[axis]));
  }
  return judged.insert(hash(parts)).second;
}

template <std::size_t Axes>
int run_in(const Input& input, Choices& setup, bool is_lockstep,
           std::vector<Failure> (*judge)(const Stage<Axes>&)) {
  const Stage<Axes>* stage = follow<Axes>(input, setup, is_lockstep);
  if (stage == nullptr) return -1;
  if (is_new<Axes>(stage->space)) {
    Tally& sums = tally();
    ++sums.meshes;
    sums.boxes += stage->levels.size();
    sums.levels += static_cast<std::size_t>(stage->depth);
    sums.volumes += Axes - 2;
    sums.general_starts += stage->space.mesh().start() ? 1U : 0U;
  } else if (!is_lockstep) {
    return 0;
  }
  const std::vector<Failure> failures = judge(*stage);
  for (const Failure& failure : failures) {
    if (failure.name == switches().only.value_or(failure.name)) fail(stage->progress, failure);
  }
  give_feedback(*stage, failures);
  return 0;
}

}  // namespace

int run(const Input& input, const Target& target) {
  ++tally().inputs;
  Choices setup(input.setup);
  return switches().axes.value_or(setup.one_in(3) ? 3 : 2) == 2
             ? run_in(input, setup, target.is_lockstep, target.in_plane)
             : run_in(input, setup, target.is_lockstep, target.in_volume);
}

std::size_t moves_within_limits(const Input& input) {
  std::size_t count = 0;
  while (count < input.moves.size() && !dead_ends.contains(input.prefix(count + 1))) ++count;
  return count;
}

}  // namespace eglr::fuzz
