#pragma once

#include "emosim/empirical/delays.hpp"
#include "emosim/empirical/signal.hpp"
#include "emosim/network/network.hpp"

namespace emosim {

/// The model's three inputs. Cheap to copy. The signal or the delays may be left out where a policy replaces them.
struct Community {
  Network network{};
  Signal signal{};
  Delays delays{};
};

}  // namespace emosim
