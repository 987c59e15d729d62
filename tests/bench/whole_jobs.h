#pragma once

#include <sys/resource.h>

#include <QProcess>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <vector>

namespace noiselens::bench {

/// The fastest of several runs of each job. They take turns, so that all meet the same load.
inline std::vector<double> seconds_of(const std::vector<std::function<void()>>& jobs,
                                      int runs = 5) {
  std::vector<double> fastest(jobs.size(), HUGE_VAL);
  for (int run = 0; run < runs; ++run) {
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const auto began = std::chrono::steady_clock::now();
      jobs[i]();
      const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
      fastest[i] = std::min(fastest[i], took.count());
    }
  }
  return fastest;
}

/// `whose` is RUSAGE_SELF or RUSAGE_CHILDREN.
inline long peak_kibibytes(int whose) {
  rusage usage{};
  getrusage(whose, &usage);
  return usage.ru_maxrss;
}

inline void run(const QStringList& arguments) {
  if (QProcess::execute(NOISELENS_PROGRAM, arguments) != 0) {
    qFatal("noiselens failed");
  }
}

}  // namespace noiselens::bench
