#pragma once

#include "emosim/io/results/sweep_folder.hpp"  // IWYU pragma: export
