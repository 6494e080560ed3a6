#include "eglr/text/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "eglr/numbers.hpp"
#include "eglr/text/csv_head.hpp"
#include "eglr/text/csv_numerals.hpp"
#include "eglr/text/csv_records.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

void require_fit(const CsvCells& cells, const CsvLayout& layout) {
  constexpr std::array<std::string_view, 4> summaries{"total", "sum", "mean", "average"};
  if (layout.columns.front() != 0 &&
      std::ranges::count(summaries, column_name(cells.front())) > 0) {
    throw InputError(quote(cells.front()) + " begins a row that sums up the others; remove it");
  }
  const bool has_header = !layout.header.empty();
  const std::size_t expected = has_header ? layout.header.size() : layout.columns.size();
  const auto found = has_header ? cells.size()
                                : static_cast<std::size_t>(std::ranges::count_if(
                                      cells, [](auto cell) { return !cell.empty(); }));
  // Only a separator keeps the place of an empty cell.
  const bool may_be_short = has_header && layout.separator != CsvRecords::blanks;
  if (found == expected || (found < expected && may_be_short)) return;
  throw InputError(
      fmt::format("the row has {} cell{} but the {} has {}{}", found, found == 1 ? "" : "s",
                  has_header ? "header" : "first row", expected,
                  found > expected && layout.separator == ','
                      ? "; numbers with decimal commas need quotes, or semicolons between them"
                      : ""));
}

/// Reads the rows of a table once.
class CsvRows {
 public:
  /// Both must outlive this.
  CsvRows(const CsvLayout& layout, const NumberRowTaker& take)
      : layout_(&layout),
        take_(&take),
        respeller_(layout.separator == ';'),
        numerals_(layout.columns.size()) {
    for (std::size_t k = 0; k < layout.header.size(); ++k) {
      const bool is_index = k == 0 && layout.header[k].empty();
      if (std::ranges::count(layout.columns, k) == 0 && !is_index &&
          !names_rows(layout.header[k])) {
        unused_.push_back({k});
      }
    }
  }

  void read(std::string_view text, std::vector<std::string>& warnings) {
    for (CsvRecords records(text); !records.at_end();) {
      const std::size_t line = records.line();
      const bool is_row = is_comment(records.peek_line())
                              ? comment_is_row(line, records.peek_line())
                              : line >= layout_->first_line;
      if (is_row) {
        at_line(line, [&] { read_row(records); });
      } else {
        records.skip_line();
      }
    }
    respeller_.settle(warnings);
    warn_of_unused_columns(warnings);
    read_comments_.append_to(warnings);
    skipped_comments_.append_to(warnings);
  }

 private:
  struct UnusedColumn {
    std::size_t index = 0;
    bool has_numbers = false;
  };

  void read_row(CsvRecords& records) {
    const std::size_t line = records.line();
    if (!records.read(layout_->separator, cells_)) throw InputError("a quote is never closed");
    // The header comes again where the files of several processes were joined.
    if (cells_.empty() || cells_ == layout_->header) return;
    require_fit(cells_, *layout_);
    for (std::size_t k = 0; k < numerals_.size(); ++k) {
      const std::size_t column = layout_->columns[k];
      if (column >= cells_.size() || cells_[column].empty()) {
        throw InputError(fmt::format("column {} is empty", column + 1));
      }
      respeller_.respell(cells_[column], line, numerals_[k]);
    }
    for (auto& [column, has_numbers] : unused_) {
      has_numbers = has_numbers || (column < cells_.size() && is_numeral(cells_[column]));
    }
    (*take_)(numerals_, line);
  }

  /// "#3" is a label among others such as "A2", but a row that is commented out among "2" and "4".
  [[nodiscard]] bool begins_with_label(const CsvCells& cells) const {
    if (std::ranges::count(layout_->columns, 0) > 0 || cells.size() > layout_->header.size() ||
        !has_all_numbers(cells, *layout_)) {
      return false;
    }
    const CsvCells& other = layout_->first_row;
    const std::string_view rest =
        cells.front().substr(std::min<std::size_t>(cells.front().size(), 1));
    if (other.empty()) return !rest.empty() && !rest.starts_with(' ');
    return is_numeral(rest) && !is_numeral(other.front());
  }

  bool comment_is_row(std::size_t line, std::string_view text) {
    if (line == layout_->header_line) return false;
    const CsvCells whole = cells_of(text, layout_->separator);
    if (line > layout_->header_line && begins_with_label(whole)) {
      read_comments_.add(line, text, "is read as a row, though it begins as a comment does");
      return true;
    }
    const std::size_t start = std::min(text.find_first_not_of("#% \t"), text.size());
    const CsvCells cells = cells_of(text.substr(start), layout_->separator);
    if (has_all_numbers(cells, *layout_) || has_all_numbers(whole, *layout_)) {
      skipped_comments_.add(line, text, "looks like data, but is skipped as a comment");
    } else if (line > layout_->first_line && cells != layout_->header &&
               std::ranges::is_permutation(cells, layout_->header)) {
      skipped_comments_.add(
          line, text, "is skipped as a comment, though it has the header's names in another order");
    }
    return false;
  }

