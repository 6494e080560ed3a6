#include "eglr/text/csv_head.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>

#include "eglr/text/csv_numerals.hpp"
#include "eglr/text/csv_records.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

/// Those that cannot be part of a number come first.
constexpr std::array csv_separators{'\t', ';', '|', ',', CsvRecords::blanks};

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

std::vector<std::size_t> filled_columns(const CsvCells& cells) {
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (!cells[k].empty()) columns.push_back(k);
  }
  return columns;
}

/// A number, or what a program writes where one has failed.
bool stands_for_number(std::string_view cell) {
  const std::string name = column_name(cell);
  return is_numeral(cell) || name == "nan" || name == "inf" || name == "na" ||
         (cell.starts_with('#') && cell.ends_with('!'));
}

/// How many numbers a row has, if it has two or more and nothing else; otherwise 0.
std::size_t count_of_numbers(const CsvCells& cells) {
  const auto filled = filled_columns(cells);
  const bool are_numbers =
      std::ranges::all_of(filled, [&](std::size_t k) { return is_numeral(cells[k]); });
  return are_numbers && filled.size() > 1 ? filled.size() : 0;
}

/// "10,5 200,5 300" is three numbers between blanks, and three others between commas.
struct TwoReadings {
  std::size_t by_commas = 0;
  std::size_t by_blanks = 0;
  /// The separator, if a later row allows only one of them.
  std::optional<char> settled{};
};

/// Of the row at hand; none for most.
std::optional<TwoReadings> two_readings(CsvRecords records) {
  const auto count = [&](char separator) {
    return count_of_numbers(cells_of(records.peek_line(), separator));
  };
  TwoReadings readings{count(','), count(CsvRecords::blanks)};
  const auto has_blank = [](std::string_view cell) {
    return cell.find(' ') != std::string_view::npos;
  };
  if (readings.by_commas == 0 || readings.by_blanks == 0 ||
      std::ranges::none_of(cells_of(records.peek_line(), ','), has_blank)) {
    return std::nullopt;
  }
  for (; !records.at_end() && !readings.settled; records.skip_line()) {
    const bool commas_fit = count(',') == readings.by_commas;
    if (commas_fit != (count(CsvRecords::blanks) == readings.by_blanks)) {
      readings.settled = commas_fit ? ',' : CsvRecords::blanks;
    }
  }
  return readings;
}

class CsvHead {
 public:
  CsvHead(std::span<const ColumnNames> layouts, std::vector<std::string>& warnings)
      : layouts_(layouts), warnings_(&warnings) {}

  CsvLayout find(CsvRecords records) {
    for (; !records.at_end(); records.skip_line()) {
      const Line line{records.line(), records.peek_line()};
      if (line.text.find_first_not_of(" \t;,|\"") == std::string_view::npos) continue;
      auto layout = at_line(line.number, [&] { return examine(records); });
      if (!layout) {
        above_.push_back(line);
        continue;
      }
      layout->first_line = line.number;
      warn_of_other_separator(*layout, records);
      records.read(layout->separator, layout->first_row);
      if (layout->header.empty()) {
        require_plain_titles(*layout);
        warn_of_unused_header(*layout);
      }
      warn_of_skipped_numbers(*layout, records);
      return *layout;
    }
    if (!titles_.empty()) {
      const auto& [line, text] = titles_.front();
      throw InputError(fmt::format(
          "line {}: {} is not a row of numbers, and none follows; other columns need {}", line,
          quote(text), wanted_header()));
    }
    CsvLayout layout = header_.value_or(CsvLayout());
    layout.first_line = records.line();
    return layout;
  }

 private:
  struct Line {
    std::size_t number = 0;
    std::string_view text;
  };

  [[nodiscard]] std::string wanted_header() const {
    std::set<std::size_t> sizes;
    std::string text = "a header that names";
    for (const ColumnNames& names : layouts_) {
      if (!sizes.insert(names.size()).second) continue;
      text += fmt::format("{} {}", sizes.size() > 1 ? " or" : "", fmt::join(names, ","));
    }
    return text;
  }

  /// Those that a row of so many numbers stands for without a header, if any.
  [[nodiscard]] const ColumnNames* default_names(std::size_t count) const {
    const auto found = std::ranges::find(layouts_, count, &ColumnNames::size);
    return found == layouts_.end() ? nullptr : &*found;
  }

  [[nodiscard]] bool has_known_name(const CsvCells& cells) const {
    return std::ranges::any_of(cells, [&](std::string_view cell) {
      const std::string name = column_name(cell);
      return std::ranges::any_of(
          layouts_, [&](const ColumnNames& names) { return std::ranges::count(names, name) > 0; });
    });
  }

