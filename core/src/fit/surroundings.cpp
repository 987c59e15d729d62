#include "fit/surroundings.h"

#include <cmath>

#include "fit/sample.h"
#include "track/anchor_survey.h"

namespace noiselens {
namespace {

AnchorSurvey survey_of(const Model& model, const Log& log) {
  AnchorSurvey survey;
  for (std::size_t cell = 0; cell < log.readings.values.size(); ++cell) {
    const std::size_t width = model.anchor_width;
    if (!std::isnan(log.readings.values[cell])) {
      survey.add(
          {model, log.anchors.width > 0
                      ? log.anchors.row(cell)
                      : std::span(model.anchors).subspan(cell % model.outputs * width, width)});
    }
  }
  return survey;
}

}  // namespace

// The mean of the directions to the anchors is short among them, and of length 1 far off.
bool is_surrounded(const Likelihood& likelihood, const Guess& guess) {
  const AnchorSurvey survey = survey_of(likelihood.form().model, likelihood.log());
  std::vector<double> lengths;
  likelihood.run(guess, Detail::none, [&](std::size_t /*row*/, Track& track, const Outcome&) {
    const double* position = track.belief().mean;
    std::array<double, 3> sum{};
    for (const Anchor& anchor : survey.anchors()) {
      for (std::size_t axis = 0; axis < anchor.axes; ++axis) {
        sum[axis] += (anchor.point[axis] - position[axis]) / anchor.distance(position);
      }
    }
    lengths.push_back(std::hypot(sum[0], sum[1], sum[2]) /
                      static_cast<double>(survey.anchors().size()));
  });
  lengths = present(lengths);
  return survey.anchors().size() > likelihood.form().model.axes && !lengths.empty() &&
         sample_median(lengths) < 0.6;
}

std::optional<std::string> anchor_doubt(const Scenario& scenario, const Log& log) {
  const Model model = adapted(make_model(scenario.system), layout_of(log));
  if (model.anchor_width == 0) {
    return std::nullopt;
  }
  const AnchorSurvey survey = survey_of(model, log);
  // A start that is given chooses between the mirror images.
  return !model.starts_at_reading && survey.anchors().size() >= model.axes
             ? std::nullopt
             : survey.doubt(Noise(scenario.noise.front()).spread());
}

}  // namespace noiselens
