// What every engine is told, and what every engine can do.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/marks.hpp"
#include "eglr/mesh.hpp"
#include "eglr/space.hpp"

namespace eglr {

/// Horizontal-major halves squares by a horizontal line, vertical-major by a vertical one
/// (section 3.1). For N2S2 it is the direction of the lines that the next step extends.
enum class Variant : std::uint8_t { horizontal, vertical };

template <>
struct Spelling<Variant> {
  static constexpr std::string_view kind = "variant";
  static constexpr std::array<std::string_view, 2> names{"horizontal", "vertical"};
};

/// Algorithm 2 repaired, or as the preprint prints it, which can break A2 (docs/errata.md).
enum class Grader : std::uint8_t { nested, printed };

template <>
struct Spelling<Grader> {
  static constexpr std::string_view kind = "grader";
  static constexpr std::array<std::string_view, 2> names{"nested", "printed"};
};

/// EG, or one of the other strategies that the paper names, which serve as controls.
enum class Strategy : std::uint8_t { eg, structured, full_span, minimum_span, hlr, n2s2 };

template <>
struct Spelling<Strategy> {
  static constexpr std::string_view kind = "strategy";
  static constexpr std::array<std::string_view, 6> names{"eg",           "structured", "full-span",
                                                         "minimum-span", "hlr",        "n2s2"};
};

/// Whether it refines functions, not boxes. A marked box then stands for a function over it.
constexpr bool refines_functions(Strategy strategy) {
  return strategy == Strategy::structured || strategy == Strategy::n2s2;
}

/// The root boxes: by default one, the unit square. They are m × n equal squares, as in the paper,
/// unless there are `knots`.
struct Domain {
  PerAxis<Coordinate> corner{0, 0};
  Coordinate side = 1;
  PerAxis<int> roots{1, 1};
  /// Any open tensor mesh, in place of the three above. The ends may be repeated.
  Start knots{};

  /// Without `knots` if they make equal squares. Throws InputError unless they rise.
  static Domain of_knots(Start knots);
  /// `box` in equal parts. Throws InputError unless it and their numbers are positive.
  static Domain divided(const Box& box, const PerAxis<int>& parts);

  [[nodiscard]] bool has_knots() const { return !knots.x.empty() || !knots.y.empty(); }
  [[nodiscard]] Box box() const;
  [[nodiscard]] PerAxis<int> root_counts() const;
  [[nodiscard]] Start start() const;

  friend bool operator==(const Domain&, const Domain&) = default;
};

struct Settings {
  static constexpr std::size_t axes = 2;

  Degree degree{2, 2};
  Variant variant = Variant::horizontal;
  Grader grader = Grader::nested;
  Domain domain{};
  Strategy strategy = Strategy::eg;

  friend bool operator==(const Settings&, const Settings&) = default;
};

namespace volumes {

/// `horizontal` cuts z, y and x in turn, and `vertical` x, y and z.
struct Settings {
  static constexpr std::size_t axes = 3;

  Degree degree{2, 2, 2};
  Variant variant = Variant::horizontal;
  Grader grader = Grader::nested;
  /// Any open tensor mesh; by default the unit cube.
  Start start{Knots{0, 1}, Knots{0, 1}, Knots{0, 1}};
  /// `eg` or `structured`.
  Strategy strategy = Strategy::eg;

  friend bool operator==(const Settings&, const Settings&) = default;
};

}  // namespace volumes

/// The two differ only in how they hold the initial mesh. Code for any dimension reaches that
/// through the functions below.
template <std::size_t Axes>
using SettingsOf = std::conditional_t<Axes == 2, Settings, volumes::Settings>;

/// The knots of the initial mesh, with each end once. Throws InputError unless they rise.
Start start_of(const Settings& settings);
volumes::Start start_of(const volumes::Settings& settings);
void set_start(Settings& settings, const Start& start);
void set_start(volumes::Settings& settings, const volumes::Start& start);

inline Box domain_of(const Settings& settings) { return settings.domain.box(); }

/// Going past a limit throws LimitError.
struct Limits {
  std::size_t max_boxes = 20'000'000;
  int max_level = 4096;
  /// How a user moves `max_boxes`, if there is a way, for the message.
  std::string_view box_advice{};

  void require_boxes(const Integer& boxes) const;
  void require_level(std::int64_t level) const;
};

/// Throws InputError unless the side and the numbers of roots are positive, or the knots rise.
void require_valid(const Domain& domain);

/// The same, and LimitError if the roots alone are too many.
void require_valid(const Domain& domain, const Limits& limits);

/// The same, for a degree within the limits that allows the knots' multiplicities.
void require_valid(const Settings& settings, const Limits& limits);

namespace volumes {

/// The same, and for a strategy that only the plane has.
void require_valid(const Settings& settings, const Limits& limits);
Box domain_of(const Settings& settings);

}  // namespace volumes

/// Throws InputError if functions are marked, and the strategy refines boxes or there is a level.
template <std::size_t Axes = 2>
void require_markable(const BasicMarks<Axes>& marks, Strategy strategy);

/// How a refinement hands out its space: in the plane by a reference that is valid until the next
/// step, and in a volume, where a copy costs nothing, by value.
template <std::size_t Axes>
using HeldSpace = std::conditional_t<Axes == 2, const Space&, volumes::Space>;

/// A mesh that is refined step by step, by whichever strategy and engine.
template <std::size_t Axes, class = MeshOf<Axes>>
class BasicRefiner {
 public:
  virtual ~BasicRefiner() = default;

  /// Refines the marked boxes. Bad marks throw InputError and change nothing; after a LimitError
  /// the mesh is sound, but the step is only partly done.
  virtual void step(const BasicMarks<Axes>& marks) = 0;

  /// The mesh with its functions.
  [[nodiscard]] virtual HeldSpace<Axes> space() const = 0;
  [[nodiscard]] virtual std::size_t box_count() const = 0;
  /// The box that a point would mark. Throws InputError outside the domain.
  [[nodiscard]] virtual BasicBox<Coordinate, Axes> box_at(
      const PerAxis<Rational, Axes>& point) const {
    return marked_boxes(space().mesh(), {.points = {point}}).front();
  }

  /// An engine may know this without making a Space.
  [[nodiscard]] virtual std::size_t function_count() const { return space().table().size(); }

 protected:
  BasicRefiner() = default;
  BasicRefiner(const BasicRefiner&) = default;
  BasicRefiner(BasicRefiner&&) = default;
  BasicRefiner& operator=(const BasicRefiner&) = default;
  BasicRefiner& operator=(BasicRefiner&&) = default;
};

using Refiner = BasicRefiner<2>;

}  // namespace eglr
