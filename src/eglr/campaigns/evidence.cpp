#include <fmt/format.h>

#include "eglr/base/shell_word.hpp"
#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/conjectures.hpp"
#include "eglr/campaigns/either.hpp"
#include "eglr/text/files.hpp"

namespace eglr {

namespace {

std::string as_argument(const std::filesystem::path& file) {
  const bool looks_like_option = file.string().starts_with('-');
  return shell_word((looks_like_option ? "./" : "") + file.string());
}

void write_case(std::ostream& out, const LineWalk& walk, const std::string& comment) {
  out << line_file_of(walk, comment);
}

void write_case(std::ostream& out, const auto& sequence, const std::string& comment) {
  write_sequence_json(out, sequence, comment);
}

Picture last_picture(const LineWalk& walk) { return picture_of(walk.space); }

Picture last_picture(const auto& sequence) {
  BasicRefinement refiner(sequence.settings);
  apply_steps(sequence.steps, refiner);
  return picture_of(refiner.space());
}

template <class Recipe>
void save_with_picture(const std::filesystem::path& file, const Recipe& recipe,
                       const std::string& comment, const Writer& picture) {
  std::error_code reported_on_writing;
  std::filesystem::create_directories(file.parent_path(), reported_on_writing);
  OutputFiles files;
  files.add(file, [&](std::ostream& out) { write_case(out, recipe, comment); });
  files.add(std::filesystem::path(file).replace_extension(".svg"), picture);
  files.commit();
}

template <std::size_t Axes>
void save_first_failure(const std::filesystem::path& file, const BasicSequence<Axes>& sequence,
                        const std::string& name, Engines engines) {
  const auto failure = first_failure(sequence, name, engines);
  if (!failure) throw InputError(fmt::format("the sequence recorded for {} does not fail", name));
  const std::string comment =
      fmt::format("{} fails: {}. Replay: {}", name, failure->witness.summary,
                  replay_command(file.filename(), name, engines));
  BasicReport<Axes> shown;
  for (const Claim claim : all_claims) {
    if (name_of(claim) == name) shown.verdicts[claim] = {Outcome::fails, failure->witness};
  }
  save_with_picture(file, failure->sequence, comment,
                    [&](std::ostream& out) { write_svg(out, picture_of(failure->space, shown)); });
}

}  // namespace

std::string replay_command(const std::filesystem::path& file, const std::string& name,
                           Engines engines) {
  const std::string refine = "eglr refine " + as_argument(file);
  if (name == engine_failure) {
    return fmt::format("eglr diff <({0} --engine reference -o -) <({0} --engine fast -o -)",
                       refine);
  }
  return refine + (engines == Engines::reference ? " --engine reference --check" : " --check");
}

std::string replay_of(const Plan& plan, const std::string& failure,
                      const std::filesystem::path& file) {
  const Conjecture* conjecture = conjecture_behind(plan, failure);
  if (conjecture == nullptr) return replay_command(file, failure, plan.oracle.engines);
  constexpr std::string_view blank = "FILE";
  std::string command = conjecture->replay;
  const std::size_t at = command.find(blank);
  return at == std::string::npos ? command : command.replace(at, blank.size(), as_argument(file));
}

void save_failure(const std::filesystem::path& file, const Sequence& sequence,
                  const std::string& name, Engines engines) {
  save_first_failure<2>(file, sequence, name, engines);
}

void save_failure(const std::filesystem::path& file, const volumes::Sequence& sequence,
                  const std::string& name, Engines engines) {
  save_first_failure<3>(file, sequence, name, engines);
}

void save_finding(const std::filesystem::path& file, const Plan& plan, const std::string& failure,
                  const Finding& finding) {
  if (conjecture_behind(plan, failure) == nullptr) {
    return finding.visit(
        [&](const auto& sequence) { save_failure(file, sequence, failure, plan.oracle.engines); });
  }
  const auto save = [&](const auto& recipe) {
    const std::string summary =
        failure + " fails" + (finding.objection.empty() ? "" : ": " + finding.objection.front());
    const std::string comment = summary + ". Replay: " + replay_of(plan, failure, file.filename());
    save_with_picture(file, recipe, comment, [&](std::ostream& out) {
      out << finding.picture;
      if (!finding.picture.empty()) return;
      Picture picture = last_picture(recipe);
      picture.notes.push_back(summary);
      write_svg(out, picture);
    });
  };
  if (finding.lines) return save(*finding.lines);
  finding.visit(save);
}

}  // namespace eglr
