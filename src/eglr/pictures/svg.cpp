#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/pictures/figure.hpp"
#include "eglr/pictures/palette.hpp"

namespace eglr {

namespace {

constexpr double margin = 28;
constexpr double heading = 52;
constexpr double line_height = 19;

constexpr std::array<std::string_view, 4> highlight_attributes{
    R"(class="highlight" fill="none" stroke="#10207a" stroke-width="2" stroke-dasharray="5 4")",
    R"(class="highlight" fill="#e4372b" fill-opacity="0.55" stroke="#b81d13" stroke-width="2.5")",
    R"(class="highlight" fill="#ffb000" fill-opacity="0.45" stroke="#c77c00" stroke-width="2.5")",
    R"(class="highlight" fill="#8e3bb0" fill-opacity="0.05" stroke="#8e3bb0" stroke-width="2")"};

struct BoxesByLevel {
  explicit BoxesByLevel(const Picture& picture) : ticks(picture.mesh.ticks()) {
    const std::vector<TickBox> all = picture.mesh.boxes_in(ticks);
    const std::vector<int> levels = levels_in(picture, all, ticks);
    for (std::size_t i = 0; i < all.size(); ++i) boxes[levels[i]].push_back(all[i]);
    const std::vector<double>& given = picture.shading.values;
    if (given.empty()) return;
    if (given.size() != all.size() ||
        !std::ranges::all_of(given, [](double value) { return std::isfinite(value); })) {
      throw InputError(
          fmt::format("shading needs a finite number for each of the {} boxes", all.size()));
    }
    range = {std::ranges::min(given), std::ranges::max(given)};
    for (std::size_t i = 0; i < all.size(); ++i) {
      shares[levels[i]].push_back(range.length() > 0 ? (given[i] - range.low) / range.length() : 0);
    }
  }

  [[nodiscard]] int coarsest() const { return boxes.begin()->first; }
  [[nodiscard]] int finest() const { return boxes.rbegin()->first; }

  PerAxis<Ticks> ticks;
  std::map<int, std::vector<TickBox>> boxes;
  /// Of the picture's own shading, if it has one; and how far up that each box is.
  BasicInterval<double> range;
  std::map<int, std::vector<double>> shares;
};

std::string hex_text(const Colour& colour) {
  return fmt::format("#{:02x}{:02x}{:02x}", colour[0], colour[1], colour[2]);
}

std::string ink() { return hex_text(ink_colour); }

std::string shade(double share) { return hex_text(shade_at(share)); }

double darkness_of(int level, const BoxesByLevel& levels, const Picture& picture) {
  return darkness_of_level(level, {levels.coarsest(), levels.finest()}, picture);
}

/// A window on the mesh, placed on the page. Clipping is exact, so any magnification works.
struct Panel {
  Box window;
  double left = margin;

  [[nodiscard]] double scaled(const Coordinate& length) const {
    return panel_size * share_of(length, window);
  }

  /// What shows of a box: its left, top, width and height on the page.
  [[nodiscard]] std::array<double, 4> placed(const Box& box) const {
    const auto [x, y] = intersection(window, box);
    return {left + scaled(x.low - window.x.low), heading + scaled(window.y.high - y.high),
            scaled(x.length()), scaled(y.length())};
  }

  [[nodiscard]] std::string rectangle(const Box& box, double at_least = 0) const {
    const auto [x, y, width, height] = placed(box);
    return fmt::format(R"(<rect x="{:.7g}" y="{:.7g}" width="{:.4g}" height="{:.4g}"/>)", x, y,
                       std::max(at_least, width), std::max(at_least, height)) +
           '\n';
  }

  /// Draws a box, or a flat one as a line, in a style of its own.
  [[nodiscard]] std::string styled(const Box& box, std::string_view style) const {
    constexpr double hairline = 0.01;
    return fmt::format("<g {}>{}</g>\n", style, rectangle(box, hairline));
  }

  /// Draws a flat box in a single stroke, as dashes need.
  [[nodiscard]] std::string stroked(const Box& line, std::string_view style) const {
    const auto [x, y, width, height] = placed(line);
    return fmt::format(R"(<path {} d="M{:.7g} {:.7g}l{:.7g} {:.7g}"/>)", style, x, y, width,
                       height) +
           '\n';
  }
};

void draw_boxes(std::ostream& out, const Panel& panel, const Picture& picture,
                const BoxesByLevel& levels) {
  // What shows through between boxes smaller than a pixel must be their own shade, not white.
  const std::string finest = shade(darkness_of(levels.finest(), levels, picture));
  out << panel.styled(panel.window, fmt::format(R"(fill="{}")", finest));
  for (const auto& [level, boxes] : levels.boxes) {
    const double stroke = std::clamp(
        panel.scaled(longer_side(value_of(boxes.front(), levels.ticks))) / 22, 0.02, 0.9);
    out << fmt::format(R"(<g class="level-{}" fill="{}" stroke="{}" stroke-width="{:.3g}">)", level,
                       shade(darkness_of(level, levels, picture)), ink(), stroke)
        << '\n';
    for (std::size_t k = 0; k < boxes.size(); ++k) {
      const Box box = value_of(boxes[k], levels.ticks);
      if (!overlaps(box, panel.window)) continue;
      out << (levels.shares.empty()
                  ? panel.rectangle(box)
                  : panel.styled(box,
                                 fmt::format(R"(fill="{}")", shade(levels.shares.at(level)[k]))));
    }
    out << "</g>\n";
  }
}

void draw_panel(std::ostream& out, const Panel& panel, const Picture& picture,
                const BoxesByLevel& levels) {
  draw_boxes(out, panel, picture, levels);
  for (const Meshline& line : picture.mesh.lines()) {
    if (line.multiplicity > 1 && overlaps(line.extent(), panel.window)) {
      out << panel.styled(line.extent(), fmt::format(R"(stroke="{}" stroke-width="{}")", ink(),
                                                     1 + line.multiplicity));
    }
  }
  out << panel.styled(panel.window,
                      fmt::format(R"(fill="none" stroke="{}" stroke-width="1.6")", ink()));

  for (const Highlight& highlight : back_to_front(picture.highlights)) {
    const auto& [box, style] = highlight;
    const std::string_view attributes = highlight_attributes.at(static_cast<std::size_t>(style));
    const bool is_dashed_line = style == Highlight::Style::dashed && area(box) == 0;
    out << (is_dashed_line ? panel.stroked(box, attributes) : panel.styled(box, attributes));
  }
}

std::string text_at(double x, double y, std::string_view text, std::string_view style = "") {
  return fmt::format("<text x=\"{:g}\" y=\"{:g}\"{}>{}</text>\n", x, y, style, xml_text(text));
}

/// Each swatch has a label and a darkness.
void draw_swatches(std::ostream& out, double top, std::string_view name, double width,
                   const std::vector<std::pair<std::string, double>>& swatches) {
  out << text_at(margin, top + 14, name);
  double left = margin + 9 + (7 * static_cast<double>(name.size()));
  for (const auto& [label, darkness] : swatches) {
    out << fmt::format(R"(<path d="M{:g} {:g}h{:g}v19h-{:g}z" fill="{}"/>)", left, top, width,
                       width, shade(darkness))
        << text_at(left + (width / 2), top + 14, label,
                   darkness > 0.8 ? R"( text-anchor="middle" fill="#fff")"
                                  : R"( text-anchor="middle")");
    left += width;
  }
}

void draw_legend(std::ostream& out, double top, const Picture& picture,
                 const BoxesByLevel& levels) {
  std::vector<std::pair<std::string, double>> swatches;
  if (!levels.shares.empty()) {
    constexpr int steps = 8;
    for (int k = 0; k <= steps; ++k) {
      const double share = static_cast<double>(k) / steps;
      swatches.emplace_back(
          fmt::format("{:.3g}", std::lerp(levels.range.low, levels.range.high, share)), share);
    }
    return draw_swatches(out, top, picture.shading.name, 68, swatches);
  }
  const int coarsest = levels.coarsest();
  const int finest = levels.finest();
  const int count = std::min(finest - coarsest + 1, 16);
  for (int k = 0; k < count; ++k) {
    const int level = coarsest + ((finest - coarsest) * k / std::max(count - 1, 1));
    swatches.emplace_back(std::to_string(level), darkness_of(level, levels, picture));
  }
  draw_swatches(out, top, "level", 38, swatches);
}

void open_svg(std::ostream& out, double width, double height, std::string_view title) {
  out << fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:g}" height="{1:g}" viewBox="0 0 {0:g} {1:g}")"
      R"( font-family="sans-serif" font-size="13" fill="{2}">)"
      "\n<title>{3}</title>\n"
      R"(<path d="M0 0H{0:g}V{1:g}H0z" fill="#fff"/>)"
      "\n",
      width, std::ceil(height), ink(), xml_text(title));
}

/// The page's y runs down.
std::string path_data(std::span<const Trace> traces, bool is_closed) {
  std::string data;
  for (const Trace& trace : traces) {
    if (!data.empty()) data += '\n';
    for (const Spot& spot : trace) {
      data += fmt::format("{}{:.2f} {:.2f}", &spot == trace.data() ? 'M' : ' ', spot.x, 0 - spot.y);
    }
    if (is_closed) data += 'z';
  }
  return data;
}

void draw_figure(std::ostream& out, const Figure& figure) {
  for (const auto& [traces, fill, pen] : figure.layers) {
    out << fmt::format(R"(<path fill="{}")", fill ? hex_text(*fill) : "none");
    if (pen)
      out << fmt::format(R"( stroke="{}" stroke-width="{:.3g}")", hex_text(pen->colour),
                         pen->width);
    out << " d=\"" << path_data(traces, fill.has_value()) << "\"/>\n";
  }
  for (const auto& [trace, style] : figure.highlights) {
    out << fmt::format("<path {} d=\"{}\"/>\n",
                       highlight_attributes.at(static_cast<std::size_t>(style)),
                       path_data({&trace, 1}, false));
  }
  constexpr std::array<std::string_view, 3> anchors{"start", "middle", "end"};
  for (const Label& label : figure.labels) {
    out << text_at(
        label.at.x, 0 - label.at.y, label.text,
        fmt::format(R"( text-anchor="{}"{})", anchors.at(static_cast<std::size_t>(label.anchor)),
                    label.is_italic ? R"( font-style="italic")" : ""));
  }
}

void write_svg_figure(std::ostream& out, const Picture& picture) {
  const Figure figure = laid_out(picture, true);
  const auto [x, y] = figure.bounds();
  const bool has_title = shows_title(picture);
  const double top = has_title ? heading - 6 : 0;
  const double width = std::ceil(std::max(x.length(), has_title ? panel_size + (2 * margin) : 0));
  const auto notes = has_title ? wrapped(picture.notes, static_cast<std::size_t>(width / 7.6))
                               : std::vector<std::string>();
  double baseline = top + y.length();
  const auto rows = static_cast<double>(notes.size());
  open_svg(out, width, baseline + (notes.empty() ? 0 : line_height * (rows + 0.5)), picture.title);
  if (has_title) out << text_at(6, heading - 22, picture.title, R"( font-size="18")");
  out << fmt::format(R"svg(<g transform="translate({:.2f} {:.2f})" font-size="{:g}")svg"
                     R"( stroke-linecap="round" stroke-linejoin="round">)",
                     0 - x.low, top + y.high, letter_size)
      << '\n';
  draw_figure(out, figure);
  out << "</g>\n";
  for (const std::string& row : notes) out << text_at(6, baseline += line_height, row);
  out << "</svg>\n";
}

}  // namespace

