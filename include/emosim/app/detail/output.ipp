#pragma once

#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"

namespace emosim::detail {

CommandResults::CommandResults(const Settings& settings, const std::string& title)
    : Results(settings.out, {.report = {title.empty() ? concat(settings.program, ' ', settings.command) : title,
                                        Overwrite{settings.force}, settings.figures, settings.spectrum, settings.tidy,
                                        settings.pdf, execution_of(settings, "").threads},
                             .command = settings.command,
                             .seed = settings.parameters.seed,
                             .page = settings.report,
                             .print = true,
                             .exports = settings.exports,
                             .check_interrupt = stop_if_interrupted,
                             .command_line = settings.command_line,
                             .inputs = settings.files}) {
  if (settings.pdf && !settings.report) reject("--pdf draws the figures of a report; give --report too");
  catch_interrupts(file(""));
}

void remark_on_model(Results& results, const Settings& settings, const Network& network) {
  if (const std::vector<std::string> unread = network.traits().unread(); !unread.empty())
    results.warn(concat("no policy has read the trait(s) ", listed(unread, shown), ", so they changed nothing"));
  if (settings.read.step == StepLength{}) return;
  const Parameters same = rescaled({}, {}, settings.read.step);
  std::string flags;
  for (const std::string name : {"a0", "p0", "gamma-v", "gamma-a", "gamma-h"})
    flags += concat(" --", name, ' ', rounded(same.get(name)));
  results.show(
      {{concat("Rates are per step. In steps of ", rounded(settings.read.step.minutes()), " minutes, the paper's are")},
       {flags.substr(1)}});
}

void record_inputs(Results& results, const Settings& settings, const std::vector<Origin>& origins) {
  if (!origins.empty()) results.record_inputs(origins);
  Json& summary = results.summary();
  if (!settings.logs.empty()) {
    const DeriveOptions& derive = settings.derive;
    summary["derive"] = {{"min_messages", derive.min_messages},
                         {"return_after", derive.return_after_hours},
                         {"smoothing", derive.smoothing_hours}};
  }
  summary["derive"]["reading_rate"] = settings.derive.reading_rate;
  for (const auto& [key, value] : settings.to_repeat) summary["flags"][key] = value;
}

}  // namespace emosim::detail
