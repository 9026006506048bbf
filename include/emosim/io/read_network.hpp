#pragma once

#include "emosim/io/graphs/read_network.hpp"  // IWYU pragma: export
