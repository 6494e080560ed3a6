#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "eglr/files.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/text/json_value.hpp"

namespace eglr {

inline constexpr int newest_mesh_version = 2;

/// The lowest version of the format that can say it.
template <AnySpace S>
int version_for(const S& space, const Manner& manner = {});

/// Writes the mesh file of docs/formats.md. The same space always gives the same bytes. Control
/// points are left out if they are the identity map, or are rounded and as good as that.
template <AnySpace S = Space>
void write_mesh_json(std::ostream& out, const S& space,
                     const std::optional<ControlPoints>& control = {}, const Manner& manner = {});

template <std::size_t Axes>
void write_mesh_json(std::ostream& out, const BasicModel<Axes>& model) {
  write_mesh_json(out, model.space, model.control_points, model.manner);
}

/// A record of "lines" or of "rectangles". It is not yet checked against a degree.
template <std::size_t Axes>
WallOf<Axes> wall_from(const JsonValue& record);

/// Reads a mesh file in two parts: its records as the parser meets them, then the rest.
template <std::size_t Axes>
class BasicMeshJsonReader {
 public:
  /// A RecordTaker.
  bool take(const std::string& key, const JsonValue& offered);
  /// Derives absent functions, and refuses boxes that are not those of the lines.
  BasicContents<Axes> finish(const JsonValue& root, const Limits& limits);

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

  void take_function(const JsonValue& record);
  void require_boxes_of(const MeshOf<Axes>& mesh, const JsonValue& list) const;
  BasicFunctionTable<Axes> functions_on(const MeshOf<Axes>& mesh);

  ByWord<Coordinate> spellings_;
  // Boxes and functions come in millions, so they are held as numbers of knots.
  PerAxis<KnotNumbers, Axes> edges_;
  Listed<BasicBox<Tick, Axes>> boxes_{"boxes"};
  Listed<WallOf<Axes>> walls_{std::string(Shapes<Axes>::wall_name) + 's'};
  BasicTableBuilder<Axes> table_;
  Listed<Tick> functions_{"functions"};
  /// The first that the table could not take; the last of `functions_` stands for it.
  std::optional<PerAxis<Knots, Axes>> misfit_;
  Listed<Coordinates> points_{"control_points"};
};

using MeshJsonReader = BasicMeshJsonReader<2>;

}  // namespace eglr
