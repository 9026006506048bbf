#pragma once

#include <string>

#include "emosim/paper/detail/lab.hpp"
#include "emosim/report/detail/sections.hpp"

namespace emosim::detail::paper {

void draw_inputs(Results& results, const Community& community, const std::optional<ScoredLog>& scored);

/// The figures of one community, from one seed. `name` starts the names of the files.
void draw_model(Results& results, const std::string& name, Lab& lab);

}  // namespace emosim::detail::paper
