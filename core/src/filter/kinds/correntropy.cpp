#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"
#include "filter/nominal.h"

namespace noiselens {
namespace {

/// Chen, Liu, Zhao and Principe (2017). The work is done on e = L^-1 (x - mean), whose entries are
/// independent with the variances D: those are the Cholesky-whitened prior errors.
template <std::size_t N>
class CorrentropyRule {
 public:
  explicit CorrentropyRule(const EngineParts& parts)
      : n_(parts.states),
        m_(parts.noise.size()),
        noise_(nominal_noise(parts)),
        falloff_(0.5 / std::pow(number(parts.options, "kernel"), 2)),
        errors_(n_),
        last_(zeros<N>(n_)),
        precisions_(last_),
        rows_(m_ * n_),
        innovations_(m_),
        variances_(m_),
        gain_(n_ * m_),
        kept_(n_ * n_),
        joseph_(n_, std::max(n_, m_)) {}

  void update(const Update<N>& update) {
    Belief<N>& belief = update.belief;
    for (std::size_t i = 0; i < belief.size(); ++i) {
      precisions_[i] = belief.diagonal(i) > least_variance ? 1 / belief.diagonal(i) : 0;
      errors_.mean[i] = 0;
    }
    std::ranges::fill(innovations_, Judgement::missing);
    std::ranges::fill(rows_, 0.0);
    for (std::size_t output = 0; output < update.readings.size(); ++output) {
      const Reading& reading = update.readings[output];
      if (std::isnan(reading.value)) {
        continue;
      }
      const Gaussian& noise = noise_.of(reading, update.known_plain);
      const PlainReading plain = belief.plain(reading, update.known_plain);
      innovations_[output] = plain.residual - noise.mean;
      variances_[output] = noise.variance;
      for (std::size_t j = 0; j < belief.size(); ++j) {
        rows_[output * n_ + j] = belief.times_lower(plain.c, j);
      }
    }
    constexpr int most_rounds = 50;
    bool converged = false;
    for (int round = 0; round < most_rounds && !converged; ++round) {
      converged = reweigh(belief);
    }
    update.events.iteration_caps += converged ? 0 : 1;
    apply(update);
  }

 private:
  /// One round of the fixed point: a Kalman update with each variance over its kernel weight.
  bool reweigh(const Belief<N>& belief) {
    const std::size_t n = belief.size();
    last_ = errors_.mean;
    std::fill(errors_.factor.begin(), errors_.factor.end(), 0.0);
    for (std::size_t i = 0; i < n; ++i) {
      // The cap keeps a weight that underflows from making a variance infinite.
      const double exponent = std::min(falloff_ * precisions_[i] * last_[i] * last_[i], 200.0);
      errors_.at(i, i) = belief.diagonal(i) * std::exp(exponent);
      errors_.mean[i] = 0;
    }
    for (std::size_t output = 0; output < m_; ++output) {
      for (std::size_t i = 0; i < n; ++i) {
        gain_[i * m_ + output] = 0;
      }
      if (!std::isnan(innovations_[output])) {
        absorb(output);
      }
    }
    double change = 0;
    for (std::size_t i = 0; i < n; ++i) {
      change += precisions_[i] * (errors_.mean[i] - last_[i]) * (errors_.mean[i] - last_[i]);
    }
    return change <= 1e-10;
  }

  /// Takes in one output, and keeps `gain_` the map from all innovations so far to e.
  void absorb(std::size_t output) {
    const std::size_t n = errors_.size();
    const double* row = &rows_[output * n];
    const double error = innovations_[output] - errors_.dot(row, last_.data());
    const double weight = std::exp(error * error * (-falloff_ / variances_[output]));
    const double residual = innovations_[output] - errors_.dot(row, errors_.mean.data());
    const double share = weight / (weight * errors_.variance_along(row) + variances_[output]);
    errors_.correct({share * residual, variances_[output], weight});
    for (std::size_t column = 0; column <= output; ++column) {
      double left = column == output ? 1 : 0;
      for (std::size_t i = 0; i < n && column < output; ++i) {
        left -= row[i] * gain_[i * m_ + column];
      }
      for (std::size_t i = 0; i < n; ++i) {
        gain_[i * m_ + column] += errors_.cross_covariance()[i] * share * left;
      }
    }
  }

  /// With K = L gain, Joseph's form is (I - K C) P (I - K C)' + K R K'.
  void apply(const Update<N>& update) {
    Belief<N>& belief = update.belief;
    const std::size_t n = belief.size();
    for (std::size_t i = n; i-- > 0;) {
      last_[i] = belief.diagonal(i);
      belief.mean[i] += errors_.mean[i];
      for (std::size_t j = 0; j < i; ++j) {
        belief.mean[i] += belief.at(i, j) * errors_.mean[j];
        for (std::size_t output = 0; output < m_; ++output) {
          gain_[i * m_ + output] += belief.at(i, j) * gain_[j * m_ + output];
        }
      }
      for (std::size_t j = 0; j < n; ++j) {
        double entry = i == j ? 1 : belief.at(i, j);
        for (std::size_t output = 0; output < m_; ++output) {
          entry -= gain_[i * m_ + output] * rows_[output * n + j];
        }
        kept_[i * n + j] = entry;
      }
    }
    factorize_joseph(belief);
  }

  void factorize_joseph(Belief<N>& belief) {
    const std::size_t n = belief.size();
    if constexpr (N != any_size) {
      if (m_ == 1) {
        FixedRows<N, 1, false> rows;
        rows.weights[0] = variances_[0];
        for (std::size_t i = 0; i < N; ++i) {
          rows.weights[1 + i] = last_[i];
          rows.entries[i][0] = gain_[i];
          for (std::size_t j = 0; j < N; ++j) {
            rows.entries[i][1 + j] = kept_[i * N + j];
          }
        }
        rows.factorize(belief.factor.data());
        return;
      }
    }
    joseph_.set_columns(WeightedRows::Block::left, kept_.data(), last_.data(), n);
    joseph_.set_columns(WeightedRows::Block::right, gain_.data(), variances_.data(), m_);
    joseph_.factorize(belief.factor.data());
  }

  std::size_t n_;
  std::size_t m_;
  PerNoise<Gaussian> noise_;
  double falloff_;  ///< a whitened error's weight is exp(-falloff error^2)
  Belief<N> errors_;
  Numbers<N> last_;
  Numbers<N> precisions_;
  std::vector<double> rows_;  ///< C L
  std::vector<double> innovations_;
  std::vector<double> variances_;
  std::vector<double> gain_;
  std::vector<double> kept_;  ///< (I - K C) L
  WeightedRows joseph_;
};

}  // namespace

FilterKind correntropy_kind() {
  std::vector<Parameter> parameters = nominal_parameters();
  parameters.insert(parameters.begin(),
                    {.key = "kernel",
                     .help = "The error, in standard deviations, past which a reading loses "
                             "weight. A wide kernel gives the Kalman filter.",
                     .range = {1e-6, 1e100},
                     .slider = {0.5, 50, true},
                     .fallback = 5.0});
  return {
      .description =
          {"mckf", "Correntropy",
           "The maximum correntropy Kalman filter gives less weight to readings far from the "
           "prediction. It needs no density, but its kernel must be tuned, and a narrow one can "
           "lose the track for good.",
           parameters},
      .make = &make_gaussian_engine<CorrentropyRule>,
      .needs_narrow_prior = true};
}

}  // namespace noiselens
