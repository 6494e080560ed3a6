#include "eglr/text/json_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "eglr/text/text.hpp"

namespace eglr {

namespace {

using Kind = JsonNode::Kind;

/// Walks a text block by block. The parser tells positions only with its errors, and then as counts
/// of characters, so lines and columns are kept here.
class TextCursor {
 public:
  struct Place {
    std::size_t line = 1;
    std::size_t column = 1;
  };

  /// As the parser wants it; the end is an iterator without a cursor.
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    TextCursor* cursor = nullptr;

    reference operator*() const { return *cursor->next_; }
    Iterator& operator++() {
      cursor->advance();
      return *this;
    }
    [[nodiscard]] bool is_end() const { return cursor == nullptr || cursor->next_ == cursor->end_; }
    friend bool operator==(Iterator a, Iterator b) { return a.is_end() == b.is_end(); }
  };

  explicit TextCursor(TextBlocks blocks) : blocks_(std::move(blocks)) { next_block(); }

  [[nodiscard]] std::size_t characters_read() const {
    return given_ - static_cast<std::size_t>(end_ - next_);
  }
  /// Of the last character read.
  [[nodiscard]] std::size_t line() const {
    return line_ - (line_ > 1 && line_ends_[0] == characters_read() ? 1 : 0);
  }
  /// Of a character, counted from 1: the next, the last or, as the parser looks ahead, the one
  /// before.
  [[nodiscard]] Place place_of(std::size_t position) const {
    position = std::min(position, characters_read() + 1);
    std::size_t back = 0;
    while (back + 1 < line_ends_.size() && line_ends_[back] >= position && line_ends_[back] > 0)
      ++back;
    return {line_ - back, position - line_ends_[back]};
  }

 private:
  void advance() {
    const auto character = static_cast<unsigned char>(*next_++);
    if (character <= '\n') [[unlikely]]
      pass_control(character);
    if (next_ == end_) [[unlikely]]
      next_block();
  }

  [[gnu::noinline]] void pass_control(unsigned char character) {
    // The parser would take it for the end.
    if (character == '\0') refuse_zero_byte(line_);
    if (character != '\n') return;
    ++line_;
    line_ends_ = {characters_read(), line_ends_[0], line_ends_[1]};
  }

  [[gnu::noinline]] void next_block() {
    const std::string_view block = blocks_();
    next_ = block.data();
    end_ = next_ + block.size();
    given_ += block.size();
  }

  TextBlocks blocks_;
  const char* next_ = nullptr;
  const char* end_ = nullptr;
  /// The length of the blocks so far.
  std::size_t given_ = 0;
  std::size_t line_ = 1;
  /// The positions of the last line feeds, the latest first.
  std::array<std::size_t, 3> line_ends_{};
};

class TreeBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  TreeBuilder(TextBlocks blocks, RecordTaker take)
      : text_(std::move(blocks)), take_(std::move(take)) {}

  JsonNode build() {
    nlohmann::json::sax_parse(TextCursor::Iterator{&text_}, TextCursor::Iterator{}, this);
    return std::move(root_);
  }

  bool null() override { return finish(node(Kind::literal, "null")); }
  bool boolean(bool value) override {
    return finish(node(Kind::literal, value ? "true" : "false"));
  }
  bool number_integer(number_integer_t value) override {
    return finish(node(Kind::number, std::to_string(value)));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return finish(node(Kind::number, std::to_string(value)));
  }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override {
    // The parser has put the locale's decimal point in place of the file's.
    std::string text = digits;
    std::ranges::replace(text, ',', '.');
    return finish(node(Kind::number, text));
  }
  bool string(string_t& value) override { return finish(node(Kind::string, value)); }
  bool binary(binary_t& /*never in text*/) override { return false; }
  bool key(string_t& name) override {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) override {
    const TextCursor::Place place = text_.place_of(position);
    throw InputError(fmt::format("line {}, column {}: {}", place.line, place.column,
                                 position > text_.characters_read()
                                     ? "the file ends too early; it is truncated"
                                     : cause_of(error.what()) + hint_for(error.what(), token)));
  }

 private:
  static constexpr std::size_t max_depth = 64;
  static constexpr std::size_t usual_children = 4;

  /// The library's message without its own heading, and without the echo of a token of any length.
  static std::string cause_of(std::string_view message) {
    if (message.find("number overflow") != std::string_view::npos) {
      return "a plain JSON number this large must be written as a string";
    }
    message = message.substr(0, message.find("; last read"));
    if (const auto dash = message.find(" - "); dash != std::string_view::npos) {
      message.remove_prefix(dash + 3);
    }
    return "not valid JSON: " + printable(message);
  }

  /// For what other languages write as JSON. `token` ends with the first character that is not.
  static std::string hint_for(std::string_view message, std::string_view token) {
    const auto says = [&](std::string_view words) {
      return message.substr(0, message.find("; last read")).find(words) != std::string_view::npos;
    };
    const auto ends_in = [&](std::initializer_list<std::string_view> endings) {
      return std::ranges::any_of(endings, [&](auto ending) { return token.ends_with(ending); });
    };
    if (!says("invalid literal") && !says("expected digit after '-'")) return "";
    if (ends_in({"/", "#", "%"})) return "; JSON has no comments, and a fraction needs quotes";
    if (ends_in({"N", "na", "-n", "I", "i"})) {
      return "; if this is NaN or Infinity, a finite number is needed";
    }
    if (ends_in({"T", "F"})) return "; true and false are written in lower case";
    return ends_in({"'"}) ? "; strings take double quotes" : "";
  }

  [[nodiscard]] std::size_t line() const { return text_.line(); }

  JsonNode node(Kind kind, std::string_view text) {
    JsonNode made{kind, line(), std::string(text)};
    if (!key_.empty()) made.key = std::exchange(key_, {});
    return made;
  }

  bool open(Kind kind) {
    open_.push_back(node(kind, {}));
    open_.back().children.reserve(usual_children);
    if (open_.size() == 2) records_ = 0;
    if (open_.size() > max_depth) {
      throw LimitError(
          fmt::format("line {}: brackets nest past the limit of {}", line(), max_depth));
    }
    return true;
  }

  bool close() {
    JsonNode closed = std::move(open_.back());
    open_.pop_back();
    return finish(std::move(closed));
  }

  bool finish(JsonNode&& value) {
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (!is_taken(value)) {
      open_.back().children.push_back(std::move(value));
    }
    return true;
  }

  bool is_taken(const JsonNode& value) {
    if (!take_ || open_.size() != 2 || open_.back().kind != Kind::array) return false;
    const std::string& list = open_.back().key;
    return take_(list, JsonValue(value, fmt::format("{}[{}]", list, records_++)));
  }

  TextCursor text_;
  RecordTaker take_;
  std::size_t records_ = 0;
  std::string key_;
  std::vector<JsonNode> open_;
  JsonNode root_;
};

}  // namespace

JsonNode parse_json(std::string_view text, const RecordTaker& take) {
  require_some_text(text);
  return parse_json_blocks(blocks_of(text), take);
}

JsonNode parse_json_blocks(const TextBlocks& blocks, const RecordTaker& take) {
  return TreeBuilder(blocks, take).build();
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace eglr
