#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "eglr/conformance/vector_file.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"
#include "eglr/text/text.hpp"

namespace eglr::conformance {

namespace {

template <class Read>
auto list_from(const JsonValue& list, const Read& read) {
  std::vector<std::remove_cvref_t<std::invoke_result_t<Read, const JsonValue&>>> values;
  for (const JsonValue& element : list.elements()) values.push_back(std::invoke(read, element));
  return values;
}

/// Needs an object with this key.
template <class Node>
Node& child_named(Node& object, std::string_view key) {
  return *std::ranges::find(object.children, key, &JsonNode::key);
}

std::size_t count_from(const JsonValue& value) {
  if (value.integer() < 0) value.refuse("a count cannot be negative");
  return static_cast<std::size_t>(value.integer());
}

std::string id_from(const JsonValue& value) {
  const std::string& id = value.string();
  const bool is_plain =
      id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos;
  if (!is_plain || id.empty() || id.size() > 100 || id.front() == '-') {
    value.refuse(quote(id) + " is no id: up to 100 small letters, digits and inner hyphens");
  }
  return id;
}

/// Hands the mesh reader its records as the parser does for a mesh file, and so uses them up.
template <std::size_t Axes>
SpaceOf<Axes> embedded_space(JsonNode& tree) {
  const JsonValue written = JsonValue(tree).member("mesh");
  if (written.find(Axes == 2 ? "rectangles" : "lines")) {
    written.refuse(Axes == 2 ? "this case is a volume, and volumes were not asked for"
                             : "this case is no volume");
  }
  static_cast<void>(written.member(Axes == 2 ? "lines" : "rectangles"));
  JsonNode& mesh = child_named(tree, "mesh");
  BasicMeshJsonReader<Axes> reader;
  for (JsonNode& list : mesh.children) {
    if (list.kind != JsonNode::Kind::array) continue;
    const auto records = JsonValue(list, "mesh." + list.key).elements();
    const auto take = [&](const JsonValue& record) { return reader.take(list.key, record); };
    if (std::ranges::all_of(records, take)) list.children.clear();
  }
  return std::get<1>(reader.finish(JsonValue(mesh, "mesh"), vector_limits).document);
}

template <std::size_t Axes>
WallOf<Axes> new_line_from(const JsonValue& record) {
  if constexpr (Axes == 2) record.allow_keys({"x", "y", "multiplicity"});
  record.allow_keys({"x", "y", "z", "multiplicity"});
  Axis cut = Axis::x;
  for (const Axis axis : all_axes<Axes>) {
    if (!record.member(key_of(axis)).is_array()) cut = axis;
  }
  const Coordinate at = record.member(key_of(cut)).coordinate();
  const auto extent = per_axis<Axes>([&](Axis axis) {
    return axis == cut ? Interval{at, at} : record.member(key_of(axis)).interval();
  });
  return Shapes<Axes>::wall(cut, at, extent, record.member("multiplicity").integer());
}

template <std::size_t Axes>
BasicStepResult<Axes> step_result_from(const JsonValue& record, const PerAxis<int, Axes>& degree) {
  record.allow_keys({"boxes", "functions", new_lines_key<Axes>});
  BasicStepResult<Axes> step{count_from(record.member("boxes")),
                             count_from(record.member("functions"))};
  for (const JsonValue& line : record.member(new_lines_key<Axes>).elements()) {
    step.new_lines.push_back(new_line_from<Axes>(line));
    line.blame([&] { require_valid(step.new_lines.back(), degree); });
  }
  return step;
}

template <std::size_t Axes>
void read_steps(BasicVector<Axes>& vector, const JsonValue& sequence, const JsonValue& steps) {
  vector.sequence = sequence_from<Axes>(sequence);
  sequence.blame([&] { require_feasible(*vector.sequence, vector_limits); });
  for (const JsonValue& record : steps.elements()) {
    vector.steps.push_back(step_result_from(record, vector.sequence->settings.degree));
  }
  if (vector.steps.size() != vector.sequence->length()) {
    steps.refuse(fmt::format("{} results for a sequence of {} steps", vector.steps.size(),
                             vector.sequence->length()));
  }
  if (steps.blame([&] { return mesh_after(vector, vector.steps.size()); }) != vector.space.mesh()) {
    steps.refuse(R"(the new lines do not add up to "mesh")");
  }
}

template <std::size_t Axes>
BasicShadow<Axes> shadow_from(const JsonValue& record) {
  record.allow_keys({"box", "axis", "shadow"});
  const auto letters = per_axis<Axes>(key_of);
  const std::string& letter = record.member("axis").string();
  const std::size_t axis =
      record.blame([&] { return find_name("axis", letter, nd::listed(letters)); });
  const auto box = record.member("box").box_on<Axes>();
  return {box, static_cast<Axis>(axis),
          list_from(record.member("shadow"), &JsonValue::box_on<Axes>)};
}

template <std::size_t Axes>
BasicSample<Axes> sample_from(const JsonValue& record, const SpaceOf<Axes>& space) {
  record.allow_keys({"point", "function", "derivatives"});
  const std::size_t function = count_from(record.member("function"));
  if (function >= space.table().size()) record.refuse("the mesh has no such function");
  BasicSample<Axes> sample{record.member("point").point_on<Axes>(), function};
  const JsonValue derivatives = record.member("derivatives");
  for (const JsonValue& number : derivatives.elements(sampled_orders_in<Axes>().size(),
                                                      Axes == 2 ? "six numbers" : "ten numbers")) {
    sample.derivatives.push_back(number.rational());
  }
  return sample;
}

Outcome outcome_from(const JsonNode& verdict) {
  const JsonValue value(verdict, "verdicts." + verdict.key);
  const JsonValue holds = value.is_object() ? value.member("holds") : value;
  const JsonNode& node = value.is_object() ? child_named(verdict, "holds") : verdict;
  if (node.kind == JsonNode::Kind::literal && node.text == "null") return Outcome::does_not_apply;
  return holds.boolean() ? Outcome::holds : Outcome::fails;
}

}  // namespace

Findings findings_from(const JsonNode& root) {
  const JsonValue object(root);
  const JsonValue verdicts = object.member("verdicts");
  if (!verdicts.is_object() || child_named(root, "verdicts").children.empty()) {
    verdicts.refuse("expected an object with at least one verdict");
  }
  Findings findings;
  for (const JsonNode& verdict : child_named(root, "verdicts").children) {
    const Claim claim = verdicts.blame([&] { return from_name<Claim>(verdict.key); });
    if (!findings.verdicts.emplace(claim, outcome_from(verdict)).second) {
      verdicts.refuse(quote(verdict.key) + " is given twice");
    }
  }
  if (const auto dimension = object.find("dimension")) findings.dimension = count_from(*dimension);
  if (const auto rank = object.find("rank")) findings.rank = count_from(*rank);
  return findings;
}

template <std::size_t Axes>
BasicVector<Axes> parse_vector(std::string bytes) {
  JsonNode tree = parse_json(decode_text(std::move(bytes)));
  const JsonValue root(tree);
  root.require_format("eglr-vector", 2);
  root.allow_keys({"format", "version", "id", "comment", "flags", "sequence", "steps", "mesh",
                   "dimension", "rank", "verdicts", "shadows", "values"});
  BasicVector<Axes> vector{{}, {}, {}, embedded_space<Axes>(tree)};
  vector.id = id_from(root.member("id"));
  vector.comment = root.member("comment").string();
  for (const JsonValue& flag : root.member("flags").elements()) {
    vector.flags.insert(flag.named<Flag>());
  }
  if (root.find("sequence") || root.find("steps")) {
    read_steps(vector, root.member("sequence"), root.member("steps"));
  }
  vector.findings = findings_from(tree);
  if (vector.findings.verdicts.size() != every<Claim>().size() || !vector.findings.dimension ||
      !vector.findings.rank) {
    root.member("verdicts").refuse(R"(a vector needs every verdict, "dimension" and "rank")");
  }
  vector.shadows = list_from(root.member("shadows"), shadow_from<Axes>);
  vector.values = list_from(root.member("values"), [&](const JsonValue& record) {
    return sample_from<Axes>(record, vector.space);
  });
  return vector;
}

std::vector<std::string> parse_index(std::string bytes) {
  const JsonNode tree = parse_json(decode_text(std::move(bytes)));
  const JsonValue root(tree);
  root.require_format("eglr-suite", 2);
  root.allow_keys({"format", "version", "flags", "cases"});
  std::set<std::string> seen;
  auto ids = list_from(root.member("cases"), [&](const JsonValue& value) {
    std::string id = id_from(value);
    if (!seen.insert(id).second) value.refuse(quote(id) + " is listed twice");
    return id;
  });
  if (ids.empty()) root.member("cases").refuse("the suite has no cases");
  return ids;
}

template BasicVector<2> parse_vector<2>(std::string);
template BasicVector<3> parse_vector<3>(std::string);

}  // namespace eglr::conformance
