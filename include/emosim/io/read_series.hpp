#pragma once

#include "emosim/io/tables/read_series.hpp"  // IWYU pragma: export
