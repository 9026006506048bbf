#pragma once

#include "emosim/io/results/sweep_tables.hpp"  // IWYU pragma: export
