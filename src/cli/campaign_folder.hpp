#pragma once

#include <filesystem>
#include <string>

#include "cli/command.hpp"
#include "eglr/campaigns.hpp"

// A campaign's report and findings, as campaign and merge keep and print them.
namespace eglr::cli {

std::filesystem::path report_file_in(const std::filesystem::path& folder);

/// `place` is the report or its folder.
Campaign load_campaign(const std::filesystem::path& place);
void save_campaign(const std::filesystem::path& folder, const Campaign& campaign);
void save_finding(const std::filesystem::path& folder, const Plan& plan, const std::string& name,
                  const Finding& finding);
Exit print_campaign(const Arguments& arguments, const std::filesystem::path& folder,
                    const Campaign& campaign);

}  // namespace eglr::cli
