#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>

#include "eglr/search/tally.hpp"

namespace eglr {

/// The name of the sequence file for a finding. It differs between strategies, graders and cases.
std::string file_name_of(const std::string& name, const Finding& finding);

/// The report for people. `folder` is where the findings were saved.
std::string campaign_text(const Campaign& campaign, const std::filesystem::path& folder);

/// The report of docs/campaigns.md. Only with its fingerprints can it be resumed or merged.
void write_campaign_json(std::ostream& out, const Campaign& campaign, bool with_fingerprints);

/// Reads the bytes of a report with fingerprints. Throws InputError with the place and cause.
Campaign parse_campaign(std::string bytes);

}  // namespace eglr
