// What differs between systems, and the set-up. tests/systems/run is where these can fail.
#include "support/expect.hpp"
#include "support/peers.hpp"

namespace rover::test {
namespace {

TEST(Systems, TimeGoesOnAfter2038) {
  write_scratch("t.toml",
                "name='t'\n[[messages]]\nname='m'\nfields=[{name='at',type='unix_ms',bits=48}]");
  // 70 years with 17 leap days are 2,208,988,800 s.
  for (const std::string time : {"2040-01-01T00:00:00Z", "2040-01-01T00:00:00"})
    EXPECT_EQ(run("TZ=UTC rover-encode -L t.toml -p t.m at=" + time).out, "020251fe2400\n");
  EXPECT_TRUE(has(run("rover-decode -L t.toml -p t -o text -x 020251fe2400").out, "2040-01-01T"));
  EXPECT_TRUE(has(run("TZ=UTC rover-decode -p susp -o text",
                      R"({"_ts":4418002861.5,"_dir":"rx","_hex":"0140"})")
                      .out,
                  "07:01:01.500"));
}

TEST(Systems, ARecordingGrowsPastFourGibibytes) {
  ASSERT_EQ(run("truncate -s 5G run.jsonl").status, 0);  // a hole, which ends in mid-line
  Process sniffer("rover-sniff udp://127.0.0.1:0 -n 1 --record run.jsonl");
  UdpPeer().send(sniffer.endpoint(), "x");
  const std::string record = sniffer.wait().out;
  EXPECT_EQ(column(record, "_hex"), Strings{"78"});
  EXPECT_EQ(run("tail -c +$((5 * 2**30 + 1)) run.jsonl").out, "\n" + record);
}

TEST(Systems, AKeyWithAnEscapeIsReadByEverySimdjson) {
  EXPECT_EQ(run("rover-encode -p susp.lmov", R"({"sp\u0065ed":64})").out, "0140\n");
}

TEST(Setup, SaysInOneLineHowToGetTomlWhereItHasNoPackage) {
  SKIP_UNLESS(run("test -e /usr/local/include/toml++").status != 0, "toml++ is there");
  const Result result = run(R"(
      source "$SOURCE"/tools/setup.sh
      as_root() { "$@"; }
      dpkg() { echo arm64; }
      dpkg-query() { [[ $* != *toml* ]] && echo installed; }
      apt-cache() { :; }
      apt-get() { echo "$1"; }
      install_packages)");
  EXPECT_EQ(result.out, "update\n");
  EXPECT_EQ(lines_of(result.err).size(), 1);
  EXPECT_TRUE(
      has(result.err, "no toml++ package. Copy its headers, and run this again: git clone"));
  EXPECT_EQ(result.status, 1);
}

TEST(Setup, WaitsForAnotherAptButNotForAnyOtherError) {
  const std::string script = R"(
      source "$SOURCE"/tools/setup.sh
      sleep() { :; }
      busy_twice() {
        echo try
        echo >> tries
        (($(wc -l < tries) > 2)) || { echo "E: $1" >&2; return 100; }
      }
      rm -f tries
      when_apt_is_free busy_twice )";
  const Result locked = run(script + "'Could not get lock /var/lib/apt/lists/lock. It is held'");
  EXPECT_EQ(locked.out, "try\ntry\ntry\n");
  EXPECT_EQ(locked.err, "Waiting for another apt to finish\n");
  EXPECT_EQ(locked.status, 0);
  const Result broken = run(script + "'Unable to locate package'");
  EXPECT_EQ(broken.out + broken.err, "try\nE: Unable to locate package\n");
  EXPECT_EQ(broken.status, 1);
}

}  // namespace
}  // namespace rover::test
