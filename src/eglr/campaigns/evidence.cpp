#include <fmt/format.h>

#include "eglr/base/shell_word.hpp"
#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/files.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/text/files.hpp"

namespace eglr {

std::string replay_command(const std::filesystem::path& file, const std::string& name,
                           Engines engines) {
  const bool looks_like_option = file.string().starts_with('-');
  const std::string refine =
      "eglr refine " + shell_word((looks_like_option ? "./" : "") + file.string());
  if (name == engine_failure) {
    return fmt::format("eglr diff <({0} --engine reference -o -) <({0} --engine fast -o -)",
                       refine);
  }
  return refine + (engines == Engines::reference ? " --engine reference --check" : " --check");
}

void save_failure(const std::filesystem::path& file, const Sequence& sequence,
                  const std::string& name, Engines engines) {
  const auto failure = first_failure(sequence, name, engines);
  if (!failure) throw InputError(fmt::format("the sequence recorded for {} does not fail", name));
  const std::string comment =
      fmt::format("{} fails: {}. Replay: {}", name, failure->witness.summary,
                  replay_command(file.filename(), name, engines));
  Report shown;
  for (const Claim claim : all_claims) {
    if (name_of(claim) == name) shown.verdicts[claim] = Verdict::failing(failure->witness);
  }

  std::error_code reported_on_writing;
  std::filesystem::create_directories(file.parent_path(), reported_on_writing);
  OutputFiles files;
  files.add(file, [&](std::ostream& out) { write_sequence_json(out, failure->sequence, comment); });
  files.add(std::filesystem::path(file).replace_extension(".svg"),
            [&](std::ostream& out) { write_space(out, OutputFormat::svg, failure->space, shown); });
  files.commit();
}

}  // namespace eglr
