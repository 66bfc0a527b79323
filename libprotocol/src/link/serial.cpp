#include "link/serial.hpp"

#include <linux/magic.h>
#include <sys/ioctl.h>
#include <sys/vfs.h>
#include <termios.h>

#include "link/descriptor_io.hpp"
#include "link/port.hpp"
#include "link/port_list.hpp"

namespace rover {
namespace {

bool is_pseudo_terminal(int fd) {
  struct statfs filesystem {};
  return ::fstatfs(fd, &filesystem) == 0 && filesystem.f_type == DEVPTS_SUPER_MAGIC;
}

class SerialLink final : public Link {
 public:
  SerialLink(const Endpoint& endpoint, const LinkOptions& options)
      : name_(endpoint.text),
        port_(name_, endpoint.kind == Endpoint::Kind::usb ? find_usb_port(endpoint) : endpoint.path,
              options),
        has_driver_(!is_pseudo_terminal(port_.fd())),
        settled_at_(Clock::now() + options.settle),
        settled_(options.settle == Duration::zero()) {}

  std::string name() const override { return name_; }
  Medium medium() const override { return Medium::serial; }
  std::optional<SerialSettings> serial_settings() const override { return port_.settings(); }
  bool is_open() const override { return settled_; }

  bool retune(const SerialSettings& settings) override {
    if (!port_.holder().empty()) return false;
    port_.retune(settings);
    discard_input();
    return true;
  }

  void watch(Poller& poller, Interest interest) override {
    if (!settled_) poller.wake_at(settled_at_);
    // The holder's input is not ours to take.
    const bool read = interest.read && settled_ && port_.holder().empty();
    poller.watch(port_.fd(), Interest{read, interest.write && settled_}.events());
  }

  void service(const Poller& poller, Receiver& receiver) override {
    if (!settled_ && Clock::now() >= settled_at_) {
      settled_ = true;
      discard_input();  // what a board prints while it boots
    }
    if (!read_and_check(poller, receiver)) throw LinkDown(name_ + ": disconnected");
  }

  std::optional<std::size_t> send(ByteView bytes) override {
    if (!settled_) return std::nullopt;
    port_.check_before_sending();
    return send_to(port_.fd(), bytes, name_);
  }

  std::size_t unsent() override { return queue_size(port_.fd(), TIOCOUTQ); }
  bool counts_unsent() const override { return has_driver_; }
  void discard_input() override { flush(TCIFLUSH); }
  void discard_output() override { flush(TCOFLUSH); }

  std::string holder() const override { return port_.holder(); }

 private:
  /// False if the port has gone.
  bool read_and_check(const Poller& poller, Receiver& receiver) {
    // A hang-up can come without POLLIN, and data that came before it must still be read.
    if ((poller.events(port_.fd()) & POLLIN) == 0) return !poller.readable(port_.fd());
    port_.check_before_reading();
    if (receive_from(port_.fd(), "", receiver)) return true;
    // As pyserial sets a port, a read also gives 0 when the other program got the bytes first.
    return errno == 0 && poll_now(port_.fd(), 0) == 0;
  }

  void flush(int queue) const {
    if (port_.holder().empty()) ::tcflush(port_.fd(), queue);
  }

  std::string name_;
  Port port_;
  bool has_driver_;
  Instant settled_at_;
  bool settled_;
};

}  // namespace

std::unique_ptr<Link> open_serial(const Endpoint& endpoint, const LinkOptions& options) {
  if (options.chosen_lines.rts && options.serial.flow == SerialSettings::Flow::rtscts)
    throw UsageError("--rts does not go with --flow rtscts, which drives that line itself");
  return std::make_unique<SerialLink>(endpoint, options);
}

}  // namespace rover
