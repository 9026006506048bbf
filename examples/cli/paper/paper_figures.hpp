#pragma once

#include <string>

#include "../sections.hpp"
#include "lab.hpp"

namespace emosim::cli {

void draw_inputs(Results& results, const Community& community, const std::optional<ScoredLog>& scored);

/// The figures of one community, from one seed. `name` starts the names of the files.
void draw_model(Results& results, const std::string& name, paper::Lab& lab);

}  // namespace emosim::cli
