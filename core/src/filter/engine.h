#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "base/parameter.h"
#include "model/model.h"
#include "noiselens/events.h"
#include "noiselens/noise.h"

namespace noiselens {
namespace detail {

/// A running filter. Callers have checked the sizes, and only the constructor allocates.
class Engine {
 public:
  explicit Engine(Model model) : model_(std::move(model)) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] virtual Events events() const { return events_; }
  virtual void set_step_length(double dt) { model_.set_step_length(dt); }

  /// Back to the model's start, with no events.
  virtual void restart(std::uint64_t seed);

  /// Lets a model that starts from its first readings see them before they are judged.
  virtual void anchor(const double* /*readings*/) {}

  /// Takes this Gaussian as the belief.
  virtual void assign(const double* mean, const double* factor) = 0;

  virtual void predict(std::span<const double> inputs) = 0;
  virtual void update(const double* readings) = 0;
  virtual void step(const double* readings, std::span<const double> inputs);

  /// The belief's mean, and the factor of its covariance.
  virtual void read(double* mean, double* factor) = 0;
  [[nodiscard]] virtual bool diverged() const = 0;

 protected:
  [[nodiscard]] Events& counts() { return events_; }

 private:
  Model model_;
  Events events_;
};

}  // namespace detail

using detail::Engine;

/// What a kind of filter is built from. `noise` has an entry for each output, and `options` its
/// defaults.
struct EngineParts {
  const Model& model;
  const std::vector<Noise>& noise;
  const Settings& options;
  /// If not null, `moment` adds each reading's log predictive density to its output's entry.
  double* logliks = nullptr;
};

struct FilterKind {
  Description description;
  std::unique_ptr<Engine> (*make)(const EngineParts& parts);
  /// Whether it fails under a prior far wider than the noise, and needs help to start.
  bool needs_narrow_prior = false;
};

/// One entry for each output, from one for all or one for each. Throws `InputError`.
std::vector<Noise> noise_per_output(const std::vector<Noise>& noise, std::size_t outputs);

/// An engine at its start. Throws `InputError` or `NotApplicable`.
std::unique_ptr<Engine> make_engine(std::string_view filter, const Model& model,
                                    const std::vector<Noise>& noise, const Settings& options,
                                    std::uint64_t seed, double* logliks = nullptr);

}  // namespace noiselens
