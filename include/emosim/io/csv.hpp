#pragma once

#include "emosim/io/tables/csv.hpp"  // IWYU pragma: export
