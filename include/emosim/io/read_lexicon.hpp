#pragma once

#include "emosim/io/tables/read_lexicon.hpp"  // IWYU pragma: export
