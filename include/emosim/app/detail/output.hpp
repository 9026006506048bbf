#pragma once

#include <string>
#include <vector>

#include "emosim/app/detail/settings.hpp"
#include "emosim/report/detail/results.hpp"

namespace emosim::detail {

/// The results of a command. Once they are open, an interrupt removes what is unfinished.
class CommandResults : public Results {
 public:
  explicit CommandResults(const Settings& settings, const std::string& title = {});
};

/// Says which traits no policy has read, and what a step of another length does to the rates.
void remark_on_model(Results& results, const Settings& settings, const Network& network);

/// The inputs, and the flags that say how they were read.
void record_inputs(Results& results, const Settings& settings, const std::vector<Origin>& origins);

}  // namespace emosim::detail
