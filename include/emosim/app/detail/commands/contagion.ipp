#pragma once

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/report/detail/sections.hpp"

namespace emosim::detail {

void contagion_command(const Settings& settings) {
  CommandResults results{settings};
  const Inputs inputs{settings};
  const ScoredLog& scored = inputs.required_log();
  require_emotions(scored, settings);
  record_inputs(results, settings, inputs.origins());
  describe_log(results, scored);
  report_contagion(results, inputs.conversation(results, network_of(scored.log, settings.derive)));
  results.commit();
}

}  // namespace emosim::detail
