#pragma once

#include "emosim/io/graphs/write_network.hpp"  // IWYU pragma: export
