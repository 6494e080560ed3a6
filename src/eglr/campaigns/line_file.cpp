#include <fstream>
#include <sstream>
#include <utility>

#include "eglr/campaigns/line_campaign.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/start_json.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

Start boundary_of(const std::vector<Meshline>& lines) {
  Box domain = lines.front().extent();
  for (const Meshline& line : lines) domain = hull(domain, line.extent());
  return {{domain.x.low, domain.x.high}, {domain.y.low, domain.y.high}};
}

}  // namespace

Start knots_of_start(const LineWalk& walk) {
  Start knots;
  for (const Meshline& line : walk.start.lines()) {
    knots[line.axis].insert(knots[line.axis].end(), static_cast<std::size_t>(line.multiplicity),
                            line.at);
  }
  return open_start(knots);
}

std::string line_file_of(const LineWalk& walk, std::string_view comment) {
  JsonObject head;
  head.add("format", "eglr-mesh").add("version", newest_mesh_version);
  head.add("degree", walk.start.degree());
  if (!comment.empty()) head.new_line().add("comment", comment);
  std::vector<Meshline> lines = walk.start.lines();
  lines.insert(lines.end(), walk.inserted.begin(), walk.inserted.end());
  std::ostringstream out;
  out << head.new_line().add("start", spell_start(knots_of_start(walk))).opening();
  write_json_records(out, "lines", lines, [](const Meshline& line) { return to_json(line); });
  return out.str() + "}\n";
}

LineWalk line_walk_from(const JsonValue& mesh) {
  const Degree degree = mesh.member("degree").degree();
  const JsonValue list = mesh.member("lines");
  std::vector<Meshline> lines;
  for (const JsonValue& record : list.elements()) {
    lines.push_back(wall_from<2>(record));
    record.blame([&] { require_valid(lines.back(), degree); });
  }
  if (lines.empty()) list.refuse("there are no lines");
  const auto start = mesh.find("start");
  const Start knots = start ? start_from(start->member("knots"), degree) : boundary_of(lines);
  LineWalk walk = list.blame([&] {
    conformance::vector_limits.require_boxes((knots.x.size() - 1) * (knots.y.size() - 1));
    return LineWalk::from(Mesh::tensor(degree, knots));
  });
  const std::vector<Meshline> left = walk.insert_all(std::move(lines));
  if (!left.empty()) {
    list.refuse("the line " + to_string(left.front()) +
                " cannot be inserted: it ends loose, lowers a multiplicity or splits no function");
  }
  return walk;
}

LineWalk read_line_walk(const std::filesystem::path& file) {
  return at_place(printable(file.string()), [&] {
    std::ifstream in = open_input(file);
    const JsonNode tree = parse_json(decode_text(in));
    return line_walk_from(JsonValue(tree));
  });
}

}  // namespace eglr
