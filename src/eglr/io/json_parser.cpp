#include "eglr/io/json_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

namespace eglr {

namespace {

using Kind = JsonNode::Kind;

/// The parser tells positions only with its errors; this iterator lets us see how far it has read.
struct ReportingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  std::string_view::const_iterator position;
  std::string_view::const_iterator* last_read;

  reference operator*() const { return *position; }
  ReportingIterator& operator++() {
    *last_read = position++;
    return *this;
  }
  friend bool operator==(const ReportingIterator&, const ReportingIterator&) = default;
};

class TreeBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  TreeBuilder(std::string_view text, RecordTaker take)
      : text_(text), take_(std::move(take)), counted_(text.begin()), last_read_(text.begin()) {}

  JsonNode build() {
    nlohmann::json::sax_parse(ReportingIterator{text_.begin(), &last_read_},
                              ReportingIterator{text_.end(), &last_read_}, this);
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
    return finish(node(Kind::number, std::move(text)));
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

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view read = text_.substr(0, std::max<std::size_t>(position, 1) - 1);
    const std::size_t column = read.size() - (read.rfind('\n') + 1) + 1;
    throw InputError(
        fmt::format("line {}, column {}: {}", std::ranges::count(read, '\n') + 1, column,
                    position > text_.size() ? "the file ends too early; it is truncated"
                                            : cause_of(error.what())));
  }

 private:
  static constexpr std::size_t max_depth = 64;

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

  JsonNode node(Kind kind, std::string text) {
    line_ += static_cast<std::size_t>(std::count(counted_, last_read_, '\n'));
    counted_ = last_read_;
    return {kind, line_, std::move(text), std::exchange(key_, {})};
  }

  bool open(Kind kind) {
    open_.push_back(node(kind, {}));
    if (open_.size() == 2) records_ = 0;
    if (open_.size() > max_depth) {
      throw LimitError(
          fmt::format("line {}: brackets nest past the limit of {}", line_, max_depth));
    }
    return true;
  }

  bool close() {
    JsonNode closed = std::move(open_.back());
    open_.pop_back();
    return finish(std::move(closed));
  }

  bool finish(JsonNode value) {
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

  std::string_view text_;
  RecordTaker take_;
  std::string_view::const_iterator counted_;
  std::string_view::const_iterator last_read_;
  std::size_t line_ = 1;
  std::size_t records_ = 0;
  std::string key_;
  std::vector<JsonNode> open_;
  JsonNode root_;
};

}  // namespace

JsonNode parse_json(std::string_view text, const RecordTaker& take) {
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    throw InputError("the file is empty");
  }
  return TreeBuilder(text, take).build();
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace eglr
