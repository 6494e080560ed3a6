// What a session answers.

#include <algorithm>
#include <array>
#include <sstream>

#include "eglr/explorer/request.hpp"
#include "eglr/explorer/session.hpp"
#include "eglr/lr/planes.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::explorer {

namespace {

/// Deep coordinates run to hundreds of digits.
std::string clipped(std::string text) {
  constexpr std::size_t longest = 600;
  if (text.size() > longest) text.replace(longest, std::string::npos, "...");
  return text;
}

template <class Enum>
std::string names_json() {
  return json_list(Spelling<Enum>::names, json_string);
}

/// The claims yet to be decided. Unless `all` are wanted, those that compute with polynomials wait
/// where that would take many seconds.
std::vector<Claim> open_claims(const Snapshot& snapshot, bool all) {
  constexpr std::array costly{Claim::basis, Claim::partition_of_unity, Claim::local_independence,
                              Claim::independence, Claim::dimension};
  constexpr std::size_t affordable = 50'000'000;
  std::size_t cost = snapshot.facts().boxes;
  for (const int degree : snapshot.facts().choices.degree) {
    const auto order = static_cast<std::size_t>(degree) + 1;
    cost *= order * order;
  }
  std::vector<Claim> open;
  for (const Claim claim : all_claims) {
    const bool waits = !all && cost > affordable && std::ranges::count(costly, claim) > 0;
    if (!waits && !snapshot.findings().contains(claim)) open.push_back(claim);
  }
  return open;
}

std::string verdicts_json(const Snapshot& snapshot) {
  constexpr std::array<std::string_view, 3> outcomes{"holds", "fails", "does not apply"};
  const std::vector<Claim> due = open_claims(snapshot, false);
  return json_list(all_claims, [&](Claim claim) {
    JsonObject verdict;
    verdict.add("claim", name_of(claim));
    const auto found = snapshot.findings().find(claim);
    if (found == snapshot.findings().end()) {
      verdict.add("outcome", std::ranges::count(due, claim) > 0 ? "due" : "waits");
      return verdict.add("summary", "").text();
    }
    verdict.add("outcome", outcomes.at(static_cast<std::size_t>(found->second.outcome)));
    return verdict.add("summary", clipped(found->second.summary)).text();
  });
}

}  // namespace

std::string Session::decide(bool all, std::unique_lock<std::mutex>& lock) {
  // A copy, as other requests go on meanwhile.
  const std::vector<Snapshot::Pointer> snapshots = state_.snapshots;
  for (const Snapshot::Pointer& each : snapshots) {
    const std::vector<Claim> claims = open_claims(*each, all);
    if (claims.empty()) continue;
    each->decide(claims, lock);
    const bool has_witness = std::ranges::any_of(
        claims, [&](Claim claim) { return each->findings().at(claim).outcome == Outcome::fails; });
    if (has_witness) panes_.clear();
  }
  return "{}";
}

std::string Session::inspect(const JsonValue& request) {
  const std::size_t pane = pane_in(request);
  const Point point = as_point(window_.point_at(pixel_in(request.member("at"))));
  if (!trace_.empty() || !holds(window_.domain(), point, window_.domain())) return "null";
  Snapshot& pointed_at = *state_.snapshots[pane];
  const Scene& scene = panes()[pane].scene;
  const std::size_t position = scene.position_at(point);
  const std::array box{scene.box(position)};

  const auto cast_along = pointed_at.shadow_axis(scene.level(position));
  std::vector<Box> shaded;
  for (const Axis axis : both_axes) {
    const Axis in_domain = is_volume() ? volumes::axes_across(slice_.axis)[axis] : axis;
    if (cast_along.value_or(in_domain) != in_domain) continue;
    for (const Box& each : shadow(scene.picture().mesh, box, axis)) {
      if (each != box.front()) shaded.push_back(each);
    }
  }

  const Cover cover = pointed_at.cover(point, slice_);
  const auto spell = [&](const Cover::Entry& function) {
    return JsonObject()
        .add("index", function.position)
        .add("knots", clipped(function.knots))
        .add("weight", short_text(function.weight))
        .add_json("support", pixels_json({&function.support, 1}, window_))
        .text();
  };
  return JsonObject()
      .add("text", clipped(cover.box))
      .add("level", scene.level(position))
      .add_json("box", pixels_json(box, window_))
      .add("axis", cast_along ? key_of(*cast_along) : "")
      .add_json("shadow", pixels_json(shaded, window_))
      .add("count", cover.count)
      .add_json("functions", json_list(cover.functions, spell))
      .text();
}

