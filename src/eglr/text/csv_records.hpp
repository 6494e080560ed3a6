#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace eglr {

/// Cuts a text into rows of cells, as RFC 4180 does, but with any separator and any line ending.
/// A copy goes on from the same place. The text must outlive it.
class CsvRecords {
 public:
  /// As a separator: any run of spaces and tabs.
  static constexpr char blanks = ' ';

  explicit CsvRecords(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  /// The number and the text of the line on which the next row starts.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::string_view peek_line() const;
  void skip_line();

  /// The next row's cells, without their quotes and padding, and without empty cells at the end.
  /// False if a quote is never closed.
  bool read(char separator, std::vector<std::string_view>& cells);

 private:
  void skip_padding(char separator);
  std::string_view take_until(char separator);
  bool take_quoted(std::string_view& cell);

  std::string_view rest_;
  std::size_t line_ = 1;
};

/// Without spaces of any kind around it.
std::string_view trimmed_cell(std::string_view cell);

}  // namespace eglr
