#include "eglr/io/files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

/// What stands between each `opening` and the next `closing`.
std::vector<std::string> passages(const std::string& text, const std::string& opening,
                                  const std::string& closing) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
    at += opening.size();
    found.push_back(text.substr(at, text.find(closing, at) - at));
  }
  return found;
}

std::vector<std::string> blocks_in(const std::string& page, const std::string& language) {
  return passages(read_bytes(source_path("docs/" + page)), "```" + language + '\n', "```");
}

}  // namespace

TEST_CASE("the manual's commands run") {
  const auto blocks = blocks_in(GENERATE("command-line.md", "campaigns.md"), "sh");
  REQUIRE(blocks.size() >= 3);
  Shell shell;
  for (const std::string& block : blocks) CHECK_NOTHROW(shell.output("set -e\n" + block));
}

TEST_CASE("the manual's files are what eglr reads and writes") {
  const auto blocks = blocks_in("formats.md", "json");
  Shell shell;
  shell.write("sequence.json", blocks.at(0));
  CHECK_NOTHROW(shell.output("eglr refine sequence.json --check"));
  CHECK(shell.output("eglr refine --degree 1 --at 0,0 -o -") == blocks.at(1));
}

TEST_CASE("the errata's pictures are current") {
  Shell shell;
  shell.run("eglr check examples/worded-shadow.json --only n2s -o worded-shadow.svg");
  shell.run("eglr refine examples/printed-breaks-a2.json --check -o printed-breaks-a2.svg");
  for (const std::string name : {"worded-shadow.svg", "printed-breaks-a2.svg"}) {
    CHECK(shell.read(name) == read_bytes(source_path("docs/pictures/" + name)));
  }
}

TEST_CASE("the manual's links lead somewhere") {
  std::vector pages{source_path("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  for (const auto& page : pages) {
    for (const std::string& link : passages(read_bytes(page), "](", ")")) {
      if (link.starts_with("https:") || link.find(' ') != std::string::npos) continue;
      INFO(page << ": " << link);
      CHECK(exists(page.parent_path() / link.substr(0, link.find('#'))));
    }
  }
}

}  // namespace eglr::test
