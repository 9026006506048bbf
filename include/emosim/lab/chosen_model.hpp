#pragma once

#include <string>
#include <utility>
#include <vector>

#include "emosim/models/model.hpp"

namespace emosim::lab {

/// A model with the values of its parameters, the seed among them. A `Model` converts to it.
struct ChosenModel {
  /// The model's own parameters keep their defaults, unless `values` has them.
  explicit(false) ChosenModel(Model chosen, const Parameters& values = {})
      : model(std::move(chosen)), parameters(model.parameters(values)), label(model.name()) {}

  Model model;
  Parameters parameters;
  std::string label;               ///< What tables call it. Two of one model need different labels.
  std::vector<std::string> fixed;  ///< The parameters that `replay` and the fit of a twin leave as they are.
};

}  // namespace emosim::lab
