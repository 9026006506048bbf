#pragma once

#include "emosim/io/bytes/output.hpp"  // IWYU pragma: export