void write_svg(std::ostream& out, const Picture& picture) {
  if (is_figure(picture)) return write_svg_figure(out, picture);
  const Box& domain = picture.mesh.domain();
  const BoxesByLevel levels(picture);

  const Panel whole{domain};
  const std::optional<Box> window = close_up(picture);
  const double width = margin + ((window ? 2 : 1) * (panel_size + margin));
  const double legend_top = heading + (window ? panel_size : whole.scaled(domain.y.length())) + 14;
  const auto notes = wrapped(picture.notes, window ? 205 : 100);
  const double height = legend_top + (line_height * static_cast<double>(notes.size())) + 46;

  open_svg(out, width, height, picture.title);
  out << text_at(margin, heading - 16, picture.title, R"( font-size="18")");
  draw_panel(out, whole, picture, levels);
  if (window) {
    const Panel magnified{*window, panel_size + (2 * margin)};
    out << whole.styled(visible_frame(*window, domain),
                        R"(fill="none" stroke="#b81d13" stroke-width="3")")
        << text_at(magnified.left, heading - 16, "close-up of the red frame");
    draw_panel(out, magnified, picture, levels);
  }
  draw_legend(out, legend_top, picture, levels);
  double baseline = legend_top + 23;
  for (const std::string& row : notes) out << text_at(margin, baseline += line_height, row);
  out << "</svg>\n";
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char32_t character : utf8::utf8to32(utf8::replace_invalid(printable(text)))) {
    if (std::u32string_view(U"<>&\"'").find(character) != std::u32string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<unsigned>(character));
    } else {
      const bool is_barred_from_xml = character == 0xfffe || character == 0xffff;
      utf8::append(is_barred_from_xml ? U'\ufffd' : character, escaped);
    }
  }
  return escaped;
}

}  // namespace eglr
