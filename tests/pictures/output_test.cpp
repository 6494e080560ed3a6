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

TEST_CASE("files that are abandoned in the middle of writing replace nothing") {
  const Shell shell;
  shell.write("old.json", "old");
  OutputFiles files;
  files.add(shell.path("old.json"), [&](std::ostream& out) {
    files.abandon();
    CHECK(shell.files() == std::vector<std::string>{"old.json"});
    write_new(out);
  });
  CHECK_REFUSED(files.add(shell.path("late.json"), write_new), InputError, "cannot write");
  files.commit();
  CHECK(shell.files() == std::vector<std::string>{"old.json"});
  CHECK(shell.read("old.json") == "old");
}

TEST_CASE("a name is not cut short at a NUL") {
  const Shell shell;
  const std::filesystem::path name = shell.path(std::string("a\0b.json", 8));
  CHECK_REFUSED(write_file(name, write_new), InputError, "NUL");
  CHECK_REFUSED(read_bytes(name), InputError, "NUL");
  CHECK_REFUSED(require_writable_folder(name), InputError, "NUL");
  CHECK_REFUSED(make_folder(name), InputError, "NUL");
  CHECK(shell.files().empty());
}

TEST_CASE("saving warns of each part of a view that has no effect") {
  const Shell shell;
  Model model{Refinement().space()};
  model.control_points = identity_map(model.space);
  const auto warnings = [&](const char* name, const View& view) {
    return save(shell.path(name), model, {}, view);
  };
  const View all{volumes::Slice{Axis::z, 0}, true, Look(), {"error", {2}, true}};
  CHECK(warnings("a.json", all).size() == 5);
  CHECK(warnings("a.vtu", all).size() == 3);
  CHECK(warnings("a.svg", all) == Warnings{"a slice has no effect in the plane"});
  CHECK(warnings("a.svg", {.is_mapped = true}).size() == 1);
  CHECK(warnings("a.svg", {}).empty());
}

TEST_CASE("a .vtu file holds a shading under its name") {
  const auto text = [](const Shading& shading) {
    std::ostringstream out;
    write_model(out, OutputFormat::vtu, Model{Refinement().space()}, {}, {.shading = shading});
    return out.str();
  };
  CHECK_THAT(text({"a<b", {0.5}}), Contains("Name=\"a&#60;b\" format=\"ascii\">\n0.5\n"));
  CHECK_REFUSED(text({"error", {1, 2}}), InputError, "each of the 1 boxes");
  CHECK_REFUSED(text({"level", {1}}), InputError, "its own cell data");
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
