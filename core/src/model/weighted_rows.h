#pragma once

#include <cstddef>
#include <vector>

namespace noiselens {

/// Finds the factor (see factor.h) of W diag(w) W' by weighted Gram-Schmidt on the rows of W, as
/// in Thornton's time update. W has two blocks of columns, since each covariance here is a sum of
/// two. After construction nothing allocates.
class WeightedRows {
 public:
  enum class Block { left, right };

  /// No block is wider than `width`.
  WeightedRows(std::size_t rows, std::size_t width);

  /// From row `first` on, the block becomes M L, with the weights D, for an n x n `factor`.
  void set_product(Block block, std::size_t first, const double* matrix, const double* factor,
                   std::size_t n);

  /// The same for L alone.
  void set_factor(Block block, std::size_t first, const double* factor, std::size_t n);

  /// The block becomes `matrix`, which has `columns` columns, with these weights.
  void set_columns(Block block, const double* matrix, const double* weights, std::size_t columns);

  /// Writes the factor, and leaves W zero.
  void factorize(double* factor);

 private:
  /// Writes L with rows of `stride`, and takes D as the block's weights.
  void unpack(Block block, const double* factor, std::size_t n, double* lower, std::size_t stride);

  [[nodiscard]] std::size_t offset(Block block) const { return block == Block::left ? 0 : width_; }

  std::size_t rows_;
  std::size_t width_;
  std::vector<double> entries_;
  std::vector<double> weights_;
  std::vector<double> scratch_;
};

}  // namespace noiselens
