#include "eglr/text/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <set>

#include "eglr/numbers.hpp"
#include "eglr/text/csv_numerals.hpp"
#include "eglr/text/csv_records.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

using Cells = std::vector<std::string_view>;

/// Those that cannot be part of a number come first.
constexpr std::array csv_separators{'\t', ';', '|', ',', CsvRecords::blanks};

/// Where the numbers are.
struct CsvLayout {
  char separator = ',';
  std::vector<std::size_t> columns;
  /// Empty if there is none.
  Cells header{};
};

/// None unless the header has all the names.
std::vector<std::size_t> columns_named(const ColumnNames& names, std::vector<std::string> header) {
  if (names.back() == any_last_column && header.size() == names.size())
    header.back() = any_last_column;
  const auto count = [&](std::string_view name) { return std::ranges::count(header, name); };
  if (!std::ranges::all_of(names, count)) return {};
  std::vector<std::size_t> columns;
  for (const std::string_view name : names) {
    if (count(name) > 1) throw InputError(fmt::format("two columns are called {}", name));
    columns.push_back(static_cast<std::size_t>(std::ranges::find(header, name) - header.begin()));
  }
  return columns;
}

Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  if (!CsvRecords(line).read(separator, cells)) cells.clear();
  return cells;
}

std::vector<std::size_t> filled_columns(const Cells& cells) {
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (!cells[k].empty()) columns.push_back(k);
  }
  return columns;
}

std::string column_name(std::string_view cell) {
  std::string name;
  for (const char c : cell.substr(0, cell.find_first_of("(["))) {
    if (c >= 'A' && c <= 'Z') name += static_cast<char>(c - 'A' + 'a');
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) name += c;
  }
  return name;
}

/// A number, or what a program writes where one has failed.
bool stands_for_number(std::string_view cell) {
  const std::string name = column_name(cell);
  return is_numeral(cell) || name == "nan" || name == "inf" || name == "na" ||
         (cell.starts_with('#') && cell.ends_with('!'));
}

/// Not a spreadsheet's "#N/A" or "#DIV/0!".
bool is_comment(std::string_view line) {
  line = trimmed_cell(line);
  return line.starts_with('%') || (line.starts_with('#') && !line.starts_with("#N/A") &&
                                   !stands_for_number(line.substr(0, line.find('!') + 1)));
}

/// Finds the first row of numbers, and the header and titles above it.
class CsvHead {
 public:
  explicit CsvHead(std::span<const ColumnNames> layouts) : layouts_(layouts) {}

  /// Leaves `records` at that row, or at the end if there is only a header.
  CsvLayout find(CsvRecords& records) {
    for (; !records.at_end(); records.skip_line()) {
      const std::string_view line = records.peek_line();
      if (line.find_first_not_of(" \t;,|\"") == std::string_view::npos) continue;
      const auto layout = at_line(records.line(), [&] { return examine(records); });
      if (!layout) continue;
      if (layout->header.empty()) require_plain_titles(*layout);
      return *layout;
    }
    if (header_ && titles_.empty()) return *header_;
    if (titles_.empty()) return {};
    const auto& [line, text] = titles_.front();
    throw InputError(
        fmt::format("line {}: {} is not a row of numbers, and none follows; other columns need {}",
                    line, quote(text), wanted_header()));
  }

 private:
  [[nodiscard]] std::string wanted_header() const {
    std::set<std::size_t> sizes;
    std::string text = "a header that names";
    for (const ColumnNames& names : layouts_) {
      if (!sizes.insert(names.size()).second) continue;
      text += fmt::format("{} {}", sizes.size() > 1 ? " or" : "", fmt::join(names, ","));
    }
    return text;
  }

  std::optional<CsvLayout> examine(const CsvRecords& records) {
    const std::string_view line = records.peek_line();
    const bool is_remark = is_comment(line);
    if (header_ && !is_remark && fits_header(records)) return header_;
    if (auto header = as_header(is_remark ? trimmed_cell(line).substr(1) : line)) {
      header_ = std::move(header);
      titles_.clear();
      return std::nullopt;
    }
    if (is_remark) return std::nullopt;
    if (auto numbers = as_numbers(line)) return numbers;
    titles_.emplace_back(records.line(), line);
    return std::nullopt;
  }

