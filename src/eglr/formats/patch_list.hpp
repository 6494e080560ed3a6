#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "eglr/files.hpp"

namespace eglr {

/// Is told of each object of a file in turn, and keeps the patches that were asked for.
class PatchList {
 public:
  /// Unless it takes all, a file of several needs a choice.
  enum class Taking : std::uint8_t { one_surface, one_patch, all };

  PatchList(const Limits& limits, const Reading& reading, Taking taking = Taking::one_surface);

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] KnotReading knots() const { return reading_.knots; }
  /// If not, a volume is to be left out.
  [[nodiscard]] bool takes_volumes() const { return taking_ != Taking::one_surface; }

  /// Whether the next patch is to be built and added. If not, it is passed.
  [[nodiscard]] bool wants_next() const;
  /// Whether the rest of the file does not matter.
  [[nodiscard]] bool is_complete() const { return reading_.patch == count_; }

  /// Throws LimitError if the next patch's boxes would be too many.
  template <class AnyMesh>
  void require_room_for(const AnyMesh& mesh) {
    boxes_ = mesh.box_count(limits_.max_boxes) + (reading_.patch ? 0 : boxes_);
    limits_.require_boxes(boxes_);
  }
  void add(AnyContents patch);
  void pass() { ++count_; }
  /// For an object that is no patch, such as "a circle".
  void leave_out(std::size_t line, const std::string& what);

  /// Throws InputError if the file lacks what was asked for.
  [[nodiscard]] std::vector<AnyContents> all() &&;
  [[nodiscard]] AnyContents one() && { return std::move(std::move(*this).all().front()); }
  [[nodiscard]] Contents one_surface() && { return std::get<Contents>(std::move(*this).one()); }

 private:
  Limits limits_;
  Reading reading_;
  Taking taking_;
  std::size_t count_ = 0;
  std::size_t boxes_ = 0;
  std::vector<AnyContents> patches_;
  /// What was left out: each kind with its first line and its number.
  struct Other {
    std::string what;
    std::size_t line = 0;
    std::size_t count = 0;
  };
  std::vector<Other> others_;
};

/// The mesh of a file. A volume's boxes are made at once, so the limit is kept while they are.
Mesh mesh_within(const Limits& limits, const Degree& degree, std::vector<Meshline> lines);
volumes::Mesh mesh_within(const Limits& limits, const volumes::Degree& degree,
                          const std::vector<volumes::Rectangle>& rectangles);

}  // namespace eglr
