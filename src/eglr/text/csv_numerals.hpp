#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eglr {

/// Whether a cell holds a number in any spelling that CsvNumerals knows.
bool is_numeral(std::string_view cell);

/// Respells a spreadsheet's numbers for Rational::parse. They may have decimal commas, digits in
/// groups, a typographic minus or Fortran's exponent, but one file must keep to one decimal mark.
class CsvNumerals {
 public:
  /// Where semicolons part the cells, "1,234" is taken for a decimal.
  explicit CsvNumerals(bool expects_commas) : expects_commas_(expects_commas) {}

  /// Throws InputError if the cell is no number, or disagrees with an earlier one.
  void respell(std::string_view cell, std::size_t line, std::string& numeral);

  /// At the end, if nothing has shown whether the mark is one of decimals or of thousands: warns
  /// where semicolons part the cells, and elsewhere throws InputError for a comma.
  void settle(std::vector<std::string>& warnings) const;

 private:
  struct Sample {
    std::string cell;
    std::size_t line = 0;
  };

  bool expects_commas_;
  std::optional<Sample> with_point_;
  std::optional<Sample> with_comma_;
  bool mark_is_certain_ = false;
};

}  // namespace eglr
