// Refining a volume: EG in three dimensions, which is our own extension of the paper's.

#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

#include "eglr/refine.hpp"
#include "eglr/volume_marks.hpp"

namespace eglr::volumes {

/// `horizontal` cuts z, y and x in turn, and `vertical` x, y and z.
struct Settings {
  Degree degree{2, 2, 2};
  Variant variant = Variant::horizontal;
  Grader grader = Grader::nested;
  /// Any open tensor mesh; by default the unit cube.
  Start start{Knots{0, 1}, Knots{0, 1}, Knots{0, 1}};
  /// `eg`, or `structured` as its control.
  Strategy strategy = Strategy::eg;

  friend bool operator==(const Settings&, const Settings&) = default;
};

/// Throws InputError for a bad degree, start or strategy, and LimitError if the roots are too many.
void require_valid(const Settings& settings, const Limits& limits);

/// The settings in which a mesh goes on. The roots are its start; else the largest equal cubes from
/// which halving makes it; else the cells between the planes that cross it.
Settings settings_of(const Mesh& mesh);

Box domain_of(const Settings& settings);

/// A volume, refined step by step. A value type.
class Refinement {
 public:
  /// By default on the fast engine, which needs EG with the nested grader. Throws as require_valid
  /// does, or if the fast engine is demanded and does not apply.
  explicit Refinement(const Settings& settings = {}, const Limits& limits = {},
                      std::optional<Engine> engine = {});

  /// Goes on from a mesh, whose degree and roots replace those in `settings`. The control takes any
  /// mesh. EG throws InputError, saying what to do, unless halving makes it.
  Refinement(const Mesh& mesh, const Settings& settings, const Limits& limits = {},
             std::optional<Engine> engine = {});

  Refinement(const Refinement& other);
  Refinement(Refinement&& other) noexcept;
  Refinement& operator=(const Refinement& other) { return *this = Refinement(other); }
  Refinement& operator=(Refinement&& other) noexcept;
  ~Refinement();

  /// Bad marks throw InputError and change nothing; after a LimitError the mesh is sound, but the
  /// step is only partly done.
  void step(const Marks& marks);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// Made at each call on the fast engine. It shares its parts, so a copy costs nothing.
  [[nodiscard]] Space space() const;
  [[nodiscard]] std::size_t box_count() const;
  [[nodiscard]] std::size_t function_count() const;

 private:
  struct State;

  Settings settings_;
  std::unique_ptr<State> state_;
};

// As in the plane.
std::unique_ptr<Refinement> make_refiner(const Settings& settings, const Limits& limits = {},
                                         std::optional<Engine> engine = {});
std::unique_ptr<Refinement> resume_refiner(const Mesh& mesh, const Settings& settings,
                                           const Limits& limits = {},
                                           std::optional<Engine> engine = {});

struct Step {
  Marks marks{};
  int repeat = 1;

  friend bool operator==(const Step&, const Step&) = default;
};

struct Sequence {
  Settings settings{};
  std::vector<Step> steps{};

  /// The number of steps, repeats included.
  [[nodiscard]] std::size_t length() const;
  /// The first `count` steps, repeats included.
  [[nodiscard]] Sequence first(std::size_t count) const;

  friend bool operator==(const Sequence&, const Sequence&) = default;
};

/// Refuses, without refining, bad settings or marks and what is certain to go past a limit.
void require_feasible_under(const Settings& settings, const Step& step, const Limits& limits);
void require_feasible(const Sequence& sequence, const Limits& limits);

/// Applies the steps, calling `after_step` after each repeat. Errors name the step.
void apply_steps(const std::vector<Step>& steps, Refinement& refinement,
                 const std::function<void()>& after_step = {});

/// No strategy changes them in a volume.
inline Settings onward_settings(Settings settings, const Refinement& /*refinement*/) {
  return settings;
}

Refinement refine(const Sequence& sequence, const Limits& limits = {},
                  std::optional<Engine> engine = {});

}  // namespace eglr::volumes

namespace eglr {

// For code that is written for both the plane and volumes.
template <std::size_t Axes>
using SettingsOf = std::conditional_t<Axes == 2, Settings, volumes::Settings>;
template <std::size_t Axes>
using MarksOf = std::conditional_t<Axes == 2, Marks, volumes::Marks>;
template <std::size_t Axes>
using StepOf = std::conditional_t<Axes == 2, Step, volumes::Step>;
template <std::size_t Axes>
using SequenceOf = std::conditional_t<Axes == 2, Sequence, volumes::Sequence>;
template <std::size_t Axes>
using RefinerOf = std::conditional_t<Axes == 2, Refiner, volumes::Refinement>;

inline Box domain_of(const Settings& settings) { return settings.domain.box(); }

}  // namespace eglr
