#include "study/tracker.h"

#include "filter/predictive.h"
#include "filter/row_checks.h"
#include "model/factor.h"
#include "scenario/parts.h"
#include "study/diagnostics.h"

namespace noiselens {

struct Tracker::State {
  State(const Scenario& scenario, std::string_view filter, const Model& model,
        const std::vector<Noise>& noise)
      : engine(make_engine(filter, model, noise, filter_options(scenario, filter),
                           scenario.study.seed)),
        judged_by(judging_noise(filter, noise, filter_options(scenario, filter), model.outputs)),
        predictive(model, judged_by),
        errors(model.states),
        pit_checks(model.outputs),
        factor(model.states * model.states) {
    row.mean.resize(model.states);
    row.covariance.resize(model.states * (model.states + 1) / 2);
    row.pit = row.residual = row.residual_variance = row.outlier =
        std::vector<double>(model.outputs);
    for (const Noise& each : judged_by) {
      bulks.push_back({each.quantile(0.5), each.spread() * each.spread()});
    }
  }

  /// Fills the row's figures that compare the readings with the prediction.
  void judge(const double* readings) {
    constexpr double outlier_sds = 4;
    const Model& model = engine->model();
    predictive.read(*engine);
    for (std::size_t i = 0; i < model.outputs; ++i) {
      const Projection predicted = predictive.output(model, i);
      row.residual[i] = readings[i] - predicted.mean;
      row.residual_variance[i] = predicted.variance;
      const double distance = row.residual[i] - bulks[i].mean;
      const double variance = predicted.variance + bulks[i].variance;
      row.outlier[i] = distance * distance > outlier_sds * outlier_sds * variance ? 1 : 0;
    }
    row.loglik = predictive.judge(model, readings, row.pit);
  }

  std::unique_ptr<Engine> engine;
  std::vector<Noise> judged_by;
  std::vector<Projection> bulks;  ///< each noise's median and squared spread
  Predictive predictive;
  RunErrors errors;
  PitChecks pit_checks;
  std::optional<double> last_time;
  std::vector<double> factor;
  EstimateRow row;
  RunSummary totals;
};

Tracker::Tracker(const Scenario& scenario, std::string_view filter)
    : state_(std::make_unique<State>(scenario, filter, make_model(scenario.system),
                                     filter_noise(scenario))) {}

Tracker::~Tracker() = default;

const EstimateRow* Tracker::feed(const LogRow& row) {
  State& state = *state_;
  Engine& engine = *state.engine;
  const Model& model = engine.model();
  check_readings(model, row.readings);
  check_inputs(model, row.inputs);
  check_truth_width(model, row.truth.size());
  if (state.totals.diverged) {
    return nullptr;
  }
  if (row.time) {
    const double dt = *row.time - state.last_time.value_or(*row.time);
    check_step_length(dt);
    engine.set_step_length(dt);
    state.last_time = row.time;
  }
  engine.predict(row.inputs);
  engine.anchor(row.readings.data());
  state.judge(row.readings.data());
  engine.update(row.readings.data());
  if (engine.diverged()) {
    state.totals.diverged = true;
    return nullptr;
  }

  EstimateRow& result = state.row;
  engine.read(result.mean.data(), state.factor.data());
  covariance_triangle(state.factor.data(), model.states, result.covariance.data());
  result.nees = state.errors.add(result.mean.data(), state.factor.data(), row.truth);
  state.pit_checks.add(result.pit);
  ++state.totals.rows;
  state.totals.loglik += std::isnan(result.loglik) ? 0 : result.loglik;
  state.totals.outliers += std::count(result.outlier.begin(), result.outlier.end(), 1.0);
  return &result;
}

std::span<const double> Tracker::factor() const { return state_->factor; }

RunSummary Tracker::summary() const {
  RunSummary summary = state_->totals;
  summary.events = state_->engine->events();
  state_->pit_checks.report(summary);
  state_->errors.report(summary);
  return summary;
}

}  // namespace noiselens
