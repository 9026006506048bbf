// Each user has a baseline mood and a susceptibility, from a survey. The argument is its CSV.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <emosim/io/tables/read_traits.hpp>
#include <iostream>

using namespace emosim;

// The paper's response, scaled, and a pull towards the baseline. PersonalBaseline also relaxes to it while asleep.
struct Temperament {
  using role = emosim::role::valence_response;
  double operator()(double valence, double field, Context& at) const {
    return at.trait("susceptibility") * PaperValence{}(valence, field, at) +
           at.parameters.gamma_v * at.trait("baseline");
  }
};

int main(int argc, char** argv) {
  std::string synthetic = "user,baseline,susceptibility\n";
  for (int user = 0; user < 1000; ++user)
    synthetic += std::to_string(user) + (user % 4 == 0 ? ",-0.5,1.5\n" : ",0.4,0.8\n");
  Community community = synthetic_myspace({.agents = 1000, .active_share = 0.2});
  community.network =
      read_traits(argc > 1 ? Input{argv[1]} : Input{"a synthetic survey", synthetic}, community.network);

  Comparison comparison{community, {.steps = days(3)}};
  comparison.add("all alike").add("temperaments", Temperament{}).add("personal baseline", PersonalBaseline{});
  std::cout << "Synthetic community\n" << comparison;
}
