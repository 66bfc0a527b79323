// A record without a doubt is never wrong, whatever the adapter does to the line's timing.
#include "framing/link_decoder.hpp"
#include "support/property.hpp"
#include "support/transcript.hpp"
#include "support/usb_line.hpp"

namespace rover::test {
namespace {

using namespace std::chrono_literals;

/// A LinkDecoder on a simulated clock, woken just as a poll loop would wake it.
class Listener {
 public:
  explicit Listener(const MessageSet& selection, LinkDecoder::Options options = {})
      : decoder_(&selection, found, {}, options) {}

  void hear(double seconds, std::string_view bytes, Onset onset = Onset::seen) {
    wait_until(seconds);
    decoder_.feed({as_bytes(bytes), "", 0, onset}, instant(seconds));
  }

  void hear_all(const std::vector<UsbLine::Read>& reads) {
    for (const auto& [time, bytes] : reads) hear(time, bytes);
    wait_until(1000);
  }

  void wait_until(double seconds) {
    while (decoder_.deadline() <= instant(seconds)) decoder_.tick(decoder_.deadline());
  }

  bool is_asleep() const { return decoder_.deadline() == never; }

  Transcript found;

 private:
  static Instant instant(double seconds) { return Instant{} + from_seconds(1 + seconds); }

  LinkDecoder decoder_;
};

/// A message that any bytes fit, and a frame of it that no shifted one equals.
struct BareMessage {
  explicit BareMessage(int size) {
    std::string fields;
    for (int at = 0; at < size; ++at) {
      fields += fmt::format("{{name='f{}',bits=8}},", at);
      frame += static_cast<char>(0x80 + at);
    }
    catalog.load_text("name='t'\n[[messages]]\nname='m'\nfields=[" + fields + "]", "t.toml");
  }

  const MessageSet& selection() const { return catalog.selection("t.m"); }
  std::size_t count_in(const Strings& frames) const {
    return static_cast<std::size_t>(std::ranges::count(frames, to_hex(as_bytes(frame))));
  }

