#pragma once

#include "emosim/io/logs/read_log.hpp"  // IWYU pragma: export
