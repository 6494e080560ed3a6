#pragma once

#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>

#include "eglr/basics.hpp"
#include "eglr/files.hpp"
#include "eglr/formats/patch_list.hpp"
#include "eglr/text/text.hpp"
#include "expect.hpp"

// What the fuzz targets of .lr and .g2 ask of any input that a reader accepts.
namespace eglr::fuzz {

/// An InputError from reading our own output is a finding, so it is not caught here.
template <std::size_t Axes>
void expect_round_trip(const BasicContents<Axes>& contents, OutputFormat format) {
  using Space = SpaceOf<Axes>;
  const auto& space = std::get<Space>(contents.document);
  const auto& control = contents.control_points;
  std::stringstream text;
  try {
    write_model<Axes>(text, format, {space, control, contents.manner});
  } catch (const InputError&) {
    if (format == OutputFormat::g2 && (Axes == 3 || (control && control->is_rational))) return;
    throw;
  }
  const auto again = std::get<BasicContents<Axes>>(parse_any_contents(text));
  const std::string survives = " survives " + std::string(name_of(format));
  expect(std::get<Space>(again.document) == space, "the space" + survives);
  expect(again.contradictions.empty(), "the element list" + survives);
  if (format != OutputFormat::g2 && space.mesh().start()) {
    expect(std::get<Space>(again.document).mesh().start() == space.mesh().start(),
           "the start" + survives);
  }
  expect(format == OutputFormat::g2 || again.manner == contents.manner, "the manner" + survives);
  // Only JSON holds the quotients that a .g2 file gives, and it leaves the identity map out.
  if (format == OutputFormat::json && again.control_points) {
    expect(again.control_points == control, "each control point" + survives);
  }
}

/// `read` is read_lr_patches or read_g2_patches.
template <class Read>
int read_and_write_again(const std::uint8_t* data, std::size_t size, const Read& read) {
  // Small, so that the time goes into the readers and not into knot insertion.
  constexpr Limits limits{.max_boxes = 100};
  const auto patches = unless_refused([&] {
    const std::string text = decode_text(std::string(data, data + size));
    PatchList list(limits, {}, PatchList::Taking::all);
    read(blocks_of(text), list);
    return std::move(list).all();
  });
  if (!patches) return 0;
  for (const AnyContents& patch : *patches) {
    for (const OutputFormat format : {OutputFormat::json, OutputFormat::lr, OutputFormat::g2}) {
      std::visit([&](const auto& contents) { expect_round_trip(contents, format); }, patch);
    }
  }
  return 0;
}

}  // namespace eglr::fuzz
