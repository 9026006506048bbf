#pragma once

#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"

namespace emosim::detail {

CommandResults::CommandResults(const Settings& settings, const std::string& title)
    : Results(settings.out, {.report = {title.empty() ? concat(settings.program, ' ', settings.command) : title,
                                        Overwrite{settings.force}, settings.figures, settings.spectrum},
                             .command = settings.command,
                             .seed = settings.parameters.seed,
                             .page = settings.report,
                             .print = true,
                             .exports = settings.exports,
                             .check_interrupt = stop_if_interrupted}) {
  catch_interrupts(file(""));
}

void record_inputs(Results& results, const Settings& settings, const std::vector<Origin>& origins) {
  if (!origins.empty()) results.record_inputs(origins);
  Json& summary = results.summary();
  if (!settings.log.empty()) {
    const DeriveOptions& derive = settings.derive;
    summary["derive"] = {{"min_messages", derive.min_messages},
                         {"return_after", derive.return_after_hours},
                         {"smoothing", derive.smoothing_hours}};
  }
  summary["derive"]["reading_rate"] = settings.derive.reading_rate;
  for (const auto& [key, value] : settings.to_repeat) summary["flags"][key] = value;
}

}  // namespace emosim::detail
