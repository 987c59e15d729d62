#include "model/weighted_rows.h"

#include "simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/weighted_rows.cpp"
#include <hwy/foreach_target.h>

#include "simd/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace noiselens::HWY_NAMESPACE {

/// out = matrix * lower, where `lower` is triangular with rows of `width`.
void multiply_lower(const double* matrix, const double* lower, std::size_t n, std::size_t width,
                    double* out, std::size_t stride) {
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t column = 0; column < n; column += lanes) {
      // Two sums halve the chain of dependent additions.
      Pack even;
      Pack odd;
      std::size_t k = column;
      for (; k + 1 < n; k += 2) {
        even += matrix[i * n + k] * load(lower + k * width + column);
        odd += matrix[i * n + k + 1] * load(lower + (k + 1) * width + column);
      }
      if (k < n) {
        even += matrix[i * n + k] * load(lower + k * width + column);
      }
      store(even + odd, out + i * stride + column);
    }
  }
}

HWY_INLINE double dot(const double* a, const double* b, std::size_t length) {
  Pack sum;
  for (std::size_t k = 0; k < length; k += lanes) {
    sum += load(a + k) * load(b + k);
  }
  return sum_of(sum);
}

void orthogonalize(double* entries, std::size_t rows, std::size_t stride, const double* weights,
                   double* weighted, double* factor) {
  std::fill_n(factor, rows * rows, 0.0);
  for (std::size_t j = 0; j < rows; ++j) {
    const double* pivot = entries + j * stride;
    std::size_t length = stride;
    while (length > 0 && pivot[length - 1] == 0) {
      --length;
    }
    for (std::size_t k = 0; k < length; k += lanes) {
      store(load(pivot + k) * load(weights + k), weighted + k);
    }
    const double variance = dot(pivot, weighted, length);
    // A row that the earlier ones explain down to rounding error is a singular direction.
    double explained = 0;
    for (std::size_t k = 0; k < j; ++k) {
      explained += factor[j * rows + k] * factor[j * rows + k] * factor[k * rows + k];
    }
    if (variance <= 1e-28 * explained || variance < 1e-300) {
      continue;
    }
    factor[j * rows + j] = variance;
    const double inverse = 1 / variance;
    for (std::size_t i = j + 1; i < rows; ++i) {
      factor[i * rows + j] = dot(entries + i * stride, weighted, length) * inverse;
    }
    for (std::size_t i = j + 1; i < rows; ++i) {
      double* row = entries + i * stride;
      const Pack share = factor[i * rows + j];
      for (std::size_t k = 0; k < length; k += lanes) {
        store(load(row + k) - share * load(pivot + k), row + k);
      }
    }
  }
}

}  // namespace noiselens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace noiselens {

HWY_EXPORT(multiply_lower);
HWY_EXPORT(orthogonalize);

WeightedRows::WeightedRows(std::size_t rows, std::size_t width)
    : rows_(rows),
      width_(padded(width)),
      entries_(rows * 2 * width_),
      weights_(2 * width_),
      scratch_((width_ + 2) * width_) {}

void WeightedRows::set_product(Block block, std::size_t first, const double* matrix,
                               const double* factor, std::size_t n) {
  double* out = entries_.data() + first * 2 * width_ + offset(block);
  double* lower = matrix == nullptr ? out : scratch_.data() + 2 * width_;
  const std::size_t stride = matrix == nullptr ? 2 * width_ : width_;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      lower[i * stride + k] = factor[i * n + k];
    }
    lower[i * stride + i] = 1;
    weights_[offset(block) + i] = factor[i * n + i];
  }
  if (matrix != nullptr) {
    HWY_DYNAMIC_DISPATCH(multiply_lower)(matrix, lower, n, width_, out, 2 * width_);
  }
}

void WeightedRows::set_columns(Block block, const double* matrix, const double* weights,
                               std::size_t columns) {
  for (std::size_t k = 0; k < columns; ++k) {
    weights_[offset(block) + k] = weights[k];
    for (std::size_t i = 0; i < rows_; ++i) {
      entries_[i * 2 * width_ + offset(block) + k] = matrix[i * columns + k];
    }
  }
}

void WeightedRows::factorize(double* factor) {
  HWY_DYNAMIC_DISPATCH(orthogonalize)
  (entries_.data(), rows_, 2 * width_, weights_.data(), scratch_.data(), factor);
  std::fill(entries_.begin(), entries_.end(), 0.0);
}

}  // namespace noiselens
#endif
