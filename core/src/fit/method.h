#pragma once

#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "fit/noise_form.h"
#include "noiselens/fit.h"

namespace noiselens {

/// One way to fit a form to a log. The log must outlive it. Everything may throw `Cancelled`.
class FitMethod {
 public:
  FitMethod() = default;
  FitMethod(const FitMethod&) = delete;
  FitMethod& operator=(const FitMethod&) = delete;
  virtual ~FitMethod() = default;

  /// Without its BIC. Several threads may call it at once.
  [[nodiscard]] virtual Candidate fit(const NoiseForm& form) const = 0;

  /// The number of values that a candidate's likelihood is of.
  [[nodiscard]] virtual double sample_size() const = 0;
};

/// From each output's errors against truth, without the missing ones.
std::unique_ptr<FitMethod> calibrated_method(const SystemSpec& system, const Log& log,
                                             std::vector<std::vector<double>> errors,
                                             const std::stop_token& stop);

/// From the readings alone.
std::unique_ptr<FitMethod> blind_method(const SystemSpec& system, const Log& log,
                                        const std::stop_token& stop);

/// The ruler for noise about as wide as `errors`, on these readings. Throws an `InputError` if
/// there is no noise.
Ruler ruler_for(std::span<const double> errors, std::span<const double> readings,
                const std::string& complaint);

/// "the readings", or "the readings of output 2" if there are several.
std::string readings_name(std::size_t output, std::size_t outputs);

}  // namespace noiselens
