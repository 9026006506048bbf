#pragma once

#include <iostream>

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/paper/detail/rerun.hpp"

namespace emosim::detail {

void paper_command(const Settings& given) {
  Settings settings = given;
  settings.report = true;
  if (settings.logs.empty() && settings.derive.reading_rate != 1)
    reject("the synthetic communities are fixed; leave out --reading-rate, or give --log");
  CommandResults results{settings, "The paper's experiments, rerun by emosim"};
  Inputs inputs{settings};
  const PaperOptions options{.agents = settings.agents.value_or(PaperOptions{}.agents),
                             .steps = inputs.steps(inputs.community()),
                             .replicates = settings.replicates.value_or(PaperOptions{}.replicates),
                             .parameters = settings.parameters};
  const auto execution = [&](const std::string& task) {
    std::cerr << "Working on " << task << '\n';
    return execution_of(settings, "working");
  };
  record_inputs(results, settings, inputs.log() ? inputs.origins() : std::vector<Origin>{});
  paper::Rerun rerun{settings.model(), options, execution, inputs.log(), settings.derive};
  judge(rerun);
  report(results, rerun);
  results.commit();
}

}  // namespace emosim::detail
