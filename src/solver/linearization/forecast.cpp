// What a linearization will cost, before any of it is done.
#include "linear/flatten.hpp"
#include "solver/linearization/linearization.hpp"

namespace rsv {
namespace {

// Nanoseconds.
constexpr double analysis_of_unknown = 200, analysis_of_entry = 80;
constexpr double factoring_of_unknown = 30, factoring_of_entry = 20, dense_product = 1.0 / 30;
constexpr double solving_of_unknown = 10, solving_of_entry = 4;
constexpr double front_of_grid = 1;  // for each multiplication in eliminating its separators

constexpr double hidden_row = 7;        // entries, as a guess
constexpr double probing_passes = 400;  // to find a pattern
constexpr double krylov_passes = 200;   // of a solve

}  // namespace

template <class T>
Forecast forecast_linearization(System<T> &system) {
  const auto size = static_cast<double>(system.size);
  Forecast forecast{.pass = 300 + 2 * size,
                    .analysis = analysis_of_unknown * size,
                    .factoring = factoring_of_unknown * size,
                    .solving = solving_of_unknown * size,
                    .direct = !system.reducer.distributed(),
                    .exact = !system.reducer.distributed()};
  const auto add_entries = [&](double count) {
    forecast.analysis += analysis_of_entry * count;
    forecast.factoring += factoring_of_entry * count;
    forecast.solving += solving_of_entry * count;
  };
  const auto add_hidden = [&](double rows) {
    forecast.pass += hidden_row * rows;
    forecast.analysis += probing_passes * hidden_row * rows;
    add_entries(hidden_row * rows);
  };
  const auto add_map = [&](const Linear &map) {
    const LinearTraits &traits = map.traits();
    const auto rows = static_cast<double>(traits.rows), cols = static_cast<double>(traits.cols);
    const double shorter = std::min(rows, cols);
    const Outlook outlook = outlook_of(map);
    forecast.pass += traits.work;
    if (outlook.hidden) add_hidden(std::max(rows, cols));
    if (outlook.full && shorter > 1000) forecast.direct = false;
    add_entries(outlook.sparse);
    forecast.factoring += outlook.dense * shorter * dense_product;
    forecast.solving += 2 * outlook.dense;
    const double width = std::min(outlook.width, shorter);
    forecast.factoring += front_of_grid * width * std::max(width * width, shorter);
  };
  const auto add_forward_maps = [&](const Block<T> &block) {
    const auto rows = static_cast<double>(block.size);
    for (const Action<T> &forward : block.forwards) {
      const Term &term = forward.term;
      const Structure &structure = term.traits().structure;
      forecast.exact =
          forecast.exact && (term.matrix() != nullptr || term.offered().lipschitz == 0);
      if (term.matrix() != nullptr) {
        add_map(*term.matrix());
      } else if (const JacobianPattern *pattern = term.op->jacobian_pattern(term.side)) {
        forecast.pass += static_cast<double>(pattern->rows.size());
        add_entries(static_cast<double>(pattern->rows.size()));
      } else if (structure.tiled) {
        add_entries(rows * static_cast<double>(structure.planes * structure.run));
      } else {
        add_hidden(rows);
        if (term.offered().jacobian_product && term.traits().callback) forecast.direct = false;
      }
    }
  };
  system.reducer.together([&] {
    for (const LinkSpec &link : system.lowered.links) add_map(*link.map);
    std::ranges::for_each(system.blocks, add_forward_maps);
  });
  forecast.pass = system.reducer.max(forecast.pass);
  if (forecast.direct) return forecast;
  return {forecast.pass, forecast.pass, forecast.pass, krylov_passes * forecast.pass,
          false,         forecast.exact};
}

template Forecast forecast_linearization(System<float> &);
template Forecast forecast_linearization(System<double> &);

}  // namespace rsv
