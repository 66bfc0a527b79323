// Which stops follow from writes to registers. The frames are made from the makers' documents.
#include <gtest/gtest.h>

#include "exchange/motions.hpp"
#include "support/servos.hpp"

namespace rover::test {
namespace {

class RegisterStops : public testing::Test {
 protected:
  /// As a tap would: the frame is read as whichever message fits it best.
  void forward(const std::string& protocol, const std::string& frame) {
    std::vector<Frame> frames;
    catalog_.selection(protocol, {Direction::tx, true}).split(as_bytes(frame), frames);
    motions_.note(*frames.at(0).message, as_bytes(frame));
  }

  void to_feetech(int id, std::string_view hex) { forward("sts3215", dynamixel1_frame(id, hex)); }
  void feetech_answers(int id, std::string_view hex) {
    motions_.hear(as_bytes(dynamixel1_frame(id, hex)));
  }

  Strings stops() {
    Strings frames;
    for (const Stop& stop : motions_.stops().frames) frames.emplace_back(as_text(stop.frame));
    return frames;
  }

  std::size_t warnings() { return motions_.stops().warnings.size(); }

  const std::string wheel_mode = "03 21 01";
  const std::string speed = "03 2e 6400";
  const Strings stop_of_first{dynamixel1_frame(1, "03 2e 0000")};
  Catalog catalog_;
  Motions motions_{catalog_, EncodeOptions().now_ms};
};

TEST_F(RegisterStops, AModeCountsOnlyOnceTheServoHasConfirmedIt) {
  to_feetech(1, wheel_mode);
  to_feetech(1, speed);
  feetech_answers(1, "00");  // to the speed
  EXPECT_EQ(stops(), Strings());
  to_feetech(1, wheel_mode);
  feetech_answers(1, "08");
  EXPECT_EQ(stops(), Strings());
  to_feetech(1, wheel_mode);
  feetech_answers(1, "00");
  EXPECT_EQ(stops(), stop_of_first);
}

TEST_F(RegisterStops, AnyWriteThatMayChangeTheModeEndsThatKnowledge) {
  for (const auto& [id, change] : std::vector<std::pair<int, std::string>>{{1, "03 21 00"},
                                                                           {1, "03 20 0000"},
                                                                           {254, "03 21 00"},
                                                                           {254, "83 21 01 0100"},
                                                                           {1, "04 21 00"},
                                                                           {1, "08"}}) {
    to_feetech(1, wheel_mode);
    feetech_answers(1, "00");
    to_feetech(1, speed);
    ASSERT_EQ(stops(), stop_of_first);
    to_feetech(id, change);
    EXPECT_EQ(stops(), Strings()) << change;
    EXPECT_NE(warnings(), 0);
    motions_.give_up();
  }
}

TEST_F(RegisterStops, AnotherToolsModeCountsToo) {
  to_feetech(1, wheel_mode);
  feetech_answers(1, "00");
  to_feetech(1, speed);
  motions_.overhear(as_bytes(dynamixel1_frame(1, "03 21 00")));
  feetech_answers(1, "00");
  EXPECT_EQ(stops(), Strings());
}

TEST_F(RegisterStops, AWheelsOwnMessageNeedsNoMode) {
  const std::string frame = dynamixel1_frame(1, "03 29 00 00000000 6400");
  motions_.note(*catalog_.find("sts3215.sts_wheel"), as_bytes(frame));
  EXPECT_EQ(stops(), stop_of_first);
  EXPECT_EQ(warnings(), 0);
}

TEST_F(RegisterStops, APartOfASpeedIsMotionAndASyncWriteOfZeroEndsIt) {
  forward("xl430", dynamixel_frame(3, "03 6900 01"));
  EXPECT_EQ(stops(), Strings{dynamixel_frame(3, "03 6800 00000000")});
  forward("xl430", dynamixel_frame(254, "83 6800 0400 0300000000"));
  EXPECT_FALSE(motions_.may_be_moving());
}

TEST_F(RegisterStops, ARefusedStopLeavesTheMotionGoing) {
  forward("xl430", dynamixel_frame(3, "03 6800 05000000"));
  forward("xl430", dynamixel_frame(3, "03 6800 00000000"));
  motions_.hear(as_bytes(dynamixel_frame(3, "55 04")));
  EXPECT_EQ(stops().size(), 1);
}

TEST_F(RegisterStops, ASettingIsNoMotionButAnUnknownAddressMayBe) {
  forward("xl430", dynamixel_frame(3, "03 4100 01"));
  forward("xl430", dynamixel_frame(254, "83 5400 0200 032003"));
  EXPECT_FALSE(motions_.may_be_moving());
  forward("xl430", dynamixel_frame(3, "03 e000 01"));  // indirect data
  EXPECT_EQ(motions_.stops().warnings,
            Strings{"what address 224 of node 3 started may still be moving: it has no stop"});
}

TEST_F(RegisterStops, ATableWithoutStopsDoesNotHideThoseOfTheMessages) {
  catalog_.load_text(
      "name = 'own'\nextends = 'dynamixel'\nregisters.table.speed = { address = 104, type = 'i32' "
      "}",
      "own.toml");
  forward("own", dynamixel_frame(3, "03 6800 05000000"));
  EXPECT_EQ(stops(), Strings{dynamixel_frame(3, "03 6800 00000000")});
}

}  // namespace
}  // namespace rover::test
