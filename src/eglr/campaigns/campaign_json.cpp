#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>
#include <utility>

#include "eglr/campaigns.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

constexpr int campaign_version = 1;

std::string spell_plan(const Plan& plan) {
  const auto spell_claim = [](Claim claim) { return json_string(name_of(claim)); };
  return fmt::format(
      R"({{"strategy": "{}", "grader": "{}", "engine": "{}",{} "boxes": {}, "verdicts": {}}})",
      name_of(plan.walk.strategy), name_of(plan.walk.grader), name_of(plan.oracle.engines),
      plan.walk.degree ? R"( "degree": )" + to_json(*plan.walk.degree) + ',' : "", plan.walk.boxes,
      json_list(plan.oracle.claims, spell_claim));
}

template <class Map, class Spell>
std::string spell_map(const Map& map, std::string_view separator, const Spell& spell) {
  std::vector<std::string> members;
  members.reserve(map.size());
  for (const auto& [key, value] : map) members.push_back(json_string(key) + ": " + spell(value));
  return fmt::format("{{{}}}", fmt::join(members, separator));
}

std::string spell_finding(const std::pair<const std::string, Finding>& entry) {
  const auto& [name, finding] = entry;
  std::ostringstream sequence;
  write_sequence_json(sequence, finding.sequence);
  std::string on_one_line = sequence.str();
  std::erase(on_one_line, '\n');
  return fmt::format(
      R"({{"fails": {}, "cases": {}, "seed": "{}", "case": {}, "file": {}, "sequence": {}}})",
      json_string(name), finding.cases, finding.seed, finding.index,
      json_string(file_name_of(name, finding)), on_one_line);
}

std::uint64_t count_from(const JsonValue& value) {
  const Rational number = value.rational();
  const auto machine = number.numerator().to_int64();
  if (!number.is_integer() || !machine || *machine < 0) value.refuse("expected a count");
  return static_cast<std::uint64_t>(*machine);
}

Plan plan_from(const JsonValue& value) {
  value.allow_keys({"strategy", "grader", "engine", "degree", "boxes", "verdicts"});
  Plan plan;
  plan.walk.strategy = value.member("strategy").named<Strategy>();
  plan.walk.grader = value.member("grader").named<Grader>();
  if (const auto degree = value.find("degree")) plan.walk.degree = degree->degree();
  plan.walk.boxes = count_from(value.member("boxes"));
  plan.oracle = {{}, value.member("engine").named<Engines>()};
  for (const JsonValue& claim : value.member("verdicts").elements()) {
    plan.oracle.claims.push_back(claim.named<Claim>());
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

void read_finding(const JsonValue& value, Tally& tally) {
  value.allow_keys({"fails", "cases", "seed", "case", "file", "sequence"});
  const std::string name = value.member("fails").string();
  value.blame([&] { require_failure_name(name); });
  tally.findings[name] = {count_from(value.member("cases")), count_from(value.member("seed")),
                          count_from(value.member("case")),
                          sequence_from(value.member("sequence"))};
}

}  // namespace

void write_campaign_json(std::ostream& out, const Campaign& campaign, bool with_fingerprints) {
  const Tally& tally = campaign.tally;
  const auto spell_count = [](std::uint64_t count) { return std::to_string(count); };
  out << fmt::format(
      "{{\"format\": \"eglr-campaign\", \"version\": {},\n \"plan\": {},\n"
      R"( "cases": {}, "meshes": {}, "boxes": {}, "distinct_meshes": {}, "distinct_is_exact": {},)"
      "\n \"spread\": {}",
      campaign_version, spell_plan(campaign.plan), tally.cases, tally.meshes, tally.boxes,
      tally.distinct.count(), tally.distinct.is_exact(),
      spell_map(tally.spread, ",\n  ",
                [&](const auto& counts) { return spell_map(counts, ", ", spell_count); }));
  // Seeds and fingerprints are strings, as many JSON readers round large numbers.
  write_json_records(out, "shares", campaign.done, [](const auto& entry) {
    return fmt::format(R"({{"seed": "{}", "shard": {}, "shards": {}, "cases": {}}})",
                       entry.first.seed, entry.first.shard, entry.first.shards, entry.second);
  });
  write_json_records(out, "failures", tally.findings, spell_finding);
  if (with_fingerprints) {
    write_json_records(out, "fingerprints", tally.distinct.kept(),
                       [](std::uint64_t print) { return fmt::format("\"{}\"", print); });
  }
  out << "}\n";
}

Campaign parse_campaign(std::string bytes) {
  const JsonNode tree = parse_json(decode_text(std::move(bytes)));
  const JsonValue root(tree);
  root.require_format("eglr-campaign", campaign_version);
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
  for (const JsonValue& finding : root.member("failures").elements()) read_finding(finding, tally);
  if (!root.find("fingerprints")) {
    root.refuse(
        R"(the key "fingerprints" is missing: -o keeps it in report.json, but --json leaves it out)");
  }
  for (const JsonValue& print : root.member("fingerprints").elements()) {
    tally.distinct.add(count_from(print));
  }
  return campaign;
}

}  // namespace eglr
