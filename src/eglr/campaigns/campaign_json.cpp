#include <sstream>
#include <utility>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/conjectures.hpp"
#include "eglr/campaigns/line_campaign.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

constexpr int newest_campaign_version = 2;

int version_of_report(const Plan& plan) {
  const WalkOptions& walk = plan.walk;
  const WalkOptions of_version_1{walk.grader, walk.strategy, walk.degree, walk.boxes};
  if (walk != of_version_1 || !plan.oracle.conjectures.empty()) return newest_campaign_version;
  return version_for(
      Sequence{{.degree = walk.degree.value_or(Settings().degree), .strategy = walk.strategy}});
}

std::string spell_conjecture(const Conjecture& conjecture) {
  return JsonObject().add("name", conjecture.name).add("replay", conjecture.replay).text();
}

JsonObject spell_plan(const Plan& plan) {
  const WalkOptions& walk = plan.walk;
  const auto spell_name = [](auto value) { return json_string(name_of(value)); };
  JsonObject object;
  object.add("strategy", name_of(walk.strategy))
      .add("grader", name_of(walk.grader))
      .add("engine", name_of(plan.oracle.engines));
  if (walk.in_volumes) object.add("volumes", true);
  if (walk.degree) object.add("degree", *walk.degree);
  if (walk.volume_degree) object.add("degree", *walk.volume_degree);
  if (walk.any_start) object.add("any_start", true);
  if (walk.edge_cases) object.add("edge_cases", true);
  if (walk.depth) object.add("depth", *walk.depth);
  if (!walk.skipped.empty()) object.add_json("skip", json_list(walk.skipped, spell_name));
  if (!walk.lines.empty()) object.add_json("lines", json_list(walk.lines, spell_name));
  object.add("boxes", walk.boxes).add_json("verdicts", json_list(plan.oracle.claims, spell_name));
  if (plan.oracle.conjectures.empty()) return object;
  return object.add_json("conjectures", json_list(plan.oracle.conjectures, spell_conjecture));
}

JsonObject spell_spread(const Spread& spread) {
  JsonObject object;
  for (const auto& [property, counts] : spread) {
    JsonObject values;
    for (const auto& [value, count] : counts) values.add(value, count);
    if (!object.members().empty()) object.new_line(2);
    object.add(property, values);
  }
  return object;
}

std::string spell_finding(const std::string& name, const Finding& finding, bool with_picture) {
  std::string on_one_line =
      finding.lines ? line_file_of(*finding.lines)
                    : finding.visit([](const auto& sequence) { return sequence_text(sequence); });
  std::erase(on_one_line, '\n');
  JsonObject object;
  object.add("fails", name)
      .add("cases", finding.cases)
      .add("seed", std::to_string(finding.seed))
      .add("case", finding.index)
      .add("file", file_name_of(name, finding))
      .add_json(finding.lines ? "mesh" : "sequence", on_one_line);
  if (!finding.objection.empty()) {
    object.add_json("objection", json_list(finding.objection, json_string));
  }
  if (with_picture && !finding.picture.empty()) object.add("picture", finding.picture);
  return object.text();
}

std::uint64_t count_from(const JsonValue& value) {
  const Rational number = value.rational();
  const auto machine = number.numerator().to_int64();
  if (!number.is_integer() || !machine || *machine < 0) value.refuse("expected a count");
  return static_cast<std::uint64_t>(*machine);
}

std::vector<JsonValue> listed_under(const JsonValue& object, std::string_view key) {
  const auto list = object.find(key);
  return list ? list->elements() : std::vector<JsonValue>();
}

WalkOptions walk_from(const JsonValue& value) {
  const auto is_set = [&](std::string_view key) {
    return value.find(key) && value.member(key).boolean();
  };
  WalkOptions walk{.grader = value.member("grader").named<Grader>(),
                   .strategy = value.member("strategy").named<Strategy>(),
                   .boxes = count_from(value.member("boxes")),
                   .any_start = is_set("any_start"),
                   .in_volumes = is_set("volumes"),
                   .edge_cases = is_set("edge_cases")};
  const auto degree = value.find("degree");
  if (degree && walk.in_volumes) walk.volume_degree = degree->degree_on<3>();
  if (degree && !walk.in_volumes) walk.degree = degree->degree();
  if (const auto depth = value.find("depth")) walk.depth = depth->integer();
  for (const JsonValue& each : listed_under(value, "skip"))
    walk.skipped.insert(each.named<Feature>());
  for (const JsonValue& each : listed_under(value, "lines"))
    walk.lines.insert(each.named<LineGait>());
  return walk;
}

