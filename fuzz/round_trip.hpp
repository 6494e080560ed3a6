#pragma once

#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>

#include "eglr/basics.hpp"
#include "eglr/files.hpp"
#include "eglr/text/text.hpp"
#include "expect.hpp"

// What the fuzz targets of .lr and .g2 ask of any input that a reader accepts.
namespace eglr::fuzz {

/// An InputError from reading our own output is a finding, so it is not caught here.
inline void expect_round_trip(const Contents& contents, OutputFormat format) {
  const auto& space = std::get<Space>(contents.document);
  const auto& control = contents.control_points;
  std::ostringstream text;
  try {
    write_space(text, format, space, {}, control);
  } catch (const InputError&) {
    if (format == OutputFormat::g2 && control && control->is_rational) return;
    throw;
  }
  const Contents again = parse_contents(text.str());
  const std::string survives = " survives " + std::string(name_of(format));
  expect(std::get<Space>(again.document) == space, "the space" + survives);
  expect(again.contradictions.empty(), "the element list" + survives);
  // Only JSON holds the quotients that a .g2 file gives, and it leaves the identity map out.
  if (format == OutputFormat::json && again.control_points) {
    expect(again.control_points == control, "each control point" + survives);
  }
}

/// `parse` is parse_lr or parse_g2.
template <class Parse>
int read_and_write_again(const std::uint8_t* data, std::size_t size, const Parse& parse) {
  // Small, so that the time goes into the readers and not into knot insertion.
  constexpr Limits limits{.max_boxes = 100};
  const auto contents =
      unless_refused([&] { return parse(decode_text(std::string(data, data + size)), limits); });
  if (!contents) return 0;
  for (const OutputFormat format : {OutputFormat::json, OutputFormat::lr, OutputFormat::g2}) {
    expect_round_trip(*contents, format);
  }
  return 0;
}

}  // namespace eglr::fuzz
