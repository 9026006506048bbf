#pragma once

#include "emosim/io/bytes/input.hpp"  // IWYU pragma: export
