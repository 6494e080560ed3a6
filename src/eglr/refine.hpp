// Refining: step by step or by a sequence, from an initial mesh or a saved one.

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "eglr/marks.hpp"
#include "eglr/reference.hpp"
#include "eglr/settings.hpp"
#include "eglr/space.hpp"

namespace eglr {

/// The reference engine reads like the paper. The fast one gives the same meshes, functions and
/// errors; its step costs in proportion to what it marks and halves, and it makes functions only on
/// demand.
enum class Engine : std::uint8_t { reference, fast };

template <>
struct Spelling<Engine> {
  static constexpr std::string_view kind = "engine";
  static constexpr std::array<std::string_view, 2> names{"reference", "fast"};
};

/// Whether the fast engine can refine with these settings.
template <class AnySettings>
bool has_fast_engine(const AnySettings& settings) {
  return settings.grader == Grader::nested && settings.strategy == Strategy::eg;
}

/// A mesh that is refined step by step, by any strategy. It keeps the engine with which it began,
/// and none of its marks. A value type.
///
/// The strategies other than EG take the same marks. For `hlr`, a marked box adds the supports of
/// its level's tensor B-splines over it to the region of its level; no shadows are added, as the
/// regions are not known beforehand. For `n2s2`, the variant changes with each step that marks
/// something.
template <std::size_t Axes>
class BasicRefinement : public BasicRefiner<Axes> {
 public:
  /// Starts from the root boxes, by default on the fast engine where that applies. Throws
  /// InputError for a bad degree, domain or strategy, or if the fast engine is demanded and does
  /// not apply.
  explicit BasicRefinement(const SettingsOf<Axes>& settings = {}, const Limits& limits = {},
                           std::optional<Engine> engine = {});

  /// Continues from a saved mesh, whose degree and initial mesh replace those in `settings`. EG
  /// throws InputError unless halving makes the mesh in that variant, and its fast engine applies
  /// if the mesh is nested. The other strategies take any mesh. About linear in the mesh.
  BasicRefinement(const MeshOf<Axes>& mesh, const SettingsOf<Axes>& settings,
                  const Limits& limits = {}, std::optional<Engine> engine = {});

  BasicRefinement(const BasicRefinement& other);
  BasicRefinement(BasicRefinement&& other) noexcept;
  BasicRefinement& operator=(const BasicRefinement& other);
  BasicRefinement& operator=(BasicRefinement&& other) noexcept;
  ~BasicRefinement() override;

  void step(const BasicMarks<Axes>& marks) override;
  /// Takes this one step by the paper's algorithms, which costs at least linear time. Needs EG.
  void step(const BasicMarks<Axes>& marks, BasicObserver<Axes>& observer);

  /// Those with which the next step is taken.
  [[nodiscard]] const SettingsOf<Axes>& settings() const;
  [[nodiscard]] Engine engine() const;
  /// The boxes with all their ancestors. Throws InputError unless the strategy is EG. The fast
  /// engine makes it at the first call, and from then on adds each step's boxes to it.
  [[nodiscard]] const BasicBoxTree<Axes>& tree() const;

  /// The fast engine makes it at the first call after a step, in linear time.
  [[nodiscard]] HeldSpace<Axes> space() const override;
  /// The functions without the mesh. Made at each call.
  [[nodiscard]] BasicFunctionTable<Axes> basis() const;
  [[nodiscard]] std::size_t box_count() const override;
  [[nodiscard]] BasicBox<Coordinate, Axes> box_at(
      const PerAxis<Rational, Axes>& point) const override;
  /// Linear in the mesh.
  [[nodiscard]] std::size_t function_count() const override;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

template <class AnySettings>
BasicRefinement(const AnySettings&, const Limits& = {}, std::optional<Engine> = {})
    -> BasicRefinement<AnySettings::axes>;

using Refinement = BasicRefinement<2>;

/// The `repeat` of a step that goes on until its marks, which have a `to_level`, mark nothing.
inline constexpr int until_unmarked = Limits().max_level;

/// The second parameter is as in BasicMarks.
template <std::size_t Axes, class = MeshOf<Axes>>
struct BasicStep {
  BasicMarks<Axes> marks{};
  /// How often to mark and refine. Each time the marks are applied to the mesh of that moment.
  int repeat = 1;

  /// How many of the repeats count. To reach a level, EG needs at most as many as that level.
  [[nodiscard]] int length() const {
    return std::max(0, std::min(repeat, marks.to_level.value_or(repeat)));
  }

  friend bool operator==(const BasicStep&, const BasicStep&) = default;
};

using Step = BasicStep<2>;

// For g++ 12, as for BasicMarks.
static_assert(std::is_nothrow_default_constructible_v<std::vector<BasicStep<2>>> &&
              std::is_nothrow_default_constructible_v<std::vector<BasicStep<3>>>);

/// The `repeat` of a step that names none: until_unmarked if the marks have a level, and else 1.
/// Listed boxes are gone after one step, so with a level they cannot go with other marks.
template <std::size_t Axes>
int default_repeat(const BasicMarks<Axes>& marks);

/// The recipe for a mesh.
template <std::size_t Axes, class = MeshOf<Axes>>
struct BasicSequence {
  SettingsOf<Axes> settings{};
  std::vector<BasicStep<Axes>> steps{};

