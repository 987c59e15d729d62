#pragma once

#include <stdexcept>

namespace noiselens {

/// The base of everything that this library throws. `what()` is written for the end user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A value, key or file breaks a rule. The message names the field, the value and the rule.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A filter cannot run on this noise, as `kf` cannot where there is no variance.
class NotApplicable : public Error {
 public:
  using Error::Error;
};

/// A file could not be written. What was at its path before is unchanged.
class WriteError : public Error {
 public:
  using Error::Error;
};

/// Work that has no partial result was stopped through its `std::stop_token`.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

}  // namespace noiselens
