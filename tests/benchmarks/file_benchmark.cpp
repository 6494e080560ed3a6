#include <filesystem>
#include <random>
#include <string>

#include "eglr/check.hpp"
#include "eglr/files.hpp"
#include "eglr/formats/operators_file.hpp"
#include "eglr/reference.hpp"
#include "eglr/text/files.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

std::filesystem::path scratch_file() {
  const std::string name = "eglr-benchmark-" + std::to_string(std::random_device()());
  return std::filesystem::temp_directory_path() / name;
}

void save(const std::filesystem::path& file, OutputFormat format, const Space& space,
          const Report& report = {}) {
  write_file(file, [&](std::ostream& out) { write_space(out, format, space, report); });
}

void write_mesh(benchmark::State& state, OutputFormat format) {
  const PeakMemory peak(state);
  const FastRefinement engine = refined(state, diagonal());
  const Space& space = engine.space();
  const auto file = scratch_file();
  while (state.KeepRunning()) save(file, format, space);
  state.counters["file_MB"] = static_cast<double>(std::filesystem::file_size(file)) / 1e6;
  std::filesystem::remove(file);
}
BENCHMARK_CAPTURE(write_mesh, json, OutputFormat::json)->Arg(24)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(write_mesh, lr, OutputFormat::lr)->Arg(24)->Arg(32)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(write_mesh, g2, OutputFormat::g2)->Arg(24)->Arg(32)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(write_mesh, vtu, OutputFormat::vtu)->Arg(24)->Arg(32)->Apply(in_milliseconds);

void read_mesh(benchmark::State& state, OutputFormat format) {
  const auto file = scratch_file();
  save(file, format, refined(state, diagonal()).space());
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, std::get<Space>(read_document(file)).function_list().size());
  }
  std::filesystem::remove(file);
}
BENCHMARK_CAPTURE(read_mesh, json, OutputFormat::json)->Arg(24)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(read_mesh, lr, OutputFormat::lr)->Arg(24)->Arg(32)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(read_mesh, g2, OutputFormat::g2)->Arg(24)->Arg(32)->Apply(in_milliseconds);

/// What `eglr check` does on a file.
void check_command(benchmark::State& state, OutputFormat format, const Settings& start) {
  const auto file = scratch_file();
  save(file, format, refined(state, diagonal(), start).space());
  while (state.KeepRunning()) {
    start_afresh(state);
    const Space space = std::get<Space>(read_document(file));
    if (!check(space).all_hold()) state.SkipWithError("a verdict fails");
    count_functions(state, space.function_list().size());
  }
  std::filesystem::remove(file);
}
void at_22_steps(benchmark::internal::Benchmark* runs) { runs->Arg(22)->Apply(in_milliseconds); }
BENCHMARK_CAPTURE(check_command, json_integers, OutputFormat::json, on_integers())
    ->Apply(at_22_steps);
BENCHMARK_CAPTURE(check_command, json_decimals, OutputFormat::json, on_decimals())
    ->Apply(at_22_steps);
BENCHMARK_CAPTURE(check_command, lr_integers, OutputFormat::lr, on_integers())->Apply(at_22_steps);
BENCHMARK_CAPTURE(check_command, lr_decimals, OutputFormat::lr, on_decimals())->Apply(at_22_steps);
BENCHMARK_CAPTURE(check_command, g2_integers, OutputFormat::g2, on_integers())->Apply(at_22_steps);
BENCHMARK_CAPTURE(check_command, g2_decimals, OutputFormat::g2, on_decimals())->Apply(at_22_steps);

/// What `eglr export mesh.json -o extraction.mtx` does.
void export_command(benchmark::State& state) {
  const auto mesh = scratch_file();
  const auto matrix = scratch_file();
  save(mesh, OutputFormat::json, refined(state, diagonal()).space());
  while (state.KeepRunning()) {
    start_afresh(state);
    const Space space = std::get<Space>(read_document(mesh));
    write_file(matrix, [&](std::ostream& out) { write_extraction_market(out, space); });
  }
  std::filesystem::remove(mesh);
  std::filesystem::remove(matrix);
}
BENCHMARK(export_command)->Arg(24)->Apply(in_milliseconds);

/// What `eglr refine --check -o mesh.svg -o mesh.json` does.
template <class Engine>
void refine_check_and_save(benchmark::State& state, const Marks& marks) {
  const auto file = scratch_file();
  while (state.KeepRunning()) {
    start_afresh(state);
    const auto engine = refined<Engine>(state, marks);
    const Report report = check(engine.space());
    if (!report.all_hold()) state.SkipWithError("a verdict fails");
    save(file, OutputFormat::svg, engine.space(), report);
    save(file, OutputFormat::json, engine.space());
  }
  std::filesystem::remove(file);
}
constexpr auto fast_command = refine_check_and_save<FastRefinement>;
constexpr auto reference_command = refine_check_and_save<ReferenceRefinement>;
BENCHMARK_CAPTURE(fast_command, diagonal, diagonal())->Arg(14)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(fast_command, corner, corner())->Arg(100)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(reference_command, diagonal, diagonal())->Arg(14)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(reference_command, corner, corner())->Arg(100)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
