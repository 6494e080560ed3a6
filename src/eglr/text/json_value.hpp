#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/mesh.hpp"
#include "eglr/text/by_word.hpp"

namespace eglr {

/// Parsed JSON. A number keeps its digits, so that it can be read exactly.
struct JsonNode {
  enum class Kind : std::uint8_t { literal, number, string, array, object };

  Kind kind = Kind::literal;
  std::size_t line = 0;
  std::string text{};
  /// Its name, if it is a member of an object.
  std::string key{};
  std::vector<JsonNode> children{};
};

/// A view of a node that knows its place. Every accessor throws an InputError that begins with that
/// place, as in "line 3, steps[1].points[0]: ", if the node is not what is asked for.
class JsonValue {
 public:
  /// With an `index`, the node is that element of the list at `path`.
  explicit JsonValue(const JsonNode& node, std::string path = {},
                     std::optional<std::size_t> index = {});

  [[nodiscard]] std::size_t line() const { return node_->line; }
  [[nodiscard]] std::string place() const;
  [[noreturn]] void refuse(const std::string& cause) const;

  /// Runs `work`, giving any InputError from it this value's place.
  template <class Work>
  decltype(auto) blame(const Work& work) const {  // NOLINT(modernize-use-nodiscard): may be void
    try {
      return work();
    } catch (const InputError&) {
      rethrow_at(place());
    }
  }

  [[nodiscard]] bool is_array() const { return node_->kind == JsonNode::Kind::array; }
  [[nodiscard]] bool is_object() const { return node_->kind == JsonNode::Kind::object; }

  /// Refuses anything but an object with no other keys.
  void allow_keys(std::initializer_list<std::string_view> keys) const;
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  [[nodiscard]] JsonValue member(std::string_view key) const;
  [[nodiscard]] std::vector<std::pair<std::string, JsonValue>> entries() const;

  /// The number of a list's elements; 0 for anything else.
  [[nodiscard]] std::size_t length() const { return is_array() ? node_->children.size() : 0; }
  [[nodiscard]] std::vector<JsonValue> elements() const;
  /// Just as many elements as `form`, such as "[x, y]", shows.
  [[nodiscard]] std::vector<JsonValue> elements(std::size_t count, std::string_view form) const;

  [[nodiscard]] const std::string& string() const;
  [[nodiscard]] bool boolean() const;
  template <class Enum>
  [[nodiscard]] Enum named() const {
    const std::string& name = string();
    return blame([&] { return from_name<Enum>(name); });
  }

  /// This view, with its coordinates looked up in `known`: a mesh file spells each one many times.
  [[nodiscard]] JsonValue remembering(ByWord<Coordinate>& known) const;

  // Numbers may be strings or plain JSON numbers.
  [[nodiscard]] Rational rational() const;
  [[nodiscard]] Coordinate coordinate() const { return coordinate_of(*node_); }
  /// Refuses a denominator that is no power of two.
  [[nodiscard]] Coordinate dyadic() const;
  [[nodiscard]] int integer() const;
  template <std::size_t Axes>
  [[nodiscard]] PerAxis<Rational, Axes> point_on() const;
  [[nodiscard]] std::vector<Coordinate> knots() const;
  [[nodiscard]] Interval interval() const;
  template <std::size_t Axes>
  [[nodiscard]] BasicBox<Coordinate, Axes> box_on() const;
  /// [p1, p2], or one number for all axes.
  template <std::size_t Axes>
  [[nodiscard]] PerAxis<int, Axes> degree_on() const;

  // In the plane.
  [[nodiscard]] Point point() const { return point_on<2>(); }
  [[nodiscard]] Box box() const { return box_on<2>(); }
  [[nodiscard]] Degree degree() const { return degree_on<2>(); }

  /// Checks the optional members "format" and "version" of one of our files.
  void require_format(std::string_view name, int newest_version) const;

 private:
  /// Where the views began. Only an error needs a path, so it is found again from here.
  struct Origin;

  [[nodiscard]] std::string path() const;
  [[noreturn]] void expected(std::string_view what) const;
  [[nodiscard]] const std::string& digits() const;
  [[nodiscard]] const std::vector<JsonNode>& members() const;
  [[nodiscard]] JsonValue view_of(const JsonNode& child) const;
  [[nodiscard]] JsonValue element(std::size_t k) const { return view_of(node_->children[k]); }
  /// Of this node or a child. Files hold millions, so a view of it is made only for an error.
  [[nodiscard]] Coordinate coordinate_of(const JsonNode& node) const;
  void require_length(std::size_t count, std::string_view form) const;

  const JsonNode* node_;
  std::shared_ptr<const Origin> origin_;
  ByWord<Coordinate>* known_ = nullptr;
};

}  // namespace eglr
