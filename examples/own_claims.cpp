#include <emosim/emosim.hpp>
#include <emosim/paper/claims.hpp>
#include <iostream>

int main() {
  const emosim::Model gloomy = emosim::model("gloomy", emosim::NegativityBiasedValence{.negative_weight = 3});
  const emosim::PaperOptions small{.agents = 300, .steps = emosim::days(14), .replicates = 4};
  std::cout << emosim::judge_claims(gloomy, small);
}
