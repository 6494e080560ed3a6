#pragma once

#include <chrono>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "eglr/check.hpp"
#include "eglr/marks.hpp"
#include "eglr/settings.hpp"

// The values of options, and the options that several commands share. Each parser throws
// InputError.
namespace eglr::cli {

/// Splits at commas, and drops spaces around the parts.
std::vector<std::string_view> split_list(std::string_view text);

std::vector<Rational> parse_numbers(std::string_view text);

/// "P" or "P,Q".
Degree parse_degree(std::string_view text);
/// "X,Y".
Point parse_point(std::string_view text);
/// A shape's name, "segment:X0,Y0,X1,Y1", "polygon:X0,Y0,…" or "circle:X,Y,R".
Curve parse_curve(std::string_view text);
/// "M" or "M,N".
PerAxis<int> parse_roots(std::string_view text);
/// "X0,X1,Y0,Y1".
Box parse_box(std::string_view text);
/// The knots "X0,X1,…:Y0,Y1,…", or as messages spell them, "B[X0 X1 …; Y0 Y1 …]".
template <std::size_t Axes>
PerAxis<Knots, Axes> parse_function(std::string_view text);

/// A positive number of seconds.
std::chrono::milliseconds parse_seconds(std::string_view text);
/// Any name but "-".
std::string parse_folder(std::string_view text);

/// A parser of whole numbers in a range.
template <class Number>
auto between(Number lowest, Number highest) {
  return [=](std::string_view text) {
    return static_cast<Number>(
        parse_integer(text, static_cast<std::int64_t>(lowest), static_cast<std::int64_t>(highest)));
  };
}

/// The parts of all the lists that an option was given.
std::vector<std::string> listed_under(const Arguments& arguments, std::string_view option);

template <class Enum>
std::set<Enum> named_under(const Arguments& arguments, std::string_view option) {
  std::set<Enum> named;
  for (const std::string& name : listed_under(arguments, option)) {
    named.insert(at_place(option, [&] { return from_name<Enum>(name); }));
  }
  return named;
}

template <class Enum>
std::set<Enum> set_of_every() {
  constexpr auto all = every<Enum>();
  return {all.begin(), all.end()};
}

/// As named_under(), but "all" may stand for the list.
template <class Enum>
std::set<Enum> named_or_all(const Arguments& arguments, std::string_view option) {
  const std::vector<std::string>& lists = arguments.all(option);
  return lists.size() == 1 && lists.front() == "all" ? set_of_every<Enum>()
                                                     : named_under<Enum>(arguments, option);
}

/// The parts of a result that --only lists; without it, all.
template <class Enum>
std::set<Enum> chosen_by_only(const Arguments& arguments) {
  return arguments.has("--only") ? named_under<Enum>(arguments, "--only") : set_of_every<Enum>();
}

/// Warns of each of these options that was given. `circumstance` ends "has no effect …".
void warn_of_no_effect(const Arguments& arguments, const std::vector<std::string_view>& options,
                       std::string_view circumstance);
/// The same for the options of EG that a control strategy does not use.
void warn_of_idle_settings(const Arguments& arguments, Strategy strategy);

Option max_boxes_option();
Limits limits_from(const Arguments& arguments);

Option json_option();

Option degree_option();
Option variant_option();
Option grader_option();
Option strategy_option();

/// --variant, --grader and --strategy, in the plane or in a volume.
template <class AnySettings>
void take_algorithm_options(const Arguments& arguments, AnySettings& settings) {
  settings.variant = arguments.get("--variant", from_name<Variant>).value_or(settings.variant);
  settings.grader = arguments.get("--grader", from_name<Grader>).value_or(settings.grader);
  settings.strategy = arguments.get("--strategy", from_name<Strategy>).value_or(settings.strategy);
  warn_of_idle_settings(arguments, settings.strategy);
}

/// `settings`, overridden by those four, --domain and --roots.
Settings settings_from(const Arguments& arguments, Settings settings);

/// --only, for verdicts.
Option only_option();
std::vector<Claim> claims_from(const Arguments& arguments);

}  // namespace eglr::cli
