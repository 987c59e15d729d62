#include "contenders.h"

#include <bfl/filter/bootstrapfilter.h>
#include <bfl/model/linearanalyticmeasurementmodel_gaussianuncertainty.h>
#include <bfl/model/linearanalyticsystemmodel_gaussianuncertainty.h>

#include <memory>
#include <opencv2/core.hpp>
#include <opencv2/core/eigen.hpp>
#include <opencv2/video/tracking.hpp>

namespace noiselens::bench {
namespace {

/// BFL counts from 1.
template <class Matrix>
Matrix bfl_copy(Matrix copy, const Eigen::MatrixXd& matrix) {
  for (unsigned i = 0; i < matrix.rows(); ++i) {
    for (unsigned j = 0; j < matrix.cols(); ++j) {
      copy(i + 1, j + 1) = matrix(i, j);
    }
  }
  return copy;
}

MatrixWrapper::Matrix bfl_matrix(const Eigen::MatrixXd& matrix) {
  return bfl_copy(
      MatrixWrapper::Matrix(static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols())),
      matrix);
}

BFL::Gaussian bfl_gaussian(const Eigen::MatrixXd& covariance) {
  const auto size = static_cast<int>(covariance.rows());
  return {MatrixWrapper::ColumnVector(size, 0),
          bfl_copy(MatrixWrapper::SymmetricMatrix(size), covariance)};
}

/// BFL's parts point at each other, so they live together.
struct Bootstrap {
  Bootstrap(const System& system, double variance, int particles)
      : motion(bfl_matrix(system.A), bfl_gaussian(system.Q)),
        sensor(bfl_matrix(system.C), bfl_gaussian(Eigen::MatrixXd::Constant(1, 1, variance))),
        prior(particles, system.A.rows()) {
    std::vector<BFL::Sample<MatrixWrapper::ColumnVector>> samples(particles);
    bfl_gaussian(system.P0).SampleFrom(samples, particles, CHOLESKY, nullptr);
    prior.ListOfSamplesSet(samples);
    filter = std::make_unique<Filter>(&prior, 0, particles / 2.0);
  }

  using Filter = BFL::BootstrapFilter<MatrixWrapper::ColumnVector, MatrixWrapper::ColumnVector>;
  BFL::LinearAnalyticConditionalGaussian motion;
  BFL::LinearAnalyticConditionalGaussian sensor;
  BFL::LinearAnalyticSystemModelGaussianUncertainty motion_model{&motion};
  BFL::LinearAnalyticMeasurementModelGaussianUncertainty sensor_model{&sensor};
  BFL::MCPdf<MatrixWrapper::ColumnVector> prior;
  std::unique_ptr<Filter> filter;
};

}  // namespace

Contender opencv_kalman(const System& system, double variance) {
  cv::KalmanFilter filter(static_cast<int>(system.A.rows()), 1, 0, CV_64F);
  cv::eigen2cv(system.A, filter.transitionMatrix);
  cv::eigen2cv(system.C, filter.measurementMatrix);
  cv::eigen2cv(system.Q, filter.processNoiseCov);
  cv::eigen2cv(system.P0, filter.errorCovPost);
  cv::eigen2cv(system.x0, filter.statePost);
  filter.measurementNoiseCov.at<double>(0) = variance;
  return [filter, measurement = cv::Mat(1, 1, CV_64F)](std::span<const double> readings) mutable {
    double sum = 0;
    for (const double reading : readings) {
      measurement.at<double>(0) = reading;
      filter.predict();
      sum += filter.correct(measurement).at<double>(0);
    }
    return sum;
  };
}

Contender bfl_bootstrap(const System& system, double variance, int particles) {
  const auto parts = std::make_shared<Bootstrap>(system, variance, particles);
  return [parts](std::span<const double> readings) {
    double sum = 0;
    for (const double reading : readings) {
      parts->filter->Update(&parts->motion_model, &parts->sensor_model,
                            MatrixWrapper::ColumnVector(1, reading));
      sum += parts->filter->PostGet()->ExpectedValueGet()(1);
    }
    return sum;
  };
}

}  // namespace noiselens::bench