  [[nodiscard]] bool fits_header(CsvRecords records) const {
    Cells cells;
    if (!records.read(header_->separator, cells)) return true;
    // A sentence may happen to hold the names.
    if (header_->separator == CsvRecords::blanks && cells.size() != header_->header.size()) {
      return false;
    }
    return std::ranges::any_of(header_->columns, [&](std::size_t column) {
      return column < cells.size() && stands_for_number(cells[column]);
    });
  }

  [[nodiscard]] std::optional<CsvLayout> as_header(std::string_view line) const {
    for (const char separator : csv_separators) {
      CsvLayout layout{separator, {}, cells_of(line, separator)};
      if (separator == CsvRecords::blanks) {
        std::erase_if(layout.header, [](auto cell) { return cell.find_first_of("([") == 0; });
      }
      std::vector<std::string> found;
      for (const std::string_view cell : layout.header) found.push_back(column_name(cell));
      for (const ColumnNames& names : layouts_) {
        layout.columns = columns_named(names, found);
        if (!layout.columns.empty()) return layout;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<CsvLayout> as_numbers(std::string_view line) const {
    for (const char separator : csv_separators) {
      const Cells cells = cells_of(line, separator);
      const auto columns = filled_columns(cells);
      if (columns.size() < 2 ||
          !std::ranges::all_of(columns, [&](std::size_t k) { return is_numeral(cells[k]); })) {
        continue;
      }
      // NumPy writes a header as it is given, whatever parts the numbers.
      if (header_ && header_->header.size() == cells.size()) {
        return CsvLayout{separator, header_->columns, header_->header};
      }
      if (header_ && header_->separator != CsvRecords::blanks) return header_;
      if (std::ranges::none_of(layouts_,
                               [&](auto& names) { return names.size() == columns.size(); })) {
        throw InputError(fmt::format("{} has {} numbers; tell which to take with {}", quote(line),
                                     columns.size(), wanted_header()));
      }
      return CsvLayout{separator, columns};
    }
    return std::nullopt;
  }

  /// With no header to go by, a broken first row must not pass for a title, nor a header that puts
  /// the columns in another order.
  void require_plain_titles(const CsvLayout& layout) const {
    for (const auto& [line, text] : titles_) {
      const Cells cells = cells_of(text, layout.separator);
      const auto filled = filled_columns(cells);
      // A number with no separator beside it is a count of the rows.
      const bool may_lack_a_cell = layout.separator != CsvRecords::blanks &&
                                   text.find(layout.separator) != std::string_view::npos;
      if (may_lack_a_cell ? !std::ranges::includes(layout.columns, filled)
                          : filled != layout.columns)
        continue;
      const bool has_number = std::ranges::any_of(cells, stands_for_number);
      const bool names_some = std::ranges::any_of(cells, [&](std::string_view cell) {
        return std::ranges::any_of(layouts_, [&](const ColumnNames& names) {
          return std::ranges::count(names, column_name(cell)) > 0;
        });
      });
      if (!has_number && !names_some) continue;
      throw InputError(fmt::format("line {}: {} is neither a row of numbers nor {}", line,
                                   quote(text), wanted_header()));
    }
  }

  std::span<const ColumnNames> layouts_;
  std::optional<CsvLayout> header_;
  /// The lines since the header, or the start.
  std::vector<std::pair<std::size_t, std::string_view>> titles_;
};

void require_fit(const Cells& cells, const CsvLayout& layout) {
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

}  // namespace

void read_csv(std::string_view text, std::span<const ColumnNames> layouts,
              const NumberRowTaker& take) {
  CsvRecords records(text);
  const CsvLayout layout = CsvHead(layouts).find(records);
  CsvNumerals respeller(layout.separator == ';');
  std::vector<std::string> numerals(layout.columns.size());
  Cells cells;
  while (!records.at_end()) {
    if (is_comment(records.peek_line())) {
      records.skip_line();
      continue;
    }
    const std::size_t line = records.line();
    at_line(line, [&] {
      if (!records.read(layout.separator, cells)) throw InputError("a quote is never closed");
      // The header comes again where the files of several processes were joined.
      if (cells.empty() || cells == layout.header) return;
      require_fit(cells, layout);
      for (std::size_t k = 0; k < numerals.size(); ++k) {
        const std::size_t column = layout.columns[k];
        if (column >= cells.size() || cells[column].empty()) {
          throw InputError(fmt::format("column {} is empty", column + 1));
        }
        respeller.respell(cells[column], line, numerals[k]);
      }
      take(numerals, line);
    });
  }
  respeller.require_settled();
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
