#pragma once

#include <string>
#include <vector>

#include "noiselens/matrix.h"

// From a program's matrices to plain arrays. Each check throws an `InputError` that starts with
// `name`.
namespace noiselens {

std::vector<double> row_by_row(const Matrix& matrix);

/// Also that the entries are finite. `reason` says why the shape must be so.
void check_shape(const std::string& name, const Matrix& matrix, Eigen::Index rows,
                 Eigen::Index columns, const std::string& reason);

std::vector<double> state_vector(const std::string& name, const Vector& vector,
                                 Eigen::Index states);

/// The factor (see factor.h) of a symmetric, positive semidefinite n x n matrix.
std::vector<double> covariance_factor(const std::string& name, const Matrix& matrix,
                                      Eigen::Index n);

}  // namespace noiselens