  void warn_of_unused_columns(std::vector<std::string>& warnings) const {
    const auto name = [&](std::size_t k) {
      return layout_->header[k].empty() ? fmt::format("column {}", k + 1)
                                        : quote(layout_->header[k]);
    };
    std::vector<std::string> taken;
    std::vector<std::string> left;
    for (const auto& [column, has_numbers] : unused_) {
      if (has_numbers) left.push_back(name(column));
    }
    if (left.empty()) return;
    taken.reserve(layout_->columns.size());
    for (const std::size_t column : layout_->columns) taken.push_back(name(column));
    warnings.push_back(unused_columns_warning(layout_->header_line, taken, left));
  }

  const CsvLayout* layout_;
  const NumberRowTaker* take_;
  CsvNumerals respeller_;
  CsvCells cells_;
  std::vector<std::string> numerals_;
  std::vector<UnusedColumn> unused_;
  LikeWarnings read_comments_;
  LikeWarnings skipped_comments_;
};

/// Whether the first row is 0, 1, 2, …, as pandas calls columns that have no names.
bool begins_with_column_numbers(const CsvLayout& layout) {
  if (!layout.header.empty() || layout.first_row.empty()) return false;
  for (std::size_t k = 0; k < layout.columns.size(); ++k) {
    if (layout.first_row[layout.columns[k]] != std::to_string(k)) return false;
  }
  return true;
}

/// Such a row may as well be a point, and stays one unless pandas' index is under its empty first
/// cell, or it lies far from all the other rows.
void settle_column_numbers(std::string_view text, CsvLayout& layout,
                           std::vector<std::string>& warnings) {
  const auto warn = [&](std::string_view choice) {
    warnings.push_back(fmt::format(
        "line {}: {} {}; a header with names leaves no doubt", layout.first_line,
        quote(fmt::format("{}", fmt::join(layout.first_row, std::string(1, layout.separator)))),
        choice));
  };
  CsvLayout rest = layout;
  ++rest.first_line;
  CsvRecords records(text);
  while (records.line() < rest.first_line) records.skip_line();
  const CsvCells second_row = cells_of(records.peek_line(), layout.separator);
  bool is_header =
      layout.columns.front() == 1 && !second_row.empty() && !second_row.front().empty();
  if (is_header) {
    rest.header = layout.first_row;
    rest.header_line = layout.first_line;
    rest.first_row = second_row;
  } else {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    std::vector<std::array<double, 2>> ranges(layout.columns.size(), {infinity, -infinity});
    std::size_t rows = 0;
    const NumberRowTaker widen = [&](std::span<const std::string> numerals, std::size_t /*line*/) {
      ++rows;
      for (std::size_t k = 0; k < ranges.size(); ++k) {
        const double value = double_of(numerals[k]);
        ranges[k] = {std::min(ranges[k][0], value), std::max(ranges[k][1], value)};
      }
    };
    std::vector<std::string> repeated_later;
    CsvRows(rest, widen).read(text, repeated_later);
    if (rows == 0) return;
    for (std::size_t k = 0; k < ranges.size() && rows >= 3; ++k) {
      const auto [low, high] = ranges[k];
      const auto number = static_cast<double>(k);
      is_header =
          is_header || (low < high && std::max(low - number, number - high) > 100 * (high - low));
    }
  }
  warn(is_header ? "is skipped as the column numbers that pandas writes"
                 : "is read as data, though it may be the column numbers that pandas writes");
  if (is_header) layout = rest;
}

}  // namespace

std::vector<std::string> read_csv(std::string_view text, std::span<const ColumnNames> layouts,
                                  const NumberRowTaker& take) {
  std::vector<std::string> warnings;
  CsvLayout layout = find_layout(text, layouts, warnings);
  if (begins_with_column_numbers(layout)) settle_column_numbers(text, layout, warnings);
  CsvRows(layout, take).read(text, warnings);
  return warnings;
}

bool names_rows(std::string_view column) {
  constexpr std::array<std::string_view, 7> names{"id", "fid",  "index", "no",
                                                  "nr", "name", "label"};
  return std::ranges::count(names, column_name(column)) > 0;
}

std::string unused_columns_warning(std::size_t line, std::span<const std::string> taken,
                                   std::span<const std::string> left) {
  const auto shown = left.first(std::min<std::size_t>(left.size(), 6));
  return fmt::format(
      "line {}: the numbers are taken from {}, and not from {}{}", line, fmt::join(taken, ", "),
      fmt::join(shown, ", "),
      shown.size() < left.size() ? fmt::format(" or {} more", left.size() - shown.size()) : "");
}

double double_of(std::string_view numeral) {
#ifdef __cpp_lib_to_chars
  double value = 0;
  const char* const end = numeral.data() + numeral.size();
  const auto [stop, error] = std::from_chars(numeral.data(), end, value);
  if (stop == end && error == std::errc()) return value;
#endif
  return Rational::parse(numeral).to_double();
}

double finite_double_of(std::string_view numeral) {
  const double value = double_of(numeral);
  if (!std::isfinite(value)) throw InputError(quote(numeral) + " does not fit a double");
  return value;
}

}  // namespace eglr
