#include "eglr/text/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <memory>

namespace eglr {

namespace {

constexpr std::string_view blanks = " \t\n\v\f\r";
constexpr std::string_view no_break_space = "\xc2\xa0";
constexpr std::string_view punctuation = "[](){},:x#";

bool ends_word(char character) {
  if (character >= '0' && character <= '9') return false;
  return blanks.find(character) != std::string_view::npos ||
         punctuation.find(character) != std::string_view::npos ||
         character == no_break_space.front();
}

}  // namespace

std::string_view Scanner::peek() const {
  const auto length = std::ranges::find_if(rest_, ends_word) - rest_.begin();
  return rest_.substr(0, std::max<std::size_t>(1, static_cast<std::size_t>(length)));
}

std::string_view Scanner::peek_line() const { return rest_.substr(0, rest_.find_first_of("\r\n")); }

bool Scanner::take(char mark) {
  if (!rest_.starts_with(mark)) return false;
  advance(1);
  return true;
}

void Scanner::expect(char mark, std::string_view what) {
  if (!take(mark)) expected(fmt::format("'{}' {}", mark, what));
}

std::string_view Scanner::numeral(std::string_view what) {
  std::string_view word = peek();
  if (word.find_first_of("0123456789+-.") != 0) expected(what);
  if (more_ != nullptr) word = word_.assign(word);
  advance(word.size());
  return word;
}

Decimal Scanner::decimal(std::string_view what) {
  const std::string_view word = numeral(what);
  return at_line(line(), [&] { return at_place(what, [&] { return Decimal::parse(word); }); });
}

std::int64_t Scanner::integer(std::string_view what, std::int64_t lowest, std::int64_t highest) {
  const std::string_view word = numeral(what);
  if (const auto plain = plain_integer(word); plain && lowest <= *plain && *plain <= highest) {
    return *plain;
  }
  return at_line(
      line(), [&] { return at_place(what, [&] { return parse_integer(word, lowest, highest); }); });
}

std::size_t Scanner::count(std::string_view what, std::size_t words_each) {
  const auto number = static_cast<std::size_t>(integer(what, 0, INT64_MAX));
  if ((more_ == nullptr || more_->is_spent()) && number > rest_.size() / words_each) {
    refuse(fmt::format("{} is {}, but only {} bytes follow; is the file cut short?", what, number,
                       rest_.size()));
  }
  return number;
}

void Scanner::expected(std::string_view what) const {
  if (at_end()) refuse(fmt::format("expected {}, but the file ends; is it cut short?", what));
  throw InputError(fmt::format("line {}: expected {}, found {}", next_line_, what, quote(peek())));
}

void Scanner::refuse(const std::string& cause) const {
  throw InputError(fmt::format("line {}: {}", line(), cause));
}

void Scanner::advance(std::size_t characters) {
  last_line_ = next_line_;
  rest_.remove_prefix(characters);
  comments_.clear();
  skip_blanks();
}

void Scanner::skip_blanks() {
  while (true) {
    if (rest_.empty() && more_ != nullptr) rest_ = more_->next();
    if (rest_.empty()) return;
    const char character = rest_.front();
    if (character == '#') {
      comments_.push_back({next_line_, std::string(peek_line().substr(1))});
      rest_.remove_prefix(comments_.back().text.size() + 1);
    } else if (blanks.find(character) != std::string_view::npos) {
      rest_.remove_prefix(1);
      if (character == '\n' || (character == '\r' && !rest_.starts_with('\n'))) ++next_line_;
    } else if (rest_.starts_with(no_break_space)) {
      rest_.remove_prefix(no_break_space.size());
    } else {
      return;
    }
  }
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  while (!line.empty()) {
    const std::size_t end = std::min(line.find_first_of(" \t\v\f\xc2\xa0"), line.size());
    if (end > 0) words.push_back(line.substr(0, end));
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  return words;
}

std::optional<std::int64_t> plain_integer(std::string_view word) {
  std::int64_t value = 0;
  const char* const end = std::to_address(word.end());
  const auto [stop, error] = std::from_chars(std::to_address(word.begin()), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

}  // namespace eglr
