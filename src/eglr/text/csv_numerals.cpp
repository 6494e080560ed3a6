#include "eglr/text/csv_numerals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "eglr/basics.hpp"

namespace eglr {

namespace {

/// A cell taken apart as a number.
class Spelt {
 public:
  Spelt(std::string_view cell, std::string& numeral) : rest_(cell), numeral_(&numeral) {
    numeral.clear();
    is_number = read() && rest_.empty();
  }

  bool is_number = false;
  /// The decimal mark that it has, or that its groups imply.
  char mark = 0;
  /// As "1,234" could.
  bool could_be_grouped = false;

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  static std::size_t digits_at(std::string_view text) {
    return static_cast<std::size_t>(
        std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; }) - text.begin());
  }

  std::size_t digits() {
    const std::size_t count = digits_at(rest_);
    numeral_->append(rest_.substr(0, count));
    rest_.remove_prefix(count);
    return count;
  }

  void sign() {
    if (take("-") || take("\u2212")) {
      numeral_->push_back('-');
    } else {
      take("+");
    }
  }

  [[nodiscard]] bool is_at_group(std::string_view gap) const {
    return rest_.starts_with(gap) && digits_at(rest_.substr(gap.size())) == 3;
  }

  void groups() {
    constexpr std::array<std::string_view, 7> gaps{".",      ",",      " ",     "'",
                                                   "\u00a0", "\u202f", "\u2019"};
    const auto* gap = std::ranges::find_if(gaps, [&](auto each) { return is_at_group(each); });
    if (gap == gaps.end()) return;
    if (*gap == "." || *gap == ",") {
      // One group alone is taken for decimals.
      could_be_grouped = rest_.size() == 4;
      if (rest_.find_first_of(".,", 1) != 4) return;
      mark = *gap == "." ? ',' : '.';
    }
    while (is_at_group(*gap) && take(*gap)) digits();
  }

  bool read() {
    sign();
    const bool has_leading_zero = rest_.starts_with('0');
    std::size_t count = digits();
    if (take("/")) {
      numeral_->push_back('/');
      return count > 0 && digits() > 0;
    }
    if (count >= 1 && count <= 3 && !has_leading_zero) groups();
    if (rest_.starts_with('.') || rest_.starts_with(',')) {
      if (mark != 0 && mark != rest_.front()) return false;
      mark = rest_.front();
      rest_.remove_prefix(1);
      numeral_->push_back('.');
      const std::size_t decimals = digits();
      if (decimals == 0 && mark == ',') return false;
      count += decimals;
    }
    if (count == 0) return false;
    if (!take("e") && !take("E") && !take("D") && !take("d")) return true;
    numeral_->push_back('e');
    sign();
    return digits() > 0;
  }

  std::string_view rest_;
  std::string* numeral_;
};

}  // namespace

bool is_numeral(std::string_view cell) {
  std::string numeral;
  return Spelt(cell, numeral).is_number;
}

void CsvNumerals::respell(std::string_view cell, std::size_t line, std::string& numeral) {
  const Spelt spelt(cell, numeral);
  if (!spelt.is_number) {
    throw InputError(quote(cell) + " is not a number; write it like 3, -5/8 or 0.375");
  }
  if (spelt.mark == 0) return;
  const bool has_comma = spelt.mark == ',';
  if (const auto& other = has_comma ? with_point_ : with_comma_) {
    throw InputError(fmt::format(
        "{} and {} on line {} disagree on the decimal mark; write all numbers with a point and "
        "without thousands separators",
        quote(cell), quote(other->cell), other->line));
  }
  auto& own = has_comma ? with_comma_ : with_point_;
  if (!own) own = {std::string(cell), line};
  mark_is_certain_ = mark_is_certain_ || !spelt.could_be_grouped;
}

void CsvNumerals::settle(std::vector<std::string>& warnings) const {
  const auto& sample = with_comma_ ? with_comma_ : with_point_;
  if (!sample || mark_is_certain_) return;
  if (expects_commas_) {
    warnings.push_back(
        fmt::format("line {}: the {} in {} is taken to mark decimals, though it may mark thousands",
                    sample->line, with_comma_ ? "comma" : "point", quote(sample->cell)));
    return;
  }
  if (!with_comma_) return;
  throw InputError(
      fmt::format("line {}: the comma in {} may mark decimals or thousands; write the number with "
                  "a point, or with no mark",
                  with_comma_->line, quote(with_comma_->cell)));
}

}  // namespace eglr
