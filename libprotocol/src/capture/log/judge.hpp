// Settles what a line leaves open: by a checksum, by whole frames, or by the other lines.
#pragma once

#include <map>

#include "capture/log/end_judge.hpp"
#include "capture/log/number_judge.hpp"

namespace rover {

class Judge {
 public:
  /// A judge for a tool that `sends` refuses most of what another would only mark.
  Judge(CaptureSink& sink, RadixEvidence& radix, bool sends)
      : sink_(sink),
        radix_(radix),
        sends_(sends),
        ends_(sink, radix),
        numbers_(sink, radix, sends) {}

  /// To be called once for each line with bytes, in order.
  void learn(const LineReading& reading);

  LineDecision judge(const LineReading& reading) const;

  /// Whether every line of this one's shape is hex and nothing else, whatever its numbers.
  bool is_routine(const LineReading& reading) const;

 private:
  void check_label(const LineReading& reading, const Spelling& spelling,
                   LineDecision& decision) const;
  bool has_proof(const Label& label) const;
  bool is_known_label(const Label& label) const {
    return !label.is_unknown || radix_.is_told() || has_proof(label);
  }

  CaptureSink& sink_;
  const RadixEvidence& radix_;
  bool sends_;
  EndJudge ends_;
  NumberJudge numbers_;
  std::map<std::string, int, std::less<>> proofs_of_bytes_;  ///< by label
};

}  // namespace rover
