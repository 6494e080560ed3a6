// Reading and writing meshes, sequences and operators. A template serves volumes too.

#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/check.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"
#include "eglr/refine.hpp"

namespace eglr {

/// What an input file holds: the recipe for a mesh, or a mesh.
template <std::size_t Axes>
using BasicDocument = std::variant<BasicSequence<Axes>, SpaceOf<Axes>>;
using Document = BasicDocument<2>;

/// Sentences for the user, each beginning with its place in the file if it has one.
using Warnings = std::vector<std::string>;

/// How a mesh was refined, where its boxes do not show it.
struct Manner {
  std::optional<Variant> variant{};
  std::optional<Grader> grader{};

  friend bool operator==(const Manner&, const Manner&) = default;
};

/// The knots that a file's rounded numbers were found to mean.
template <std::size_t Axes>
struct BasicRoundedKnots {
  PerAxis<std::map<Rational, Coordinate>, Axes> by_written_value{};
  /// That of the mesh. Another file of it may spell its ends with fewer digits, or with noise.
  std::optional<BasicBox<Coordinate, Axes>> domain{};

  /// The point, with each coordinate that is spelt like a knot as that knot. One that is outside
  /// the domain, but is only an end of it rounded, is that end.
  [[nodiscard]] PerAxis<Rational, Axes> meant_by(PerAxis<Rational, Axes> point) const;
};

using RoundedKnots = BasicRoundedKnots<2>;

/// All that reading a file tells.
template <std::size_t Axes>
struct BasicContents {
  BasicDocument<Axes> document;
  std::optional<ControlPoints> control_points{};
  Warnings warnings{};
  /// Where an element list disagrees with the lines or functions, which are believed instead.
  Warnings contradictions{};
  Manner manner{};
  BasicRoundedKnots<Axes> rounded{};
  /// Its number among the file's patches, from 1.
  std::size_t patch = 1;
  /// Whether the control points may be those of a NURBS that the file does not mark as one.
  bool looks_like_nurbs = false;
};

/// Whether the knots of an .lr or .g2 file are taken to be rounded (docs/formats.md).
enum class KnotReading : std::uint8_t { recovered, as_written };

template <>
struct Spelling<KnotReading> {
  static constexpr std::string_view kind = "way to read knots";
  static constexpr std::array<std::string_view, 2> names{"recovered", "as-written"};
};

/// What a file cannot tell by itself.
struct Reading {
  /// The patch to take, from 1. The file is read no further.
  std::optional<std::size_t> patch{};
  /// If so a file of one patch gives that, whatever `patch` says.
  bool or_sole_patch = false;
  /// If so the last coordinate of each control point is its weight, as IFEM writes a NURBS.
  bool is_nurbs = false;
  KnotReading knots = KnotReading::recovered;
};

/// One patch was asked of a file that has several, and none was chosen.
class SeveralPatches : public InputError {
 public:
  using InputError::InputError;
};

/// A mesh with all that goes with it from one file to the next.
template <std::size_t Axes>
struct BasicModel {
  SpaceOf<Axes> space;
  std::optional<ControlPoints> control_points{};
  Manner manner{};
  BasicRoundedKnots<Axes> rounded{};
};

using Contents = BasicContents<2>;
using Model = BasicModel<2>;

namespace volumes {
using Contents = BasicContents<3>;
using Model = BasicModel<3>;
}  // namespace volumes

using AnyContents = std::variant<Contents, volumes::Contents>;
using AnyModel = std::variant<Model, volumes::Model>;

/// The mesh that was read, or the one that the sequence makes. `after_step` is told the number of
/// boxes.
template <std::size_t Axes = 2>
BasicModel<Axes> model_of(BasicContents<Axes> contents, const Limits& limits = {},
                          const std::function<void(std::size_t)>& after_step = {});

/// The settings of the sequence that was read, or those in which the mesh goes on.
template <std::size_t Axes>
SettingsOf<Axes> settings_of(const BasicContents<Axes>& contents);

/// A refinement at the mesh that was read, or at the roots of the sequence. Throws InputError if
/// the settings would change a mesh's degree or domain, and as its constructors do.
template <std::size_t Axes>
BasicRefinement<Axes> refinement_for(const BasicContents<Axes>& contents,
                                     const SettingsOf<Axes>& settings, const Limits& limits = {},
                                     std::optional<Engine> engine = {});

/// A finer space that those settings made, with the map that was read carried onto it. For N2S2,
/// pass the refinement's own settings().
template <std::size_t Axes>
BasicModel<Axes> refined_model(const BasicContents<Axes>& contents,
                               const SettingsOf<Axes>& settings, SpaceOf<Axes> finer);

/// Reads the bytes of a JSON, .lr or .g2 file, telling its encoding and format from the content.
/// Takes a surface, and leaves volumes out. Throws InputError with the place and the cause.
Contents parse_contents(std::string bytes, const Limits& limits = {});

/// The same for a stream, which is read block by block: its text is never held whole.
Contents parse_contents(std::istream& in, const Limits& limits = {});

/// The same for a file; errors begin with its name.
Contents read_contents(const std::filesystem::path& path, const Limits& limits = {});

/// The same for the chosen patch.
Contents parse_contents(std::istream& in, const Limits& limits, const Reading& reading);
Contents read_contents(const std::filesystem::path& path, const Limits& limits,
                       const Reading& reading);

/// The same for a surface or a volume.
AnyContents parse_any_contents(std::istream& in, const Limits& limits = {},
                               const Reading& reading = {});
AnyContents read_any_contents(const std::filesystem::path& path, const Limits& limits = {},
                              const Reading& reading = {});

/// Every patch of a file, unless one is chosen; never none. The limit on boxes is for all
/// together. What concerns the whole file is among the first one's warnings.
std::vector<AnyContents> parse_patches(std::istream& in, const Limits& limits = {},
                                       const Reading& reading = {});
std::vector<AnyContents> read_patches(const std::filesystem::path& path, const Limits& limits = {},
                                      const Reading& reading = {});

/// Only the document. With nowhere to report a contradiction, these refuse a file that has one.
Document parse_document(std::string bytes, const Limits& limits = {});
Document read_document(const std::filesystem::path& path, const Limits& limits = {});

/// Writes the sequence file of docs/formats.md, one step a line.
void write_sequence_json(std::ostream& out, const Sequence& sequence,
                         std::string_view comment = {});
void write_sequence_json(std::ostream& out, const volumes::Sequence& sequence,
                         std::string_view comment = {});

/// Spelt as the files' extensions.
enum class OutputFormat : std::uint8_t { json, svg, lr, g2, tikz, tex, vtu };

template <>
struct Spelling<OutputFormat> {
  static constexpr std::string_view kind = "extension";
  static constexpr std::array<std::string_view, 7> names{".json", ".svg", ".lr", ".g2",
                                                         ".tikz", ".tex", ".vtu"};
};

/// A file's extension, with its dot, in lower case.
std::string extension_of(const std::filesystem::path& path);

/// The format that an extension names, in either case. Throws InputError, naming the file.
OutputFormat output_format_of(const std::filesystem::path& path);

bool is_picture(OutputFormat format);

/// Throws InputError if the format is not one for pictures.
void write_picture(std::ostream& out, OutputFormat format, const Picture& picture);

/// Pictures show the failures in `report`. The warnings say what other programs will get wrong.
Warnings write_space(std::ostream& out, OutputFormat format, const Space& space,
                     const Report& report = {}, const std::optional<ControlPoints>& control = {});

/// How a mesh is shown.
struct View {
  /// For the picture of a volume.
  std::optional<volumes::Slice> slice{};
  /// Whether the vertices of a .vtu file, and a figure, are placed where the map takes them.
  bool is_mapped = false;
  /// Makes a picture a figure.
  std::optional<Look> look{};
  /// For each box of the mesh, also if that is a volume's.
  Shading shading{};
};

/// Any picture of the model, with the view's look and shading and, if it asks, the model's map. A
/// height is shown as its graph, a third as high as it is wide. Throws InputError for a shading
/// that does not fit the mesh, a map of more than three coordinates, or as FastSurface does.
template <std::size_t Axes>
Picture as_viewed(Picture picture, const BasicModel<Axes>& model, const View& view);

/// Reads the values of a Shading from CSV (docs/pictures.md). Each row names a box by its edges or
/// by a point in it; a box that none names gets NaN. Throws InputError with the line and the cause.
template <std::size_t Axes>
std::vector<double> read_box_values(std::istream& in, const BasicModel<Axes>& model);

/// The same with its manner, which .json and .lr record. A warning says what a .g2 file loses; of
/// volumes it holds only tensor ones.
template <std::size_t Axes = 2>
Warnings write_model(std::ostream& out, OutputFormat format, const BasicModel<Axes>& model,
                     const BasicReport<Axes>& report = {}, const View& view = {});

/// Writes a .g2 tensor spline: class 200 for a surface, which more programs read than the LR class
/// 293. Throws InputError if the mesh is refined locally.
template <std::size_t Axes>
Warnings write_tensor_g2(std::ostream& out, const BasicModel<Axes>& model);

/// Only .lr and .g2 files hold more than one patch.
bool holds_patches(OutputFormat format);

/// One after another. Throws InputError if there are none, or more than the format holds.
Warnings write_patches(std::ostream& out, OutputFormat format, std::span<const AnyModel> patches);

/// Writes a file whole or not at all, in the format that its extension names.
Warnings save(const std::filesystem::path& path, const Space& space, const Report& report = {},
              const std::optional<ControlPoints>& control = {});
template <std::size_t Axes>
Warnings save(const std::filesystem::path& path, const BasicModel<Axes>& model,
              const BasicReport<Axes>& report = {}, const View& view = {});
void save(const std::filesystem::path& path, const Picture& picture);
Warnings save_patches(const std::filesystem::path& path, std::span<const AnyModel> patches);

// The operators of docs/adaptivity.md.

enum class Operator : std::uint8_t { greville, integrals, connectivity, extraction, refinement };

template <>
struct Spelling<Operator> {
  static constexpr std::string_view kind = "operator";
  static constexpr std::array<std::string_view, 5> names{"greville", "integrals", "connectivity",
                                                         "extraction", "refinement"};
};

/// Writes the chosen operators exactly. The refinement matrix is that from `coarse`, and is left
/// out without one. Throws InputError as bezier_extraction() and refinement_matrix() do.
void write_operators_json(std::ostream& out, const Space& space, const std::set<Operator>& chosen,
                          const std::optional<Space>& coarse = {});

/// The Matrix Market coordinate format, which MATLAB, SciPy and Julia read. An entry without a
/// finite decimal form is rounded to 17 digits.
void write_matrix_market(std::ostream& out, const SparseMatrix& matrix);

namespace volumes {

// The same for a volume.
Warnings write_space(std::ostream& out, OutputFormat format, const Space& space,
                     const Report& report = {});
Warnings save(const std::filesystem::path& path, const Space& space, const Report& report = {});

}  // namespace volumes

}  // namespace eglr

#include "eglr/compatibility/files.hpp"
