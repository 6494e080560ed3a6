#include "eglr/formats/mark_rows.hpp"

#include <algorithm>

#include "eglr/text/json_parser.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

/// Boxes come first, as a table of them may also list their centres.
std::vector<ColumnNames> layouts_for(RowKinds kinds, std::size_t axes) {
  std::vector<ColumnNames> layouts;
  if (kinds == RowKinds::points_and_boxes) {
    layouts = {{"x0", "x1", "y0", "y1", "z0", "z1"},
               {"x1", "x2", "y1", "y2", "z1", "z2"},
               {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"},
               {"minx", "maxx", "miny", "maxy", "minz", "maxz"},
               {"xlow", "xhigh", "ylow", "yhigh", "zlow", "zhigh"},
               {"left", "right", "bottom", "top", "back", "front"},
               {"u0", "u1", "v0", "v1", "w0", "w1"},
               {"umin", "umax", "vmin", "vmax", "wmin", "wmax"}};
  }
  layouts.insert(layouts.end(),
                 {{"x", "y", "z"}, {"u", "v", "w"}, {"xi", "eta", "zeta"}, {"ξ", "η", "ζ"}});
  for (ColumnNames& names : layouts) names.resize(names.size() / 3 * axes);
  return layouts;
}

class JsonRows {
 public:
  JsonRows(RowKinds kinds, std::size_t axes, const NumberRowTaker& take)
      : has_boxes_(kinds == RowKinds::points_and_boxes),
        axes_(axes),
        layouts_(layouts_for(kinds, axes)),
        take_(&take) {}

  Warnings read(const TextBlocks& blocks) {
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
      return warnings_;
    }
    if (has_boxes_) {
      root.allow_keys({"points", "boxes", "comment"});
    } else {
      root.allow_keys({"points", "comment"});
    }
    for (const auto& [key, list] : root.entries()) {
      if (key != "comment" && !list.is_array()) list.refuse("expected a list");
    }
    return warnings_;
  }

 private:
  [[nodiscard]] bool looks_like_box(const JsonValue& row) const {
    return has_boxes_ && row.length() > axes_;
  }

  /// Only for the first row that has any.
  void warn_of_unused_keys(const JsonValue& row, const ColumnNames& names) {
    if (!warnings_.empty()) return;
    std::vector<std::string> left;
    for (const auto& [key, value] : row.entries()) {
      if (std::ranges::count(names, key) == 0 && !names_rows(key)) left.push_back(quote(key));
    }
    if (left.empty()) return;
    std::vector<std::string> taken;
    for (const std::string_view name : names) taken.push_back(quote(name));
    warnings_.push_back(unused_columns_warning(row.line(), taken, left));
  }

  [[nodiscard]] std::vector<JsonValue> numbers_of(const JsonValue& row, bool is_box) {
    if (!row.is_object()) {
      if (!is_box) return row.elements(axes_, axes_ == 2 ? "[x, y]" : "[x, y, z]");
      return row.elements(2 * axes_, axes_ == 2 ? "[x0, x1, y0, y1]" : "[x0, x1, y0, y1, z0, z1]");
    }
    for (const ColumnNames& names : layouts_) {
      std::vector<JsonValue> numbers;
      for (const std::string_view name : names) {
        if (auto number = row.find(name)) numbers.push_back(*std::move(number));
      }
      if (numbers.size() != names.size()) continue;
      warn_of_unused_keys(row, names);
      return numbers;
    }
    if (axes_ == 3) {
      row.refuse(std::string(R"(expected the keys "x", "y" and "z")") +
                 (has_boxes_ ? R"(, or "x0" to "z1")" : ""));
    }
    row.refuse(has_boxes_ ? R"(expected the keys "x" and "y", or "x0", "x1", "y0" and "y1")"
                          : R"(expected the keys "x" and "y")");
  }

  void give(const JsonValue& row, bool is_box) {
    std::vector<std::string> numerals;
    for (const JsonValue& number : numbers_of(row, is_box)) {
      numerals.push_back(number.rational().to_string());
    }
    row.blame([&] { (*take_)(numerals, row.line()); });
  }

  bool has_boxes_;
  std::size_t axes_;
  std::vector<ColumnNames> layouts_;
  const NumberRowTaker* take_;
  Warnings warnings_;
};

}  // namespace

Warnings read_mark_rows(std::istream& in, RowKinds kinds, std::size_t axes,
                        const NumberRowTaker& take) {
  const std::string text = decode_text(in);
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && (text[first] == '{' || text[first] == '[')) {
    return JsonRows(kinds, axes, take).read(blocks_of(text));
  }
  return read_csv(text, layouts_for(kinds, axes), take);
}

}  // namespace eglr
