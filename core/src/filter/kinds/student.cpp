#include "filter/kinds/kinds.h"
#include "filter/kinds/reweighted.h"

namespace noiselens {
namespace {

/// The variational update of Agamennoni, Nieto and Nebot (2012), and Piche, Sarkka and Hartikainen
/// (2012).
double student_factor(const Surprise& surprise, double dof) {
  return surprise.settled([dof](const Surprise& left) {
    return (dof + left.residual * left.residual + left.variance) / (dof + 1);
  });
}

}  // namespace

FilterKind student_kind() {
  return rival_kind(
      {"student",
       "Student-t VB",
       "The variational Bayes filter for Student's t noise estimates each reading's variance from "
       "its error. Far readings lose nearly all their pull.",
       {{.key = "dof",
         .help = "The degrees of freedom of the noise that it assumes; fewer make it more robust.",
         .range = {1e-6, 1e100},
         .slider = {0.5, 50, true},
         .fallback = 4.0}}},
      [](const EngineParts& parts) {
        return make_reweighted_engine(parts, &student_factor, number(parts.options, "dof"));
      });
}

}  // namespace noiselens
