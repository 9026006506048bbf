#pragma once

#include <string>
#include <vector>

#include "emosim/app/detail/settings.hpp"
#include "emosim/report/detail/results.hpp"

namespace emosim::detail {

/// Opens the folder of results. From here on, an interrupt removes what is unfinished.
Results open_results(const Settings& settings, const std::string& title = {});

/// The inputs, and the flags that say how they were read.
void record_inputs(Results& results, const Settings& settings, const std::vector<Origin>& origins);

}  // namespace emosim::detail
