#include "eglr/io/document.hpp"

#include <array>
#include <utility>

#include "eglr/io/files.hpp"
#include "eglr/io/json_parser.hpp"
#include "eglr/io/mesh_json.hpp"
#include "eglr/io/sequence_json.hpp"
#include "eglr/io/text.hpp"

namespace eglr {

namespace {

bool is_mesh(const JsonValue& root) {
  if (const auto format = root.find("format")) {
    constexpr std::array<std::string_view, 2> names{"eglr-mesh", "eglr-sequence"};
    const std::string& name = format->string();
    return format->blame([&] { return find_name("format", name, names); }) == 0;
  }
  return !root.find("steps") &&
         (root.find("lines") || root.find("boxes") || root.find("functions"));
}

}  // namespace

Document parse_document(std::string bytes, const Limits& limits) {
  MeshJsonReader mesh;
  const JsonNode tree = parse_json(
      decode_text(std::move(bytes)),
      [&](const std::string& key, const JsonValue& record) { return mesh.take(key, record); });
  const JsonValue root(tree);
  if (is_mesh(root)) return mesh.finish(root, limits);
  return sequence_from(root);
}

Document read_document(const std::filesystem::path& path, const Limits& limits) {
  return at_place(printable(path.string()),
                  [&] { return parse_document(read_bytes(path), limits); });
}

}  // namespace eglr
