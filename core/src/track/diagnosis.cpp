#include "track/diagnosis.h"

#include "base/limits.h"
#include "model/factor.h"

namespace noiselens {

Diagnosis::Diagnosis(Track& track)
    : track_(track),
      outlier_rule_(track.estimator().judging_noise()),
      angles_(track.model()),
      errors_(track.model()),
      pit_checks_(track.model().outputs) {
  const std::size_t n = track.model().states;
  row_.mean.resize(n);
  row_.covariance.resize(n * (n + 1) / 2);
  row_.pit = row_.residual = row_.residual_variance = row_.outlier = largest_predictions_ =
      std::vector<double>(track.model().outputs);
}

void Diagnosis::take_judgements(const Outcome& outcome) {
  row_.loglik = Judgement::missing;
  for (std::size_t i = 0; i < row_.pit.size(); ++i) {
    const Judgement& own = outcome.readings[i];
    row_.pit[i] = own.pit;
    row_.residual[i] = own.residual;
    row_.residual_variance[i] = own.variance;
    row_.outlier[i] = outlier_rule_.far(i, own) ? 1 : 0;
    if (!std::isnan(own.loglik)) {
      row_.loglik = std::isnan(row_.loglik) ? own.loglik : row_.loglik + own.loglik;
    }
  }
}

const EstimateRow& Diagnosis::describe(StateView belief, std::span<const double> truth,
                                       RunErrors& errors) {
  const StateView own = track_.own(belief);
  std::copy_n(own.mean, row_.mean.size(), row_.mean.begin());
  angles_.wrap(row_.mean);
  covariance_triangle(own.factor, row_.mean.size(), row_.covariance.data());
  row_.nees = errors.add(own, truth);
  return row_;
}

const EstimateRow* Diagnosis::add(const LogRow& row, const Outcome& outcome) {
  if (track_.estimator().diverged()) {
    totals_.diverged = true;
    return nullptr;
  }
  take_judgements(outcome);
  for (const Reading& reading : track_.stepper().readings()) {
    if (!std::isnan(reading.value)) {
      angles_.see(reading.value);
      double& largest = largest_predictions_[reading.output];
      largest = std::max(largest, std::abs(reading.value - row_.residual[reading.output]));
      if (track_.model().anchor_width > 0) {
        anchors_.add(track_.stepper().anchor(reading.output));
      }
    } else if (!std::isnan(row.readings[reading.output])) {
      row_.outlier[reading.output] = 1;  // an error code
    }
  }
  last_source_ = std::max(last_source_, row.source.value_or(0));
  describe(track_.belief(), row.truth, errors_);
  pit_checks_.add(row_.pit);
  ++totals_.rows;
  totals_.loglik += std::isnan(row_.loglik) ? 0 : row_.loglik;
  totals_.outliers += std::ranges::count(row_.outlier, 1.0);
  forecast_holds_values_ = !row.inputs.empty() || !row.variables.empty();
  return &row_;
}

const EstimateRow* Diagnosis::forecast() {
  if (totals_.diverged) {
    return nullptr;
  }
  if (forecast_holds_values_) {
    forecast_holds_values_ = false;
    totals_.warnings.emplace_back(
        "The forecast takes the inputs and variables to stay as on the log's last row.");
  }
  take_judgements(track_.coast(Detail::all));
  return track_.estimator().diverged() ? nullptr : &describe(track_.belief(), {}, errors_);
}

RunSummary Diagnosis::summary() const {
  RunSummary summary = totals_;
  summary.events = track_.estimator().events();
  pit_checks_.report(summary);
  errors_.report(summary);
  const Noise& noise = track_.stepper().noise().front();
  const auto resolves = [](double largest, const Noise& own) {
    return largest * std::numeric_limits<double>::epsilon() <= own.spread();
  };
  if (!std::ranges::equal(largest_predictions_, track_.stepper().noise(), resolves)) {
    summary.honesty = Honesty::unknown;
    summary.warnings.emplace_back(
        "The states are so large that their rounding exceeds the noise, so the errors say nothing "
        "of the filter.");
  }
  // A start that is given chooses between the mirror images, but finds no missing anchor.
  const bool start_decides =
      !track_.estimator().start() && anchors_.anchors().size() >= track_.model().axes;
  if (const auto doubt = anchors_.doubt(noise.spread()); doubt && !start_decides) {
    summary.warnings.push_back(*doubt);
  }
  if (last_source_ >= limits::wandering_sources && noise.sensor().wander > 0) {
    summary.warnings.push_back("Only " + std::to_string(limits::wandering_sources) +
                               " sources have a slow error of their own; later ones share theirs.");
  }
  return summary;
}

}  // namespace noiselens
