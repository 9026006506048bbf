#pragma once

#include <Eigen/SparseCore>

#include "emosim/network/network.hpp"

namespace emosim {

/// Presents a square Eigen sparse matrix, whose entry (i, j) is W_ij, to a Network, a Community or a Simulation.
/// Each of them copies it at once.
template <class Matrix>
class EigenGraph {
 public:
  using role = emosim::role::graph_adapter;

  explicit EigenGraph(const Matrix& weights) : weights_(&weights) {
    if (weights.rows() != weights.cols()) {
      detail::reject("the weight matrix is ", weights.rows(), " by ", weights.cols(), "; it must be square");
    }
  }
  explicit EigenGraph(const Matrix&&) = delete;

  /// The number of agents.
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(weights_->rows()); }

  /// Calls visit(Edge) for each link.
  template <class Visit>
  void for_each_link(Visit visit) const {
    for (Eigen::Index outer = 0; outer < weights_->outerSize(); ++outer) {
      for (typename Matrix::InnerIterator entry(*weights_, outer); entry; ++entry) {
        visit(Edge{static_cast<AgentId>(entry.row()), static_cast<AgentId>(entry.col()),
                   static_cast<double>(entry.value())});
      }
    }
  }

 private:
  const Matrix* weights_;
};

}  // namespace emosim
