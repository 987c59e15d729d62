#pragma once

#include <Eigen/Core>
#include <functional>

#include "noiselens/estimate.h"
#include "noiselens/system.h"

// The filters as their sources state them, on full covariances, to hold the library's against.
namespace noiselens::test {

struct Moments {
  Eigen::VectorXd x;
  Eigen::MatrixXd p;
};

/// Takes the prediction and the row's readings.
using TextbookUpdate =
    std::function<Moments(const System&, const Moments&, const Eigen::VectorXd&)>;

TextbookUpdate kalman_update(double mean, double variance);
TextbookUpdate correntropy_update(double mean, double variance, double kernel);

/// For a noise with one mode, and residuals inside its support.
TextbookUpdate dp_update(const NoiseSpec& spec);

/// With `smooth`, followed by the Rauch-Tung-Striebel recursion.
Estimates run_textbook(const SystemSpec& spec, const Log& log, const TextbookUpdate& update,
                       bool smooth = false);

}  // namespace noiselens::test
