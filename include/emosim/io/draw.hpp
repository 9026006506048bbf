#pragma once

#include "emosim/io/results/draw.hpp"  // IWYU pragma: export
