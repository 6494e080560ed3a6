#include "eglr/text/json_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <future>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "eglr/base/workers.hpp"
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

/// What the parser has met in a stretch of the text.
struct TokenBatch {
  enum class Role : std::uint8_t { value, key, opening, closing };

  struct Token {
    Role role;
    Kind kind;
    std::size_t line;
    std::size_t length;
  };

  std::vector<Token> tokens;
  /// Their texts, one after another.
  std::string texts;
};

using Role = TokenBatch::Role;

/// Builds each node in its place. A record that is taken stays there for the next to overwrite, so
/// that a long list allocates next to nothing. It shares no cache line with the parser's thread.
class alignas(64) TreeBuilder {
 public:
  explicit TreeBuilder(RecordTaker take) : take_(std::move(take)) {}

  void add(const TokenBatch& batch) {
    const char* next = batch.texts.data();
    for (const TokenBatch::Token& token : batch.tokens) {
      const std::string_view text(next, token.length);
      next += token.length;
      if (token.role == Role::key) {
        key_ = text;
      } else if (token.role == Role::closing) {
        close();
      } else if (token.role == Role::opening) {
        open(start(token));
      } else {
        JsonNode& node = start(token);
        node.text += text;
        node.children.clear();
        offer(node);
      }
    }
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

  JsonNode& start(const TokenBatch::Token& token) {
    JsonNode& node = open_.empty() ? root_ : next_child();
    node.kind = token.kind;
    node.line = token.line;
    node.text.clear();
    node.key.clear();
    if (!key_.empty()) node.key.swap(key_);
    return node;
  }

  void open(JsonNode& node) {
    node.children.reserve(usual_children);
    open_.push_back({&node});
    if (open_.size() == 2) records_ = 0;
    if (open_.size() > max_depth) {
      throw LimitError(
          fmt::format("line {}: brackets nest past the limit of {}", node.line, max_depth));
    }
  }

  void close() {
    const auto [node, filled] = open_.back();
    open_.pop_back();
    while (node->children.size() > filled) node->children.pop_back();
    offer(*node);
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

/// Hands the parser's tokens to the builder in batches, which a spare thread may take meanwhile.
class TokenReader final : public nlohmann::json_sax<nlohmann::json> {
 public:
  TokenReader(TextBlocks blocks, TreeBuilder& builder, Threads threads)
      : text_(std::move(blocks)), builder_(&builder), workers_(threads) {}

  void read() {
    try {
      nlohmann::json::sax_parse(text_.begin(), text_.end(), this);
    } catch (...) {
      // A fault in an earlier record comes first.
      build_rest();
      throw;
    }
    build_rest();
  }

  bool null() override { return add(Role::value, Kind::literal, "null"); }
  bool boolean(bool value) override {
    return add(Role::value, Kind::literal, value ? "true" : "false");
  }
  bool number_integer(number_integer_t value) override {
    return add(Role::value, Kind::number, std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(Role::value, Kind::number, std::to_string(value));
  }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override {
    // The parser has put the locale's decimal point in place of the file's.
    std::string text = digits;
    std::ranges::replace(text, ',', '.');
    return add(Role::value, Kind::number, text);
  }
  bool string(string_t& value) override { return add(Role::value, Kind::string, value); }
  bool binary(binary_t& /*never in text*/) override { return false; }
  bool key(string_t& name) override { return add(Role::key, Kind::string, name); }
  bool start_object(std::size_t /*size*/) override { return add(Role::opening, Kind::object); }
  bool start_array(std::size_t /*size*/) override { return add(Role::opening, Kind::array); }
  bool end_object() override { return add(Role::closing, Kind::object); }
  bool end_array() override { return add(Role::closing, Kind::array); }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) override {
    const TextCursor::Place place = text_.place_of(position);
    throw InputError(fmt::format("line {}, column {}: {}", place.line, place.column,
                                 position > text_.characters_read()
                                     ? "the file ends too early; it is truncated"
                                     : cause_of(error.what()) + hint_for(error.what(), token)));
  }

 private:
  static constexpr std::size_t tokens_in_batch = 1U << 14U;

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

  bool add(Role role, Kind kind, std::string_view text = {}) {
    const std::size_t line = text_.place_of(text_.characters_read()).line;
    filling_.tokens.emplace_back() = {role, kind, line, text.size()};
    filling_.texts += text;
    if (filling_.tokens.size() == tokens_in_batch) [[unlikely]]
      hand_over();
    return true;
  }

  /// If the builder has failed, this throws, and leaves nothing more to build.
  void hand_over() {
    TokenBatch full = std::exchange(filling_, {});
    if (building_.valid()) building_.get();
    filling_ = std::exchange(handed_, std::move(full));
    filling_.tokens.clear();
    filling_.texts.clear();
    building_ = workers_.on_spare_thread([this] { builder_->add(handed_); });
    if (!building_.valid()) builder_->add(handed_);
  }

  void build_rest() {
    if (building_.valid()) building_.get();
    builder_->add(filling_);
  }

  TextCursor text_;
  TreeBuilder* builder_;
  Workers workers_;
  TokenBatch filling_;
  TokenBatch handed_;
  std::future<void> building_;
};

}  // namespace

}  // namespace eglr

// g++ takes each of the lexer's many cases for a rare one, and would make two calls a character.
// Only speed depends on this, so it is kept to the versions whose insides are known.
#if defined(__GNUC__) && !defined(__clang__) && NLOHMANN_JSON_VERSION_MAJOR == 3 && \
    NLOHMANN_JSON_VERSION_MINOR == 11
namespace nlohmann::detail {
using TextLexer = lexer<json, iterator_input_adapter<eglr::TextCursor::Iterator>>;
template __attribute__((flatten)) TextLexer::token_type TextLexer::scan();
}  // namespace nlohmann::detail
#endif

namespace eglr {

JsonNode parse_json(std::string_view text, const RecordTaker& take) {
  require_some_text(text);
  return parse_json_blocks(blocks_of(text), take);
}

JsonNode parse_json_blocks(const TextBlocks& blocks, const RecordTaker& take, Threads threads) {
  TreeBuilder builder(take);
  TokenReader(blocks, builder, threads).read();
  return std::move(builder).tree();
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace eglr
