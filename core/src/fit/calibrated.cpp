#include "fit/error_fit.h"
#include "fit/likelihood.h"
#include "fit/method.h"
#include "fit/sample.h"

namespace noiselens {
namespace {

/// The noise comes from the errors alone, and then the process noise from the filter's likelihood.
class CalibratedMethod final : public FitMethod {
 public:
  CalibratedMethod(const SystemSpec& system, const Log& log,
                   std::vector<std::vector<double>> errors, const std::stop_token& stop)
      : errors_(std::move(errors)),
        rulers_(rulers_of(log)),
        likelihood_(system, log, rulers_, stop),
        stop_(stop) {}

  [[nodiscard]] Candidate fit(const NoiseForm& form) const override {
    Candidate candidate{form.label()};
    for (std::size_t output = 0; output < errors_.size(); ++output) {
      const ErrorFit own = fit_errors(form, errors_[output], rulers_[output], stop_);
      candidate.noise.push_back(tidied(own.noise));
      candidate.loglik += own.loglik;
      candidate.parameters += static_cast<int>(own.point.size()) + 1;
    }
    std::vector<Point> grid;
    grid.reserve(drive_grid.size());
    for (const double drive : drive_grid) {
      grid.push_back({drive});
    }
    // Axes do not affect each other, so one turn for each is enough.
    std::vector<double> drives(likelihood_.drive_count());
    for (double& drive : drives) {
      const auto cost = [&](const Point& point) {
        drive = point[0];
        return likelihood_.cost(drives, candidate.noise);
      };
      const Search search{cost, {likelihood_.drive_bounds()}, stop_};
      const Point start = search.best_of(grid).point;
      drive = search.from({&start, 1}).point[0];
    }
    candidate.system = likelihood_.system(drives);
    return candidate;
  }

  [[nodiscard]] double sample_size() const override {
    std::size_t size = 0;
    for (const std::vector<double>& own : errors_) {
      size += own.size();
    }
    return static_cast<double>(size);
  }

 private:
  [[nodiscard]] std::vector<Ruler> rulers_of(const Log& log) const {
    std::vector<Ruler> rulers;
    for (std::size_t output = 0; output < errors_.size(); ++output) {
      rulers.push_back(ruler_for(
          errors_[output], present(log.readings.column(output)),
          readings_name(output, errors_.size()) + " differ from the truth by a constant"));
    }
    return rulers;
  }

  std::vector<std::vector<double>> errors_;
  std::vector<Ruler> rulers_;
  Likelihood likelihood_;
  std::stop_token stop_;
};

}  // namespace

std::unique_ptr<FitMethod> calibrated_method(const SystemSpec& system, const Log& log,
                                             std::vector<std::vector<double>> errors,
                                             const std::stop_token& stop) {
  return std::make_unique<CalibratedMethod>(system, log, std::move(errors), stop);
}

}  // namespace noiselens
