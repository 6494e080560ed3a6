#include "eglr/formats/own_file.hpp"

#include <array>

#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/text/json_parser.hpp"

namespace eglr {

namespace {

bool is_mesh(const JsonValue& root) {
  if (const auto format = root.find("format")) {
    constexpr std::array<std::string_view, 2> names{"eglr-mesh", "eglr-sequence"};
    const std::string& name = format->string();
    return format->blame([&] { return find_name("format", name, names); }) == 0;
  }
  return !root.find("steps") && (root.find("lines") || root.find("rectangles") ||
                                 root.find("boxes") || root.find("functions"));
}

/// Records are read as they come, and keys come in any order. So the degree says if they are a
/// volume's, or else the first of them does.
class MeshRecords {
 public:
  bool take(const std::string& key, const JsonValue& record) {
    if (key == "degree" && ++degrees_ > 1) is_volume_by_degree_ = degrees_ == 3;
    if (!is_volume_ &&
        (key == "boxes" || key == "functions" || key == "lines" || key == "rectangles")) {
      is_volume_ = is_volume_by_degree_.value_or(key == "rectangles" || record.length() == 6 ||
                                                 (record.is_object() && record.find("z")));
    }
    const bool is_taken = is_volume_ != true && planar_.take(key, record);
    return (is_volume_ != false && volume_.take(key, record)) || is_taken;
  }

  [[nodiscard]] bool is_volume() const {
    return is_volume_.value_or(is_volume_by_degree_.value_or(false));
  }

  AnyContents finish(const JsonValue& root, const Limits& limits) {
    if (is_volume()) return volume_.finish(root, limits);
    return planar_.finish(root, limits);
  }

 private:
  std::size_t degrees_ = 0;
  std::optional<bool> is_volume_by_degree_;
  std::optional<bool> is_volume_;
  BasicMeshJsonReader<2> planar_;
  BasicMeshJsonReader<3> volume_;
};

}  // namespace

void read_own_file(const TextBlocks& blocks, PatchList& patches) {
  MeshRecords mesh;
  const JsonNode tree = parse_json_blocks(
      blocks,
      [&](const std::string& key, const JsonValue& record) { return mesh.take(key, record); });
  const JsonValue root(tree);
  const bool has_mesh = is_mesh(root);
  const bool is_volume = has_mesh ? mesh.is_volume() : is_volume_sequence(root);
  if (is_volume && !patches.takes_volumes()) return patches.leave_out(root.line(), "a volume");
  if (has_mesh) return patches.add(mesh.finish(root, patches.limits()));
  if (is_volume) return patches.add(volumes::Contents{sequence_from<3>(root)});
  patches.add(Contents{sequence_from(root)});
}

}  // namespace eglr