  std::optional<CsvLayout> examine(const CsvRecords& records) {
    const std::string_view line = records.peek_line();
    const bool is_remark = is_comment(line);
    if (header_ && !is_remark && fits_header(records)) return header_;
    if (auto header = as_header(is_remark ? trimmed_cell(line).substr(1) : line)) {
      // A sentence in a comment does not replace a header with separators.
      if (is_remark && header->separator == CsvRecords::blanks && header_ &&
          header_->separator != CsvRecords::blanks) {
        return std::nullopt;
      }
      header_ = std::move(header);
      header_->header_line = records.line();
      titles_.clear();
      return std::nullopt;
    }
    if (is_remark) return std::nullopt;
    if (auto numbers = as_numbers(records)) return numbers;
    titles_.push_back({records.line(), line});
    return std::nullopt;
  }

  [[nodiscard]] bool fits_header(CsvRecords records) const {
    CsvCells cells;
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

  /// Decimal commas between blanks are common, and digits grouped by blanks between commas are not.
  [[nodiscard]] bool prefers_blanks(const CsvRecords& records) const {
    const auto readings = two_readings(records);
    if (!readings) return false;
    if (readings->settled) return readings->settled == CsvRecords::blanks;
    return header_ ? header_->header.size() == readings->by_blanks
                   : default_names(readings->by_blanks) != nullptr;
  }

  [[nodiscard]] std::optional<CsvLayout> as_numbers(const CsvRecords& records) const {
    const std::string_view line = records.peek_line();
    for (const char separator : csv_separators) {
      const CsvCells cells = cells_of(line, separator);
      const std::size_t count = count_of_numbers(cells);
      if (count == 0 || (separator == ',' && prefers_blanks(records))) continue;
      // NumPy writes a header as it is given, whatever parts the numbers.
      if (header_ && header_->header.size() == cells.size()) {
        return CsvLayout{separator, header_->columns, header_->header, header_->header_line};
      }
      if (header_ && header_->separator != CsvRecords::blanks) return header_;
      if (default_names(count) == nullptr) {
        throw InputError(fmt::format("{} has {} numbers; tell which to take with {}", quote(line),
                                     count, wanted_header()));
      }
      return CsvLayout{separator, filled_columns(cells)};
    }
    return std::nullopt;
  }

  /// With no header to go by, a broken first row must not pass for a title, nor a header that puts
  /// the columns in another order.
  void require_plain_titles(const CsvLayout& layout) const {
    for (const auto& [line, text] : titles_) {
      const CsvCells cells = cells_of(text, layout.separator);
      const auto filled = filled_columns(cells);
      // A number with no separator beside it is a count of the rows.
      const bool may_lack_a_cell = layout.separator != CsvRecords::blanks &&
                                   text.find(layout.separator) != std::string_view::npos;
      if (may_lack_a_cell ? !std::ranges::includes(layout.columns, filled)
                          : filled != layout.columns)
        continue;
      if (std::ranges::none_of(cells, stands_for_number) && !has_known_name(cells)) continue;
      throw InputError(fmt::format("line {}: {} is neither a row of numbers nor {}", line,
                                   quote(text), wanted_header()));
    }
  }

  void warn(const Line& line, const std::string& text) const {
    warnings_->push_back(fmt::format("line {}: {} {}", line.number, quote(line.text), text));
  }

  [[nodiscard]] bool may_be_header(const Line& line, const CsvLayout& layout) const {
    // A sentence that holds the names matters only if it has them in another order.
    if (header_ && header_->header_line == line.number) {
      return !std::ranges::is_sorted(header_->columns);
    }
    const bool is_remark = is_comment(line.text);
    return std::ranges::any_of(csv_separators, [&](char separator) {
      const CsvCells cells =
          cells_of(is_remark ? trimmed_cell(line.text).substr(1) : line.text, separator);
      if (filled_columns(cells).size() != layout.columns.size() ||
          std::ranges::any_of(cells, is_numeral)) {
        return false;
      }
      return has_known_name(cells) ||
             (separator == layout.separator && (!is_remark || separator != CsvRecords::blanks));
    });
  }

  void warn_of_unused_header(const CsvLayout& layout) const {
    const auto line =
        std::ranges::find_if(above_, [&](const Line& each) { return may_be_header(each, layout); });
    if (line == above_.end()) return;
    warn(*line, fmt::format("is not a header that eglr knows, so the columns are taken as {}",
                            fmt::join(*default_names(layout.columns.size()), ",")));
  }

  [[nodiscard]] static bool may_be_row(const Line& line, const CsvLayout& layout) {
    const CsvCells cells = cells_of(line.text, layout.separator);
    if (line.number < layout.header_line) return has_all_numbers(cells, layout);
    const auto with_digits = std::ranges::count_if(layout.columns, [&](std::size_t k) {
      return k < cells.size() && cells[k].find_first_of("0123456789") != std::string_view::npos;
    });
    // Most sentences have many words, and some of them have a number.
    const bool may_be_sentence = layout.separator == CsvRecords::blanks || cells.size() == 1;
    const auto count = static_cast<std::size_t>(with_digits);
    return may_be_sentence ? 2 * count > layout.columns.size() : 2 * count >= layout.columns.size();
  }

  /// `rest` is behind the first row.
  void warn_of_skipped_numbers(const CsvLayout& layout, CsvRecords rest) const {
    LikeWarnings skipped;
    std::optional<std::size_t> rows;
    for (const Line& line : above_) {
      if (line.number == layout.header_line || is_comment(line.text)) continue;
      if (may_be_row(line, layout)) {
        skipped.add(line.number, line.text, "looks like data, but is skipped as a title");
      } else if (layout.header.empty() && is_numeral(trimmed_cell(line.text))) {
        for (rows = rows.value_or(1); !rest.at_end(); rest.skip_line()) {
          const std::string_view row = trimmed_cell(rest.peek_line());
          if (!row.empty() && !is_comment(row)) ++*rows;
        }
        if (trimmed_cell(line.text) == std::to_string(*rows)) continue;
        skipped.add(line.number, line.text,
                    fmt::format("is skipped, though it is not the number of rows, {}", *rows));
      }
    }
    skipped.append_to(*warnings_);
  }

  void warn_of_other_separator(const CsvLayout& layout, const CsvRecords& records) const {
    const auto readings = two_readings(records);
    if (!readings || readings->settled) return;
    const Line line{records.line(), records.peek_line()};
    if (layout.separator == ',') {
      warn(line,
           "is split at its commas, though they may be decimal marks; semicolons between the "
           "numbers leave no doubt");
    } else if (layout.header.empty() && default_names(readings->by_commas) != nullptr) {
      warn(line,
           "is read with decimal commas, though they may separate the numbers; a header leaves no "
           "doubt");
    }
  }

  std::span<const ColumnNames> layouts_;
  std::vector<std::string>* warnings_;
  std::optional<CsvLayout> header_;
  /// The lines so far, but for empty ones.
  std::vector<Line> above_;
  /// Those of them since the header that are no comments.
  std::vector<Line> titles_;
};

}  // namespace

