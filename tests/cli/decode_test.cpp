#include <random>

#include "support/expect.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

TEST(Decode, EveryFormOfTheSameCaptureGivesTheSameRecords) {
  const Strings paths = files_in(data_path("captures/same"));
  ASSERT_EQ(paths.size(), 17);
  for (const std::string& path : paths) {
    for (const char* command :
         {"rover-decode -p planetary.status '{}'", "cat '{}' | rover-decode"}) {
      const Result result = run(fmt::format(fmt::runtime(command), path));
      EXPECT_EQ(without_meta(result.out), status_records()) << path << result.err;
      EXPECT_EQ(result.status, 0) << path;
    }
  }
}

TEST(Decode, ADamagedCaptureGivesItsGoodRecordsAndNamesTheDamage) {
  for (const auto& [name, where] : std::map<std::string, std::string>{
           {"arduino-unseparated.txt", ":1: "},
           {"boot-banner.txt", ":2: "},
           {"cut-at-end.bin", ": offset 69: "},
           {"short-line.txt", ":2: 15 bytes, but planetary.status is 23\n"},
           {"starts-mid-frame.txt", ":1: "}}) {
    const Result result =
        run("rover-decode -p planetary.status \"$DATA\"/captures/damaged/" + name);
    EXPECT_EQ(result.out, status_records()) << name;
    EXPECT_TRUE(has(result.err, name + where));
    EXPECT_EQ(result.status, 1) << name;
  }
}

/// Noise, runs that dumps abbreviate, and text that looks like hex in their ASCII columns.
std::string awkward_bytes(std::size_t size, unsigned seed) {
  std::mt19937 random(seed);
  std::string bytes = "Az";
  while (bytes.size() < size) {
    const auto kind = random() % 3;
    for (auto count = random() % 90; count > 0; --count) {
      bytes +=
          kind == 0 ? static_cast<char>(random()) : (kind == 1 ? '\0' : "12 ab|cd"[random() % 8]);
    }
  }
  return bytes.substr(0, size - 40) + std::string(bytes, 0, 20) + "12 34 ab cd 5678beef";
}

TEST(Decode, ReadsBackTheDumpsOfTheRealTools) {
  for (const unsigned frames : {9U, 16U, 41U, 77U}) {
    write_scratch("frames", awkward_bytes(std::size_t{frames} * 5, frames));
    const std::string decode = "rover-decode -p vehicle.throttle_feedback";
    const std::string expected = run(decode + " -i binary frames").out;
    ASSERT_EQ(lines_of(expected).size(), frames);
    for (const char* dump : {"xxd",         "xxd -u -g1",    "xxd -g4 -c12",
                             "xxd -g0",     "xxd -c7",       "xxd -a",
                             "xxd -d",      "xxd -e",        "xxd -e -g8",
                             "xxd -p",      "xxd -p -c16",   "xxd -p -c0",
                             "xxd -i",      "xxd -i <",      "hexdump",
                             "hexdump -v",  "hexdump -C",    "hexdump -x",
                             "od -tx1",     "od -tx1z",      "od -Ax -tx1 -w8",
                             "od -Ad -tx1", "od -x",         "od -Ax -tx4z",
                             "od -tx8",     "od -v -An -tx1"}) {
      const Result result = run(fmt::format("{} frames | {}", dump, decode));
      EXPECT_EQ(result.out, expected) << dump << " of " << frames << " frames: " << result.err;
      EXPECT_EQ(result.status, 0) << dump;
    }
  }
}

TEST(Decode, SaysWhenItSwapsWords) {
  EXPECT_TRUE(
      has(run("rover-decode -p planetary.status \"$DATA\"/captures/same/hexdump-words.txt").err,
          "swapped"));
}

