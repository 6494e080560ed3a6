#include <cctype>
#include <set>

#include "eglr/text/files.hpp"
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

/// The names that a page's headings have in links: "## The suite" is "the-suite".
std::set<std::string> anchors_in(const std::filesystem::path& page) {
  std::set<std::string> anchors;
  for (const std::string& heading : passages(read_bytes(page), "# ", "\n")) {
    std::string anchor;
    for (const char letter : heading) {
      const auto byte = static_cast<unsigned char>(letter);
      if (std::isalnum(byte) != 0) anchor += static_cast<char>(std::tolower(byte));
      if (letter == ' ' || letter == '-') anchor += '-';
    }
    anchors.insert(anchor);
  }
  return anchors;
}

}  // namespace

TEST_CASE("the manual's commands run") {
  const auto [page, at_least] = GENERATE(table<std::string, std::size_t>({{"command-line.md", 6},
                                                                          {"adaptivity.md", 3},
                                                                          {"formats.md", 1},
                                                                          {"peers.md", 1},
                                                                          {"pictures.md", 7},
                                                                          {"strategies.md", 3},
                                                                          {"tables.md", 1},
                                                                          {"volumes.md", 1}}));
  const auto blocks = blocks_in(page, "sh");
  REQUIRE(blocks.size() >= at_least);
  Shell shell;
  for (const std::string& block : blocks) CHECK_NOTHROW(shell.output("set -e\n" + block));
}

TEST_CASE("the commands of these pages print what they show") {
  const auto [page, at_least] =
      GENERATE(table<std::string, int>({{"tutorial.md", 7}, {"campaigns.md", 2}}));
  Shell shell;
  std::string printed;
  int shown = 0;
  for (const std::string& block :
       passages(read_bytes(source_path("docs/" + page)), "\n\n```", "```")) {
    const std::string body = block.substr(block.find('\n') + 1);
    if (block.starts_with("sh\n")) {
      printed = shell.output("set -e\n" + body);
    } else if (block.starts_with("text\n")) {
      CHECK_THAT(printed, Catch::Contains(body));
      ++shown;
    }
  }
  CHECK(shown >= at_least);
}

TEST_CASE("the manual's files are what eglr reads and writes") {
  const auto blocks = blocks_in("formats.md", "json");
  Shell shell;
  shell.write("sequence.json", blocks.at(0));
  CHECK_NOTHROW(shell.output("eglr refine sequence.json --check"));
  CHECK(shell.output("eglr refine --degree 1 --at 0,0 -o -") == blocks.at(1));
  shell.write("start.json", blocks.at(2));
  CHECK(shell.output("eglr refine start.json --check").starts_with("156 boxes, 185 functions"));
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
      const std::size_t hash = link.find('#');
      const auto target = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
      CHECK(exists(target));
      if (hash != std::string::npos && exists(target))
        CHECK(anchors_in(target).contains(link.substr(hash + 1)));
    }
  }
}

}  // namespace eglr::test
