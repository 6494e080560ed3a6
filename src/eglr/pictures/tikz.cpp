#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <array>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/pictures/figure.hpp"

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

// TeX has neither the time nor the memory to parse a TikZ path for each box.
constexpr std::string_view tikz_shorthands = R"(\def\M#1 #2;{\pgfpathqmoveto{#1pt}{#2pt}}%
\def\T#1 #2;{\pgfpathqlineto{#1pt}{#2pt}}%
\def\R#1 #2 #3 #4;{\pgfpathrectanglecorners{\pgfqpoint{#1pt}{#2pt}}{\pgfqpoint{#3pt}{#4pt}}}%
\def\F#1 #2 #3;{\csname pgfsys@color@rgb@fill\endcsname{#1}{#2}{#3}}%
\def\P#1 #2 #3 #4;{\csname pgfsys@color@rgb@stroke\endcsname{#1}{#2}{#3}\pgfsetlinewidth{#4pt}}%
)";

constexpr double points_per_cm = 72.27 / 2.54;
constexpr double points_per_unit = tikz_panel_cm * points_per_cm / panel_size;

std::string_view tikz_style(Highlight::Style style) {
  constexpr std::array<std::string_view, 4> styles{"dashed mark", "solid mark", "tinted mark",
                                                   "outline mark"};
  return styles.at(static_cast<std::size_t>(style));
}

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
    const Box shown = intersection(window, box);
    if (shown.x.low > shown.x.high || shown.y.low > shown.y.high) return;
    out << fmt::format("\\draw[{}] {} {} {};\n", style, point(shown.x.low, shown.y.low),
                       area(shown) == 0 ? "--" : "rectangle", point(shown.x.high, shown.y.high));
  }

  void draw(std::ostream& out, const Picture& picture) const {
    for (const Meshline& line : picture.mesh.lines()) {
      draw(out, fmt::format("meshline={}", line.multiplicity), line.extent());
    }
    for (const Highlight& highlight : back_to_front(picture.highlights)) {
      draw(out, tikz_style(highlight.style), highlight.box);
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

std::string in_points(const Spot& spot) {
  return fmt::format("{:.3f} {:.3f}", spot.x * points_per_unit, spot.y * points_per_unit);
}

std::string tikz_point(const Spot& spot) {
  return fmt::format("({:.3f}pt,{:.3f}pt)", spot.x * points_per_unit, spot.y * points_per_unit);
}

std::string rgb_text(const Colour& colour) {
  return fmt::format("{:.3f} {:.3f} {:.3f}", colour[0] / 255., colour[1] / 255., colour[2] / 255.);
}

void add_tikz_trace(std::ostream& out, const Trace& trace) {
  if (trace.size() == 5 && trace[4] == trace[0] && trace[1] == Spot{trace[2].x, trace[0].y} &&
      trace[3] == Spot{trace[0].x, trace[2].y}) {
    out << "\\R" << in_points(trace[0]) << ' ' << in_points(trace[2]) << ";%\n";
    return;
  }
  for (std::size_t k = 0; k < trace.size(); ++k) {
    out << (k == 0 ? "\\M" : "\\T") << in_points(trace[k])
        << (k % 8 == 7 || k + 1 == trace.size() ? ";%\n" : ";");
  }
}

void draw_tikz_layer(std::ostream& out, const Layer& layer) {
  const auto& [traces, fill, pen] = layer;
  if (fill) out << "\\F" << rgb_text(*fill) << ';';
  if (pen) out << fmt::format("\\P{} {:.4f};", rgb_text(pen->colour), pen->width * points_per_unit);
  // PGF takes quadratic time over a path.
  constexpr std::size_t traces_per_path = 32;
  for (std::size_t k = 0; k < traces.size(); ++k) {
    add_tikz_trace(out, traces[k]);
    if ((k + 1) % traces_per_path == 0 || k + 1 == traces.size())
      out << "\\pgfusepathq" << (fill ? "fill" : "") << (pen ? "stroke" : "") << '\n';
  }
}

/// Only TeX's mathematics has a minus sign, and the ξ and η that parameters are often called.
std::string label_text(std::string_view text) {
  constexpr std::array<std::string_view, 25> greek{
      "\\alpha", "\\beta", "\\gamma", "\\delta",    "\\epsilon", "\\zeta", "\\eta",
      "\\theta", "\\iota", "\\kappa", "\\lambda",   "\\mu",      "\\nu",   "\\xi",
      "o",       "\\pi",   "\\rho",   "\\varsigma", "\\sigma",   "\\tau",  "\\upsilon",
      "\\phi",   "\\chi",  "\\psi",   "\\omega"};
  std::string escaped = tex_text(text);
  if (escaped.starts_with('-')) escaped.replace(0, 1, "$-$");
  for (std::size_t k = 0; k < greek.size(); ++k) {
    const std::string code = fmt::format("U+{:04X}", 0x3b1 + k);
    for (auto at = escaped.find(code); at != std::string::npos; at = escaped.find(code))
      escaped.replace(at, code.size(), fmt::format("${}$", greek[k]));
  }
  return escaped;
}

BasicBox<double> draw_tikz_figure(std::ostream& out, const Picture& picture) {
  const Figure figure = laid_out(picture, false);
  const auto bounds = figure.bounds();
  out << tikz_shorthands << "\\path " << tikz_point({bounds.x.low, bounds.y.low}) << ' '
      << tikz_point({bounds.x.high, bounds.y.high})
      << ";\n\\begin{scope}[line cap=round, line join=round]\n";
  for (const Layer& layer : figure.layers) draw_tikz_layer(out, layer);
  out << "\\end{scope}\n";
  for (const auto& [trace, style] : figure.highlights) {
    out << "\\draw[" << tikz_style(style) << ", line join=round] ";
    for (const Spot& spot : trace)
      out << (&spot == trace.data() ? "" : "\n -- ") << tikz_point(spot);
    out << ";\n";
  }
  constexpr std::array<std::string_view, 3> anchors{"base west", "base", "base east"};
  for (const Label& label : figure.labels) {
    out << fmt::format("\\node[anchor={}, inner sep=0pt, font=\\footnotesize{}] at {} {{{}}};\n",
                       anchors.at(static_cast<std::size_t>(label.anchor)),
                       label.is_italic ? "\\itshape" : "", tikz_point(label.at),
                       label_text(label.text));
  }
  return bounds;
}

/// Whether boxes too small for lines of the usual width would blacken a hundredth of the panel.
bool runs_together(const Mesh& mesh) {
  const auto ticks = mesh.ticks();
  const auto shares = per_axis<2>([&](Axis axis) {
    std::vector<double> all;
    for (const Coordinate& knot : ticks[axis].values())
      all.push_back(share_of(knot - mesh.domain()[axis].low, mesh.domain()));
    return all;
  });
  double black = 0;
  for (const TickBox& box : mesh.boxes_in(ticks)) {
    const auto [width, height] = per_axis<2>(
        [&](Axis axis) { return shares[axis][box[axis].high] - shares[axis][box[axis].low]; });
    if (std::min(width, height) * tikz_panel_cm * points_per_cm < 1) black += width * height;
  }
  return black > 0.01;
}

/// The lower left corner of what was drawn and its width, in cm.
std::pair<Spot, double> draw_tikz(std::ostream& out, const Picture& picture) {
  if (!is_figure(picture) && !runs_together(picture.mesh))
    return {{0, 0}, draw_tikz_panels(out, picture)};
  constexpr double cm = tikz_panel_cm / panel_size;
  const auto [x, y] = draw_tikz_figure(out, picture);
  return {{x.low * cm, y.low * cm}, std::max(tikz_panel_cm, x.length() * cm)};
}

void draw_tikz_caption(std::ostream& out, const Picture& picture, const Spot& corner,
                       double width) {
  std::vector<std::string> caption = picture.notes;
  caption.insert(caption.begin(), picture.title);
  out << R"(\node[below right, align=left, inner xsep=0pt, font=\footnotesize] at )"
      << fmt::format("({:g},{:g}) {{", corner.x, corner.y - 0.1);
  const char* separator = "";
  constexpr double letters_per_cm = 7;
  for (const std::string& row :
       wrapped(caption, static_cast<std::size_t>(width * letters_per_cm))) {
    // \relax keeps a bracket that begins a row from being read as an argument of the line break.
    out << separator << "%\n  \\relax " << tex_text(row);
    separator = R"(\\)";
  }
  out << "};\n";
}

}  // namespace

void write_tikz(std::ostream& out, const Picture& picture) {
  out << "% " << tex_text(picture.title) << '\n';
  for (const std::string& row : wrapped(picture.notes, 100)) out << "% " << tex_text(row) << '\n';
  out << tikz_opening;
  draw_tikz(out, picture);
  out << "\\end{tikzpicture}%\n";
}

void write_tex(std::ostream& out, const Picture& picture) {
  out << tex_opening << tikz_opening;
  const auto [corner, width] = draw_tikz(out, picture);
  if (shows_title(picture)) draw_tikz_caption(out, picture, corner, width);
  out << "\\end{tikzpicture}%\n" << tex_closing;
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
