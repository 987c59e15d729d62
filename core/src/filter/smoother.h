#pragma once

#include <span>
#include <vector>

#include "model/model.h"
#include "model/weighted_rows.h"

namespace noiselens {

/// The Rauch-Tung-Striebel smoother, on factors. It needs only each row's filtered mean and
/// covariance, so it can follow any filter, and it inverts no covariance, so any may be singular.
class Smoother {
 public:
  explicit Smoother(std::size_t states);

  /// Turns one row's filtered `mean` and `factor` into smoothed ones, given those of the next row.
  /// `model` and `inputs` are those of the step from this row to the next.
  void step_back(const Model& model, std::span<const double> inputs, const double* next_mean,
                 const double* next_factor, double* mean, double* factor);

 private:
  std::size_t n_;
  WeightedRows joint_rows_;
  WeightedRows sum_rows_;
  std::vector<double> joint_;
  std::vector<double> gain_;
  std::vector<double> surprise_;
};

}  // namespace noiselens
