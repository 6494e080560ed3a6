#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "eglr/io/picture.hpp"

namespace eglr {

/// Boxes shaded by level, with a legend. Small highlights get a magnified second panel.
void write_svg(std::ostream& out, const Picture& picture);

/// Any bytes as the text of an XML element or attribute.
std::string xml_text(std::string_view text);

}  // namespace eglr
