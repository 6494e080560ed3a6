#include <fmt/format.h>

#include <climits>
#include <cstdint>
#include <variant>

#include "eglr/engines/volume_engines.hpp"
#include "eglr/lr/planes.hpp"
#include "eglr/lr/start.hpp"

namespace eglr::volumes {

namespace {

bool takes_fast_engine(const Settings& settings, std::optional<Engine> engine) {
  const bool applies = settings.strategy == Strategy::eg && settings.grader == Grader::nested;
  if (engine == Engine::fast && !applies) {
    throw InputError("the fast engine needs EG with the nested grader; use the reference engine");
  }
  return applies && engine != Engine::reference;
}

Start full_planes_of(const Mesh& mesh) {
  return per_axis<3>([&](Axis axis) {
    Knots knots;
    for (const Coordinate& at : mesh.planes().ticks[axis].values()) {
      knots.insert(knots.end(),
                   static_cast<std::size_t>(mesh.multiplicity(axis, at, mesh.domain())), at);
    }
    return with_single_ends(std::move(knots), axis);
  });
}

/// Of the variants in which halving that start makes the mesh, one in which it is nested if there
/// is one.
std::optional<Settings> fitting(const Mesh& mesh, const Start& start) {
  std::optional<Settings> found;
  for (const Variant variant : every<Variant>()) {
    Settings settings{.degree = mesh.degree(), .variant = variant, .start = start};
    FastEngine engine(settings, {.max_boxes = SIZE_MAX, .max_level = INT_MAX});
    if (!engine.follow(mesh)) continue;
    if (engine.is_nested()) return settings;
    if (!found) found = settings;
  }
  return found;
}

}  // namespace

void require_valid(const Settings& settings, const Limits& limits) {
  require_valid(settings.degree);
  Integer roots = 1;
  for (const Axis axis : all_axes<3>) {
    const Knots knots = with_single_ends(settings.start[axis], axis);
    require_multiplicities(knots, axis, settings.degree[axis]);
    roots = roots * (edges_of(knots).size() - 1);
  }
  limits.require_boxes(roots);
  if (settings.strategy != Strategy::eg && settings.strategy != Strategy::structured) {
    throw InputError(fmt::format("a volume has the strategies eg and structured, not {}",
                                 name_of(settings.strategy)));
  }
}

Settings settings_of(const Mesh& mesh) {
  const auto first = mesh.start()
                         ? mesh.start()
                         : cubic_start(mesh.domain(), mesh.boxes().front(), mesh.box_count());
  if (const auto settings = first ? fitting(mesh, *first) : std::nullopt) return *settings;
  const Start start = mesh.start().value_or(full_planes_of(mesh));
  return fitting(mesh, start).value_or(Settings{.degree = mesh.degree(), .start = start});
}

Box domain_of(const Settings& settings) { return nd::support(settings.start); }

struct Refinement::State {
  std::variant<FastEngine, ReferenceEngine, StructuredEngine> engine;
};

Refinement::Refinement(const Settings& settings, const Limits& limits, std::optional<Engine> engine)
    : settings_(settings) {
  require_valid(settings, limits);
  if (takes_fast_engine(settings, engine)) {
    state_ = std::make_unique<State>(State{FastEngine(settings, limits)});
  } else if (settings.strategy == Strategy::eg) {
    state_ = std::make_unique<State>(State{ReferenceEngine(settings, limits, nullptr)});
  } else {
    Mesh mesh = Mesh::tensor(settings.degree, settings.start);
    mesh.set_start(settings.start);
    state_ = std::make_unique<State>(State{StructuredEngine(mesh, settings_.start, limits)});
  }
}

Refinement::Refinement(const Mesh& mesh, const Settings& settings, const Limits& limits,
                       std::optional<Engine> engine)
    : settings_{mesh.degree(), settings.variant, settings.grader, settings_of(mesh).start,
                settings.strategy} {
  require_valid(settings_, limits);
  const bool may_be_fast = takes_fast_engine(settings_, engine);
  if (settings.strategy != Strategy::eg) {
    state_ = std::make_unique<State>(State{StructuredEngine(mesh, settings_.start, limits)});
    return;
  }
  FastEngine fast(settings_, limits);
  if (!fast.follow(mesh)) {
    throw InputError(
        fmt::format("this is no EG mesh of the {} variant. EG goes on only from halved boxes: give "
                    "it the tensor mesh "
                    "that this one grew from, or go on with the control strategy structured",
                    name_of(settings.variant)));
  }
  if (may_be_fast && fast.is_nested()) {
    state_ = std::make_unique<State>(State{std::move(fast)});
  } else if (engine != Engine::fast) {
    state_ = std::make_unique<State>(State{ReferenceEngine(settings_, limits, &mesh)});
  } else {
    throw InputError("only the reference engine goes on from a mesh that is not nested");
  }
}

Refinement::Refinement(const Refinement& other)
    : settings_(other.settings_), state_(std::make_unique<State>(*other.state_)) {}
Refinement::Refinement(Refinement&& other) noexcept = default;
Refinement& Refinement::operator=(Refinement&& other) noexcept = default;
Refinement::~Refinement() = default;

void Refinement::step(const Marks& marks) {
  require_valid(marks, nd::support(settings_.start));
  std::visit([&](auto& engine) { engine.step(marks); }, state_->engine);
}

Space Refinement::space() const {
  return std::visit([](const auto& engine) { return engine.space(); }, state_->engine);
}

std::size_t Refinement::box_count() const {
  return std::visit([](const auto& engine) { return engine.box_count(); }, state_->engine);
}

std::size_t Refinement::function_count() const {
  return std::visit([](const auto& engine) { return engine.function_count(); }, state_->engine);
}

std::unique_ptr<Refinement> make_refiner(const Settings& settings, const Limits& limits,
                                         std::optional<Engine> engine) {
  return std::make_unique<Refinement>(settings, limits, engine);
}

std::unique_ptr<Refinement> resume_refiner(const Mesh& mesh, const Settings& settings,
                                           const Limits& limits, std::optional<Engine> engine) {
  return std::make_unique<Refinement>(mesh, settings, limits, engine);
}

}  // namespace eglr::volumes
