// Whatever the junk and however the bytes arrive, the same frames come out.
#include "framing/stream_framer.hpp"
#include "support/property.hpp"
#include "support/transcript.hpp"

namespace rover::test {
namespace {

/// The junk is noise and the starts of other frames, which are the false starts that matter.
void check_frames_among_junk(const MessageSet& selection, const std::vector<Vector>& vectors) {
  check([&] {
    const auto any_frame = [&] { return from_hex((*rc::gen::elementOf(vectors)).hex); };
    Bytes stream;
    Strings intact;
    for (int frames = pick(1, 8); frames > 0; --frames) {
      const Bytes torn = any_frame();
      append(stream, any_bytes(pick(0, 6)));
      append(stream, ByteView(torn).first(
                         static_cast<std::size_t>(pick(0, static_cast<int>(torn.size()) - 3))));
      intact.push_back(to_hex(any_frame()));
      append(stream, from_hex(intact.back()));
    }
    Transcript found;
    ReplyContext replies;
    StreamFramer framer(selection, replies, found, {});
    for (ByteView rest = stream; !rest.empty();) {
      const std::size_t size = std::min(rest.size(), static_cast<std::size_t>(pick(1, 40)));
      framer.feed(rest.first(size), {});
      if (pick(0, 2) == 0) framer.pause();
      rest = rest.subspan(size);
    }
    framer.finish();
    RC_ASSERT(found.frames == intact);
  });
}

TEST(Property, EveryIntactFrameComesOutOfJunk) {
  Catalog catalog;
  catalog.load_file(source_path("libprotocol/examples/dynamixel.toml"));
  check_frames_among_junk(catalog.selection("coproc"),
                          read_vectors(data_path("vectors/coproc.jsonl")));
  check_frames_among_junk(catalog.selection("dynamixel"),
                          read_vectors(data_path("devices/dynamixel.jsonl")));
}

TEST(Property, ChunkBoundariesNeverChangeWhatACaptureGives) {
  const Catalog catalog;
  const MessageSet& selection = catalog.selection("planetary.status");
  Strings paths = files_in(data_path("captures/same"));
  std::ranges::move(files_in(data_path("captures/damaged")), std::back_inserter(paths));
  check([&] {
    std::string capture = slurp(*rc::gen::elementOf(paths));
    for (int changes = pick(0, 2); changes > 0; --changes) {
      capture[static_cast<std::size_t>(pick(0, static_cast<int>(capture.size()) - 1))] =
          static_cast<char>(pick(0, 255));
    }
    const bool same = read_capture(selection, capture, static_cast<std::size_t>(pick(1, 50))) ==
                      read_capture(selection, capture, capture.size());
    RC_ASSERT(same);
  });
}

void pause_at_random(TextInput& input) {
  const int wait = pick(0, 2);
  if (wait >= 1) input.idle();
  if (wait == 2) input.pause();
}

TEST(Property, ASlowProducerChangesNoSoundCapture) {
  const Catalog catalog;
  const Strings paths = files_in(data_path("captures/same"));
  check([&] {
    const std::string path = *rc::gen::elementOf(paths);
    const Reading reading = read_capture(catalog.selection("planetary.status"), slurp(path),
                                         static_cast<std::size_t>(pick(1, 50)),
                                         InputFormat::automatic, pause_at_random);
    RC_LOG(path);
    RC_ASSERT(reading.frames == status_hex);
    RC_ASSERT(reading.faults.empty());
  });
}

/// Messages of two to five bytes, each a constant or not, from so few values that many messages
/// begin alike.
struct Lookalikes {
  static constexpr int varies = -1;

  std::vector<std::vector<int>> messages;
  Catalog catalog;

  Lookalikes() {
    std::string file = "name='t'\n";
    for (int count = pick(1, 30); count > 0; --count) {
      std::vector<int>& bytes = messages.emplace_back(static_cast<std::size_t>(pick(2, 5)));
      for (int& byte : bytes) byte = pick(varies, 2);
      bytes[static_cast<std::size_t>(pick(0, 1))] = pick(0, 2);
      file += fmt::format("[[messages]]\nname='m{}'\nfields=[", messages.size() - 1);
      for (std::size_t at = 0; at < bytes.size(); ++at) {
        file += bytes[at] == varies ? fmt::format("{{name='f{}',bits=8}},", at)
                                    : fmt::format("{{bits=8,const={}}},", bytes[at]);
      }
      file += "]\n";
    }
    catalog.load_text(file, "t.toml");
  }

  static Bytes stream(int size) {
    Bytes bytes;
    for (; size > 0; --size) bytes.push_back(static_cast<std::uint8_t>(pick(0, 2)));
    return bytes;
  }

  /// The messages with the most constants among those that `bytes` begins with, each tried in turn.
  Strings best_fits(const Bytes& bytes) const {
    std::map<std::ptrdiff_t, Strings> by_constants{{0, {}}};
    for (std::size_t i = 0; i < messages.size(); ++i) {
      const auto agrees = [](int wanted, int byte) { return wanted == varies || wanted == byte; };
      if (!std::equal(messages[i].begin(), messages[i].end(), bytes.begin(), agrees)) continue;
      by_constants[std::ssize(messages[i]) - std::ranges::count(messages[i], varies)].push_back(
          fmt::format("t.m{}", i));
    }
    return by_constants.rbegin()->second;
  }
};

TEST(Property, LookingUpByKeyAgreesWithTryingEachMessage) {
  check([] {
    const Lookalikes protocol;
    for (int tries = 0; tries < 20; ++tries) {
      const Bytes bytes = Lookalikes::stream(5);
      const Strings expected = protocol.best_fits(bytes);
      const BestMatch found = protocol.catalog.selection("t").find(bytes, {});
      RC_ASSERT((found.kind == Match::Kind::frame) == !expected.empty());
      RC_ASSERT((found.rival != nullptr) == (expected.size() > 1));
      if (!expected.empty()) RC_ASSERT(found.frame.message->name() == expected[0]);
    }
  });
}

TEST(Property, APauseNeverTurnsTheStartOfAFrameIntoAShorterOne) {
  check([] {
    const Lookalikes protocol;
    const std::string stream(as_text(Lookalikes::stream(40)));
    const MessageSet& selection = protocol.catalog.selection("t");
    const Reading slowly = read_capture(selection, stream, static_cast<std::size_t>(pick(1, 4)),
                                        InputFormat::binary, pause_at_random);
    RC_ASSERT(slowly.frames ==
              read_capture(selection, stream, stream.size(), InputFormat::binary).frames);
  });
}

}  // namespace
}  // namespace rover::test