std::string Session::save(const JsonValue& request) {
  std::ostringstream out;
  std::string name;
  Warnings warnings;
  if (const auto format = request.find("format")) {
    warnings = snapshot().write(out, format->named<OutputFormat>(), slice_);
    name = "mesh" + format->string();
  } else {
    name = snapshot().write_steps(out);
  }
  return JsonObject()
      .add("name", name)
      .add("text", out.str())
      .add_json("warnings", json_list(warnings, json_string))
      .text();
}

std::string Session::pane_json(std::size_t pane) {
  const auto& [scene, witness, own] = panes()[pane];
  Snapshot& shown = *state_.snapshots[pane];
  const std::vector<Box> marked =
      strokes_.empty() ? std::vector<Box>() : shown.marked(strokes_, slice_);
  JsonObject overlays;
  overlays.add_members(scene.highlights_json(window_))
      .add_json("own", pixels_json(own, window_))
      .add_json("marked", pixels_json(marked, window_));
  return JsonObject()
      .add("grader", name_of(shown.facts().choices.grader))
      .add("boxes", shown.facts().boxes)
      .add("functions", shown.facts().functions)
      .add_json("verdicts", verdicts_json(shown))
      .add("witness", witness ? name_of(*witness) : "")
      .add_json("levels", scene.levels_json(window_))
      .add("overlays", overlays)
      .text();
}

std::string Session::frame() {
  const Facts& facts = snapshot().facts();
  const Choices& choices = facts.choices;
  JsonObject frame;
  frame.add("revision", revision_)
      .add("name", state_.name)
      .add_json("warnings", json_list(state_.warnings, json_string))
      .add("names", JsonObject()
                        .add_json("variant", names_json<Variant>())
                        .add_json("grader", names_json<Grader>())
                        .add_json("strategy", names_json<Strategy>())
                        .add_json("curve", names_json<Shape>())
                        .add_json("format", names_json<OutputFormat>()))
      .add_json("degree", json_list(choices.degree, [](int p) { return std::to_string(p); }))
      .add("variant", name_of(choices.variant))
      .add("grader", name_of(choices.grader))
      .add("strategy", name_of(choices.strategy))
      .add("fromMesh", facts.starts_from_mesh)
      .add("compares", state_.snapshots.size() == 2)
      .add("otherMesh", state_.has_other_mesh)
      .add("step", facts.step)
      .add("steps", facts.steps)
      .add("marks", strokes_.size())
      .add("canUndo", !past_.empty() || !strokes_.empty())
      .add("canRedo", !future_.empty())
      .add("centre", short_text(window_.centre().x) + ", " + short_text(window_.centre().y))
      .add("depth", window_.depth());
  if (is_volume()) {
    const Interval& span = facts.domain[static_cast<std::size_t>(slice_.axis)];
    const Integer percent = (ratio(slice_.at - span.low, span.length()) * 100).floor();
    frame.add("slice", JsonObject()
                           .add("axis", key_of(slice_.axis))
                           .add("at", slice_.at.to_string())
                           .add_json("percent", percent.to_string()));
  }
  if (!trace_.empty()) {
    frame.add("trace", JsonObject()
                           .add("picture", traced_)
                           .add("pictures", trace_.size())
                           .add("title", trace_[traced_].title)
                           .add("note", trace_[traced_].notes.front()));
  }
  const std::string second = panes().size() == 2 ? ", " + pane_json(1) : "";
  return frame.add_json("panes", '[' + pane_json(0) + second + ']').text();
}

}  // namespace eglr::explorer
