#include "eglr/formats/lr_notes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

namespace {

/// A number that is longer than a line goes on in the next, after a backslash.
std::string knot_notes(Axis axis, const Knots& knots) {
  constexpr std::size_t width = 80;
  std::vector<std::string> lines(1);
  for (const Coordinate& knot : knots) {
    for (std::string rest = knot.to_string(); !rest.empty(); rest.erase(0, width)) {
      std::string part = rest.substr(0, width);
      if (rest.size() > width) part.push_back('\\');
      if (!lines.back().empty() && lines.back().size() + part.size() > width) lines.emplace_back();
      lines.back() += ' ' + part;
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    text += fmt::format("# eglr start-{}{}\n", letter(axis), line);
  }
  return text;
}

Knots knots_in_note(const std::vector<std::string_view>& parts) {
  Knots knots;
  std::string number;
  for (const std::string_view part : parts) {
    number += part;
    if (part.ends_with('\\')) {
      number.pop_back();
    } else {
      knots.push_back(Coordinate::of(std::exchange(number, {})));
    }
  }
  return knots;
}

}  // namespace

template <std::size_t Axes>
std::string notes_text(const std::optional<PerAxis<Knots, Axes>>& start, const Manner& manner) {
  std::string text;
  if (start)
    text = nd::joined_text<Axes>("", [&](Axis axis) { return knot_notes(axis, (*start)[axis]); });
  if (manner.variant) text += fmt::format("# eglr variant {}\n", name_of(*manner.variant));
  if (manner.grader) text += fmt::format("# eglr grader {}\n", name_of(*manner.grader));
  return text;
}

bool notes_a_start(std::span<const Scanner::Comment> comments) {
  return std::ranges::any_of(comments, [](const Scanner::Comment& comment) {
    return comment.text.find("eglr start-x") != std::string::npos;
  });
}

template <class AnyMesh>
Manner apply_notes(std::span<const Scanner::Comment> comments, AnyMesh& mesh, Warnings& warnings) {
  std::map<std::string_view, std::vector<std::string_view>> notes;
  std::size_t first_line = 0;
  for (const auto& [line, text] : comments) {
    const std::vector<std::string_view> words = words_of(text);
    if (words.size() < 3 || words[0] != "eglr") continue;
    if (notes.empty()) first_line = line;
    notes[words[1]].insert(notes[words[1]].end(), words.begin() + 2, words.end());
  }
  try {
    Manner manner;
    if (notes.contains("variant")) manner.variant = from_name<Variant>(notes["variant"].back());
    if (notes.contains("grader")) manner.grader = from_name<Grader>(notes["grader"].back());
    constexpr PerAxis<std::string_view, 3> keys{"start-x", "start-y", "start-z"};
    if (std::ranges::any_of(keys.values,
                            [&](std::string_view key) { return notes.contains(key); })) {
      mesh.set_start(
          per_axis<AnyMesh::axes>([&](Axis axis) { return knots_in_note(notes[keys[axis]]); }));
    }
    return manner;
  } catch (const InputError& error) {
    warnings.push_back(
        fmt::format("line {}: the notes of eglr are ignored: {}", first_line, error.what()));
    return {};
  }
}

template std::string notes_text(const std::optional<Start>&, const Manner&);
template Manner apply_notes(std::span<const Scanner::Comment>, Mesh&, Warnings&);
template std::string notes_text(const std::optional<volumes::Start>&, const Manner&);
template Manner apply_notes(std::span<const Scanner::Comment>, volumes::Mesh&, Warnings&);

}  // namespace eglr
