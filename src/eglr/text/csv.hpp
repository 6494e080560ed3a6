#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eglr {

/// The names of the columns that make one record, in lower case. In a header, case, a unit in
/// brackets, spaces and punctuation are ignored: "X min (m)" is "xmin".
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
/// (docs/tables.md). A header picks the columns of the first of `layouts` that it names,
/// among any others. Without one, the rows must have as many numbers as some layout has names.
/// Returns a warning with the line for each guess. Throws InputError with the line, also for what
/// `take` throws. Linear in the text.
[[nodiscard]] std::vector<std::string> read_csv(std::string_view text,
                                                std::span<const ColumnNames> layouts,
                                                const NumberRowTaker& take);

/// Whether a column of this name only tells the rows apart, as "id" does.
bool names_rows(std::string_view column);

/// Says which columns were read, and which were not.
std::string unused_columns_warning(std::size_t line, std::span<const std::string> taken,
                                   std::span<const std::string> left);

}  // namespace eglr