  Catalog catalog;
  std::string frame;
};

UsbLine line_joined_anywhere(int frame_size) {
  return {.timer_phase = pick(0, 99) / 100.0,
          .device_jitter = pick(0, 1) * pick(0, 20) / 1e4,
          .host_jitter = pick(0, 80) / 1e4,
          .unheard = static_cast<std::size_t>(pick(0, frame_size - 1)),
          .seed = static_cast<unsigned>(pick(0, 1 << 30))};
}

TEST(Alignment, NoConfirmedFrameIsEverWrong) {
  check([] {
    const int size = pick_of({2, 3, 4, 5, 8, 12, 16, 23, 31, 32, 40, 62, 70});
    const BareMessage message(size);
    UsbLine line = line_joined_anywhere(size);
    line.adapter = pick_of({Adapter::ftdi, Adapter::ftdi, Adapter::ftdi_1ms, Adapter::ch340});
    // Frames of 32 bytes in packets of 32 look the same at any alignment.
    if (size != 32 && pick(0, 9) == 0) line.adapter = Adapter::only_full_32;
    line.baud = pick_of({9600, 19200, 38400, 115200, 921600});
    line.period = 1 / (pick(0, 1) == 0 ? pick_of({10.0, 50.0, 60.0, 62.5, 100.0, 125.0, 250.0})
                                       : pick(50, 2500) / 10.0);
    const double frames_a_second = 1 / std::max(line.period, size * 10 / line.baud);
    Listener listener(message.selection());
    listener.hear_all(
        line.carry(Strings(static_cast<std::size_t>(frames_a_second), message.frame)));
    RC_ASSERT(message.count_in(listener.found.confirmed) == listener.found.confirmed.size());
  });
}

TEST(Alignment, OrdinaryLinesAreSoonConfirmedAndLittleDelayed) {
  const BareMessage message(5);
  check([&] {
    UsbLine line = line_joined_anywhere(5);
    line.host_jitter /= 4;
    line.adapter = pick_of({Adapter::ftdi, Adapter::ftdi_1ms, Adapter::ch340});
    line.baud = pick_of({9600, 19200, 115200});
    const std::size_t rate = pick_of({10U, 20U, 50U, 50U, 80U});
    line.period = 1.0 / static_cast<double>(rate);
    Listener listener(message.selection());
    std::size_t confirmed_at_first = 0;
    for (const auto& [time, bytes] : line.carry(Strings(2 * rate, message.frame))) {
      listener.hear(time, bytes);
      if (time < 0.75) confirmed_at_first = listener.found.confirmed.size();
    }
    RC_ASSERT(confirmed_at_first > 0U);
    RC_ASSERT(message.count_in(listener.found.confirmed) >= rate);
    const std::size_t held = 2 * rate - listener.found.frames.size();
    RC_ASSERT(held <= 3 + rate / 5);
  });
}

TEST(Alignment, ALostByteOnABusyLineGivesNoWrongFrameAndIsSoonMadeGood) {
  const BareMessage message(5);
  check([&] {
    Strings frames(100, message.frame);
    frames[static_cast<std::size_t>(pick(30, 40))].erase(static_cast<std::size_t>(pick(0, 4)), 1);
    Listener listener(message.selection());
    const UsbLine line = line_joined_anywhere(5);
    listener.hear_all(line.carry(frames));
    RC_ASSERT(message.count_in(listener.found.confirmed) == listener.found.confirmed.size());
    RC_ASSERT(listener.found.frames.size() * 5 + listener.found.skipped_bytes ==
              499 - line.unheard);
    RC_ASSERT(listener.found.confirmed.size() > 40U);  // more than came before the loss
  });
}

TEST(Alignment, AnAdapterInStepWithTheFramesConfirmsNothing) {
  const BareMessage message(5);
  for (const double period : {0.016, 0.008}) {
    Listener listener(message.selection());
    listener.hear_all(UsbLine{.period = period, .timer_phase = 0.15, .unheard = 2}.carry(
        Strings(200, message.frame)));
    EXPECT_EQ(listener.found.confirmed, Strings{});
    EXPECT_EQ(listener.found.doubted.size(), 199);
  }
}

TEST(Alignment, TwoLateReadsDoNotMakeABurst) {
  const BareMessage message(5);
  Listener listener(message.selection());
  listener.hear(0, raw("828384 8081828384"));
  listener.hear(0.016, raw("8081"));
  listener.hear(0.046, raw("828384"));
  EXPECT_EQ(listener.found.doubted, Strings(2, "8283848081"));
}

TEST(Alignment, AWholeBurstAmongBrokenOnesIsDoubtedUntilMoreAreWhole) {
  const BareMessage message(7);
  Listener listener(message.selection());
  listener.hear_all({{0, raw("80")}, {1, raw("81")}, {2, message.frame + message.frame}});
  EXPECT_EQ(listener.found.doubted.size(), 2);
  for (const double time : {1001, 1002}) listener.hear(time, message.frame + message.frame);
  listener.wait_until(1003);
  EXPECT_FALSE(listener.found.confirmed.empty());
}

TEST(Alignment, APromptReplyIsConfirmedAfterOneGap) {
  const BareMessage message(23);
  Listener listener(message.selection());
  listener.hear(0, message.frame.substr(0, 9));
  listener.hear(0.016, message.frame.substr(9));
  listener.wait_until(0.042);
  EXPECT_EQ(message.count_in(listener.found.confirmed), 1);
  EXPECT_TRUE(listener.is_asleep());
}

TEST(Alignment, AChosenGapIsObeyed) {
  const BareMessage message(5);
  const auto reads = UsbLine{.adapter = Adapter::ch340}.carry(Strings(50, message.frame));
  Listener too_long(message.selection(), {.is_gap_chosen = true});
  too_long.hear_all(reads);
  EXPECT_EQ(too_long.found.doubted.size(), 50);
  Listener short_enough(message.selection(), {.gap = 10ms, .is_gap_chosen = true});
  short_enough.hear_all(reads);
  EXPECT_EQ(short_enough.found.confirmed.size(), 50);
}

TEST(Alignment, WithoutAGapOnlyAStartThatWasHeardIsTrusted) {
  const BareMessage message(5);
  for (const Onset onset : {Onset::seen, Onset::unseen, Onset::waiting}) {
    Listener listener(message.selection(), {.gap = 0ms, .is_gap_chosen = true});
    listener.hear(0, message.frame, onset);
    listener.hear(1, message.frame);
    EXPECT_EQ(listener.found.doubted.size(), onset == Onset::seen ? 0 : 2);
    EXPECT_EQ(listener.found.frames.size(), 2);
  }
}

TEST(Alignment, AFirstBurstCouldBeTheEndOfALongerMessage) {
  const Catalog catalog;
  Listener listener(catalog.selection("planetary"));
  const std::string tail = status_hex[0].substr(4);
  listener.hear(0, raw(tail), Onset::unseen);
  listener.hear_all({{1, raw(status_hex[1])}});
  EXPECT_EQ(listener.found.doubted, Strings{tail});
  EXPECT_EQ(listener.found.confirmed, Strings{status_hex[1]});
}

TEST(Alignment, TextOnABusyLineIsDoubtedEvenIfItKeepsThePhase) {
  const BareMessage message(5);
  Strings frames(100, message.frame);
  frames[50] = "low batt\r\n";
  Listener listener(message.selection());
  listener.hear_all(UsbLine{.baud = 19200, .timer_phase = 0.1}.carry(frames));
  EXPECT_EQ(message.count_in(listener.found.confirmed), listener.found.confirmed.size());
  EXPECT_GE(listener.found.confirmed.size(), 80);
}

TEST(Alignment, TextThatRunsIntoTheNextFrameCostsNeither) {
  const BareMessage message(5);
  Listener listener(message.selection());
  listener.hear_all({{0, message.frame + "too hot\r\n" + message.frame}});
  EXPECT_EQ(message.count_in(listener.found.doubted), 2);
  EXPECT_EQ(listener.found.faults, Strings{"in: skipped 9 bytes of text ('too hot')"});
}

class SyncWord : public testing::Test {
 protected:
  SyncWord() {
    catalog.load_text(
        "name='s'\n[[messages]]\nname='m'\n"
        "fields=[{bits=8,const=0xAA},{name='v',bits=24}]",
        "s.toml");
  }

