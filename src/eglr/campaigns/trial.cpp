#include <utility>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

std::optional<Engine> leading(Engines engines) {
  if (engines == Engines::automatic) return std::nullopt;
  return engines == Engines::reference ? Engine::reference : Engine::fast;
}

bool names_a_claim(std::string_view name) {
  return name != algorithm_failure && name != engine_failure;
}

}  // namespace

void require_failure_name(std::string_view name) {
  if (names_a_claim(name)) from_name<Claim>(name);
}

Trial::Trial(const Settings& settings, Oracle oracle)
    : oracle_(std::move(oracle)), refiner_(make_refiner(settings, {}, leading(oracle_.engines))) {
  if (oracle_.engines == Engines::both) rival_ = make_refiner(settings, {}, Engine::reference);
}

Failures Trial::step(const Marks& marks) {
  Failures failures;
  try {
    refiner_->step(marks);
    if (rival_) rival_->step(marks);
  } catch (const AlgorithmError& error) {
    is_stuck_ = true;
    return {{std::string(algorithm_failure), {.summary = error.what()}}};
  }
  if (rival_ && rival_->space() != space()) {
    failures.emplace(engine_failure, Witness{.summary = "the engines give different meshes"});
  }
  const Report report = check(space(), oracle_.claims, {}, one_thread);
  for (const Claim claim : report.failures()) {
    failures.emplace(name_of(claim), report.verdicts.at(claim).witness);
  }
  return failures;
}

std::optional<Counterexample> first_failure(const Sequence& sequence, const std::string& name,
                                            Engines engines) {
  Oracle oracle{{}, engines};
  if (names_a_claim(name)) oracle.claims = {from_name<Claim>(name)};
  Trial trial(sequence.settings, oracle);
  std::size_t steps = 0;
  for (const Step& step : sequence.steps) {
    for (int done = 0; done < step.repeat && !trial.is_stuck(); ++done) {
      const Failures failures = trial.step(step.marks);
      ++steps;
      if (failures.contains(name))
        return {{sequence.first(steps), failures.at(name), trial.space()}};
    }
  }
  return std::nullopt;
}

Sequence shrink_failure(const Sequence& sequence, const std::string& name, Engines engines) {
  return shrink(sequence, [&](const Sequence& simpler) {
    return first_failure(simpler, name, engines).has_value();
  });
}

}  // namespace eglr
