#pragma once

#include "emosim/io/results/run_writers.hpp"  // IWYU pragma: export
