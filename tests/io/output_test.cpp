#include <sstream>

#include "eglr/text/files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

using Catch::Contains;

std::string svg_text(const Picture& picture) {
  std::ostringstream out;
  write_svg(out, picture);
  return out.str();
}

void write_new(std::ostream& out) { out << "new"; }

}  // namespace

TEST_CASE("files are written all or not at all") {
  const Shell shell;
  shell.write("old.json", "old");
  {
    OutputFiles files;
    files.add(shell.path("old.json"), write_new);
    CHECK_REFUSED(files.add(shell.path("full.json"),
                            [](std::ostream& out) { out.setstate(std::ios::badbit); }),
                  InputError, "full.json: cannot write");
  }
  CHECK(shell.files() == std::vector<std::string>{"old.json"});
  CHECK(shell.read("old.json") == "old");
}

TEST_CASE("writing keeps links and permissions") {
  Shell shell;
  shell.output(
      "echo old > real.json; chmod 640 real.json; ln -s real.json link.json; ln -s loop loop");
  write_file(shell.path("link.json"), write_new);
  CHECK(shell.output("cat real.json; stat -c ' %a' real.json; readlink link.json") ==
        "new 640\nreal.json\n");
  CHECK_REFUSED(write_file(shell.path("loop"), write_new), InputError, "symbolic links");
  CHECK_REFUSED(write_file(shell.path("examples"), write_new), InputError, "Is a directory");
  CHECK_REFUSED(write_file(shell.path("real.json/x"), write_new), InputError, "Not a directory");
  CHECK_REFUSED(read_document(shell.path("examples")), InputError, "examples: cannot read");
}

TEST_CASE("the extension chooses the format") {
  const Shell shell;
  save(shell.path("mesh.JSON"), dependent_space());
  CHECK(std::get<Space>(read_document(shell.path("mesh.JSON"))) == dependent_space());
  CHECK_REFUSED(save(shell.path("mesh.png"), dependent_space()), InputError,
                "unknown extension \".png\"");
}

TEST_CASE("a picture shades by level and shows the first witness") {
  const Space space = refine(example_sequence("printed-breaks-a2")).space();
  const std::string sound = svg_text(picture_of(space));
  CHECK_THAT(sound, Contains("level-5") && Contains("level-10") && !Contains("highlight"));

  const Picture picture = picture_of(space, check(space));
  REQUIRE(picture.highlights.size() == 2);
  CHECK(picture.highlights[0].box == box("3/4 1 0 1/8"));
  CHECK_THAT(svg_text(picture),
             Contains("highlight") && Contains("a2 fails (shown)") && !Contains("close-up"));
}

TEST_CASE("a witness too small to see gets a close-up") {
  const Space sound = at({1, 1}, 140, {{1, 1}}).space();
  const Space space(sound.mesh(), {sound.functions().begin(), sound.functions().end() - 1});
  const std::string svg = svg_text(picture_of(space, check(space)));
  CHECK_THAT(svg, Contains("close-up") && !Contains("nan"));
  // The frame in the corner of the whole is a 128th of the panel, not a 2^70th.
  CHECK_THAT(svg, Contains(R"(width="5.625" height="5.625")"));
}

TEST_CASE("text in a picture stays text") {
  const std::string svg = svg_text({dependent_space().mesh(),
                                    "<script>&\"\x01\xff\xef\xbf\xbf",
                                    {"</svg>" + std::string(500, 'x')}});
  CHECK_THAT(svg, Contains("&#60;script&#62;&#38;&#34;\\x01\xef\xbf\xbd\xef\xbf\xbd") &&
                      !Contains("<script"));
  CHECK(svg.find("</svg>") == svg.rfind("</svg>"));
}

}  // namespace eglr::test
