#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "eglr/basics.hpp"

// Subcommands describe themselves with these, so that only main.cpp compiles the argument parser.
namespace eglr::cli {

enum class Exit : std::uint8_t { all_holds = 0, claim_fails = 1, bad_input = 2 };

/// Its texts are literals: hundreds of std::strings would be slow to compile.
struct Option {
  /// `rest` is all the words after "--", just as they were typed.
  enum class Times : std::uint8_t { optional, required, any, rest };

  /// "--steps" or "-o,--output"; a name without a dash is positional.
  const char* names = "";
  /// What the value is called in the help; empty for a flag.
  const char* value = "";
  const char* help = "";
  Times times = Times::optional;
};

/// What the user typed for each option, under the first of its names.
class Arguments {
 public:
  std::vector<std::string>& operator[](std::string_view name) { return values_[std::string(name)]; }

  [[nodiscard]] const std::vector<std::string>& all(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const;

  /// Each value, parsed. Errors begin with the option's name.
  template <class Parse, class Value = std::invoke_result_t<Parse, const std::string&>>
  [[nodiscard]] std::vector<Value> all(std::string_view name, const Parse& parse) const {
    std::vector<Value> parsed;
    for (const std::string& text : all(name)) {
      parsed.push_back(at_place(name, [&] { return parse(text); }));
    }
    return parsed;
  }

  template <class Parse, class Value = std::invoke_result_t<Parse, const std::string&>>
  [[nodiscard]] std::optional<Value> get(std::string_view name, const Parse& parse) const {
    if (!has(name)) return std::nullopt;
    return at_place(name, [&] { return parse(all(name).front()); });
  }

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

struct Command {
  const char* name = "";
  const char* summary = "";
  std::vector<Option> options;
  const char* examples = "";
  Exit (*run)(const Arguments&) = nullptr;
};

Command refine_command();
Command check_command();
Command eval_command();
Command convert_command();
Command diff_command();
Command export_command();
Command draw_command();
Command fit_command();
Command campaign_command();
Command merge_command();
Command search_command();
Command vectors_command();
Command conform_command();
Command explore_command();

}  // namespace eglr::cli
