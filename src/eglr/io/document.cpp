#include "eglr/io/document.hpp"

#include <array>
#include <fstream>
#include <utility>

#include "eglr/io/files.hpp"
#include "eglr/io/g2_file.hpp"
#include "eglr/io/json_parser.hpp"
#include "eglr/io/lr_file.hpp"
#include "eglr/io/mesh_json.hpp"
#include "eglr/io/scanner.hpp"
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

/// `parse` makes the tree, offering the records to the taker that it is given.
template <class Parse>
Contents parse_own_file(const Parse& parse, const Limits& limits) {
  MeshJsonReader mesh;
  const JsonNode tree = parse(
      [&](const std::string& key, const JsonValue& record) { return mesh.take(key, record); });
  const JsonValue root(tree);
  if (is_mesh(root)) return mesh.finish(root, limits);
  return {sequence_from(root)};
}

/// Whether a file that begins so is a JSON object that needs no decoding.
bool is_plain_json(std::string_view start) {
  const std::size_t first = start.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && start[first] == '{' &&
         start.find('\0') == std::string_view::npos;
}

Document without_contradictions(Contents contents) {
  if (!contents.contradictions.empty()) throw InputError(contents.contradictions.front());
  return std::move(contents.document);
}

}  // namespace

Contents parse_contents(std::string bytes, const Limits& limits) {
  const std::string text = decode_text(std::move(bytes));
  // Comments aside, a .g2 file begins with a class of three digits and an .lr file with an order.
  const std::string_view first = Scanner(text).peek();
  const bool is_number =
      !first.empty() && first.find_first_not_of("0123456789") == std::string_view::npos;
  const std::string_view comments =
      std::string_view(text).substr(0, static_cast<std::size_t>(first.data() - text.data()));
  if (comments.find("LRSPLINE") != std::string_view::npos) return parse_lr(text, limits);
  if (!is_number) {
    return parse_own_file([&](const RecordTaker& take) { return parse_json(text, take); }, limits);
  }
  return first.size() >= 3 ? parse_g2(text, limits) : parse_lr(text, limits);
}

Contents parse_contents(std::istream& in, const Limits& limits) {
  std::string block = read_block(in);
  if (!is_plain_json(block)) return parse_contents(block + read_bytes(in), limits);
  bool is_first = true;
  const auto blocks = [&]() -> std::string_view {
    if (!std::exchange(is_first, false)) block = read_block(in);
    return block;
  };
  return parse_own_file([&](const RecordTaker& take) { return parse_json_blocks(blocks, take); },
                        limits);
}

Contents read_contents(const std::filesystem::path& path, const Limits& limits) {
  return at_place(printable(path.string()), [&] {
    std::ifstream in = open_input(path);
    return parse_contents(in, limits);
  });
}

Document parse_document(std::string bytes, const Limits& limits) {
  return without_contradictions(parse_contents(std::move(bytes), limits));
}

Document read_document(const std::filesystem::path& path, const Limits& limits) {
  Contents contents = read_contents(path, limits);
  return at_place(printable(path.string()),
                  [&] { return without_contradictions(std::move(contents)); });
}

}  // namespace eglr
