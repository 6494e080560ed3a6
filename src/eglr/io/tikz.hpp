#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "eglr/io/picture.hpp"

namespace eglr {

/// A tikzpicture to \input: the lines and highlights, and a close-up as in write_svg(). The title
/// and the notes are comments, for a paper has captions of its own.
void write_tikz(std::ostream& out, const Picture& picture);

/// A LaTeX document of one page that just holds that picture, with the title and notes under it.
void write_tex(std::ostream& out, const Picture& picture);

/// Any bytes as LaTeX text. Characters outside ASCII, which a font may lack, become "U+00E9".
std::string tex_text(std::string_view text);

}  // namespace eglr
