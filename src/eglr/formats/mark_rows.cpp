#include "eglr/formats/mark_rows.hpp"

#include <algorithm>

#include "eglr/text/json_parser.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

/// Boxes come first, as a table of them may also list their centres.
std::vector<ColumnNames> layouts_for(RowKinds kinds) {
  std::vector<ColumnNames> layouts;
  if (kinds == RowKinds::points_and_boxes) {
    layouts = {{"x0", "x1", "y0", "y1"},           {"x1", "x2", "y1", "y2"},
               {"xmin", "xmax", "ymin", "ymax"},   {"minx", "maxx", "miny", "maxy"},
               {"xlow", "xhigh", "ylow", "yhigh"}, {"left", "right", "bottom", "top"},
               {"u0", "u1", "v0", "v1"},           {"umin", "umax", "vmin", "vmax"}};
  }
  layouts.insert(layouts.end(), {{"x", "y"}, {"u", "v"}, {"xi", "eta"}});
  return layouts;
}

class JsonRows {
 public:
  JsonRows(RowKinds kinds, const NumberRowTaker& take)
      : has_boxes_(kinds == RowKinds::points_and_boxes),
        layouts_(layouts_for(kinds)),
        take_(&take) {}

  void read(const TextBlocks& blocks) const {
    const JsonNode tree =
        parse_json_blocks(blocks, [&](const std::string& key, const JsonValue& row) {
          const bool is_bare = key.empty() && (row.is_array() || row.is_object());
          if (!is_bare && key != "points" && (key != "boxes" || !has_boxes_)) return false;
          give(row, is_bare ? looks_like_box(row) : key == "boxes");
          return true;
        });
    const JsonValue root(tree);
    if (root.is_array()) {
      for (const JsonValue& row : root.elements()) give(row, looks_like_box(row));
      return;
    }
    if (has_boxes_) {
      root.allow_keys({"points", "boxes", "comment"});
    } else {
      root.allow_keys({"points", "comment"});
    }
    for (const auto& [key, list] : root.entries()) {
      if (key != "comment" && !list.is_array()) list.refuse("expected a list");
    }
  }

 private:
  [[nodiscard]] bool looks_like_box(const JsonValue& row) const {
    return has_boxes_ && row.is_array() && row.elements().size() > 2;
  }

  [[nodiscard]] std::vector<JsonValue> numbers_of(const JsonValue& row, bool is_box) const {
    if (!row.is_object()) {
      return is_box ? row.elements(4, "[x0, x1, y0, y1]") : row.elements(2, "[x, y]");
    }
    for (const ColumnNames& names : layouts_) {
      std::vector<JsonValue> numbers;
      for (const std::string_view name : names) {
        if (auto number = row.find(name)) numbers.push_back(*std::move(number));
      }
      if (numbers.size() == names.size()) return numbers;
    }
    row.refuse(has_boxes_ ? R"(expected the keys "x" and "y", or "x0", "x1", "y0" and "y1")"
                          : R"(expected the keys "x" and "y")");
  }

  void give(const JsonValue& row, bool is_box) const {
    std::vector<std::string> numerals;
    for (const JsonValue& number : numbers_of(row, is_box)) {
      numerals.push_back(number.rational().to_string());
    }
    row.blame([&] { (*take_)(numerals, row.line()); });
  }

  bool has_boxes_;
  std::vector<ColumnNames> layouts_;
  const NumberRowTaker* take_;
};

}  // namespace

void read_mark_rows(std::istream& in, RowKinds kinds, const NumberRowTaker& take) {
  TextDecoder decoder(in);
  std::string text;
  for (auto block = decoder.next(); !block.empty(); block = decoder.next()) text += block;
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && (text[first] == '{' || text[first] == '[')) {
    JsonRows(kinds, take).read(blocks_of(text));
  } else {
    read_csv(text, layouts_for(kinds), take);
  }
}

}  // namespace eglr
