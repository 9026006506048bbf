#pragma once

#include "emosim/models/model.hpp"

namespace emosim::detail {

/// The paper's model from the compiled part of the library, so that its users do not each compile an engine for it.
Model paper_model();

}  // namespace emosim::detail