Plan plan_from(const JsonValue& value) {
  value.allow_keys({"strategy", "grader", "engine", "volumes", "degree", "any_start", "edge_cases",
                    "depth", "skip", "lines", "boxes", "verdicts", "conjectures"});
  Plan plan{walk_from(value), {{}, value.member("engine").named<Engines>()}};
  for (const JsonValue& claim : value.member("verdicts").elements()) {
    plan.oracle.claims.push_back(claim.named<Claim>());
  }
  for (const JsonValue& each : listed_under(value, "conjectures")) {
    each.allow_keys({"name", "replay"});
    Conjecture& conjecture = plan.oracle.conjectures.emplace_back();
    conjecture.name = each.member("name").string();
    conjecture.replay = each.member("replay").string();
    each.blame([&] { require_plain_name(conjecture.name); });
  }
  return plan;
}

void read_share(const JsonValue& value, Campaign& campaign) {
  value.allow_keys({"seed", "shard", "shards", "cases"});
  const Share share{count_from(value.member("seed")), count_from(value.member("shard")),
                    count_from(value.member("shards"))};
  if (share.shard >= share.shards) value.refuse("the shard must be below the number of shards");
  campaign.done[share] = count_from(value.member("cases"));
}

void read_finding(const JsonValue& value, Campaign& campaign) {
  const bool is_of_lines = !campaign.plan.walk.lines.empty();
  value.allow_keys({"fails", "cases", "seed", "case", "file", is_of_lines ? "mesh" : "sequence",
                    "objection", "picture"});
  const std::string name = value.member("fails").string();
  value.blame([&] {
    if (conjecture_behind(campaign.plan, name) == nullptr) require_failure_name(name);
    require_plain_name(name);
  });
  Finding finding{count_from(value.member("cases")), count_from(value.member("seed")),
                  count_from(value.member("case"))};
  if (is_of_lines) {
    finding.lines = line_walk_from(value.member("mesh"));
  } else if (campaign.plan.walk.in_volumes) {
    finding.volume = sequence_from<3>(value.member("sequence"));
  } else {
    finding.sequence = sequence_from(value.member("sequence"));
  }
  for (const JsonValue& line : listed_under(value, "objection")) {
    finding.objection.push_back(line.string());
  }
  if (const auto picture = value.find("picture")) finding.picture = picture->string();
  campaign.tally.findings[name] = std::move(finding);
}

}  // namespace

void write_campaign_json(std::ostream& out, const Campaign& campaign, bool with_fingerprints) {
  const Tally& tally = campaign.tally;
  JsonObject head;
  head.add("format", "eglr-campaign").add("version", version_of_report(campaign.plan));
  head.new_line().add("plan", spell_plan(campaign.plan));
  head.new_line().add("cases", tally.cases).add("meshes", tally.meshes).add("boxes", tally.boxes);
  head.add("distinct_meshes", tally.distinct_meshes());
  head.add("distinct_is_exact", tally.distinct.is_exact());
  out << head.new_line().add("spread", spell_spread(tally.spread)).opening();
  // Seeds and fingerprints are strings, as many JSON readers round large numbers.
  write_json_records(out, "shares", campaign.done, [](const auto& entry) {
    return JsonObject()
        .add("seed", std::to_string(entry.first.seed))
        .add("shard", entry.first.shard)
        .add("shards", entry.first.shards)
        .add("cases", entry.second)
        .text();
  });
  write_json_records(out, "failures", tally.findings, [&](const auto& entry) {
    return spell_finding(entry.first, entry.second, with_fingerprints);
  });
  if (with_fingerprints) {
    write_json_records(out, "fingerprints", tally.distinct.kept(),
                       [](std::uint64_t print) { return json_string(std::to_string(print)); });
  }
  out << "}\n";
}

Campaign parse_campaign(std::string bytes) {
  const JsonNode tree = parse_json(decode_text(std::move(bytes)));
  const JsonValue root(tree);
  root.require_format("eglr-campaign", newest_campaign_version);
  root.allow_keys({"format", "version", "plan", "cases", "meshes", "boxes", "distinct_meshes",
                   "distinct_is_exact", "spread", "shares", "failures", "fingerprints"});
  Campaign campaign{plan_from(root.member("plan"))};
  Tally& tally = campaign.tally;
  tally.cases = count_from(root.member("cases"));
  tally.meshes = count_from(root.member("meshes"));
  tally.boxes = count_from(root.member("boxes"));
  for (const auto& [property, counts] : root.member("spread").entries()) {
    for (const auto& [value, count] : counts.entries()) {
      tally.spread[printable(property)][printable(value)] = count_from(count);
    }
  }
  for (const JsonValue& share : root.member("shares").elements()) read_share(share, campaign);
  for (const JsonValue& finding : root.member("failures").elements())
    read_finding(finding, campaign);
  if (!root.find("fingerprints")) {
    root.refuse(
        R"(the key "fingerprints" is missing: a saved report.json has it, a printed report not)");
  }
  for (const JsonValue& print : root.member("fingerprints").elements()) {
    tally.distinct.add(count_from(print));
  }
  return campaign;
}

}  // namespace eglr
