#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "filter/belief.h"
#include "filter/engine.h"

namespace noiselens {

/// Judges readings against a filter's prediction: the Gaussian with its mean and covariance, plus
/// the noise. Outputs are taken in turn, each given the earlier ones.
class Predictive {
 public:
  /// `noise` has an entry for each output.
  Predictive(const Model& model, std::vector<Noise> noise);

  /// Takes the engine's present belief as the prediction.
  void read(Engine& engine) { engine.read(belief_.mean.data(), belief_.factor.data()); }

  /// One output's prediction on its own. Call it before `judge`.
  Projection output(const Model& model, std::size_t index) {
    return belief_.project(model.output_row(index));
  }

  /// The log density of the readings; NaN if all are missing. Fills `pit` unless it is empty.
  double judge(const Model& model, const double* readings, std::span<double> pit);

 private:
  std::vector<Noise> noise_;
  Belief<any_size> belief_;
};

/// The noise by which a filter's predictions are judged: for `kf` the Gaussian that it assumes, and
/// for the others the noise itself. One entry for each output.
std::vector<Noise> judging_noise(std::string_view filter, const std::vector<Noise>& noise,
                                 const Settings& options, std::size_t outputs);

}  // namespace noiselens
