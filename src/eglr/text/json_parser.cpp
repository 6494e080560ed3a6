#include "eglr/text/json_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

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

  /// As the parser wants it. Both ends move, as the blocks follow each other.
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    TextCursor* cursor = nullptr;
    const char* const* at = nullptr;

    reference operator*() const { return **at; }
    Iterator& operator++() {
      if (++cursor->next_ == cursor->stop_) [[unlikely]]
        cursor->pass_stop();
      return *this;
    }
    friend bool operator==(Iterator a, Iterator b) { return *a.at == *b.at; }
  };

  explicit TextCursor(TextBlocks blocks) : blocks_(std::move(blocks)) { go_on(); }

  Iterator begin() { return {this, &next_}; }
  Iterator end() { return {this, &end_}; }

  [[nodiscard]] std::size_t characters_read() const {
    return given_ - static_cast<std::size_t>(end_ - next_);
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
  [[gnu::noinline]] void pass_stop() {
    // The parser would take it for the end.
    if (next_[-1] == '\0') refuse_zero_byte(line_);
    if (next_[-1] == '\n') {
      ++line_;
      line_ends_ = {characters_read(), line_ends_[0], line_ends_[1]};
    }
    go_on();
  }

  void go_on() {
    std::string_view rest(next_, end_);
    if (rest.empty()) {
      rest = blocks_();
      next_ = rest.data();
      end_ = next_ + rest.size();
      given_ += rest.size();
    }
    for (const char stop : {'\n', '\0'}) {
      if (const auto at = rest.find(stop); at != std::string_view::npos)
        rest = rest.substr(0, at + 1);
    }
    stop_ = next_ + rest.size();
  }

  TextBlocks blocks_;
  const char* next_ = nullptr;
  /// Just past the next line feed or zero byte, or else the end of the block.
  const char* stop_ = nullptr;
  const char* end_ = nullptr;
  /// The length of the blocks so far.
  std::size_t given_ = 0;
  std::size_t line_ = 1;
  /// The positions of the last line feeds, the latest first.
  std::array<std::size_t, 3> line_ends_{};
};

/// Builds each node in its place. A record that is taken stays there for the next to overwrite, so
/// that a long list allocates next to nothing.
class TreeBuilder {
 public:
  explicit TreeBuilder(RecordTaker take) : take_(std::move(take)) {}

  void add_key(std::string_view name) { key_ = name; }

  void add_value(Kind kind, std::size_t line, std::string_view text) {
    JsonNode& node = start(kind, line);
    node.text += text;
    node.children.clear();
    offer(node);
  }

  void open(Kind kind, std::size_t line) {
    JsonNode& node = start(kind, line);
    node.children.reserve(usual_children);
    open_.push_back({&node});
    if (open_.size() == 2) records_ = 0;
    if (open_.size() > max_depth)
      throw LimitError(fmt::format("line {}: brackets nest past the limit of {}", line, max_depth));
  }

  void close() {
    const auto [node, filled] = open_.back();
    open_.pop_back();
    while (node->children.size() > filled) node->children.pop_back();
    offer(*node);
  }

  JsonNode tree() && { return std::move(root_); }

 private:
  struct Open {
    JsonNode* node;
    /// Any children past these are left from an earlier record.
    std::size_t filled = 0;
  };

  static constexpr std::size_t max_depth = 64;
  static constexpr std::size_t usual_children = 4;

  JsonNode& next_child() {
    auto& [parent, filled] = open_.back();
    if (filled == parent->children.size()) parent->children.emplace_back();
    return parent->children[filled++];
  }

  JsonNode& start(Kind kind, std::size_t line) {
    JsonNode& node = open_.empty() ? root_ : next_child();
    node.kind = kind;
    node.line = line;
    node.text.clear();
    node.key.clear();
    if (!key_.empty()) node.key.swap(key_);
    return node;
  }

  void offer(const JsonNode& node) {
    if (open_.size() != 2 || !take_ || open_.back().node->kind != Kind::array) return;
    auto& [list, filled] = open_.back();
    if (take_(list->key, JsonValue(node, list->key, records_++))) --filled;
  }

  RecordTaker take_;
  std::size_t records_ = 0;
  std::string key_;
  std::vector<Open> open_;
  JsonNode root_;
};

/// Hands the parser's tokens to the builder, each with its line.
class TokenReader final : public nlohmann::json_sax<nlohmann::json> {
 public:
  TokenReader(TextBlocks blocks, TreeBuilder& builder)
      : text_(std::move(blocks)), builder_(&builder) {}

  void read() { nlohmann::json::sax_parse(text_.begin(), text_.end(), this); }

  bool null() override { return add(Kind::literal, "null"); }
  bool boolean(bool value) override { return add(Kind::literal, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override {
    return add(Kind::number, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(Kind::number, std::to_string(value));
  }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override {
    // The parser has put the locale's decimal point in place of the file's.
    std::string text = digits;
    std::ranges::replace(text, ',', '.');
    return add(Kind::number, text);
  }
  bool string(string_t& value) override { return add(Kind::string, value); }
  bool binary(binary_t& /*never in text*/) override { return false; }
  bool key(string_t& name) override {
    builder_->add_key(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::array); }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    builder_->close();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) override {
    const TextCursor::Place place = text_.place_of(position);
    throw InputError(fmt::format("line {}, column {}: {}", place.line, place.column,
                                 position > text_.characters_read()
                                     ? "the file ends too early; it is truncated"
                                     : cause_of(error.what()) + hint_for(error.what(), token)));
  }

 private:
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

  [[nodiscard]] std::size_t line() const { return text_.place_of(text_.characters_read()).line; }

  bool add(Kind kind, std::string_view text) {
    builder_->add_value(kind, line(), text);
    return true;
  }

  bool open(Kind kind) {
    builder_->open(kind, line());
    return true;
  }

  TextCursor text_;
  TreeBuilder* builder_;
};

}  // namespace

JsonNode parse_json(std::string_view text, const RecordTaker& take) {
  require_some_text(text);
  return parse_json_blocks(blocks_of(text), take);
}

JsonNode parse_json_blocks(const TextBlocks& blocks, const RecordTaker& take) {
  TreeBuilder builder(take);
  TokenReader(blocks, builder).read();
  return std::move(builder).tree();
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace eglr
