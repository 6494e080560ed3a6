#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "eglr/basics.hpp"

// Subcommands describe themselves with these, so that only main.cpp compiles the argument parser.
namespace eglr::cli {

enum class Exit : std::uint8_t { all_holds = 0, claim_fails = 1, bad_input = 2 };

struct Option {
  /// `rest` is all the words after "--", just as they were typed.
  enum class Times : std::uint8_t { optional, required, any, rest };

  /// "--steps" or "-o,--output"; a name without a dash is positional.
  std::string names;
  /// What the value is called in the help; empty for a flag.
  std::string value;
  std::string help;
  Times times = Times::optional;
};

/// What the user typed for each option, under the first of its names.
class Arguments {
 public:
  std::vector<std::string>& operator[](const std::string& name) { return values_[name]; }

  [[nodiscard]] const std::vector<std::string>& all(const std::string& name) const {
    static const std::vector<std::string> nothing;
    const auto found = values_.find(name);
    return found == values_.end() ? nothing : found->second;
  }
  [[nodiscard]] bool has(const std::string& name) const { return !all(name).empty(); }

  /// Each value, parsed. Errors begin with the option's name.
  template <class Parse, class Value = std::invoke_result_t<Parse, const std::string&>>
  [[nodiscard]] std::vector<Value> all(const std::string& name, const Parse& parse) const {
    std::vector<Value> parsed;
    for (const std::string& text : all(name)) {
      parsed.push_back(at_place(name, [&] { return parse(text); }));
    }
    return parsed;
  }

  template <class Parse, class Value = std::invoke_result_t<Parse, const std::string&>>
  [[nodiscard]] std::optional<Value> get(const std::string& name, const Parse& parse) const {
    if (!has(name)) return std::nullopt;
    return all(name, parse).front();
  }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::string examples;
  std::function<Exit(const Arguments&)> run;
};

Command refine_command();
Command check_command();
Command eval_command();
Command convert_command();
Command diff_command();
Command export_command();
Command draw_command();
Command explore_command();
Command fit_command();
Command vectors_command();
Command conform_command();
Command campaign_command();
Command merge_command();
Command search_command();

}  // namespace eglr::cli
