#include <fmt/format.h>
#include <fmt/ranges.h>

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
  std::vector<std::string> verdicts;
  verdicts.reserve(findings.verdicts.size());
  for (const auto& [claim, outcome] : findings.verdicts) {
    verdicts.push_back(fmt::format(R"("{}": {})", name_of(claim), json_literal(outcome)));
  }
  if (findings.dimension) out << fmt::format(",\n \"dimension\": {}", *findings.dimension);
  if (findings.rank) out << fmt::format(",\n \"rank\": {}", *findings.rank);
  out << fmt::format(",\n \"verdicts\": {{{}}}", fmt::join(verdicts, ", "));
}

}  // namespace

std::string_view json_literal(Outcome outcome) {
  if (outcome == Outcome::does_not_apply) return "null";
  return outcome == Outcome::holds ? "true" : "false";
}

std::string json_names(const Flags& flags) {
  return json_list(flags, [](Flag flag) { return json_string(name_of(flag)); });
}

void write_vector(std::ostream& out, const Vector& vector) {
  out << R"({"format": "eglr-vector", "version": 1, "id": )" << json_string(vector.id)
      << ",\n \"comment\": " << json_string(vector.comment)
      << ",\n \"flags\": " << json_names(vector.flags);
  if (vector.sequence) {
    embed(out, "sequence",
          [&](std::ostream& file) { write_sequence_json(file, *vector.sequence); });
    write_json_records(out, "steps", vector.steps, [](const StepResult& step) {
      return fmt::format(R"({{"boxes": {}, "functions": {}, "new_lines": {}}})", step.boxes,
                         step.functions, to_json(step.new_lines));
    });
  }
  embed(out, "mesh", [&](std::ostream& file) { write_mesh_json(file, vector.space); });
  write_findings(out, vector.findings);
  write_json_records(out, "shadows", vector.shadows, [](const Shadow& shadow) {
    return fmt::format(R"({{"box": {}, "axis": "{}", "shadow": {}}})", to_json(shadow.box),
                       letter(shadow.axis), to_json(shadow.boxes));
  });
  write_json_records(out, "values", vector.values, [](const Sample& sample) {
    return fmt::format(R"({{"point": {}, "function": {}, "derivatives": {}}})",
                       to_json(sample.point), sample.function, to_json(sample.derivatives));
  });
  out << "}\n";
}

void write_index(std::ostream& out, const std::vector<Vector>& suite) {
  out << R"({"format": "eglr-suite", "version": 1)";
  write_json_records(out, "flags", every<Flag>(), [](Flag flag) {
    return fmt::format(R"({{"flag": "{}", "meaning": {}}})", name_of(flag),
                       json_string(meaning_of(flag)));
  });
  write_json_records(out, "cases", suite,
                     [](const Vector& vector) { return json_string(vector.id); });
  out << "}\n";
}

}  // namespace eglr::conformance
