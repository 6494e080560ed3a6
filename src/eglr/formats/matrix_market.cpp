#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <future>
#include <ostream>
#include <unordered_map>
#include <utility>

#include "eglr/base/workers.hpp"
#include "eglr/formats/operators_file.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/operators/extraction.hpp"

namespace eglr {

namespace {

/// Lines are made and written about so many at a time.
constexpr std::size_t entries_in_block = 1U << 16U;

void write_market_header(std::ostream& out, std::size_t rows, std::size_t columns,
                         std::size_t entries) {
  out << fmt::format("%%MatrixMarket matrix coordinate real general\n{} {} {}\n", rows, columns,
                     entries);
}

std::string market_value(const Rational& value, Notation notation) {
  // The format allows 1,024 characters on a line, which also holds two positions.
  constexpr std::size_t longest = 980;
  if (notation == Notation::exact) {
    if (std::string text = decimal_text(value); text.size() <= longest) return text;
  }
  return rounded_decimal(value);
}

class MarketLines {
 public:
  void start_row(std::size_t row) {
    row_length_ = static_cast<std::size_t>(put_position(row_.data(), row) - row_.data());
  }

  void add(std::size_t column, std::string_view value) {
    if (const std::size_t most = used_ + (2 * position_room) + value.size(); most > buffer_.size())
      buffer_.resize(2 * most);
    // A copy of fixed length needs no call.
    std::memcpy(&buffer_[used_], row_.data(), row_.size());
    char* next = put_position(&buffer_[used_ + row_length_], column);
    next = std::copy_n(value.data(), value.size(), next);
    *next++ = '\n';
    used_ = static_cast<std::size_t>(next - buffer_.data());
  }

  void move_to(std::ostream& out) {
    out.write(buffer_.data(), static_cast<std::streamsize>(std::exchange(used_, 0)));
  }

 private:
  static constexpr std::size_t position_room = 24;

  static char* put_position(char* at, std::size_t position) {
    at = std::to_chars(at, at + position_room - 1, position + 1).ptr;
    *at = ' ';
    return at + 1;
  }

  std::array<char, position_room> row_{};
  std::size_t row_length_ = 0;
  std::string buffer_;
  std::size_t used_ = 0;
};

/// Makes the lines of some functions on a thread of its own, which shares no cache line.
template <std::size_t Axes>
class alignas(64) ExtractionLane {
 public:
  ExtractionLane(const Extraction<Axes>& extraction, Notation notation)
      : extraction_(extraction), rows_(extraction_, [notation](const std::vector<Rational>& row) {
          Entries entries;
          for (std::size_t k = 0; k < row.size(); ++k) {
            if (row[k] != 0) entries.emplace_back(k, market_value(row[k], notation));
          }
          return entries;
        }) {}

  void start(std::size_t begin, std::size_t end) {
    const auto job = [this, begin, end] {
      for (auto function = static_cast<Index>(begin); function < end; ++function) add(function);
    };
    done_ = thread_.on_spare_thread(job);
    if (!done_.valid()) job();
  }

  /// Waits for what was started, if anything.
  void move_to(std::ostream& out) {
    if (done_.valid()) done_.get();
    lines_.move_to(out);
  }

 private:
  using Entries = std::vector<std::pair<std::size_t, std::string>>;

  void add(Index function) {
    const std::size_t width = extraction_.row_length();
    lines_.start_row(function);
    for (const Index box : extraction_.boxes_under(function)) {
      for (const auto& [k, value] : rows_.of(function, box)) lines_.add((box * width) + k, value);
    }
  }

  Extraction<Axes> extraction_;
  typename Extraction<Axes>::template Cache<Entries> rows_;
  MarketLines lines_;
  Workers thread_{Threads{2}};
  /// Last, as its destructor waits for the thread.
  std::future<void> done_;
};

}  // namespace

void write_matrix_market(std::ostream& out, const SparseMatrix& matrix, Notation notation) {
  write_market_header(out, matrix.rows, matrix.columns, matrix.entries.size());
  MarketLines lines;
  // Few values make up a matrix of knot insertion, and spelling one takes long divisions.
  constexpr std::size_t most_known = 1U << 16U;
  std::unordered_map<Rational, std::string> known;
  std::size_t count = 0;
  for (const auto& [row, column, value] : matrix.entries) {
    if (known.size() == most_known) known.clear();
    const auto [entry, is_new] = known.try_emplace(value);
    if (is_new) entry->second = market_value(value, notation);
    lines.start_row(row);
    lines.add(column, entry->second);
    if (++count % entries_in_block == 0) lines.move_to(out);
  }
  lines.move_to(out);
}

void write_matrix_market(std::ostream& out, const SparseMatrix& matrix) {
  write_matrix_market(out, matrix, Notation::exact);
}

template <AnySpace S>
void write_extraction_market(std::ostream& out, const S& space, Notation notation) {
  const SupportIndex<S::axes> support_index(space, Workers(Threads{}));
  const Extraction extraction(support_index);
  const std::size_t count = support_index.function_count();
  write_market_header(out, count, support_index.grid().boxes().size() * extraction.row_length(),
                      extraction.entry_count());

  // Two lanes take turns: while the lines of one are written, the other goes on.
  std::array<ExtractionLane<S::axes>, 2> lanes{{{extraction, notation}, {extraction, notation}}};
  const std::size_t block = 1 + (count * entries_in_block / (extraction.entry_count() + 1));
  for (std::size_t turn = 0; turn * block < count + (lanes.size() * block) && out; ++turn) {
    ExtractionLane<S::axes>& lane = lanes[turn % lanes.size()];
    lane.move_to(out);
    if (turn * block < count) lane.start(turn * block, std::min((turn + 1) * block, count));
  }
}

template void write_extraction_market(std::ostream&, const Space&, Notation);
template void write_extraction_market(std::ostream&, const volumes::Space&, Notation);

}  // namespace eglr
