#include <fmt/format.h>

#include <mutex>
#include <utility>
#include <vector>

#include "eglr/base/invariant.hpp"
#include "eglr/core/direct_basis.hpp"
#include "eglr/core/direct_strategy.hpp"
#include "eglr/engines/marker.hpp"
#include "eglr/engines/planar_tree.hpp"
#include "eglr/refine.hpp"

namespace eglr {

struct FastRefinement::State {
  Settings settings;
  core::PlanarTree tree;
  core::Marker marker{};
  std::optional<Space> space{};
  /// Copies share it, which is harmless.
  std::shared_ptr<std::mutex> making_space = std::make_shared<std::mutex>();
};

FastRefinement::FastRefinement(const Settings& settings, const Limits& limits)
    : state_(std::make_unique<State>(State{settings, core::planar_tree(settings, limits)})) {
  if (!applies_to(settings)) {
    throw InputError("the fast engine needs EG with the nested grader; use the reference engine");
  }
}

FastRefinement::FastRefinement(const FastRefinement& other) : Refiner(other) {
  const std::scoped_lock lock(*other.state_->making_space);
  state_ = std::make_unique<State>(*other.state_);
}

FastRefinement& FastRefinement::operator=(const FastRefinement& other) {
  return *this = FastRefinement(other);
}

FastRefinement::FastRefinement(FastRefinement&& other) noexcept = default;
FastRefinement& FastRefinement::operator=(FastRefinement&& other) noexcept = default;
FastRefinement::~FastRefinement() = default;

FastRefinement FastRefinement::resumed(const Mesh& mesh, const Settings& settings,
                                       const Limits& limits) {
  FastRefinement engine(fitted_to(mesh, settings), limits);
  if (follow(engine.state_->tree, mesh) != core::Fit::nested) {
    throw InputError(fmt::format(
        "only the reference engine goes on from a mesh that is not nested in the {} variant",
        name_of(settings.variant)));
  }
  return engine;
}

void FastRefinement::step(const Marks& marks) {
  std::vector<core::NodeId> omega = state_->marker.marked_leaves(state_->tree, marks);
  state_->space.reset();
  direct_strategy(state_->tree, std::move(omega));
}

const Settings& FastRefinement::settings() const { return state_->settings; }

const Space& FastRefinement::space() const {
  const std::scoped_lock lock(*state_->making_space);
  if (!state_->space) {
    Mesh mesh = mesh_of(state_->tree);
    EGLR_ASSERT(mesh.box_count() == box_count());
    if (settings().domain.has_knots()) mesh.set_start(settings().domain.knots);
    state_->space = Space::of_table(std::move(mesh), basis());
  }
  return *state_->space;
}

FunctionTable FastRefinement::basis() const { return core::DirectBasis(state_->tree).table(); }

std::size_t FastRefinement::box_count() const { return state_->tree.leaf_count(); }

Box FastRefinement::box_at(const Point& point) const {
  return state_->tree.box(leaf_holding(state_->tree, point));
}

std::size_t FastRefinement::function_count() const {
  const std::scoped_lock lock(*state_->making_space);
  return state_->space ? state_->space->function_list().size()
                       : core::DirectBasis(state_->tree).count();
}

}  // namespace eglr
