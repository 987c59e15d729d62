#include <algorithm>
#include <cmath>

#include "fit/error_fit.h"
#include "fit/likelihood.h"
#include "fit/method.h"
#include "fit/sample.h"
#include "noiselens/estimate.h"

namespace noiselens {
namespace {

/// Coordinates of everything that a blind fit finds.
struct Guess {
  std::vector<double> drives;
  std::vector<Point> noise{};  ///< for each output
  double cost = 0;
};

// A second difference cancels a smooth signal, and has six times the variance of white noise.
std::vector<Ruler> blind_rulers(const Log& log) {
  std::vector<Ruler> rulers;
  for (std::size_t output = 0; output < log.readings.width; ++output) {
    const std::vector<double> readings = present(log.readings.column(output));
    std::vector<double> bends = differences(differences(readings));
    for (double& bend : bends) {
      bend /= std::sqrt(6.0);
    }
    const bool constant = std::ranges::min(readings) == std::ranges::max(readings);
    rulers.push_back(ruler_for(bends, readings,
                               readings_name(output, log.readings.width) +
                                   (constant ? " are constant" : " follow an exact curve")));
  }
  return rulers;
}

/// Maximises the filter's likelihood over the noise and the process noise together. Two pilot fits
/// give every form its starts: one takes a jump for an outlier, and the other for motion.
class BlindMethod final : public FitMethod {
 public:
  BlindMethod(const SystemSpec& system, const Log& log, const std::stop_token& stop)
      : rulers_(blind_rulers(log)),
        likelihood_(system, log, rulers_, stop),
        stop_(stop),
        robust_form_(noise_forms("student-t").front()),
        robust_(pilot(robust_form_)),
        plain_(pilot(noise_forms("gaussian").front())) {
    const Scenario scenario{likelihood_.system(robust_.drives), specs(robust_form_, robust_)};
    const Series residuals = estimate(scenario, "moment", log, {.stop = stop}).residual;
    for (std::size_t output = 0; output < rulers_.size(); ++output) {
      residuals_.push_back(present(residuals.column(output)));
    }
  }

  [[nodiscard]] Candidate fit(const NoiseForm& form) const override {
    std::vector<Guess> starts;
    for (const Point& shape : form.starts()) {
      starts.push_back(reshaped(robust_, form, shape));
    }
    starts.push_back(reshaped(plain_, form, form.starts().back()));
    // The pilot's residuals are the noise blurred by the prediction's error, which keeps its shape.
    Guess& shaped = starts.emplace_back(Guess{robust_.drives});
    for (std::size_t output = 0; output < rulers_.size(); ++output) {
      shaped.noise.push_back(fit_errors(form, residuals_[output], rulers_[output], stop_).point);
    }
    const Guess best = improved(form, starts);

    Candidate candidate{form.label(), specs(form, best), likelihood_.system(best.drives)};
    std::ranges::transform(candidate.noise, candidate.noise.begin(), tidied);
    candidate.loglik = -best.cost * likelihood_.readings();
    candidate.parameters =
        static_cast<int>(rulers_.size() * best.noise[0].size()) +
        (likelihood_.drive_bounds().upper > 0 ? static_cast<int>(best.drives.size()) : 0);
    return candidate;
  }

  [[nodiscard]] double sample_size() const override { return likelihood_.readings(); }

 private:
  [[nodiscard]] std::vector<NoiseSpec> specs(const NoiseForm& form, const Guess& guess) const {
    std::vector<NoiseSpec> all;
    for (std::size_t output = 0; output < rulers_.size(); ++output) {
      all.push_back(form.spec(guess.noise[output], rulers_[output]));
    }
    return all;
  }

  /// Another shape, at the widths and the drive of a pilot.
  [[nodiscard]] static Guess reshaped(const Guess& pilot, const NoiseForm& form,
                                      const Point& shape) {
    Guess guess{pilot.drives};
    for (const Point& own : pilot.noise) {
      guess.noise.push_back(form.stretched(shape, own[0]));
    }
    return guess;
  }

  /// Over one output's coordinates and its drive, which comes last. The others stay as in `held`.
  [[nodiscard]] Search search(const NoiseForm& form, const Guess& held, std::size_t output) const {
    const auto cost = [this, &form, output, held_drives = held.drives,
                       others = specs(form, held)](const Point& point) {
      std::vector<double> drives = held_drives;
      drives[likelihood_.drive_of(output)] = point.back();
      std::vector<NoiseSpec> noise = others;
      noise[output] = form.spec({point.data(), point.size() - 1}, rulers_[output]);
      return likelihood_.cost(drives, noise);
    };
    Search search{cost, form.bounds(rulers_[output]), stop_};
    search.bounds.push_back(likelihood_.drive_bounds());
    return search;
  }

  [[nodiscard]] static Point joined(Point noise, double drive) {
    noise.push_back(drive);
    return noise;
  }

  /// Takes the outputs in turn, which keeps each search small. A shared drive needs two rounds.
  [[nodiscard]] Guess improved(const NoiseForm& form, const std::vector<Guess>& starts) const {
    const std::size_t outputs = rulers_.size();
    Guess best = starts.back();
    for (std::size_t turn = 0; turn < (outputs == likelihood_.drive_count() ? 1 : 2) * outputs;
         ++turn) {
      const std::size_t output = turn % outputs;
      const std::size_t drive = likelihood_.drive_of(output);
      std::vector<Point> points;
      for (const Guess& start :
           turn < outputs ? std::span(starts) : std::span<const Guess>(&best, 1)) {
        points.push_back(
            joined(start.noise[output], turn == drive ? start.drives[drive] : best.drives[drive]));
      }
      const Minimum found = search(form, best, output).from(points);
      best.noise[output].assign(found.point.begin(), found.point.end() - 1);
      best.drives[drive] = found.point.back();
      best.cost = found.value;
    }
    return best;
  }

  [[nodiscard]] Guess pilot(const NoiseForm& form) const {
    const Point shape = form.starts().front();
    const Guess restless{std::vector<double>(likelihood_.drive_count()),
                         std::vector<Point>(rulers_.size(), shape)};
    std::vector<Point> grid;
    grid.reserve(drive_grid.size());
    for (const double drive : drive_grid) {
      grid.push_back(joined(shape, drive));
    }
    Guess guess = restless;
    for (std::size_t drive = 0; drive < guess.drives.size(); ++drive) {
      guess.drives[drive] = search(form, guess, drive).best_of(grid).point.back();
    }
    return improved(form, {restless, guess});
  }

  std::vector<Ruler> rulers_;
  Likelihood likelihood_;
  std::stop_token stop_;
  NoiseForm robust_form_;
  Guess robust_;
  Guess plain_;
  std::vector<std::vector<double>> residuals_;
};

}  // namespace

std::unique_ptr<FitMethod> blind_method(const SystemSpec& system, const Log& log,
                                        const std::stop_token& stop) {
  return std::make_unique<BlindMethod>(system, log, stop);
}

}  // namespace noiselens
