#include <utility>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/either.hpp"

namespace eglr {

namespace {

bool names_a_claim(std::string_view name) {
  return name != algorithm_failure && name != engine_failure;
}

template <std::size_t Axes>
std::optional<BasicCounterexample<Axes>> cut_at_failure(const BasicSequence<Axes>& sequence,
                                                        const std::string& name, Engines engines) {
  Oracle oracle{{}, engines};
  if (names_a_claim(name)) oracle.claims = {from_name<Claim>(name)};
  BasicTrial<Axes> trial(sequence.settings, oracle);
  std::size_t steps = 0;
  for (const auto& step : sequence.steps) {
    for (int done = 0; done < step.length() && !trial.is_stuck(); ++done) {
      const BasicFailures<Axes> failures = trial.step(step.marks);
      ++steps;
      if (failures.contains(name))
        return {{sequence.first(steps), failures.at(name), trial.space()}};
    }
  }
  return std::nullopt;
}

template <class Recipe>
Recipe least_failing(const Recipe& sequence, const std::string& name, Engines engines,
                     const WalkOptions& fixed) {
  const auto fails = [&](const Recipe& simpler) {
    return first_failure(simpler, name, engines).has_value();
  };
  return shrink(sequence, fails, fixed);
}

}  // namespace

void require_failure_name(std::string_view name) {
  if (names_a_claim(name)) from_name<Claim>(name);
}

template <std::size_t Axes>
BasicTrial<Axes>::BasicTrial(const SettingsOf<Axes>& settings, Oracle oracle)
    : oracle_(std::move(oracle)), refiner_(settings, {}, either::leading(oracle_.engines)) {
  if (oracle_.engines == Engines::both) rival_.emplace(settings, Limits(), Engine::reference);
}

template <std::size_t Axes>
const SpaceOf<Axes>& BasicTrial<Axes>::space() const {
  if constexpr (Axes == 2) {
    return refiner_.space();
  } else {
    if (!space_) space_ = refiner_.space();
    return *space_;
  }
}

template <std::size_t Axes>
BasicFailures<Axes> BasicTrial<Axes>::step(const BasicMarks<Axes>& marks) {
  BasicFailures<Axes> failures;
  space_.reset();
  try {
    refiner_.step(marks);
    if (rival_) rival_->step(marks);
  } catch (const AlgorithmError& error) {
    is_stuck_ = true;
    return {{std::string(algorithm_failure), {.summary = error.what()}}};
  }
  if (rival_ && rival_->space() != space()) {
    failures[std::string(engine_failure)].summary = "the engines give different meshes";
  }
  if (!oracle_.claims.empty()) failures.merge(failures_of(oracle_.claims));
  return failures;
}

template <std::size_t Axes>
BasicFailures<Axes> BasicTrial<Axes>::failures_of(std::span<const Claim> claims) const {
  BasicFailures<Axes> failures;
  const BasicReport<Axes> report = check(space(), claims, {}, one_thread);
  for (const Claim claim : report.failures()) {
    failures.emplace(name_of(claim), report.verdicts.at(claim).witness);
  }
  return failures;
}

template class BasicTrial<2>;
template class BasicTrial<3>;

std::optional<Counterexample> first_failure(const Sequence& sequence, const std::string& name,
                                            Engines engines) {
  return cut_at_failure<2>(sequence, name, engines);
}

std::optional<BasicCounterexample<3>> first_failure(const volumes::Sequence& sequence,
                                                    const std::string& name, Engines engines) {
  return cut_at_failure<3>(sequence, name, engines);
}

Sequence shrink_failure(const Sequence& sequence, const std::string& name, Engines engines,
                        const WalkOptions& fixed) {
  return least_failing(sequence, name, engines, fixed);
}

volumes::Sequence shrink_failure(const volumes::Sequence& sequence, const std::string& name,
                                 Engines engines, const WalkOptions& fixed) {
  return least_failing(sequence, name, engines, fixed);
}

}  // namespace eglr
