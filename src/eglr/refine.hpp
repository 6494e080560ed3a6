// Refining: the engines, sequences of steps, saved meshes, and the control strategies.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "eglr/core/linked_tree.hpp"
#include "eglr/engines/marker.hpp"
#include "eglr/marks.hpp"
#include "eglr/reference.hpp"
#include "eglr/settings.hpp"
#include "eglr/space.hpp"

namespace eglr {

/// Refinement, which reads like the paper, or FastRefinement. Their results are the same.
enum class Engine : std::uint8_t { reference, fast };

template <>
struct Spelling<Engine> {
  static constexpr std::string_view kind = "engine";
  static constexpr std::array<std::string_view, 2> names{"reference", "fast"};
};

/// A refiner on the given engine; by default on the fast one where it applies.
/// Throws InputError for bad settings, or if the fast engine is demanded and does not apply.
std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits = {},
                                      std::optional<Engine> engine = {});

/// The same for EG on a mesh that was saved, whose degree and domain replace those in `settings`.
/// The fast engine applies if the mesh is nested. Throws InputError if halving cannot make it.
std::unique_ptr<Refiner> resume_refiner(const Mesh& mesh, const Settings& settings,
                                        const Limits& limits = {},
                                        std::optional<Engine> engine = {});

/// The fast engine: the same meshes, functions and errors as Refinement with the nested grader.
/// A step costs in proportion to what it marks and halves; functions are made only on demand.
/// A value type.
class FastRefinement final : public Refiner {
 public:
  /// Starts from the root boxes. Throws InputError for a bad degree or domain, or another grader.
  explicit FastRefinement(const Settings& settings = {}, const Limits& limits = {});

  /// Goes on from a mesh that was saved. Its degree and domain replace those in `settings`.
  /// Throws InputError unless the mesh is nested, in the variant of `settings`.
  static FastRefinement resumed(const Mesh& mesh, const Settings& settings,
                                const Limits& limits = {});

  [[nodiscard]] static bool applies_to(const Settings& settings) {
    return settings.grader == Grader::nested && settings.strategy == Strategy::eg;
  }

  void step(const Marks& marks) override;

  [[nodiscard]] const Settings& settings() const { return tree_.settings(); }
  /// Made at the first call after a step, so two threads must not make that call at once.
  [[nodiscard]] const Space& space() const override;
  /// The functions of space() in a fraction of the memory. Made at each call.
  [[nodiscard]] CompactBasis basis() const;
  [[nodiscard]] std::size_t box_count() const override { return tree_.leaf_count(); }
  /// Linear in the mesh.
  [[nodiscard]] std::size_t function_count() const override;

 private:
  fast::LinkedTree tree_;
  fast::Marker marker_;
  mutable std::optional<Space> space_;
};

struct Step {
  Marks marks{};
  /// How often to mark and refine. Each time the marks are applied to the mesh of that moment.
  int repeat = 1;

  friend bool operator==(const Step&, const Step&) = default;
};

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

/// The same for the settings and all the steps. Errors name the step, as "steps[2]".
void require_feasible(const Sequence& sequence, const Limits& limits);

/// Applies the steps, calling `after_step` after each repeat. Errors name the step.
void apply_steps(const std::vector<Step>& steps, Refiner& refiner,
                 const std::function<void()>& after_step = {});

/// Runs a whole sequence on the reference engine.
Refinement refine(const Sequence& sequence, const Limits& limits = {});

// A mesh file names neither roots nor variant, so they are read off its boxes.

/// The largest roots that could have made the mesh. If it came from smaller ones, the levels
/// between are complete, and EG goes on alike. Throws InputError if no squares fit.
Domain roots_of(const Mesh& mesh);

/// `settings` with the mesh's degree and those roots.
Settings fitted_to(const Mesh& mesh, Settings settings);

/// Vertical if some box is taller than wide. A mesh of squares belongs to both variants.
Variant variant_of(const Mesh& mesh);

/// The tree whose leaves are the mesh's boxes. Throws InputError if there is none.
BoxTree tree_of(const Mesh& mesh, Variant variant, const Limits& limits = {});

/// Refines by one of the strategies in lr/strategies.hpp, with the same marks as EG.
/// For `hlr`, a marked box adds the supports of its level's tensor B-splines over it to the region
/// of its level; no shadows are added, as the regions are not known beforehand.
class Control final : public Refiner {
 public:
  /// Throws InputError if the strategy is EG itself.
  explicit Control(const Settings& settings, const Limits& limits = {});

  void step(const Marks& marks) override;
  [[nodiscard]] const Space& space() const override { return space_; }
  [[nodiscard]] std::size_t box_count() const override { return space_.mesh().box_count(); }

 private:
  [[nodiscard]] int level_of(const Box& box) const;
  std::vector<Meshline> lines_for(const std::vector<Box>& marked);
  std::vector<Meshline> hlr_lines_for(const std::vector<Box>& marked);

  Settings settings_;
  Limits limits_;
  BoxTree roots_;
  Space space_;
  std::vector<std::vector<Box>> regions_;
};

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

}  // namespace eglr
