#include <algorithm>
#include <sstream>

#include "eglr/conformance/vector_file.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::conformance {

namespace {

/// Continues the top object with a whole file of ours, byte for byte.
template <class Write>
void embed(std::ostream& out, std::string_view key, const Write& write) {
  std::ostringstream file;
  write(file);
  out << ",\n \"" << key << "\":\n" << file.view().substr(0, file.view().size() - 1);
}

void write_findings(std::ostream& out, const Findings& findings) {
  JsonObject verdicts;
  for (const auto& [claim, outcome] : findings.verdicts) {
    verdicts.add_json(name_of(claim), json_literal(outcome));
  }
  JsonObject members;
  if (findings.dimension) members.new_line().add("dimension", *findings.dimension);
  if (findings.rank) members.new_line().add("rank", *findings.rank);
  out << ',' << members.new_line().add("verdicts", verdicts).members();
}

template <std::size_t Axes>
int version_of(const BasicVector<Axes>& vector) {
  return vector.flags.contains(Flag::version_2) ? 2 : 1;
}

}  // namespace

std::string_view json_literal(Outcome outcome) {
  if (outcome == Outcome::does_not_apply) return "null";
  return outcome == Outcome::holds ? "true" : "false";
}

std::string json_names(const Flags& flags) {
  return json_list(flags, [](Flag flag) { return json_string(name_of(flag)); });
}

template <std::size_t Axes>
void write_vector(std::ostream& out, const BasicVector<Axes>& vector) {
  JsonObject head;
  head.add("format", "eglr-vector").add("version", version_of(vector)).add("id", vector.id);
  head.new_line().add("comment", vector.comment);
  out << head.new_line().add_json("flags", json_names(vector.flags)).opening();
  if (vector.sequence) {
    embed(out, "sequence",
          [&](std::ostream& file) { write_sequence_json(file, *vector.sequence); });
    write_json_records(out, "steps", vector.steps, [](const BasicStepResult<Axes>& step) {
      return JsonObject()
          .add("boxes", step.boxes)
          .add("functions", step.functions)
          .add(new_lines_key<Axes>, step.new_lines)
          .text();
    });
  }
  embed(out, "mesh", [&](std::ostream& file) { write_mesh_json(file, vector.space); });
  write_findings(out, vector.findings);
  write_json_records(out, "shadows", vector.shadows, [](const BasicShadow<Axes>& shadow) {
    return JsonObject()
        .add("box", shadow.box)
        .add("axis", std::string(1, letter(shadow.axis)))
        .add("shadow", shadow.boxes)
        .text();
  });
  write_json_records(out, "values", vector.values, [](const BasicSample<Axes>& sample) {
    return JsonObject()
        .add("point", sample.point)
        .add("function", sample.function)
        .add("derivatives", sample.derivatives)
        .text();
  });
  out << "}\n";
}

template <std::size_t Axes>
void write_index(std::ostream& out, const std::vector<BasicVector<Axes>>& suite) {
  int version = 1;
  for (const BasicVector<Axes>& vector : suite) version = std::max(version, version_of(vector));
  std::vector<Flag> flags;
  for (const Flag flag : every<Flag>()) {
    if (version > 1 || !needs_version_2(flag)) flags.push_back(flag);
  }
  out << JsonObject().add("format", "eglr-suite").add("version", version).opening();
  write_json_records(out, "flags", flags, [](Flag flag) {
    return JsonObject().add("flag", name_of(flag)).add("meaning", meaning_of(flag)).text();
  });
  write_json_records(out, "cases", suite,
                     [](const BasicVector<Axes>& vector) { return json_string(vector.id); });
  out << "}\n";
}

template void write_vector(std::ostream&, const BasicVector<2>&);
template void write_vector(std::ostream&, const BasicVector<3>&);
template void write_index(std::ostream&, const std::vector<BasicVector<2>>&);
template void write_index(std::ostream&, const std::vector<BasicVector<3>>&);

}  // namespace eglr::conformance
