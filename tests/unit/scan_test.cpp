// rover-scan's searches on a simulated line, where bytes take their time and can collide.
#include <gtest/gtest.h>

#include <random>

#include "rover-scan/bus_search.hpp"
#include "rover-scan/lone_search.hpp"
#include "support/fake_bus.hpp"
#include "support/servos.hpp"

namespace rover::test {
namespace {

using namespace std::chrono_literals;

/// What a UART at `heard_baud` makes of 8N1 bytes that were sent without a pause at `sent_baud`.
std::string resampled(std::string_view bytes, int sent_baud, int heard_baud) {
  const auto level = [&](double bit_time) {
    const auto bit = static_cast<std::size_t>(bit_time);
    if (bit >= 10 * bytes.size() || bit % 10 == 9) return true;
    return bit % 10 != 0 && (static_cast<std::uint8_t>(bytes[bit / 10]) >> (bit % 10 - 1) & 1) != 0;
  };
  const double step = static_cast<double>(sent_baud) / heard_baud;
  std::string heard;
  for (std::size_t edge = 0; edge < 10 * bytes.size();) {
    const auto start = static_cast<double>(edge++);
    if (level(start) || (start != 0 && !level(start - 1)) || level(start + step / 2)) continue;
    unsigned byte = 0;
    for (unsigned bit = 0; bit < 8; ++bit)
      byte |= unsigned{level(start + (1.5 + bit) * step)} << bit;
    heard += static_cast<char>(byte);
    edge = std::max(edge, static_cast<std::size_t>(std::ceil(start + 9.5 * step)));
  }
  return heard;
}

class SimulatedLine final : public ScanLine, public ScanObserver {
 public:
  Instant now() const override { return now_; }

  bool tune(const SerialSettings& settings) override {
    settings_ = settings;
    arrivals_.clear();
    return settings.baud <= 3000000;
  }

  void send(ByteView frame) override {
    const std::string line = answer ? answer(as_text(frame), settings_.baud)
                                    : bus.hear(as_text(frame), settings_.baud) + glitch;
    const std::size_t echo = bus.echoes ? frame.size() : 0;
    const Instant sent_at = now_ + settings_.time_of(frame.size());
    collisions += sent_at - settings_.time_of(frame.size()) < busy_until_ ? 1 : 0;
    if (echo != 0) arrivals_.emplace(sent_at + latency, line.substr(0, echo));
    if (line.size() == echo) return;
    busy_until_ = sent_at + reply_delay + settings_.time_of(line.size() - echo);
    arrivals_.emplace(busy_until_ + latency, line.substr(echo));
  }

  Bytes listen(Instant until) override {
    for (; talk && next_talk_ <= until; next_talk_ += talk_period) {
      if (next_talk_ >= now_)
        arrivals_.emplace(next_talk_, resampled(talk(), talk_baud, settings_.baud));
    }
    std::erase_if(arrivals_, [](const auto& arrival) { return arrival.second.empty(); });
    if (arrivals_.empty() || arrivals_.begin()->first > until) {
      now_ = std::max(now_, until);
      return {};
    }
    const auto arrival = arrivals_.extract(arrivals_.begin());
    now_ = std::max(now_, arrival.key());
    return {arrival.mapped().begin(), arrival.mapped().end()};
  }

  void trying(const std::string& /*step*/) override {}
  void note(const std::string& what) override { notes.push_back(what); }
  void found(const Find& find) override {
    if (finds.empty()) first_find_after = elapsed();
    finds.push_back(fmt::format("{} {} {}{}", find.protocol, find.settings.baud, find.node,
                                find.is_garbled ? " garbled" : ""));
  }

  Duration elapsed() const { return now_ - Instant{}; }

  const Strings& search(const std::string& name) {
    const Protocol& protocol = *catalog.protocol_of(name);
    BusSearch(catalog, protocol, *this, *this, {protocol.schema.scan.speeds}).run();
    return finds;
  }

  Catalog catalog;
  FakeBus bus;
  std::function<std::string(std::string_view, int)> answer;  ///< in place of the bus
  std::string glitch;                                        ///< follows all that is sent
  Duration reply_delay = 500us;
  Duration latency = 16ms;  ///< of an FTDI adapter
  std::function<std::string()> talk;
  int talk_baud = 9600;
  Duration talk_period = 100ms;

  Strings finds;
  Strings notes;
  Duration first_find_after{};
  int collisions = 0;