  Reading read_binary(std::string_view hex, std::size_t chunk) const {
    return read_capture(catalog.selection("s"), raw(hex), chunk, InputFormat::binary);
  }

  Catalog catalog;
};

TEST_F(SyncWord, OnABusyLineAFrameThatLostItsEndIsDoubted) {
  Strings frames(50, raw("aa010203"));
  frames[30].resize(2);
  Listener listener(catalog.selection("s"));
  listener.hear_all(UsbLine{.period = 0.01, .unheard = 1}.carry(frames));
  EXPECT_EQ(listener.found.doubted, Strings{"aa01aa01"});
  EXPECT_EQ(listener.found.confirmed, Strings(47, "aa010203"));
}

TEST_F(SyncWord, AFalseSyncThatRepeatsDoesNotConfirmItself) {
  Listener listener(catalog.selection("s"));
  listener.hear_all(UsbLine{.period = 0.01, .unheard = 1}.carry(Strings(50, raw("aa01aa03"))));
  EXPECT_EQ(listener.found.confirmed, Strings{});
  EXPECT_EQ(listener.found.doubted.size(), 49);
}

TEST_F(SyncWord, ABurstThatLostAByteConfirmsNoShiftedFrame) {
  Listener listener(catalog.selection("s"));
  listener.hear_all({{0, raw("aa0102 aaaa0203 aaaa0203")}});
  EXPECT_EQ(std::ranges::count(listener.found.confirmed, "aa0102aa"), 0);
  EXPECT_EQ(listener.found.doubted.at(0), "aa0102aa");
}

TEST_F(SyncWord, AReaderThatActsOnFramesGetsNoneFromABrokenBurst) {
  Listener listener(catalog.selection("s"), {.salvages = false});
  listener.hear_all({{0, raw("00 aa010203 00")}});
  EXPECT_EQ(listener.found.frames, Strings{});
  EXPECT_EQ(listener.found.skipped_bytes, 6);
}

TEST_F(SyncWord, AFileIsHeldToTheSameRule) {
  for (std::size_t chunk = 1; chunk < 8; ++chunk) {
    const Reading reading = read_binary("aa010203 00 aa040506 00 aa070809 aa0a0b0c", chunk);
    EXPECT_EQ(reading.frames, (Strings{"aa010203", "aa040506", "aa070809", "aa0a0b0c"}));
    EXPECT_EQ(reading.doubted, (Strings{"aa010203", "aa040506"}));
  }
  const std::string dump = "00000000: aa01 aa04 0506 aa07 0809                 ..........\n";
  EXPECT_EQ(read_capture(catalog.selection("s"), dump, 99).doubted, Strings{"aa01aa04"});
}

TEST_F(SyncWord, BesideChecksumsTextDoesNotCostAFrame) {
  catalog.load_file(data_path("faults/mixed.toml"));
  Listener listener(catalog.selection("m"));
  listener.hear_all({{0, raw("aa5500072e70 aa06") + "done\r\n"}});
  EXPECT_EQ(listener.found.confirmed, Strings{"aa5500072e70"});
  EXPECT_EQ(listener.found.doubted, Strings{"aa06"});
}

TEST(JunkNotice, ComesOnceWithinTwoSecondsAndThenTheLineSleeps) {
  const Catalog catalog;
  // As frames of gateway_feedback these bytes are out of range.
  for (const char* name : {"coproc", "susp", "vehicle.gateway_feedback"}) {
    Listener listener(catalog.selection(name));
    EXPECT_TRUE(listener.is_asleep());
    listener.hear(0, raw("f8 80 80 f8 ff"));
    listener.wait_until(2);
    ASSERT_EQ(listener.found.remarks.size(), 1) << name;
    EXPECT_TRUE(has(listener.found.remarks[0], "the likely cause is a wrong baud rate"));
    listener.hear_all({{3, raw("f8 80 80 f8 ff")}});
    EXPECT_EQ(listener.found.remarks.size(), 1);
    EXPECT_TRUE(listener.is_asleep());
  }
}

TEST(JunkNotice, IsNotForAStrayByteALineWithFramesOrAnotherMedium) {
  const Catalog catalog;
  const MessageSet& selection = catalog.selection("susp");
  const auto remarks_on = [&](Medium medium, const std::vector<UsbLine::Read>& reads) {
    Listener listener(selection, {.medium = medium});
    listener.hear_all(reads);
    return listener.found.remarks;
  };
  const UsbLine::Read junk{0, raw("f8 80 80 f8 ff")};
  EXPECT_EQ(remarks_on(Medium::serial, {{0, raw("ff")}}), Strings{});
  EXPECT_EQ(remarks_on(Medium::serial, {junk, {1, raw("0140")}}), Strings{});
  EXPECT_EQ(remarks_on(Medium::stream, {junk}), Strings{});
  EXPECT_EQ(remarks_on(Medium::datagram, {junk}), Strings{});
}

TEST(JunkNotice, DoesNotBlameTheBaudRateForText) {
  const Catalog catalog;
  Listener listener(catalog.selection("susp"));
  listener.hear_all({{0, "login: \r\n"}});
  EXPECT_TRUE(has(listener.found.remarks.at(0), "they are text, so the baud rate seems right"));
}

}  // namespace
}  // namespace rover::test