void LikeWarnings::add(std::size_t line, std::string_view text, std::string_view remark) {
  if (count_++ == 0) first_ = fmt::format("line {}: {} {}", line, quote(text), remark);
}

void LikeWarnings::append_to(std::vector<std::string>& warnings) const {
  if (count_ == 0) return;
  warnings.push_back(count_ == 1 ? first_
                                 : fmt::format("{} (and {} more like it)", first_, count_ - 1));
}

CsvLayout find_layout(std::string_view text, std::span<const ColumnNames> layouts,
                      std::vector<std::string>& warnings) {
  return CsvHead(layouts, warnings).find(CsvRecords(text));
}

CsvCells cells_of(std::string_view line, char separator) {
  CsvCells cells;
  if (!CsvRecords(line).read(separator, cells)) cells.clear();
  return cells;
}

bool has_all_numbers(const CsvCells& cells, const CsvLayout& layout) {
  return !layout.columns.empty() && std::ranges::all_of(layout.columns, [&](std::size_t column) {
    return column < cells.size() && is_numeral(cells[column]);
  });
}

std::string column_name(std::string_view cell) {
  // Of what is not ASCII, only spaces, quotes and the degree sign are ignored: "σz" is not "z". The
  // last two are as Windows-1252 has them.
  constexpr std::array<std::string_view, 10> ignored{"\u00a0", "\u202f", "\ufeff", "\u2018",
                                                     "\u2019", "\u201c", "\u201d", "\u00b0",
                                                     "\xa0",   "\xb0"};
  std::string name;
  for (cell = cell.substr(0, cell.find_first_of("([")); !cell.empty();) {
    const auto* sign =
        std::ranges::find_if(ignored, [&](auto each) { return cell.starts_with(each); });
    if (sign != ignored.end()) {
      cell.remove_prefix(sign->size());
      continue;
    }
    const char c = cell.front();
    if (c >= 'A' && c <= 'Z') name += static_cast<char>(c - 'A' + 'a');
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) > 127)
      name += c;
    cell.remove_prefix(1);
  }
  return name;
}

bool is_comment(std::string_view line) {
  line = trimmed_cell(line);
  return line.starts_with('%') || (line.starts_with('#') && !line.starts_with("#N/A") &&
                                   !stands_for_number(line.substr(0, line.find('!') + 1)));
}

}  // namespace eglr