 private:
  Instant now_{};
  Instant busy_until_{};
  Instant next_talk_{};
  SerialSettings settings_;
  std::multimap<Instant, std::string> arrivals_;
};

TEST(BusSearch, FindsEveryServoAtEveryRateWithoutTalkingOverOne) {
  SimulatedLine line;
  line.bus = bus_of({FakeDevice::x_series(1060, 37, 3), FakeDevice::x_series(1020, 1, 1),
                     FakeDevice::x_series(1200, 252, 0), FakeDevice::x_series(1120, 0, 2),
                     FakeDevice::x_series(1060, 38, 3)});
  EXPECT_EQ(line.search("xl330"),
            (Strings{"xm430 57600 1", "dynamixel 115200 0", "xl430 1000000 37", "xl430 1000000 38",
                     "xl330 9600 252"}));
  EXPECT_EQ(line.collisions, 0);
  EXPECT_LT(line.elapsed(), 15s);
}

TEST(BusSearch, FindsAFactoryDeviceWithALowIdWithinTwoSeconds) {
  for (const auto& [protocol, device, find] :
       std::vector<std::tuple<std::string, FakeDevice, std::string>>{
           {"dynamixel1", FakeDevice::sts(9), "sts3215 1000000 9"},
           {"dynamixel1", FakeDevice::ax(9), "ax12a 1000000 9"},
           {"modbus", FakeDevice::meter(9, 19200), "modbus 19200 9"},
           {"modbus", FakeDevice::meter(9, 9600), "modbus 9600 9"},
           {"modbus", FakeDevice::meter(9, 2400), "modbus 2400 9"},
           {"sdm120", FakeDevice::meter(9, 2400), "modbus 2400 9"}}) {
    SimulatedLine line;
    line.bus = bus_of({device});
    line.latency = 1ms;
    EXPECT_EQ(line.search(protocol), Strings{find});
    EXPECT_LT(line.first_find_after, 2s) << find;
    EXPECT_LT(line.elapsed(), 40s) << find;
  }
}

TEST(BusSearch, FindsAMeterThatIsSlowerThanTheSweep) {
  SimulatedLine line;
  FakeDevice meter = FakeDevice::meter(77, 9600);
  meter.input = {{0, 0}, {1, 0}};
  line.bus = bus_of({meter});
  line.reply_delay = 150ms;
  EXPECT_EQ(line.search("sdm120"), Strings{"sdm120 9600 77"});
}

TEST(BusSearch, AnEchoIsNoDeviceEvenWhereItLooksLikeAReply) {
  for (const bool echoes : {false, true}) {
    for (const std::string protocol : {"dynamixel", "dynamixel1", "ibus", "roboclaw", "lx16a"}) {
      SimulatedLine line;
      line.bus.echoes = echoes;
      line.answer = [&](std::string_view sent, int) { return std::string(echoes ? sent : ""); };
      EXPECT_EQ(line.search(protocol), Strings()) << protocol;
    }
    SimulatedLine line;
    FakeDevice faulty = FakeDevice::ax(1);
    faulty.error = 1;  // so its status has the bytes of the ping
    line.bus = bus_of({faulty, FakeDevice::sts(200)});
    line.bus.echoes = echoes;
    EXPECT_EQ(line.search("dynamixel1"), (Strings{"ax12a 1000000 1", "sts3215 1000000 200"}));
    EXPECT_LT(line.elapsed(), 30s);
  }
}

TEST(BusSearch, ALateEchoIsNoDeviceEither) {
  for (const std::string protocol : {"dynamixel1", "ibus"}) {
    SimulatedLine line;
    line.bus.echoes = true;
    line.answer = [](std::string_view sent, int) { return std::string(sent); };
    line.latency = 150ms;
    EXPECT_EQ(line.search(protocol), Strings()) << protocol;
  }
}

TEST(BusSearch, ALateReplyWithNoAddressIsNotGivenToAnotherNode) {
  SimulatedLine line;
  line.catalog.load_text(R"(name = "own"
serial = { baud = 9600 }
node.field = "id"
scan = { probe = "ask", wait = "2ms", speeds = [9600] }
[[messages]]
name = "ask"
template = "?{id}"
reply = "here"
fields = [{ name = "id", type = "u8" }]
[[messages]]
name = "here"
template = "OK"
)",
                         "own.toml");
  line.answer = [](std::string_view sent, int) { return sent == "?17\n" ? "OK\n" : ""; };
  for (const Duration delay : {130ms, 150ms, 220ms, 10ms}) {
    line.reply_delay = delay;
    line.finds.clear();
    line.search("own");
    EXPECT_TRUE(line.finds == Strings{"own 9600 17"} || (line.finds.empty() && delay != 10ms));
  }
}

TEST(BusSearch, AGatewaysAnswerIsNoDeviceAndAServerIsOne) {
  for (const bool is_gateway : {true, false}) {
    SimulatedLine line;
    line.answer = [&](std::string_view sent, int) {
      const auto unit = static_cast<std::uint8_t>(sent[0]);
      return modbus_rtu_frame(
          fmt::format("{:02x} {}", unit, is_gateway && unit != 5 ? "83 0b" : "03 02 0000"));
    };
    EXPECT_EQ(line.search("modbus"), Strings{is_gateway ? "modbus 19200 5" : "modbus 19200 1"});
  }
}

TEST(BusSearch, FindsASlowDeviceAtTheEndOfAPass) {
  SimulatedLine line;
  line.bus = bus_of({FakeDevice::meter(10, 9600)});
  line.reply_delay = 150ms;
  EXPECT_EQ(line.search("modbus"), Strings{"modbus 9600 10"});
}

TEST(BusSearch, TwoModelsWithOneIdAreFoundOutByTheirModel) {
  SimulatedLine line;
  line.answer = [](std::string_view sent, int baud) {
    if (sent[2] != 1 || baud != 1000000) return std::string();
    return sent[4] == 1 ? dynamixel1_frame(1, "00") : raw("ffff 01 04 00 09 00 02");
  };
  EXPECT_EQ(line.search("dynamixel1"), Strings{"dynamixel1 1000000 1 garbled"});
}

TEST(BusSearch, TellsTwoDevicesWithOneIdFromANoisyLine) {
  SimulatedLine line;
  line.bus = bus_of({FakeDevice::x_series(1060, 50), FakeDevice::x_series(1020, 50)});
  EXPECT_EQ(line.search("dynamixel"), Strings{"dynamixel 57600 50 garbled"});

  SimulatedLine glitching;
  glitching.bus = bus_of({FakeDevice::x_series(1060, 50)});
  glitching.glitch = raw("00");
  EXPECT_EQ(glitching.search("dynamixel"), Strings{"xl430 57600 50"});

  SimulatedLine chatty;
  chatty.talk = [] { return std::string("hello\n"); };
  EXPECT_EQ(chatty.search("dynamixel"), Strings());
  EXPECT_LT(chatty.elapsed(), 60s);
}

TEST(BusSearch, ADeviceThatIgnoresTheSpeedIsFoundOnce) {
  SimulatedLine line;
  line.bus = bus_of({FakeDevice::sts(1), FakeDevice::sts(20)});
  line.bus.ignores_speed = true;
  EXPECT_EQ(line.search("sts3215"), (Strings{"sts3215 1000000 1", "sts3215 1000000 20"}));
  EXPECT_EQ(line.notes, Strings{"this port ignores the speed, so any will do"});
}

TEST(BusSearch, FindsARoboclawByAChecksumThatCoversTheRequest) {
  SimulatedLine line;
  line.answer = [](std::string_view sent, int baud) {
    return sent == raw("8315") && baud == 115200 ? roboclaw_frame("8315 76340a00").substr(2) : "";
  };
  EXPECT_EQ(line.search("roboclaw"), Strings{"roboclaw 115200 131"});
}

std::vector<SerialSettings> common_speeds() {
  return {{115200}, {9600}, {57600}, {38400}, {230400}, {460800}, {19200}, {4800}};
}

TEST(LoneSearch, ProbesEachSpeedUntilTheDeviceAnswers) {
  SimulatedLine line;
  line.answer = [](std::string_view sent, int baud) {
    return sent == vesc_frame("00") && baud == 57600
               ? vesc_frame("00 0602 363000 000000000000000000000000")
               : "";
  };
  LoneSearch(line.catalog, line.catalog.protocol_of("vesc"), line, line).run(common_speeds(), {});
  EXPECT_EQ(line.finds, Strings{"vesc 57600 -1"});
}

TEST(LoneSearch, HearsADeviceOnlyAtItsOwnSpeed) {
  SimulatedLine line;
  line.talk = [] { return std::string("$GPGLL,4916.45,N,12311.12,W,225444,A*31\r\n"); };
  line.talk_baud = 4800;  // at 38400 that is all 00 and 80, as a Sabertooth's stops are
  line.talk_period = 1s;
  LoneSearch(line.catalog, nullptr, line, line).run(common_speeds(), {});
  EXPECT_EQ(line.finds, Strings{"nmea 4800 -1"});
  EXPECT_EQ(line.bus.requests, Strings());
}

TEST(LoneSearch, ASketchThatPrintsNumbersIsNoAnswer) {
  for (const std::string protocol : {"odrive", "roboteq", "susp"}) {
    SimulatedLine line;
    line.talk = [&] { return std::string(protocol == "odrive" ? "23\n" : "T=23\r"); };
    line.answer = [](std::string_view, int) { return ""; };
    LoneSearch(line.catalog, line.catalog.protocol_of(protocol), line, line)
        .run(common_speeds(), {});
    EXPECT_EQ(line.finds, Strings()) << protocol;
  }
}

TEST(SpeedGuess, IsRightForTextAndForFramesWithAHeader) {
  std::mt19937 random(1);
  const auto burst = [&](int kind) {
    if (kind == 0) return fmt::format("t={} v={}\r\n", random() % 1000, random() % 50);
    std::string frame = raw(kind == 1 ? "aa5509" : "7e000c01");
    for (int index = 0; index < 4; ++index)
      frame += {static_cast<char>(random()), static_cast<char>(kind == 1 ? 0 : random())};
    return frame;
  };
  int right = 0;
  int total = 0;
  for (const int kind : {0, 1, 2}) {
    for (const SerialSettings& sent : common_speeds()) {
      std::vector<SpeedSample> samples;
      for (const SerialSettings& heard : common_speeds()) {
        samples.push_back({heard, {}, 1s});
        for (int count = 0; count < 20; ++count)
          append(samples.back().bytes, as_bytes(resampled(burst(kind), sent.baud, heard.baud)));
      }
      ++total;
      right += likeliest_speed(samples)->speed == sent ? 1 : 0;
    }
  }
  EXPECT_EQ(right, total);
}

}  // namespace
}  // namespace rover::test
