#include <cmath>
#include <random>

#include "eglr/formats/knot_recovery.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test::interchange {

namespace {

using Catch::Contains;

/// A bilinear tensor surface with these x knots, whose height is the number of its column.
std::string tensor_with(const std::vector<std::string>& knots) {
  std::string text = fmt::format("200 1 0 0\n1 0\n{} 2\n{} {} {}\n2 2\n0 0 1 1\n", knots.size(),
                                 knots.front(), fmt::join(knots, " "), knots.back());
  for (std::size_t k = 0; k < 2 * knots.size(); ++k)
    text += std::to_string(k % knots.size()) + '\n';
  return text;
}

Knots x_knots_of(const std::string& file, KnotReading reading = KnotReading::recovered) {
  std::istringstream in(file);
  return std::get<Space>(parse_contents(in, {}, {.knots = reading}).document)
      .mesh()
      .ticks()
      .x.values();
}

}  // namespace

TEST_CASE("a knot that is nearly a third of the way is not moved there") {
  CHECK(x_knots_of(tensor_with({"5400000", "5400044.4", "5400133", "5400254.8"})) ==
        exact("5400000 5400044.4 5400133 5400254.8"));
}

TEST_CASE("no knot moves by more than its rounding, and halved roots stay halved") {
  const int digits = GENERATE(6, 8, 12, 15);
  std::mt19937 random(GENERATE(range(0U, 40U)));
  const auto share = [&] {
    return static_cast<double>(random()) / static_cast<double>(std::mt19937::max());
  };
  const std::size_t parts = std::size_t{1} << (random() % 5);
  std::vector<double> values{random() % 2 == 0 ? 0 : (share() * 20) - 10};
  for (int root = 0; root < 4; ++root) {
    const double low = values.back();
    const double length = 1 + (share() * 4);
    for (std::size_t k = 1; k <= parts; ++k)
      values.push_back(low + (length * static_cast<double>(k) / static_cast<double>(parts)));
  }
  std::vector<Decimal> written;
  written.reserve(values.size());
  for (const double value : values)
    written.push_back(Decimal::parse(fmt::format("{:.{}g}", value, digits)));
  const FileKnots found(written, false);
  CAPTURE(digits, values);
  for (std::size_t k = 0; k < written.size(); ++k) {
    const Rational& value = written[k].value;
    const Rational rounding = value == 0 ? 0 : power_of_ten(leading_place(value) + 1 - digits) / 2;
    CHECK(absolute(found[k] - value) <= rounding + Coordinate(1, -45));
    if (k % parts != 0 && digits > 6) CHECK(found[k] == midpoint({found[k - 1], found[k + 1]}));
  }
}

TEST_CASE("two axes that round to a simple ratio both give way") {
  const auto axis = [](std::string_view end) {
    return FileKnots(std::array{Decimal::parse("0"), Decimal::parse(end)}, true);
  };
  FileKnots across = axis("1.57080");
  FileKnots up = axis("3.14159");
  FileKnots::relate(std::array{&across, &up});
  CHECK(up[1] == 2 * across[1]);
  CHECK(absolute(up[1] - Rational::parse("3.14159")) <= Rational::parse("5.000001e-6"));
  CHECK(absolute(across[1] - Rational::parse("1.5708")) <= Rational::parse("5.000001e-6"));
}

TEST_CASE("--knots as-written turns recovery off") {
  const std::string thirds = tensor_with({"0", "0.333333", "0.666667", "1"});
  CHECK(x_knots_of(thirds) == exact("0 1/3 2/3 1"));
  CHECK(x_knots_of(thirds, KnotReading::as_written) == exact("0 0.333333 0.666667 1"));

  const Shell shell;
  shell.write("thirds.g2", thirds);
  shell.output("eglr convert thirds.g2 -o lr.lr -o lr.g2 && sed -i '/^# eglr/d' lr.lr");
  for (const std::string file : {"thirds.g2", "lr.lr", "lr.g2"}) {
    const Finished literal = shell.run("eglr convert --knots as-written -o - " + file);
    CHECK_THAT(literal.out, !Contains("\"1/3\"") && Contains("\"333333"));
    CHECK_THAT(literal.err, !Contains("recovered"));
  }
  shell.output("eglr convert thirds.g2 --knots as-written -o literal.json");
  CHECK(shell.run("eglr diff literal.json thirds.g2").status == 1);
  CHECK(shell.run("eglr diff literal.json thirds.g2 --knots as-written").status == 0);
}

