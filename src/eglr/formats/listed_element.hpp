#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "eglr/formats/listed_function.hpp"

namespace eglr {

/// An element as an .lr file gives it. In the plane its numbers have two readings, and no mark says
/// which.
template <std::size_t Axes>
struct BasicListedElement {
  /// (x0, y0) x (x1, y1), the present form.
  nd::Box<Axes> by_corners;
  /// (x0, x1) x (y0, y1), the old one.
  nd::Box<Axes> by_sides;
  /// Positions among the file's functions, or else their IDs.
  std::vector<std::int64_t> functions;
  std::size_t line = 0;
};

using ListedElement = BasicListedElement<2>;

/// Holds elements, one by one, against a mesh's boxes and its functions' supports. An empty list of
/// elements or of functions claims nothing.
template <std::size_t Axes>
class ElementAudit {
 public:
  /// `ids` has one for each function, or none. The space must outlive this.
  ElementAudit(const ListedSpace<Axes>& space, std::span<const std::int64_t> ids);

  void take(const BasicListedElement<Axes>& element);
  /// In the reading that fits best.
  [[nodiscard]] Warnings contradictions() const;

 private:
  struct Form {
    nd::Box<Axes> BasicListedElement<Axes>::* box = nullptr;
    std::vector<bool> is_listed;
    std::size_t fitting = 0;
    /// With the functions named by position, and by ID.
    std::array<FirstWarnings, 2> faults{};
  };

  void take(const BasicListedElement<Axes>& element, Form& form);
  [[nodiscard]] bool covers(std::size_t function, const nd::TickBox<Axes>& box) const;
  [[nodiscard]] bool is_right(std::span<const std::int64_t> listed, Index box, bool by_id);
  [[nodiscard]] std::string fault_in(std::vector<std::int64_t> listed, Index box, bool by_id) const;

  const ListedSpace<Axes>* space_;
  /// Empty unless the IDs are distinct, and differ from the positions.
  std::unordered_map<std::int64_t, std::int64_t> position_of_id_;
  /// For each box, the number of functions on it.
  std::vector<Index> loads_;
  std::vector<Form> forms_;
  std::size_t last_line_ = 0;
  std::vector<std::int64_t> scratch_;
};

/// The same for whole lists, by position.
Warnings contradictions_in(std::span<const ListedElement> elements, const Mesh& mesh,
                           std::span<const ListedFunction> functions);

}  // namespace eglr
