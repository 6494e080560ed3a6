#include <fmt/format.h>
#include <utf8.h>

#include <array>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/pictures.hpp"

namespace eglr {

namespace {

constexpr double tikz_panel_cm = 8;
constexpr double tikz_gap_cm = 0.5;

constexpr std::string_view tikz_opening = R"(\begin{tikzpicture}[line cap=rect,
  meshline/.style={line width=#1 * 0.25pt},
  dashed mark/.style={draw=blue!50!black, dash pattern=on 1.5pt off 2pt, line width=0.7pt},
  solid mark/.style={draw=red!75!black, fill=red, fill opacity=0.45, line width=0.8pt},
  tinted mark/.style={draw=orange!80!black, fill=orange!60!yellow, fill opacity=0.35, line width=0.5pt},
  outline mark/.style={draw=violet, fill=violet, fill opacity=0.04, line width=0.6pt},
  close-up/.style={draw=red!75!black, line width=1pt}]
)";

// The standalone class would do this, but it is not part of a basic TeX installation.
constexpr std::string_view tex_opening = R"(\documentclass{article}
\usepackage{tikz}
\begin{document}
\setbox0=\hbox{%
)";
constexpr std::string_view tex_closing = R"(}
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0 + 12pt\relax
\pdfpageheight=\dimexpr\ht0 + \dp0 + 12pt\relax
\hoffset=\dimexpr 6pt - 1in\relax
\voffset=\dimexpr 6pt - 1in\relax
\shipout\box0
\end{document}
)";

/// A window on the mesh, placed on the page.
struct TikzPanel {
  Box window;
  double left = 0;

  [[nodiscard]] std::string point(const Coordinate& x, const Coordinate& y) const {
    return fmt::format("({:.4f},{:.4f})",
                       left + (tikz_panel_cm * share_of(x - window.x.low, window)),
                       tikz_panel_cm * share_of(y - window.y.low, window));
  }

  /// Clips exactly, since TeX's numbers end at about five metres.
  void draw(std::ostream& out, std::string_view style, const Box& box) const {
    const Box shown{intersection(box.x, window.x), intersection(box.y, window.y)};
    if (shown.x.low > shown.x.high || shown.y.low > shown.y.high) return;
    out << fmt::format("\\draw[{}] {} {} {};\n", style, point(shown.x.low, shown.y.low),
                       area(shown) == 0 ? "--" : "rectangle", point(shown.x.high, shown.y.high));
  }

  void draw(std::ostream& out, const Picture& picture) const {
    for (const Meshline& line : picture.mesh.lines()) {
      draw(out, fmt::format("meshline={}", line.multiplicity), line.extent());
    }
    constexpr std::array<std::string_view, 4> styles{"dashed mark", "solid mark", "tinted mark",
                                                     "outline mark"};
    for (const Highlight& highlight : back_to_front(picture.highlights)) {
      draw(out, styles.at(static_cast<std::size_t>(highlight.style)), highlight.box);
    }
  }
};

/// Draws one panel or two, and returns their width.
double draw_tikz_panels(std::ostream& out, const Picture& picture) {
  const TikzPanel whole{picture.mesh.domain()};
  whole.draw(out, picture);
  const std::optional<Box> window = close_up(picture);
  if (!window) return tikz_panel_cm;
  const TikzPanel magnified{*window, tikz_panel_cm + tikz_gap_cm};
  magnified.draw(out, picture);
  if (share_of(longer_side(*window), whole.window) > 0.02) {
    whole.draw(out, "close-up", *window);
  } else {
    out << "\\draw[close-up] " << whole.point(window->x.low, window->y.low)
        << " circle[radius=3pt];\n";
  }
  magnified.draw(out, "close-up", *window);
  return magnified.left + tikz_panel_cm;
}

}  // namespace

void write_tikz(std::ostream& out, const Picture& picture) {
  out << "% " << tex_text(picture.title) << '\n';
  for (const std::string& row : wrapped(picture.notes, 100)) out << "% " << tex_text(row) << '\n';
  out << tikz_opening;
  draw_tikz_panels(out, picture);
  out << "\\end{tikzpicture}%\n";
}

void write_tex(std::ostream& out, const Picture& picture) {
  out << tex_opening << tikz_opening;
  const double width = draw_tikz_panels(out, picture);
  std::vector<std::string> caption = picture.notes;
  caption.insert(caption.begin(), picture.title);
  out << R"(\node[below right, align=left, inner xsep=0pt, font=\footnotesize] at (0,-0.1) {)";
  const char* separator = "";
  constexpr double letters_per_cm = 7;
  for (const std::string& row :
       wrapped(caption, static_cast<std::size_t>(width * letters_per_cm))) {
    // \relax keeps a bracket that begins a row from being read as an argument of the line break.
    out << separator << "%\n  \\relax " << tex_text(row);
    separator = R"(\\)";
  }
  out << "};\n\\end{tikzpicture}%\n" << tex_closing;
}

std::string tex_text(std::string_view text) {
  std::string escaped;
  for (const char32_t character : utf8::utf8to32(utf8::replace_invalid(printable(text)))) {
    const auto code = static_cast<unsigned>(character);
    if (code > 126) {
      escaped += fmt::format("U+{:04X}", code);
    } else if (std::u32string_view(U"\\{}$&#%_^~<>|\"`").find(character) !=
               std::u32string_view::npos) {
      // Only the typewriter font has all of ASCII in its place.
      escaped += fmt::format("\\texttt{{\\symbol{{{}}}}}", code);
    } else {
      escaped += static_cast<char>(character);
    }
  }
  return escaped;
}

}  // namespace eglr
