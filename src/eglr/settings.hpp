// What every engine is told, and what every engine can do.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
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
  Degree degree{2, 2};
  Variant variant = Variant::horizontal;
  Grader grader = Grader::nested;
  Domain domain{};
  Strategy strategy = Strategy::eg;

  friend bool operator==(const Settings&, const Settings&) = default;
};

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

/// Throws InputError if functions are marked and the strategy refines boxes.
void require_markable(const Marks& marks, Strategy strategy);

/// A mesh that is refined step by step, by whichever strategy and engine.
class Refiner {
 public:
  virtual ~Refiner() = default;

  /// Refines the marked boxes. Bad marks throw InputError and change nothing; after a LimitError
  /// the mesh is sound, but the step is only partly done.
  virtual void step(const Marks& marks) = 0;

  /// The mesh with its functions, valid until the next step.
  [[nodiscard]] virtual const Space& space() const = 0;
  [[nodiscard]] virtual std::size_t box_count() const = 0;
  /// The box that a point would mark. Throws InputError outside the domain.
  [[nodiscard]] virtual Box box_at(const Point& point) const {
    return marked_boxes(space().mesh(), {.points = {point}}).front();
  }

  /// An engine may know this without making a Space.
  [[nodiscard]] virtual std::size_t function_count() const {
    return space().function_list().size();
  }

 protected:
  Refiner() = default;
  Refiner(const Refiner&) = default;
  Refiner(Refiner&&) = default;
  Refiner& operator=(const Refiner&) = default;
  Refiner& operator=(Refiner&&) = default;
};

}  // namespace eglr
