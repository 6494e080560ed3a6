#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <ostream>
#include <utility>

#include "eglr/formats/operators_file.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/operators/extraction.hpp"

namespace eglr {

namespace {

class MarketWriter {
 public:
  MarketWriter(std::ostream& out, std::size_t rows, std::size_t columns, std::size_t entries)
      : out_(&out) {
    out << fmt::format("%%MatrixMarket matrix coordinate real general\n{} {} {}\n", rows, columns,
                       entries);
  }

  static std::string spelt(const Rational& value, Notation notation) {
    // The format allows 1,024 characters on a line, which also holds two positions.
    constexpr std::size_t longest = 980;
    if (notation == Notation::exact) {
      if (std::string text = decimal_text(value); text.size() <= longest) return text;
    }
    return rounded_decimal(value);
  }

  void start_row(std::size_t row) { row_ = std::to_string(row + 1) + ' '; }

  void add(std::size_t column, std::string_view value) {
    if (used_ + row_.size() + value.size() + slack > buffer_.size()) {
      flush();
      buffer_.resize(std::max(block_size, row_.size() + value.size() + slack));
    }
    char* next = std::copy_n(row_.data(), row_.size(), &buffer_[used_]);
    next = std::to_chars(next, next + slack, column + 1).ptr;
    *next++ = ' ';
    next = std::copy_n(value.data(), value.size(), next);
    *next++ = '\n';
    used_ = static_cast<std::size_t>(next - buffer_.data());
  }

  void flush() {
    out_->write(buffer_.data(), static_cast<std::streamsize>(std::exchange(used_, 0)));
  }

 private:
  static constexpr std::size_t block_size = 1U << 18U;
  /// Room for a column and two separators.
  static constexpr std::size_t slack = 24;

  std::ostream* out_;
  std::string row_;
  std::string buffer_;
  std::size_t used_ = 0;
};

}  // namespace

void write_matrix_market(std::ostream& out, const SparseMatrix& matrix, Notation notation) {
  MarketWriter writer(out, matrix.rows, matrix.columns, matrix.entries.size());
  // Few values make up a matrix of knot insertion, and spelling one takes long divisions.
  constexpr std::size_t most_known = 1U << 16U;
  std::unordered_map<Rational, std::string> known;
  for (const auto& [row, column, value] : matrix.entries) {
    if (known.size() == most_known) known.clear();
    const auto [entry, is_new] = known.try_emplace(value);
    if (is_new) entry->second = MarketWriter::spelt(value, notation);
    writer.start_row(row);
    writer.add(column, entry->second);
  }
  writer.flush();
}

void write_matrix_market(std::ostream& out, const SparseMatrix& matrix) {
  write_matrix_market(out, matrix, Notation::exact);
}

template <AnySpace S>
void write_extraction_market(std::ostream& out, const S& space, Notation notation) {
  using Entries = std::vector<std::pair<std::size_t, std::string>>;
  const BasicSurvey<S::axes> survey(space, Workers(one_thread));
  Extraction extraction(survey);
  typename Extraction<S::axes>::template Cache<Entries> rows(
      extraction, [&](const std::vector<Rational>& row) {
        Entries entries;
        for (std::size_t k = 0; k < row.size(); ++k) {
          if (row[k] != 0) entries.emplace_back(k, MarketWriter::spelt(row[k], notation));
        }
        return entries;
      });

  const std::size_t width = extraction.row_length();
  MarketWriter writer(out, survey.function_count(), survey.grid().boxes().size() * width,
                      extraction.entry_count());
  for (Index function = 0; function < survey.function_count() && out; ++function) {
    writer.start_row(function);
    for (const Index box : extraction.boxes_under(function)) {
      for (const auto& [k, value] : rows.of(function, box)) writer.add((box * width) + k, value);
    }
  }
  writer.flush();
}

template void write_extraction_market(std::ostream&, const Space&, Notation);
template void write_extraction_market(std::ostream&, const volumes::Space&, Notation);

}  // namespace eglr
