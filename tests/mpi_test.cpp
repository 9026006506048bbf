#include <emosim/experiments/mpi.hpp>

int main() {
  int sessions = 0;
  for (int k = 0; k < 2; ++k) emosim::MpiSession{}.together([&] { ++sessions; });
  MPI_Finalize();
  try {
    const emosim::MpiSession too_late;
  } catch (const std::runtime_error&) {
    return sessions == 2 ? 0 : 1;
  }
  return 1;
}
