#include <fmt/format.h>

#include <variant>

#include "eglr/engines/comparison.hpp"
#include "eglr/engines/fast_engine.hpp"
#include "eglr/engines/saved_mesh.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
using AnyEngine =
    std::variant<FastEngine<Axes>, BasicReferenceRefinement<Axes>, ComparisonEngine<Axes>>;

template <class AnySettings>
bool takes_fast_engine(const AnySettings& settings, std::optional<Engine> engine) {
  if (engine == Engine::fast && !has_fast_engine(settings)) {
    throw InputError("the fast engine needs EG with the nested grader; use the reference engine");
  }
  return has_fast_engine(settings) && engine != Engine::reference;
}

template <std::size_t Axes>
AnyEngine<Axes> engine_at_roots(const SettingsOf<Axes>& settings, const Limits& limits,
                                std::optional<Engine> engine) {
  if (takes_fast_engine(settings, engine))
    return FastEngine<Axes>(core::root_tree(settings, limits), settings, limits);
  if (settings.strategy == Strategy::eg) return BasicReferenceRefinement<Axes>(settings, limits);
  require_valid(settings, limits);
  return ComparisonEngine<Axes>(MeshOf<Axes>::tensor(settings.degree, start_of(settings)), settings,
                                limits);
}

template <std::size_t Axes>
AnyEngine<Axes> engine_at(const MeshOf<Axes>& mesh, SettingsOf<Axes> settings, const Limits& limits,
                          std::optional<Engine> engine) {
  const bool may_be_fast = takes_fast_engine(settings, engine);
  if (settings.strategy != Strategy::eg) {
    settings.degree = mesh.degree();
    set_start(settings, start_of(settings_of(mesh)));
    require_valid(settings, limits);
    return ComparisonEngine<Axes>(mesh, settings, limits);
  }
  settings = fitted_to(mesh, settings);
  HalvedMesh<Axes> halved = halved_mesh(mesh, settings, limits);
  if (may_be_fast && halved.is_nested)
    return FastEngine<Axes>(std::move(halved.tree), settings, limits);
  if (engine == Engine::fast) {
    throw InputError(fmt::format(
        "only the reference engine continues from a mesh that is not nested in the {} variant",
        name_of(settings.variant)));
  }
  return BasicReferenceRefinement<Axes>(core::box_tree_of(halved.tree, settings, limits), settings);
}

/// Calls `use` on an engine of EG, which has a tree.
template <class Engines, class Use>
decltype(auto) with_tree(Engines& engine, const Use& use) {
  if (engine.index() == 2)
    throw InputError("only the strategy eg has a tree and Algorithms 1 and 2");
  return engine.index() == 0 ? use(std::get<0>(engine)) : use(std::get<1>(engine));
}

}  // namespace

template <std::size_t Axes>
struct BasicRefinement<Axes>::State {
  AnyEngine<Axes> engine;
};

template <std::size_t Axes>
BasicRefinement<Axes>::BasicRefinement(const SettingsOf<Axes>& settings, const Limits& limits,
                                       std::optional<Engine> engine)
    : state_(std::make_unique<State>(State{engine_at_roots<Axes>(settings, limits, engine)})) {}

template <std::size_t Axes>
BasicRefinement<Axes>::BasicRefinement(const MeshOf<Axes>& mesh, const SettingsOf<Axes>& settings,
                                       const Limits& limits, std::optional<Engine> engine)
    : state_(std::make_unique<State>(State{engine_at<Axes>(mesh, settings, limits, engine)})) {}

template <std::size_t Axes>
BasicRefinement<Axes>::BasicRefinement(const BasicRefinement& other)
    : BasicRefiner<Axes>(other), state_(std::make_unique<State>(*other.state_)) {}

template <std::size_t Axes>
BasicRefinement<Axes>& BasicRefinement<Axes>::operator=(const BasicRefinement& other) {
  return *this = BasicRefinement(other);
}

template <std::size_t Axes>
BasicRefinement<Axes>::BasicRefinement(BasicRefinement&& other) noexcept = default;
template <std::size_t Axes>
BasicRefinement<Axes>& BasicRefinement<Axes>::operator=(BasicRefinement&& other) noexcept = default;
template <std::size_t Axes>
BasicRefinement<Axes>::~BasicRefinement() = default;

template <std::size_t Axes>
void BasicRefinement<Axes>::step(const BasicMarks<Axes>& marks) {
  std::visit([&](auto& engine) { engine.step(marks); }, state_->engine);
}

template <std::size_t Axes>
void BasicRefinement<Axes>::step(const BasicMarks<Axes>& marks, BasicObserver<Axes>& observer) {
  with_tree(state_->engine, [&](auto& engine) { engine.step(marks, observer); });
}

template <std::size_t Axes>
const SettingsOf<Axes>& BasicRefinement<Axes>::settings() const {
  return std::visit([](const auto& engine) -> const auto& { return engine.settings(); },
                    state_->engine);
}

template <std::size_t Axes>
Engine BasicRefinement<Axes>::engine() const {
  return std::holds_alternative<FastEngine<Axes>>(state_->engine) ? Engine::fast
                                                                  : Engine::reference;
}

template <std::size_t Axes>
const BasicBoxTree<Axes>& BasicRefinement<Axes>::tree() const {
  return *with_tree(state_->engine, [](const auto& engine) { return &engine.tree(); });
}

template <std::size_t Axes>
HeldSpace<Axes> BasicRefinement<Axes>::space() const {
  return std::visit([](const auto& engine) -> HeldSpace<Axes> { return engine.space(); },
                    state_->engine);
}

template <std::size_t Axes>
BasicFunctionTable<Axes> BasicRefinement<Axes>::basis() const {
  const auto* fast = std::get_if<FastEngine<Axes>>(&state_->engine);
  return fast != nullptr ? fast->basis() : space().table();
}

template <std::size_t Axes>
std::size_t BasicRefinement<Axes>::box_count() const {
  return std::visit([](const auto& engine) { return engine.box_count(); }, state_->engine);
}

template <std::size_t Axes>
BasicBox<Coordinate, Axes> BasicRefinement<Axes>::box_at(
    const PerAxis<Rational, Axes>& point) const {
  return std::visit([&](const auto& engine) { return engine.box_at(point); }, state_->engine);
}

template <std::size_t Axes>
std::size_t BasicRefinement<Axes>::function_count() const {
  return std::visit([](const auto& engine) { return engine.function_count(); }, state_->engine);
}

template class BasicRefinement<2>;
template class BasicRefinement<3>;

}  // namespace eglr
