#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eglr {

/// The names of the columns that make one record, in lower case. In a header, case, a unit in
/// brackets and anything but letters and digits are ignored: "X min (m)" is "xmin".
using ColumnNames = std::vector<std::string_view>;

/// As the last name, it stands for any in a header that has no other columns.
inline constexpr std::string_view any_last_column = "*";

/// Gets a record's numbers, spelt for Rational::parse, and its line.
using NumberRowTaker = std::function<void(std::span<const std::string> numerals, std::size_t line)>;

/// The nearest double to such a numeral.
double double_of(std::string_view numeral);
/// The same, but throws InputError if it is not finite.
double finite_double_of(std::string_view numeral);

/// Reads a table of numbers from decoded text, as spreadsheets and programs save it
/// (docs/command-line.md). A header picks the columns of the first of `layouts` that it names,
/// among any others. Without one, the rows must have as many numbers as some layout has names.
/// Throws InputError with the line, also for what `take` throws. Linear in the text.
void read_csv(std::string_view text, std::span<const ColumnNames> layouts,
              const NumberRowTaker& take);

}  // namespace eglr
