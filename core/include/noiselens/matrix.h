#pragma once

#include <Eigen/Core>

namespace noiselens {

/// These convert to and from Eigen::MatrixXd and Eigen::VectorXd. Those two allocate in a way that
/// depends on flags such as -march, so a program could not free what the library had made.
using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::DontAlign>;
using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::DontAlign>;

}  // namespace noiselens