TEST(Decode, ARecordAppearsBeforeTheInputEnds) {
  for (const auto& [name, input] :
       std::map<std::string, std::string>{{"planetary.status", status_hex[0] + "\n"},
                                          {"planetary", status_hex[0] + "\n"},
                                          {"susp", "0000 0140 0240\n"},
                                          {"coproc", "$12122023\nBB"},
                                          {"susp.lmov", raw("0180")}}) {
    Process decoder("rover-decode -p " + name + " | cat");
    decoder.write(input);
    decoder.wait_for_lines(1);
    EXPECT_EQ(decoder.finish().status, 0) << name;
  }
}

TEST(Decode, AnotherMessagesFramesAreNamedAndNotCutUp) {
  const Result result =
      run("rover-decode -p planetary.status", status_hex[0] + "00\n" + status_hex[1] + "00\n");
  EXPECT_EQ(result.out, "");
  EXPECT_TRUE(
      has(result.err,
          "stdin:1: 24 bytes, but planetary.status is 23 (planetary-pep9.status would fit)"));
  EXPECT_TRUE(has(result.err, "--framing stream"));
  EXPECT_EQ(result.status, 1);
}

TEST(Decode, FramingCanBeOverridden) {
  EXPECT_EQ(run("rover-decode -p susp.lmov --framing stream", "014001\n41\n").status, 0);
  EXPECT_EQ(run("rover-decode -p susp.lmov --framing lines", "01\n40\n").out, "");
}

TEST(Decode, SuggestsTheSkipThatAlignsABinaryCapture) {
  const std::string capture =
      raw(status_hex[2].substr(28) + status_hex[0] + status_hex[1] + status_hex[2]);
  EXPECT_TRUE(has(run("rover-decode -p planetary.status", capture).err, "--skip 9"));
  EXPECT_EQ(run("rover-decode -p planetary.status --skip 9", capture).out, status_records());
}

TEST(Decode, SkipAppliesToEachDump) {
  const Result result =
      run("for frame in 0140 0241; do xxd -r -p <<<ffffff$frame | xxd; done | rover-decode -p susp "
          "--skip 3");
  EXPECT_EQ(column(result.out, "speed"), (Strings{"64", "65"}));
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(run("rover-decode -p susp --skip 3 -x 0140").status, 1);
}

TEST(Decode, WithoutAMessageItListsTheCandidates) {
  const Result result = run("rover-decode -x " + std::string(42, '0'));
  EXPECT_EQ(result.out, "");
  EXPECT_TRUE(has(result.err, "planetary.command, planetary-pep9.command"));
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(column(run("rover-decode -x 0140").out, "message"), Strings{"susp.lmov"});
}

TEST(Decode, AWarningIsInTheRecordAndStrictMakesItAnError) {
  const Result may_lack_checksum = run("rover-decode -p vehicle.steering_command -x 7fff00");
  EXPECT_TRUE(has(may_lack_checksum.out,
                  R"x("_warnings":["target_heading: 32767 is out of range (-2500 to 2500)"]})x"));
  EXPECT_EQ(may_lack_checksum.err,
            "rover-decode: warning: target_heading: 32767 is out of range (-2500 to 2500)\n");
  EXPECT_EQ(may_lack_checksum.status, 0);
  const Result strict = run("rover-decode -p vehicle.steering_command -x 7fff00 --strict");
  EXPECT_EQ(strict.out, "");
  EXPECT_EQ(strict.status, 1);
}

TEST(Decode, ExplainShowsTheWorkingAndHowFarABadFrameGot) {
  const std::string whole =
      run("rover-decode -p planetary.status -o explain -x " + status_hex[0]).out;
  EXPECT_TRUE(has(whole, "80-94    10844          10844 × 0.01 - 90"));
  EXPECT_FALSE(has(whole, "\x1b"));
  const Result cut =
      run("rover-decode -p planetary.status -o explain -x " + status_hex[0].substr(0, 22));
  EXPECT_TRUE(has(cut.out, "77.45"));
  EXPECT_TRUE(has(cut.out, "the bytes end here, 12 short"));
  EXPECT_EQ(cut.status, 1);
  EXPECT_TRUE(has(
      run(R"(rover-decode -L "$SOURCE"/libprotocol/examples/sds011.toml -p sds011 -o explain -x AAC0D4043A0AA1601EAB)")
          .out,
      "should be 0x1d"));
}

