#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "eglr/eg/settings.hpp"
#include "eglr/io/json_value.hpp"
#include "eglr/lr/space.hpp"

namespace eglr {

/// Writes the mesh file of docs/formats.md. The same space always gives the same bytes.
void write_mesh_json(std::ostream& out, const Space& space);

/// Reads a mesh file in two parts: its records as the parser meets them, then the rest.
class MeshJsonReader {
 public:
  /// A RecordTaker.
  bool take(const std::string& key, const JsonValue& record);
  /// Derives absent functions, and refuses boxes that are not those of the lines.
  Space finish(const JsonValue& root, const Limits& limits);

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

  Listed<Box> boxes_{"boxes"};
  Listed<Meshline> lines_{"lines"};
  Listed<Function> functions_{"functions"};
};

}  // namespace eglr
