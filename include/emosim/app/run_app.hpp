#pragma once

#include <concepts>
#include <vector>

#include "emosim/models/model.hpp"

namespace emosim {

/// A whole program, with every command of `emosim`, for these models. The first is the default, and `paper` is added
/// where it is not among them. Returns the exit code. Link `emosim::app`.
int run_app(int argc, const char* const* argv, std::vector<Model> models);

/// The same, with the models as arguments.
template <std::same_as<Model>... Models>
int run_app(int argc, const char* const* argv, const Models&... models) {
  return run_app(argc, argv, std::vector<Model>{models...});
}

}  // namespace emosim
