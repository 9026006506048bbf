#include <boost/graph/adjacency_list.hpp>
#include <emosim/emosim.hpp>
#include <emosim/network/boost_graph.hpp>
#include <iostream>

struct Tie {
  double closeness = 1;
};

int main() {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Tie> ring{100};
  for (int k = 0; k < 100; ++k) add_edge(k, (k + 1) % 100, Tie{1.0 + k % 3}, ring);

  const emosim::Community community{emosim::BoostGraph{ring, get(&Tie::closeness, ring)},
                                    emosim::synthetic_signal(emosim::days(7)), emosim::synthetic_delays(0.1)};
  std::cout << "Synthetic ring: " << emosim::Simulation{community}.run(emosim::days(7)) << '\n';
}
