#pragma once

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <sstream>
#include <string>

#include "tests/support/meshes.hpp"

// Files as the tests make and spoil them.
namespace eglr::test::interchange {

/// Two boxes of bidegree (1, 1), with the functions out of order and IDs that mean nothing.
inline const std::string two_boxes_lr =
    "# LRSPLINE SURFACE\n"
    "#\tp1\tp2\tNbasis\tNline\tNel\tdim\trat\n"
    "\t2\t2\t6\t5\t2\t1\t0\n"
    "# Basis functions:\n"
    "7: [0 1 4 ] x [0 0 2 ] 3 (1)\n"
    "7: [0 0 1 ] x [0 0 2 ] 1 (1)\n"
    "0: [0 0 1 ] x [0 2 2 ] 2 (1)\n"
    "-1: [1 4 4 ] x [0 2 2 ] 0.6 (1)\n"
    "3: [1 4 4 ] x [0 0 2 ] 5 (1)\n"
    "2: [0 1 4 ] x [0 2 2 ] 4 (1)\n"
    "# Mesh lines:\n"
    "0 x [0, 2] (2)\n"
    "1 x [0, 2] (1)\n"
    "4 x [0, 2] (2)\n"
    "[0, 4] x 0 (2)\n"
    "[0, 4] x 2 (2)\n"
    "# Elements:\n"
    "1 [2] : (1, 0) x (4, 2)    {0, 5, 4, 3}\n"
    "0 [2] : (0, 0) x (1, 2)    {0, 1, 2, 5}\n";

/// The same surface.
inline const std::string two_boxes_g2 =
    "293 1 0 4 255 0 0 255\n"
    "0 1e-08\n"
    "3 0 1 4\n"
    "2 0 2\n"
    "3 1 0 2  1 0 1  1 0 2\n"
    "2 1 0 2  1 0 2\n"
    "6\n"
    "1 0  3 1 1  3 0 1 2  3 0 0 1\n"
    "1 0  1 1 1  3 0 0 1  3 0 0 1\n"
    "1 0  2 1 1  3 0 0 1  3 0 1 1\n"
    "1 0  0.6 1 1  3 1 2 2  3 0 1 1\n"
    "1 0  5 1 1  3 1 2 2  3 0 0 1\n"
    "1 0  4 1 1  3 0 1 2  3 0 1 1\n";

/// The plane z = x + 10y as a tensor surface of bidegree (2, 1) on [0, 3] x [0, 1].
inline const std::string tensor_g2 =
    "200 1 0 0\n1 0\n"
    "4 3\n0 0 0 1 3 3 3\n"
    "2 2\n0 0 1 1\n"
    "0\n0.5\n2\n3\n10\n10.5\n12\n13\n";

/// Numbers of any kind, with spaces between them.
inline Knots exact(const std::string& text) {
  Knots all;
  std::istringstream in(text);
  for (std::string word; in >> word;) all.push_back(Coordinate::of(word));
  return all;
}

inline std::string replaced(std::string text, const std::string& old, const std::string& with) {
  REQUIRE(text.find(old) != std::string::npos);
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
    text.replace(at, old.size(), with);
  }
  return text;
}

inline std::string written(const Space& space, OutputFormat format,
                           const std::optional<ControlPoints>& control = {}) {
  std::ostringstream out;
  write_space(out, format, space, {}, control);
  return out.str();
}

/// The text with each fraction printed as a program that computes in doubles prints it.
inline std::string rounded(const std::string& text, int digits) {
  std::string result;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::max(text.find_first_not_of("0123456789.e-", start), start + 1);
    const std::string word = text.substr(start, end - start);
    const bool is_fraction = word.find('.') != std::string::npos;
    result += is_fraction ? fmt::format("{:.{}g}", std::stod(word), digits) : word;
    start = end;
  }
  return result;
}

inline Space space_in(const std::string& text) { return std::get<Space>(parse_document(text)); }

/// A double line that ends on a simple one, which gives weights other than 1.
inline Space space_with_multiple_lines() {
  const std::vector<Meshline> further{Meshline::vertical(1, {0, 2}, 2),
                                      Meshline::horizontal(dyadic("3/2"), {0, 2}),
                                      Meshline::vertical(dyadic("5/4"), {0, 2})};
  return Space(Mesh::tensor({2, 1}, {knots("0 1 2 3"), knots("0 1 2 3")}).with(further));
}

}  // namespace eglr::test::interchange
