#include "track/anchor_survey.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "base/strings.h"

namespace noiselens {
namespace {

constexpr std::size_t ranges_in_stretch = 100;

/// The anchors' root mean square distance from the nearest line, or plane in three dimensions.
double thickness(const std::vector<Anchor>& anchors) {
  const auto count = static_cast<double>(anchors.size());
  Eigen::Vector3d centre = Eigen::Vector3d::Zero();
  for (const Anchor& anchor : anchors) {
    centre += Eigen::Vector3d(anchor.point.data()) / count;
  }
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Anchor& anchor : anchors) {
    const Eigen::Vector3d offset = Eigen::Vector3d(anchor.point.data()) - centre;
    scatter += offset * offset.transpose() / count;
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(scatter, Eigen::EigenvaluesOnly);
  // In rising order; with two axes the first is that of the third coordinate.
  return std::sqrt(std::max(solver.eigenvalues()(anchors.front().axes == 2 ? 1 : 0), 0.0));
}

}  // namespace

void AnchorSurvey::add(const Anchor& anchor) {
  constexpr std::size_t most = 64;
  add_to_stretch(anchor);
  if (std::ranges::find(anchors_, anchor) != anchors_.end()) {
    return;
  }
  if (anchors_.size() < most) {
    anchors_.push_back(anchor);
    return;
  }
  // Anchors that move: ever fewer of the later ones take a place, so that all times have a share.
  ++passed_over_;
  if (passed_over_ % (1 + passed_over_ / most) == 0) {
    anchors_[passed_over_ * 37 % most] = anchor;
  }
}

void AnchorSurvey::add_to_stretch(const Anchor& anchor) {
  if (std::ranges::find(stretch_, anchor) == stretch_.end()) {
    stretch_.push_back(anchor);
  }
  if (++ranges_ % ranges_in_stretch == 0) {
    if (const double own = thickness(stretch_); own < least_thickness_) {
      least_thickness_ = own;
      thinnest_end_ = ranges_;
    }
    stretch_.clear();
  }
}

std::optional<std::string> AnchorSurvey::doubt(double width) const {
  if (anchors_.empty()) {
    return std::nullopt;
  }
  const std::size_t axes = anchors_.front().axes;
  const std::string needed = std::to_string(axes + 1) + " anchors that are not " +
                             (axes == 2 ? "on one line" : "in one plane");
  if (anchors_.size() < axes) {
    return "There are too few anchors: ranges to " + counted(anchors_.size(), "anchor") +
           " do not determine a position. It takes " + needed + ".";
  }
  if (anchors_.size() > axes && thickness(anchors_) > width / 2) {
    if (least_thickness_ > width / 2) {
      return std::nullopt;
    }
    return "Around range " + std::to_string(thinnest_end_ - ranges_in_stretch / 2) +
           " of the log, too few anchors were heard to fix the position, and the result there may "
           "be a mirror image. It takes " +
           needed + ".";
  }
  return (anchors_.size() == axes ? "There are only " + counted(axes, "anchor")
                                  : std::string("The anchors lie nearly ") +
                                        (axes == 2 ? "on one line" : "in one plane")) +
         ", so the position's mirror image fits the ranges as well, and the result may be that "
         "image. It takes " +
         needed +
         (axes == 3 ? ", or a known system.height."
                    : ", or a known start: system.x0 and system.P0.");
}

}  // namespace noiselens
