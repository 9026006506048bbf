#pragma once

#include <cmath>
#include <vector>

#include "emosim/policies/scene.hpp"

namespace emosim {

/// A post on its way to one wall.
struct Parcel {
  const Post& post;
  AgentId recipient = nobody;  ///< At first the post's own. A parcel for `nobody` reaches no wall.
  double weight = 1;           ///< On that wall; at first that of the link.
  Step delay = 0;              ///< It arrives so many steps after it was written.
};

/// Where a delivery puts what it lets through.
class Outbox : public Scene {
 public:
  Outbox(const Scene& scene, std::vector<Parcel>& passed) : Scene(scene), passed_(&passed) {}

  /// Sends a parcel on to the next delivery, or to its wall.
  void pass(const Parcel& parcel) {
    if (parcel.recipient != nobody) static_cast<void>(known(parcel.recipient));
    if (parcel.delay < 0 || !(parcel.weight > 0 && std::isfinite(parcel.weight)))
      detail::blame("delivery", parcel.post.message.sender, step,
                    "gave a negative delay, or a weight that is not above 0,");
    passed_->push_back(parcel);
  }

 private:
  std::vector<Parcel>* passed_;
};

/// `void(Parcel, Outbox&)`: stands between writing and walls. It passes the parcel on, changed or not, once, many times
/// or never. Several deliveries form a chain, in the order in which the model names them.
template <class Policy>
concept DeliveryRule = detail::HasRole<Policy, role::delivery> && requires(Policy& policy, Parcel parcel, Outbox& out) {
  { policy(parcel, out) } -> std::same_as<void>;
};

}  // namespace emosim
