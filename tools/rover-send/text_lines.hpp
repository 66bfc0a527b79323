#pragma once

#include "rover-send/outbox.hpp"

namespace rover {

/// --text: each line of the input is a frame, with its own end replaced.
class TextLines final : public TextInput {
 public:
  TextLines(Outbox& outbox, std::string source, std::string line_end)
      : outbox_(outbox), origin_{std::move(source)}, line_end_(std::move(line_end)) {}

 private:
  /// So that no byte is changed, as decoding text would.
  Content classify(std::string_view /*start*/, bool /*is_all*/) override { return Content::binary; }
  void read_binary(std::string_view bytes) override { lines().feed(bytes); }
  void end_input() override { lines().finish(); }

  void read_line(const Line& line) override {
    const Place place{&origin_, line.number};
    if (!line.is_whole()) {
      if (line.begins) outbox_.fault({place, "a line of --text is at most 64 KiB"});
      return;
    }
    std::string frame(line.text);
    if (frame.ends_with('\r')) frame.pop_back();
    frame += line_end_;
    if (!frame.empty()) outbox_.raw(as_bytes(frame), place);
  }

  Outbox& outbox_;
  Origin origin_;
  std::string line_end_;
};

}  // namespace rover
