#include <iostream>

#include "cli/command.hpp"
#include "cli/values.hpp"
#include "eglr/conformance.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

template <std::size_t Axes>
Exit write_cases(const std::string& folder,
                 const std::vector<conformance::BasicCase<Axes>>& cases) {
  solve_and_write_suite(folder, cases);
  std::cout << cases.size() << (cases.size() == 1 ? " case in " : " cases in ") << printable(folder)
            << '\n';
  return Exit::all_holds;
}

Exit write_own_cases(const std::string& folder, const std::vector<std::string>& places) {
  const conformance::OwnCases own = conformance::read_cases({places.begin(), places.end()});
  for (const std::filesystem::path& file : own.files) {
    std::error_code absent;
    if (equivalent(weakly_canonical(file, absent).parent_path(), folder, absent)) {
      throw InputError("-o: the cases could replace " + printable(file.string()) +
                       "; choose another folder");
    }
  }
  return own.in_volume.empty() ? write_cases(folder, own.in_plane)
                               : write_cases(folder, own.in_volume);
}

Exit run_vectors(const Arguments& arguments) {
  const std::string folder = arguments.all("-o", parse_folder).front();
  require_writable_folder(folder);
  if (arguments.has("PATH")) {
    warn_of_no_effect(arguments, {"--version-2", "--volumes"}, "on cases from files");
    return write_own_cases(folder, arguments.all("PATH"));
  }
  if (arguments.has("--volumes")) return write_cases(folder, conformance::volume_cases());
  return write_cases(folder, conformance::suite_cases(arguments.has("--version-2") ? 2 : 1));
}

}  // namespace

Command vectors_command() {
  return {"vectors",
          "Write the conformance suite: cases with their exact results",
          {{"PATH", "PATH", "Make the cases from these sequences, meshes or folders instead",
            Option::Times::any},
           {"-o,--output", "DIR", "The folder for suite.json and one file a case",
            Option::Times::required},
           {"--version-2", "", "Add the cases that need version 2: any start, and regions"},
           {"--volumes", "", "The suite of volumes, in place of that of the plane"}},
          "  eglr vectors -o vectors\n"
          "  eglr vectors examples/printed-breaks-a2.json -o mine",
          run_vectors};
}

}  // namespace eglr::cli
