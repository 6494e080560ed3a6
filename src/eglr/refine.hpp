// Refining: the engines, sequences of steps, saved meshes, and the control strategies.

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
#include <vector>

#include "eglr/marks.hpp"
#include "eglr/reference.hpp"
#include "eglr/settings.hpp"
#include "eglr/space.hpp"

namespace eglr {

/// ReferenceRefinement, which reads like the paper, or FastRefinement. Their results are the same.
enum class Engine : std::uint8_t { reference, fast };

template <>
struct Spelling<Engine> {
  static constexpr std::string_view kind = "engine";
  static constexpr std::array<std::string_view, 2> names{"reference", "fast"};
};

/// The fast engine: the same meshes, functions and errors as the reference one with the nested
/// grader. A step costs in proportion to what it marks and halves; functions are made only on
/// demand. A value type.
class FastRefinement final : public Refiner {
 public:
  /// Starts from the root boxes. Throws InputError for a bad degree or domain, or another grader.
  explicit FastRefinement(const Settings& settings = {}, const Limits& limits = {});
  FastRefinement(const FastRefinement& other);
  FastRefinement(FastRefinement&& other) noexcept;
  FastRefinement& operator=(const FastRefinement& other);
  FastRefinement& operator=(FastRefinement&& other) noexcept;
  ~FastRefinement() override;

  /// Goes on from a mesh that was saved. Its degree and domain replace those in `settings`.
  /// Throws InputError unless the mesh is nested, in the variant of `settings`.
  static FastRefinement resumed(const Mesh& mesh, const Settings& settings,
                                const Limits& limits = {});

  [[nodiscard]] static bool applies_to(const Settings& settings) {
    return settings.grader == Grader::nested && settings.strategy == Strategy::eg;
  }

  void step(const Marks& marks) override;

  [[nodiscard]] const Settings& settings() const;
  /// Made at the first call after a step.
  [[nodiscard]] const Space& space() const override;
  /// The functions without the mesh. Made at each call.
  [[nodiscard]] FunctionTable basis() const;
  [[nodiscard]] std::size_t box_count() const override;
  [[nodiscard]] Box box_at(const Point& point) const override;
  /// Linear in the mesh.
  [[nodiscard]] std::size_t function_count() const override;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// An EG mesh, refined step by step: the way in. It uses the fast engine wherever that applies.
/// Asking for the paper's tree, or passing an observer, repeats the steps so far on the reference
/// engine, which then goes on. A value type.
class Refinement final : public Refiner {
 public:
  /// Starts from the root boxes. Throws InputError for a bad degree, domain or strategy, or if the
  /// fast engine is demanded and does not apply.
  explicit Refinement(const Settings& settings = {}, const Limits& limits = {},
                      std::optional<Engine> engine = {});

  /// Goes on from a mesh that was saved. Its degree and domain replace those in `settings`.
  /// Throws InputError unless halving, in the variant of `settings`, can make the mesh.
  Refinement(const Mesh& mesh, const Settings& settings, const Limits& limits = {},
             std::optional<Engine> engine = {});

  void step(const Marks& marks) override;
  void step(const Marks& marks, Observer& observer);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const BoxTree& tree() const { return reference().tree(); }
  [[nodiscard]] const Space& space() const override { return engine().space(); }
  [[nodiscard]] std::size_t box_count() const override { return engine().box_count(); }
  [[nodiscard]] Box box_at(const Point& point) const override { return engine().box_at(point); }
  [[nodiscard]] std::size_t function_count() const override { return engine().function_count(); }

 private:
  [[nodiscard]] const Refiner& engine() const;
  ReferenceRefinement& reference() const;  // NOLINT(modernize-use-nodiscard): may only start it

  Settings settings_;
  Limits limits_;
  std::optional<FastRefinement> fast_;
  mutable std::optional<ReferenceRefinement> reference_;
  /// What the reference engine would have to repeat.
  std::optional<Mesh> saved_;
  std::vector<Marks> steps_;
};

/// A refiner for any strategy. For EG it is on the given engine; by default on the fast one where
/// it applies. Throws InputError for bad settings, or if the fast engine is demanded and does not
/// apply.
std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits = {},
                                      std::optional<Engine> engine = {});

/// The same on a mesh that was saved, whose degree and domain replace those in `settings`. A
/// control goes on from any mesh. EG throws InputError, saying what to do, if halving cannot make
/// it; the fast engine applies if it is nested.
std::unique_ptr<Refiner> resume_refiner(const Mesh& mesh, const Settings& settings,
                                        const Limits& limits = {},
                                        std::optional<Engine> engine = {});

/// The `repeat` of a step that goes on until its marks, which have a `to_level`, mark nothing.
inline constexpr int until_unmarked = Limits().max_level;

struct Step {
  Marks marks{};
  /// How often to mark and refine. Each time the marks are applied to the mesh of that moment.
  int repeat = 1;

