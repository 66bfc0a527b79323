#include "rover-reg/link_change.hpp"

#include "rover-reg/unlocked_eeprom.hpp"
#include "rover-reg/writer.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

/// Where a device answers.
struct Whereabouts {
  Node node;
  std::optional<SerialSettings> settings;
};

/// One device on its way from one address or speed to another.
class Move {
 public:
  Move(Client& client, Device& device, const Assignment& change)
      : client_(client),
        device_(device),
        target_(*device.map().find(change.target->name)),
        bytes_(change.bytes),
        text_(client.codec.text_of(target_, bytes_)),
        old_{device.node, client.bus.settings()},
        new_(destination()) {}

  /// Returns false if the device has that value already.
  bool is_needed() { return client_.value_of(at(old_), target_) != bytes_; }

  void check_that_place_is_free() {
    if (!is_new_place_reachable()) {
      throw JobFailure(Status::rejected,
                       fmt::format("{} cannot be confirmed, since only a serial port that no other "
                                   "tool shares can change its speed; nothing was changed",
                                   text_));
    }
    const Outcome other = client_.read(at(new_), target_, Bus::Silence::is_expected);
    // On a port that ignores the speed, the device itself answers, with its old value.
    const bool is_itself = new_.node == old_.node && other.data && other.data != bytes_;
    if (is_itself || (!other.is_answered && !other.had_damage)) return;
    at(old_);
    throw JobFailure(
        Status::rejected,
        fmt::format("{} was not written, since {} is already on the bus", text_, place_text(new_)));
  }

  /// Some devices answer from the old place, some from the new one, and some not at all.
  void write() {
    if (target_.is_eeprom) eeprom_.emplace(client_, at(old_));
    PlannedWrite write{at(old_).transfer_for(target_), {{&target_, bytes_}}};
    write.transfer.data = bytes_;
    const Outcome outcome = client_.write(device_, write.transfer, Bus::Silence::is_expected);
    if (outcome.error.empty() || outcome.is_only_flagged) return;
    if (eeprom_) eeprom_->lock();
    throw failure_of_write(client_, device_, write, outcome);
  }

  /// It may also have only stored the value, for its next start.
  void confirm() {
    const std::string name = at(old_).name();
    const bool has_moved = answers_with_new_value(new_);
    if (has_moved) client_.bus.learn_move(old_.node, new_.node);
    const Outcome stayed = has_moved ? Outcome() : client_.read(at(old_), target_);
    if (!has_moved && !stayed.data) {
      throw JobFailure(Status::no_reply,
                       fmt::format("after {}, {} answers neither as before nor as {}; rover-scan "
                                   "may find it",
                                   text_, name, place_text(new_)));
    }
    if (eeprom_) eeprom_->lock();
    if (!has_moved && stayed.data != bytes_) {
      throw JobFailure(Status::rejected,
                       fmt::format("{} did not take {}, and still has {}", name, text_,
                                   client_.codec.text_of(target_, *stayed.data)));
    }
    client_.console.note(
        has_moved ? fmt::format("{} now answers as {}", name, place_text(new_))
                  : fmt::format("{} has stored {}, but answers as before; it may need a restart",
                                name, text_));
  }

 private:
  Whereabouts destination() const {
    Whereabouts place = old_;
    if (target_.sets == Register::Sets::node) {
      Record record;
      place.node = client_.codec.decode(target_, bytes_, false, record).whole().value_or(old_.node);
      return place;
    }
    const Register::Code* code = code_of(target_, bytes_);
    if (code == nullptr)
      throw JobFailure(Status::rejected, text_ + " was not written, since that code is not known");
    if (place.settings && target_.sets == Register::Sets::line)
      place.settings->set_line(code->name);
    if (place.settings && target_.sets == Register::Sets::baud)
      place.settings->baud = parse_integer<int>(code->name).value_or(0);
    return place;
  }

  bool is_new_place_reachable() {
    if (target_.sets == Register::Sets::node) return true;
    try {
      return new_.settings && client_.bus.retune(*new_.settings);
    } catch (const IoError& error) {
      throw JobFailure(Status::rejected,
                       fmt::format("{} was not written: {}", text_, error.what()));
    }
  }

  /// Sets the bus and the device to talk to that place.
  const Device& at(const Whereabouts& place) {
    if (place.settings && place.settings != client_.bus.settings())
      client_.bus.retune(*place.settings);
    device_.node = place.node;
    return device_;
  }

  /// It gets a second try, since it may have been busy with its EEPROM.
  bool answers_with_new_value(const Whereabouts& place) {
    for (int tries = 0; tries < 2; ++tries) {
      const Outcome outcome = client_.read(at(place), target_, Bus::Silence::is_expected);
      if (outcome.is_answered) return outcome.data == bytes_;
    }
    return false;
  }

  std::string place_text(const Whereabouts& place) const {
    std::string name = Device{place.node, device_.frames}.name();
    if (target_.sets == Register::Sets::node || !place.settings) return name;
    return fmt::format("{} at {} baud {}", name, place.settings->baud, place.settings->line_text());
  }

  Client& client_;
  Device& device_;
  const Register& target_;
  Bytes bytes_;
  std::string text_;
  Whereabouts old_;
  Whereabouts new_;
  std::optional<UnlockedEeprom> eeprom_;
};

}  // namespace

void change_link(Client& client, const std::vector<Device*>& devices, const Assignment& change) {
  std::deque<Move> moves;
  for (Device* device : devices) {
    if (!moves.emplace_back(client, *device, change).is_needed()) moves.pop_back();
  }
  for (Move& move : moves) move.check_that_place_is_free();
  for (Move& move : moves) {
    move.write();
    move.confirm();
  }
}

}  // namespace rover
