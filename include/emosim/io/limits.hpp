#pragma once

#include "emosim/io/bytes/limits.hpp"  // IWYU pragma: export
