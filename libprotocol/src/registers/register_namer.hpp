#pragma once

#include <deque>

#include "framing/frame_sink.hpp"
#include "registers/register_codec.hpp"
#include "registers/register_frames.hpp"

namespace rover {

/// Follows the frames of one protocol, and names the registers in its writes and its replies.
class RegisterNamer {
 public:
  /// `protocol` must have registers, and outlive this.
  explicit RegisterNamer(const Protocol& protocol) : frames_(protocol) {}

  /// Give it every frame, in order. It ignores those of other protocols.
  void follow(const Frame& frame, const Place& place);

  /// Some bytes were no frame. They may have been a request, whose reply would be misnamed.
  void forget_reads() { reads_.clear(); }

  /// Adds "_registers" to the record of the last frame, if that holds any whole register.
  void add_to(Record& record, bool unscaled);

 private:
  /// The values of the fields by which a reply is matched to its request.
  using Address = std::vector<std::pair<std::string, std::string>>;

  struct OpenRead {
    Address address;
    const RegisterAccess* access;
    Transfer transfer;
    bool has_rival = false;  ///< an earlier read of as many other addresses had no reply
  };

  bool follow_reply(const Frame& frame, const Record& reply);
  void follow_request(const Frame& frame, const Record& request, const Place& place);
  Values values_in(const Transfer& transfer, bool unscaled, Record& record);

  RegisterFrames frames_;
  RegisterCodec codec_;
  Record record_;
  std::deque<OpenRead> reads_;
  std::int64_t last_reply_us_ = Place::no_time;

  // Of the last frame.
  std::vector<Transfer> transfers_;
  bool is_for_several_ = false;
  bool is_in_doubt_ = false;
};

}  // namespace rover
