#include "model/weighted_rows.h"

#include <array>

#include "simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/weighted_rows.cpp"
#include <hwy/foreach_target.h>

#include "simd/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace noiselens::HWY_NAMESPACE {

// Rows go four at a time: they share each load, and fill the waits in each other's sums.
constexpr std::size_t group = 4;

template <std::size_t Rows>
HWY_INLINE void multiply_rows(const double* matrix, const double* lower, std::size_t n,
                              std::size_t width, double* out, std::size_t stride) {
  for (std::size_t column = 0; column < n; column += lanes) {
    std::array<Pack, group> sums{0, 0, 0, 0};
    for (std::size_t k = column; k < n; ++k) {
      const Pack entries = load(lower + k * width + column);
      for (std::size_t i = 0; i < Rows; ++i) {
        sums[i] += matrix[i * n + k] * entries;
      }
    }
    for (std::size_t i = 0; i < Rows; ++i) {
      store(sums[i], out + i * stride + column);
    }
  }
}

/// out = matrix * lower, where `lower` is triangular with rows of `width`.
void multiply_lower(const double* matrix, const double* lower, std::size_t n, std::size_t width,
                    double* out, std::size_t stride) {
  std::size_t i = 0;
  for (; i + group <= n; i += group) {
    multiply_rows<group>(matrix + i * n, lower, n, width, out + i * stride, stride);
  }
  for (; i < n; ++i) {
    multiply_rows<1>(matrix + i * n, lower, n, width, out + i * stride, stride);
  }
}

/// The row that the later ones are made orthogonal to. It is zero from `length` on.
struct Pivot {
  const double* row;
  const double* weighted;
  std::size_t length;
  double inverse_variance;
};

/// Takes the pivot's part out of each row, and returns how much that was.
template <std::size_t Rows>
HWY_INLINE std::array<double, Rows> remove_pivot(Pivot pivot, double* rows, std::size_t stride) {
  std::array<Pack, group> sums{0, 0, 0, 0};
  for (std::size_t k = 0; k < pivot.length; k += lanes) {
    const Pack weighted = load(pivot.weighted + k);
    for (std::size_t i = 0; i < Rows; ++i) {
      sums[i] += load(rows + i * stride + k) * weighted;
    }
  }
  std::array<double, Rows> shares{};
  for (std::size_t i = 0; i < Rows; ++i) {
    shares[i] = sum_of(sums[i]) * pivot.inverse_variance;
  }
  for (std::size_t k = 0; k < pivot.length; k += lanes) {
    const Pack entries = load(pivot.row + k);
    for (std::size_t i = 0; i < Rows; ++i) {
      store(load(rows + i * stride + k) - shares[i] * entries, rows + i * stride + k);
    }
  }
  return shares;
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
    Pack squares;
    for (std::size_t k = 0; k < length; k += lanes) {
      const Pack product = load(pivot + k) * load(weights + k);
      store(product, weighted + k);
      squares += product * load(pivot + k);
    }
    const double variance = sum_of(squares);
    // A row that the earlier ones explain down to rounding error is a singular direction.
    double explained = 0;
    for (std::size_t k = 0; k < j; ++k) {
      explained += factor[j * rows + k] * factor[j * rows + k] * factor[k * rows + k];
    }
    if (variance <= 1e-28 * explained || variance < 1e-300) {
      continue;
    }
    factor[j * rows + j] = variance;
    const Pivot removed{pivot, weighted, length, 1 / variance};
    for (std::size_t i = j + 1; i < rows;) {
      if (i + group <= rows) {
        for (const double share : remove_pivot<group>(removed, entries + i * stride, stride)) {
          factor[i++ * rows + j] = share;
        }
      } else {
        factor[i * rows + j] = remove_pivot<1>(removed, entries + i * stride, stride)[0];
        ++i;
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

void WeightedRows::unpack(Block block, const double* factor, std::size_t n, double* lower,
                          std::size_t stride) {
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      lower[i * stride + k] = factor[i * n + k];
    }
    lower[i * stride + i] = 1;
    weights_[offset(block) + i] = factor[i * n + i];
  }
}

void WeightedRows::set_product(Block block, std::size_t first, const double* matrix,
                               const double* factor, std::size_t n) {
  double* lower = scratch_.data() + 2 * width_;
  unpack(block, factor, n, lower, width_);
  double* out = entries_.data() + first * 2 * width_ + offset(block);
  HWY_DYNAMIC_DISPATCH(multiply_lower)(matrix, lower, n, width_, out, 2 * width_);
}

void WeightedRows::set_factor(Block block, std::size_t first, const double* factor, std::size_t n) {
  unpack(block, factor, n, entries_.data() + first * 2 * width_ + offset(block), 2 * width_);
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
