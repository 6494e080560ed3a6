#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>
#include <new>

#include "cli/command.hpp"
#include "cli/signals.hpp"
#include "cli/standard_streams.hpp"
#include "eglr/basics.hpp"
#include "eglr/numbers/out_of_memory.hpp"

namespace eglr::cli {

namespace {

constexpr const char* about =
    "eglr: exact Effective Grading refinement of LR B-splines, with checks of its promises.\n";
constexpr const char* closing = R"(Examples:
  eglr refine --along diagonal --steps 14 --check -o mesh.svg -o mesh.json
  eglr check mesh.json --only n2s,a2
  eglr eval mesh.json --at 1/3,0.1 --derivatives 1
  eglr refine --help

Exit status: 0 if done and all holds, 1 if a claim fails, 2 for bad input.)";

void declare(const Option& option, CLI::App& parser, Arguments& arguments) {
  const std::string_view names = option.names;
  std::vector<std::string>& values = arguments[names.substr(0, names.find(','))];
  if (std::string_view(option.value).empty()) {
    parser.add_flag_callback(option.names, [&values] { values = {""}; }, option.help);
    return;
  }
  CLI::Option* declared = parser.add_option(option.names, CLI::callback_t(), option.help)
                              ->each([&values](const std::string& text) { values.push_back(text); })
                              ->type_name(option.value)
                              ->required(option.times == Option::Times::required);
  if (option.times == Option::Times::rest) {
    declared->each([](const std::string& word) {
      throw InputError("unexpected " + quote(word) + "; a command goes after -- (see --help)");
    });
  }
  if (option.times == Option::Times::any || option.times == Option::Times::rest) {
    declared->take_all();
    if (declared->get_positional()) declared->expected(0, -1)->allow_extra_args();
  }
}

/// Keeps the words after "--" from the parser, which would split some of them and drop others.
/// Returns how many words are left for it.
int take_rest(std::span<char*> words, const Command& command, Arguments& arguments) {
  const auto rest = std::ranges::find(command.options, Option::Times::rest, &Option::times);
  const auto dashes = std::ranges::find(words, std::string_view("--"));
  if (rest == command.options.end() || dashes == words.end()) return static_cast<int>(words.size());
  arguments[rest->names].assign(dashes + 1, words.end());
  return static_cast<int>(dashes - words.begin());
}

/// Suggests the option that was meant, which the parser does not.
void refuse_unknown_options(const std::vector<std::string>& unused, const Command& command) {
  std::vector<std::string_view> known;
  for (const Option& option : command.options) {
    const std::string_view names = option.names;
    const std::size_t dashes = names.find("--");
    if (dashes != std::string_view::npos) known.push_back(names.substr(dashes));
  }
  for (const std::string& word : unused) {
    if (word.starts_with("--") && word != "--")
      find_name("option", word.substr(0, word.find('=')), known);
  }
}

Exit run(int argc, char** argv) {
  std::vector<Command> commands{
      refine_command(), check_command(),   eval_command(),   convert_command(),  diff_command(),
      export_command(), draw_command(),    fit_command(),    campaign_command(), merge_command(),
      search_command(), vectors_command(), conform_command()};
#ifdef EGLR_HAS_PAGE
  commands.push_back(explore_command());
#endif
  CLI::App parser(about, "eglr");
  parser.footer(closing);
  parser.set_version_flag("--version", "eglr " EGLR_VERSION);
  parser.require_subcommand(0, 1);
  parser.get_formatter()->column_width(32);

  std::vector<Arguments> arguments(commands.size());
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    CLI::App* subparser = parser.add_subcommand(command.name, command.summary);
    subparser->footer(std::string("Examples:\n") + command.examples);
    for (const Option& option : command.options)
      declare(option, *subparser, arguments[names.size()]);
    names.emplace_back(command.name);
  }

  const std::span<char*> words(argv, static_cast<std::size_t>(argc));
  const Command* chosen_command = nullptr;
  if (words.size() > 1 && !std::string_view(words[1]).starts_with('-')) {
    const std::size_t chosen = find_name("command", words[1], names);
    argc = take_rest(words, commands[chosen], arguments[chosen]);
    chosen_command = &commands[chosen];
  }
  try {
    parser.parse(argc, argv);
  } catch (const CLI::Success& help_or_version) {
    parser.exit(help_or_version);
    return Exit::all_holds;
  } catch (const CLI::ParseError& error) {
    if (chosen_command != nullptr) refuse_unknown_options(parser.remaining(true), *chosen_command);
    throw InputError(printable(error.what()) + " (see --help)");
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (parser.got_subcommand(commands[i].name)) return commands[i].run(arguments[i]);
  }
  std::cerr << parser.help();
  return Exit::bad_input;
}

int fail(Exit status, const char* message) {
  std::cerr << "eglr: " << message << '\n';
  return static_cast<int>(status);
}

}  // namespace

}  // namespace eglr::cli

int main(int argc, char** argv) {
  using eglr::cli::Exit;
  using eglr::cli::fail;
  std::ios::sync_with_stdio(false);
  eglr::cli::take_over_signals();
  eglr::end_without_memory_by(eglr::cli::end_without_memory);
  try {
    eglr::cli::StandardStreams streams;
    const Exit status = eglr::cli::run(argc, argv);
    streams.finish();
    return static_cast<int>(status);
  } catch (const eglr::AlgorithmError& error) {
    return fail(Exit::claim_fails, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Exit::bad_input, "out of memory");
  } catch (const std::exception& error) {
    return fail(Exit::bad_input, error.what());
  }
}