TEST_CASE("an end of the domain, as the first file spelt it, is inside every later file") {
  const Shell shell;
  const std::string end = GENERATE("7.000000000000001", "0.666667");
  shell.write("first.g2", tensor_with({"0", end}));
  shell.output("eglr refine first.g2 --at 0,0 -o later.lr -o later.json -o later.g2");
  for (const std::string file : {"first.g2", "later.lr", "later.json", "later.g2"}) {
    CHECK_THAT(shell.output(fmt::format("echo {},1 | eglr eval {} --points -", end, file)),
               Catch::EndsWith(",1,1\n"));
    shell.output(fmt::format("eglr eval {} --at {},1", file, end));
    CHECK(shell.run(fmt::format("eglr eval {} --at 7.0000001,1", file)).status == 2);
    CHECK(shell.run(fmt::format("echo 7.0000001,1 | eglr eval {} --points -", file)).status == 2);
  }
  CHECK(with_rounded_end({5400000, 5400256}, 5400260) == 5400260);
}

TEST_CASE("--tensor writes class 200, and refuses a mesh that is refined locally") {
  const Shell shell;
  shell.output(
      "eglr refine examples/ring.g2 --inside rectangle:0,1,0,1 --steps 3 --tensor -o t.g2 -o "
      "t.json");
  CHECK_THAT(shell.read("t.g2"), Catch::StartsWith("200 1 0 0\n"));
  const Contents tensor = read_contents(shell.path("t.g2"));
  const Contents own = read_contents(shell.path("t.json"));
  CHECK(tensor.document == own.document);
  CHECK(tensor.control_points == own.control_points);
  CHECK(shell.output("cat t.g2 t.g2 | eglr convert - --tensor --format g2 -o -") ==
        shell.read("t.g2") + shell.read("t.g2"));
  const Finished local = shell.run("eglr refine --at 0,0 --steps 8 --tensor -o local.g2");
  CHECK(local.status == 2);
  CHECK_THAT(local.err, Contains("refined locally"));
  CHECK_THAT(shell.run("eglr convert t.g2 --tensor -o t.lr").err,
             Contains("--tensor has no effect"));
}

TEST_CASE("a file that rounds the control points of a deep mesh says so") {
  const Shell shell;
  const auto warnings = [&](const std::string& steps, const std::string& file) {
    return shell.run("eglr refine examples/ring.g2 --at 0.3,0.4 --steps " + steps + " -o " + file)
        .err;
  };
  CHECK_THAT(warnings("40", "deep.g2"), Contains("rounded to 17 digits"));
  CHECK_THAT(warnings("40", "deep.lr"), !Contains("rounded to 17 digits"));
  CHECK_THAT(warnings("20", "shallow.g2"), !Contains("rounded to 17 digits"));
}

TEST_CASE("a map that doubles cannot show is refused with the reason") {
  const Shell shell;
  shell.write("huge.g2", "200 1 0 0\n1 0\n2 2\n0 0 1 1\n2 2\n0 0 1 1\n0 1 2 1e320\n");
  CHECK_THAT(shell.run("eglr convert huge.g2 -o huge.vtu").err, Contains("range of the doubles"));
  shell.write("far.g2",
              "200 1 0 0\n2 0\n2 2\n0 0 1 1\n2 2\n0 0 1 1\n"
              "1e17 0 100000000000000001 0 1e17 1 100000000000000001 1\n");
  CHECK_THAT(shell.run("eglr draw far.g2 --mapped -o far.svg").err,
             Contains("far from the origin"));
}

TEST_CASE("a file of another kind is named as that") {
  const auto [text, kind] = GENERATE(table<std::string, std::string>({
      {"<?xml version=\"1.0\"?>\n<xml>\n<Geometry type=\"TensorBSpline2\"/></xml>\n",
       "G+Smo's XML"},
      {"<svg/>", "XML"},
      {"MFEM NURBS mesh v1.0\n\ndimension\n2\n", "an MFEM mesh"},
      {fmt::format("{:72}S      1\n", "A model"), "an IGES file"},
      {"ISO-10303-21;\nHEADER;\n", "a STEP file"},
      {"# nurbs mesh v.2.1\n 2 2 1 0 1\nPATCH 1\n", "a GeoPDEs geometry"},
      {"x,y,z\n1,2,3\n", "a table of numbers"},
      {"100 2 3\n101 2 4\n102 2 5\n", "a table of numbers"},
      {"Dear reader,\n", "plain text"},
  }));
  CHECK_REFUSED(parse_contents(text), InputError, "this is " + kind);
  CHECK_REFUSED(parse_contents(text), InputError, "as .g2 (GoTools)");
}

}  // namespace eglr::test::interchange
