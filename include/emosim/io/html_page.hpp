#pragma once

#include "emosim/io/results/html_page.hpp"  // IWYU pragma: export
