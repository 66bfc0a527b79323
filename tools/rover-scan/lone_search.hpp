#pragma once

#include "protocols/catalog.hpp"
#include "rover-scan/speed_guess.hpp"

namespace rover {

/// Finds the speed of a device that is alone on its line. It ends at the first find.
class LoneSearch {
 public:
  /// Without a `protocol` it listens for any. It sends only that protocol's probe, if there is one.
  LoneSearch(const Catalog& catalog, const Protocol* protocol, ScanLine& line,
             ScanObserver& observer)
      : catalog_(catalog), protocol_(protocol), line_(line), observer_(observer) {}

  /// `wait` is the time at each speed. Throws SearchEnded.
  void run(const std::vector<SerialSettings>& speeds, std::optional<Duration> wait);

  /// What was heard at each speed, if nothing was found.
  const std::vector<SpeedSample>& samples() const { return samples_; }

 private:
  std::optional<Find> listen_at(const SerialSettings& speed, Duration time);
  std::optional<Find> recognise_in(const SpeedSample& sample) const;

  const Catalog& catalog_;
  const Protocol* protocol_;
  ScanLine& line_;
  ScanObserver& observer_;
  std::vector<SpeedSample> samples_;
};

}  // namespace rover