  friend bool operator==(const Step&, const Step&) = default;
};

/// How many of a step's repeats count. To reach a level, EG needs at most as many as that level.
template <class AnyStep>
int length_of(const AnyStep& step) {
  return std::max(0, std::min(step.repeat, step.marks.to_level.value_or(step.repeat)));
}

/// The `repeat` of a step that names none: until_unmarked if the marks have a level, and else 1.
/// Listed boxes are gone after one step, so with a level they cannot go with other marks.
template <class AnyMarks>
int default_repeat(const AnyMarks& marks) {
  if (!marks.to_level) return 1;
  if (marks.boxes.empty()) return until_unmarked;
  if (marks.points.empty() && marks.along.empty() && marks.inside.empty()) return 1;
  throw InputError(
      "a listed box is marked only once, but the other marks are repeated up to the level; give "
      "them in two steps");
}

/// The recipe for a mesh.
struct Sequence {
  Settings settings{};
  std::vector<Step> steps{};

  /// The number of steps, repeats included.
  [[nodiscard]] std::size_t length() const;
  /// The first `count` steps, repeats included.
  [[nodiscard]] Sequence first(std::size_t count) const;

  friend bool operator==(const Sequence&, const Sequence&) = default;
};

/// Refuses, without refining, a step with bad marks (InputError) or one that is certain to go past
/// a limit (LimitError). A step that passes may still meet a limit on its way.
void require_feasible(const Step& step, const Domain& domain, const Limits& limits);

/// The same, with the sharper forecast that the degree and the strategy allow.
void require_feasible_under(const Settings& settings, const Step& step, const Limits& limits);

/// The same for the settings and all the steps. Errors name the step, as "steps[2]".
void require_feasible(const Sequence& sequence, const Limits& limits);

/// Applies the steps, calling `after_step` after each repeat. Errors name the step.
void apply_steps(const std::vector<Step>& steps, Refiner& refiner,
                 const std::function<void()>& after_step = {});

/// Runs a whole sequence of EG.
Refinement refine(const Sequence& sequence, const Limits& limits = {},
                  std::optional<Engine> engine = {});

// What a mesh does not record is read off its boxes.

/// The mesh's start; else the largest equal squares from which halving makes it; else the mesh
/// itself, if it is a tensor mesh; else what infer_start() finds. Failing all, roots that do not
/// make it.
Domain roots_of(const Mesh& mesh);

/// For a mesh that records no start: one above which it is nested, if one is found. None for a
/// tensor mesh, or if halving equal squares makes it. About linear.
std::optional<Start> infer_start(const Mesh& mesh);

/// `settings` with the mesh's degree and roots.
Settings fitted_to(const Mesh& mesh, Settings settings);

/// Vertical if some box is halved more often in x than in y. If none is, or the reverse, the mesh
/// belongs to both variants.
Variant variant_of(const Mesh& mesh);

/// The settings in which a mesh goes on: its degree and roots, and of two variants that fit, the
/// one in which it is nested. Where no start is found, its roots lie between the lines that cross
/// it.
Settings settings_of(const Mesh& mesh);

/// The tree whose leaves are the mesh's boxes. Throws InputError if there is none.
BoxTree tree_of(const Mesh& mesh, Variant variant, const Limits& limits = {});

/// Refines by one of the strategies below, with the same marks as EG.
/// For `hlr`, a marked box adds the supports of its level's tensor B-splines over it to the region
/// of its level; no shadows are added, as the regions are not known beforehand.
/// For `n2s2`, the variant changes with each step that marks something.
class Control final : public Refiner {
 public:
  /// Throws InputError if the strategy is EG itself.
  explicit Control(const Settings& settings, const Limits& limits = {});
  /// Goes on from any mesh, whose degree and roots replace those in `settings`.
  Control(const Mesh& mesh, const Settings& settings, const Limits& limits = {});

  void step(const Marks& marks) override;
  [[nodiscard]] const Space& space() const override { return space_; }
  [[nodiscard]] std::size_t box_count() const override { return space_.mesh().box_count(); }
  [[nodiscard]] Variant variant() const { return settings_.variant; }

 private:
  [[nodiscard]] int level_of(const Box& box) const;
  void add_within_limit(std::span<const Meshline> lines);
  void n2s2_step(std::span<const BSpline> marked);
  void add_to_lower_regions(const Box& box);
  std::vector<Meshline> lines_for(const std::vector<Box>& marked);
  std::vector<Meshline> hlr_lines_for(const std::vector<Box>& marked);

  Settings settings_;
  Limits limits_;
  BoxTree roots_;
  Space space_;
  std::vector<std::vector<Box>> regions_;
};

/// The settings in which a refiner's mesh goes on, given those with which it began. Only N2S2
/// changes them.
Settings onward_settings(Settings settings, const Refiner& refiner);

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