TEST(Decode, TextFieldsAndCsv) {
  EXPECT_EQ(run("rover-decode -p susp -x 01c0 -o text").out, "susp.lmov  speed=-64\n");
  EXPECT_EQ(run("rover-decode -p susp -x 01c0 --fields speed,_hex").out,
            "{\"speed\":-64,\"_hex\":\"01c0\"}\n");
  EXPECT_EQ(run("rover-decode -p susp -x 000001c0 -o csv").out,
            "message,speed\nsusp.stop,\nsusp.lmov,-64\n");
  EXPECT_EQ(run("rover-decode -p susp -x 0000 --fields sped").err,
            "rover-decode: --fields: unknown field 'sped'; did you mean 'speed'?\n");
}

TEST(Decode, AMissingFileDoesNotStopTheOthers) {
  const Result result = run("rover-decode -p susp absent -", "0000\n");
  EXPECT_EQ(result.out, "{\"message\":\"susp.stop\"}\n");
  EXPECT_EQ(result.err, "rover-decode: absent: no such file or directory\n");
  EXPECT_EQ(result.status, 3);
}

TEST(Layouts, ACopyOfABuiltInReplacesIt) {
  ASSERT_EQ(run("mkdir mine && rover-decode --describe -p susp -o toml | sed 's/const = 1/const = "
                "7/' > mine/a.toml")
                .status,
            0);
  EXPECT_EQ(run("rover-encode -L mine/a.toml -p susp.lmov speed=1").out, "0701\n");
  EXPECT_EQ(run("ROVER_LAYOUT_PATH=absent:mine rover-encode -p susp.lmov speed=1").out, "0701\n");
  EXPECT_EQ(run("ROVER_LAYOUT_PATH=mine susp-drive --stop").out, "0000\n0000\n");
  for (const char* resave :
       {"sed 's/$/\\r/'", "sed '1s/^/\\xef\\xbb\\xbf/'", "iconv -t UTF-16", "tr '\\n' '\\r'"}) {
    EXPECT_EQ(
        run(fmt::format("{} < mine/a.toml > b.toml && rover-encode -L b.toml -p susp.lmov speed=1",
                        resave))
            .out,
        "0701\n")
        << resave;
  }
  const Result bad = run("echo 'colour = 1' >> mine/a.toml && rover-decode -L mine/a.toml --list");
  EXPECT_TRUE(has(bad.err, "rover-decode: mine/a.toml:35: unknown key 'colour'"));
  EXPECT_EQ(bad.status, 2);
}

TEST(Firmware, ItsFramesHoldInBothDirectionsAndOverBothLinks) {
  SKIP_UNLESS(std::getenv("ROVER_SHARED_DIR") != nullptr, "ROVER_SHARED_DIR is not set");
  const Result result = run(R"(set -e; ln -s "$ROVER_SHARED_DIR"/firmware real
    for name in status command; do
      rover-decode -p planetary-pep9.$name real/$name.hex | cmp - real/$name.jsonl
      rover-encode -o binary < real/$name.jsonl | cmp - <(xxd -r -p real/$name.hex)
    done)");
  ASSERT_EQ(result.status, 0) << result.out << result.err;
  for (const std::string endpoint : {"pty:./port", "udp://127.0.0.1:0"}) {
    Process sniffer("rover-sniff -p planetary-pep9.status -n 6 " + endpoint);
    const std::string address = sniffer.endpoint();
    EXPECT_EQ(run("rover-send " + (address.starts_with("pty:") ? "./port" : address) +
                  " < real/status.hex")
                  .status,
              0);
    EXPECT_EQ(without_meta(sniffer.wait().out), slurp(scratch_path("real/status.jsonl")));
  }
}

}  // namespace
}  // namespace rover::test
