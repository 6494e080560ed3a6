#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "eglr/files.hpp"
#include "eglr/text/json_value.hpp"

namespace eglr {

/// Writes the mesh file of docs/formats.md. The same space always gives the same bytes.
/// Control points are left out if they are the identity map to within round-off.
void write_mesh_json(std::ostream& out, const Space& space,
                     const std::optional<ControlPoints>& control = {});

/// Reads a mesh file in two parts: its records as the parser meets them, then the rest.
class MeshJsonReader {
 public:
  /// A RecordTaker.
  bool take(const std::string& key, const JsonValue& record);
  /// Derives absent functions, and refuses boxes that are not those of the lines.
  Contents finish(const JsonValue& root, const Limits& limits);

 private:
  /// Records in the file's order, each with its line, for errors found later.
  template <class Record>
  struct Listed {
    std::string key;
    std::vector<Record> records{};
    std::vector<std::size_t> lines{};

    template <class Check>
    void check_each(const Check& check) const;
  };

  void require_boxes_of(const Mesh& mesh, const JsonValue& list) const;

  ControlPoints sorted_points(const JsonValue& root);

  Listed<Box> boxes_{"boxes"};
  Listed<Meshline> lines_{"lines"};
  Listed<Function> functions_{"functions"};
  Listed<Coordinates> points_{"control_points"};
};

}  // namespace eglr
