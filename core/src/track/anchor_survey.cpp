#include "track/anchor_survey.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "base/strings.h"

namespace noiselens {

void AnchorSurvey::add(const Anchor& anchor) {
  constexpr std::size_t most = 64;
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

double AnchorSurvey::thickness() const {
  const auto count = static_cast<double>(anchors_.size());
  Eigen::Vector3d centre = Eigen::Vector3d::Zero();
  for (const Anchor& anchor : anchors_) {
    centre += Eigen::Vector3d(anchor.point.data()) / count;
  }
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Anchor& anchor : anchors_) {
    const Eigen::Vector3d offset = Eigen::Vector3d(anchor.point.data()) - centre;
    scatter += offset * offset.transpose() / count;
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(scatter, Eigen::EigenvaluesOnly);
  // In rising order; with two axes the first is that of the third coordinate.
  return std::sqrt(std::max(solver.eigenvalues()(anchors_.front().axes == 2 ? 1 : 0), 0.0));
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
  if (anchors_.size() > axes && thickness() > width / 2) {
    return std::nullopt;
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