  /// The number of steps, repeats included.
  [[nodiscard]] std::size_t length() const;
  /// The first `count` steps, repeats included.
  [[nodiscard]] BasicSequence first(std::size_t count) const;

  friend bool operator==(const BasicSequence&, const BasicSequence&) = default;
};

using Sequence = BasicSequence<2>;

/// Refuses, without refining, a step with bad marks (InputError) or one that is certain to go past
/// a limit (LimitError). A step that passes may still meet a limit on its way.
template <class AnySettings = Settings>
void require_feasible_under(const AnySettings& settings, const BasicStep<AnySettings::axes>& step,
                            const Limits& limits);

/// The same with the weaker forecast that a planar domain alone allows.
void require_feasible(const Step& step, const Domain& domain, const Limits& limits);

/// The same for the settings and all the steps. Errors name the step, as "steps[2]".
template <std::size_t Axes = 2>
void require_feasible(const BasicSequence<Axes>& sequence, const Limits& limits);

/// Applies the steps, calling `after_step` after each repeat. Errors name the step.
template <std::size_t Axes>
void apply_steps(const std::type_identity_t<std::vector<BasicStep<Axes>>>& steps,
                 BasicRefiner<Axes>& refiner, const std::function<void()>& after_step = {});

/// Runs a whole sequence.
template <std::size_t Axes = 2>
BasicRefinement<Axes> refine(const BasicSequence<Axes>& sequence, const Limits& limits = {},
                             std::optional<Engine> engine = {});

// What a mesh does not record is read off its boxes. Each of these takes about linear time.

/// For a mesh that records no initial mesh: one above which it is nested, if one is found. None for
/// a tensor mesh, or if halving equal squares or cubes makes it.
template <class AnyMesh>
std::optional<PerAxis<Knots, AnyMesh::axes>> infer_start(const AnyMesh& mesh);

/// `settings` with the mesh's degree and initial mesh. That is the recorded one; else the largest
/// equal squares or cubes from which halving makes the mesh; else the mesh itself, if it is a
/// tensor mesh; else what infer_start() finds; else its full lines, if halving those makes it.
/// Failing all, it is one that does not make the mesh.
template <class AnyMesh>
SettingsOf<AnyMesh::axes> fitted_to(const AnyMesh& mesh, SettingsOf<AnyMesh::axes> settings);

/// Vertical if some box is halved more often in x than on the last axis. If none is, or the
/// reverse, the mesh belongs to both variants.
template <class AnyMesh>
Variant variant_of(const AnyMesh& mesh);

/// The settings in which a mesh continues: its degree and initial mesh, and of two variants that
/// fit, the one in which it is nested. Where no initial mesh is found, its full lines serve.
template <class AnyMesh = Mesh>
SettingsOf<AnyMesh::axes> settings_of(const AnyMesh& mesh);

/// The tree whose leaves are the mesh's boxes. Throws InputError if there is none.
template <class AnyMesh>
BasicBoxTree<AnyMesh::axes> tree_of(const AnyMesh& mesh, Variant variant,
                                    const Limits& limits = {});

namespace volumes {

using Refinement = BasicRefinement<3>;
using Step = BasicStep<3>;
using Sequence = BasicSequence<3>;

}  // namespace volumes

// The other refinement strategies that the paper names. Each gives lines for Space::add_lines.
// The first three are from Johannessen, Kvamsdal and Dokken 2014, and take boxes of the mesh.

/// Halves the longest knot spans of a B-spline, on both axes, across its support.
std::vector<Meshline> structured_lines(const BSpline& spline);

/// The same for one B-spline over each box: the first whose Greville point is nearest its centre.
std::vector<Meshline> structured_lines(const Space& space, std::span<const Box> marked);

/// A cross through each box, long enough to traverse every support over it.
std::vector<Meshline> full_span_lines(const Space& space, std::span<const Box> marked);

/// A cross through each box, each arm across the shortest support over it; of several, across the
/// first that is best centred.
std::vector<Meshline> minimum_span_lines(const Space& space, std::span<const Box> marked);

/// HLR (Bressan and Jüttler 2015): at each level in turn, halves the boxes of that level which
/// overlap its region. The cuts alternate, starting across `first_cut`. The regions are taken as
/// given: N2S needs each to hold the shadow of the next.
std::vector<Meshline> hlr_lines(std::vector<Box> coarsest,
                                std::span<const std::vector<Box>> regions, Axis first_cut);

/// N2S2 (Patrizi, Manni, Pelosi and Speleers 2020, as recalled in docs/strategies.md), the first
/// half of a step: halves every knot span of a B-spline, on both axes, across its support.
std::vector<Meshline> halving_lines(const BSpline& spline);

/// One round of the second half. Of the B-splines with others nested in them it takes those of the
/// largest area, and extends across each the others' lines that cut `axis`. For a mesh's own
/// functions there are none just if N2S holds. O(n log n), plus the nested pairs.
std::vector<Meshline> extension_lines(const Space& space, Axis axis);

}  // namespace eglr

#include "eglr/compatibility/refine.hpp"
