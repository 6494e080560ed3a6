#include "eglr/text/csv_records.hpp"

#include <algorithm>

namespace eglr {

namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }

}  // namespace

std::string_view trimmed_cell(std::string_view cell) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t size = 0; size != cell.size();) {
    if (cell.empty() || (is_plain(cell.front()) && is_plain(cell.back()))) break;
    size = cell.size();
    // A byte-order mark is left inside where files were joined.
    for (const std::string_view space : {" ", "\t", "\u00a0", "\ufeff", "\x1a"}) {
      while (cell.starts_with(space)) cell.remove_prefix(space.size());
      while (cell.ends_with(space)) cell.remove_suffix(space.size());
    }
  }
  return cell;
}

std::string_view CsvRecords::peek_line() const {
  return {rest_.begin(), std::ranges::find_if(rest_, ends_line)};
}

void CsvRecords::skip_line() {
  rest_.remove_prefix(peek_line().size());
  rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
  ++line_;
}

void CsvRecords::skip_padding(char separator) {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator != '\t')) {
    rest_.remove_prefix(1);
  }
}

std::string_view CsvRecords::take_until(char separator) {
  const char also = separator == blanks ? '\t' : separator;
  const std::string_view taken(rest_.begin(), std::ranges::find_if(rest_, [&](char c) {
                                 return c == separator || c == also || ends_line(c);
                               }));
  rest_.remove_prefix(taken.size());
  return taken;
}

bool CsvRecords::take_quoted(std::string_view& cell) {
  std::size_t end = rest_.find('"', 1);
  while (end != std::string_view::npos && rest_.substr(end).starts_with("\"\"")) {
    end = rest_.find('"', end + 2);
  }
  if (end == std::string_view::npos) return false;
  cell = rest_.substr(1, end - 1);
  line_ += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
  rest_.remove_prefix(end + 1);
  return true;
}

bool CsvRecords::read(char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  for (;; rest_.remove_prefix(1)) {
    skip_padding(separator);
    const char* const start = rest_.data();
    std::string_view cell;
    if (rest_.starts_with('"') && !take_quoted(cell)) return false;
    // What follows a closing quote stays in the cell, quotes and all.
    if (!trimmed_cell(take_until(separator)).empty()) cell = {start, rest_.data()};
    cells.push_back(trimmed_cell(cell));
    if (rest_.empty() || ends_line(rest_.front())) break;
  }
  skip_line();
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return true;
}

}  // namespace eglr
