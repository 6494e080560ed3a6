#include "eglr/formats/foreign_file.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

/// The first few that are neither blank nor a comment.
std::vector<std::string_view> first_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < 3) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::size_t first = line.find_first_not_of(" \t");
    if (first != std::string_view::npos && line[first] != '#') lines.push_back(line);
  }
  return lines;
}

/// The last two lines have numbers, and as many; the first may be a header.
bool is_table(const std::vector<std::string_view>& lines) {
  const auto is_row = [](std::string_view line) {
    return line.find_first_not_of("0123456789+-./eE,;#\" \t") == std::string_view::npos;
  };
  if (!is_row(lines.back())) return false;
  if (lines.back().find_first_of(",;") != std::string_view::npos) return true;
  const auto has_as_many = [&](std::string_view line) {
    return words_of(line).size() == words_of(lines.back()).size();
  };
  return lines.size() > 2 && std::ranges::all_of(lines, has_as_many);
}

}  // namespace

std::optional<std::string_view> foreign_kind(std::string_view head) {
  const auto has = [&](std::string_view part) { return head.find(part) != std::string_view::npos; };
  const std::vector<std::string_view> lines = first_lines(head);
  if (lines.empty() || has("LRSPLINE")) return std::nullopt;
  const std::string_view first = lines.front().substr(lines.front().find_first_not_of(" \t"));
  if (first.starts_with('{') || first.starts_with('[')) return std::nullopt;
  if (first.starts_with('<')) return has("<xml") ? "G+Smo's XML" : "XML";
  if (first.starts_with("MFEM")) return "an MFEM mesh";
  if (first.starts_with("ISO-10303")) return "a STEP file";
  // IGES has cards of 80 columns, with the letter of their section in the 73rd.
  if (lines.front().size() == 80 && lines.front()[72] == 'S') return "an IGES file";
  if (has("# nurbs mesh") || has("# nurbs geometry")) return "a GeoPDEs geometry";
  if (is_table(lines)) return "a table of numbers, as for fit or --marks";
  const std::vector<std::string_view> words = words_of(first);
  if (plain_integer(words.front()) || has("\"format\"") || has("\"steps\"")) return std::nullopt;
  return "plain text";
}

}  // namespace eglr
