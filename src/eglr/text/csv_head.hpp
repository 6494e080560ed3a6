#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/text/csv.hpp"

namespace eglr {

using CsvCells = std::vector<std::string_view>;

/// Where the numbers of a table are. It refers to the text.
struct CsvLayout {
  char separator = ',';
  std::vector<std::size_t> columns;
  /// Empty if there is none.
  CsvCells header{};
  std::size_t header_line = 0;
  /// The first row that is no comment. If there is none, its line is past the end.
  CsvCells first_row{};
  std::size_t first_line = 0;
};

/// Keeps the first of many like warnings about lines, and counts the others.
class LikeWarnings {
 public:
  void add(std::size_t line, std::string_view text, std::string_view remark);
  void append_to(std::vector<std::string>& warnings) const;

 private:
  std::string first_;
  std::size_t count_ = 0;
};

/// Finds the first row of numbers, and the header and titles above it. Adds its guesses to
/// `warnings`. Throws InputError with the line.
CsvLayout find_layout(std::string_view text, std::span<const ColumnNames> layouts,
                      std::vector<std::string>& warnings);

/// The cells of one line; none if a quote is never closed.
CsvCells cells_of(std::string_view line, char separator);

/// Whether the layout has columns, and each of them holds a number here.
bool has_all_numbers(const CsvCells& cells, const CsvLayout& layout);

/// A header's cell as ColumnNames have it.
std::string column_name(std::string_view cell);

/// Whether a line begins with # or %, but not with a spreadsheet's "#N/A" or "#DIV/0!".
bool is_comment(std::string_view line);

}  // namespace eglr
