#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "model/stepper.h"

namespace noiselens {

/// An axis has lost its readings and begins anew. For ranges, one stands for all axes.
struct Restart {
  std::size_t axis = 0;
  std::size_t lost_rows = 0;  ///< how many rows before this one it was first seen to be lost
  /// How many rows before those set it on its way, if no later ones ever confirmed that; else 0.
  std::size_t doubted_rows = 0;
};

/// Finds the state of a kinematic model that lacks x0 or P0 from its readings, and finds it again
/// when the filter has lost them. It allocates nothing after its construction.
class Start {
 public:
  enum class Placing {
    unchanged,
    moved,     ///< the belief was changed, and the filter is to take the readings
    consumed,  ///< the belief was changed to hold the readings already
  };

  /// Which calls a row still needs.
  enum class Stage {
    placing,   ///< `place` and `recover`
    watching,  ///< only `recover`
    finished,  ///< neither
  };

  Start() = default;
  Start(const Start&) = delete;
  Start& operator=(const Start&) = delete;
  virtual ~Start() = default;

  /// Forgets all readings, and widens the model's own start where it has none.
  virtual void begin(State& belief) = 0;

  /// The caller has given the state.
  virtual void settle() = 0;

  /// These two take each row's readings and the prediction for them, in this order.
  virtual Placing place(const Step& step, State& belief) = 0;
  /// Adds to `restarts` if it changes the belief.
  virtual void recover(Readings readings, State& belief, std::vector<Restart>& restarts) = 0;

  /// Makes the next `recover` restart that axis.
  virtual void abandon(std::size_t axis) = 0;

  /// Whether a restart of that axis forgets this state, or doubts this output.
  [[nodiscard]] virtual bool forgets(std::size_t axis, std::size_t state) const = 0;
  [[nodiscard]] virtual bool reads(std::size_t axis, std::size_t output) const = 0;

  /// Whether the belief is about as sharp as a reading, or has had its time to become so.
  virtual bool narrow(Readings readings, const State& belief) = 0;

  [[nodiscard]] Stage stage() const { return stage_; }

 protected:
  void set_stage(Stage stage) { stage_ = stage; }

 private:
  Stage stage_ = Stage::placing;
};

/// The stepper must outlive these. If `watched`, a lost track is recovered.
std::unique_ptr<Start> make_axis_start(const Stepper& stepper, bool watched);
std::unique_ptr<Start> make_range_start(const Stepper& stepper);

/// So many ranges find a position, at most.
inline constexpr std::size_t ranges_to_start = 24;

}  // namespace noiselens
