#include "core/text.hpp"
#include "link/lookup.hpp"
#include "link/socket.hpp"
#include "link/tcp.hpp"
#include "link/tcp_connection.hpp"

namespace rover {
namespace {

constexpr Duration connect_limit = std::chrono::seconds(5);

class TcpClient final : public Link {
 public:
  TcpClient(const Endpoint& endpoint, std::optional<Endpoint> local)
      : name_(endpoint.text), local_(std::move(local)), addresses_(resolve(endpoint)) {
    connect_next(0);
  }

  std::string name() const override { return name_; }
  Medium medium() const override { return Medium::stream; }
  bool is_open() const override { return connection_.has_value(); }

  void watch(Poller& poller, Interest interest) override {
    // Its failure is wanted even while its bytes are not.
    if (connection_) return connection_->watch(poller, interest.events() | POLLERR);
    poller.watch(socket_.get(), POLLOUT);
    poller.wake_at(give_up_at_);
  }

  void service(const Poller& poller, Receiver& receiver) override {
    if (!connection_) return check_connection(poller);
    const TcpConnection::State state = connection_->service(poller, receiver);
    if (state == TcpConnection::State::closed)
      throw LinkDown(name_ + ": the other end closed the connection");
    if (state == TcpConnection::State::vanished)
      throw LinkDown(TcpConnection::vanished_text(name_));
  }

  std::optional<std::size_t> send(ByteView bytes) override {
    return connection_ ? connection_->send(bytes, name_) : std::nullopt;
  }

  std::size_t unsent() override { return connection_ ? connection_->unsent() : 0; }

  void discard_output() override {
    if (connection_) connection_->drop_unsent_on_close();
  }

  void end_sending() const {
    if (connection_) ::shutdown(connection_->fd(), SHUT_WR);
  }

 private:
  void connect_next(int error) {
    while (tried_ < addresses_.size()) {
      const Address& address = addresses_[tried_++];
      socket_ = open_socket(address.family(), SOCK_STREAM, local_ ? &*local_ : nullptr);
      peer_ = "tcp://" + host_and_port(address.host(), address.port());
      give_up_at_ = Clock::now() + connect_limit;
      if (::connect(socket_.get(), address.get(), address.size) == 0 || errno == EINPROGRESS)
        return;
      error = errno;
    }
    throw LinkDown(fmt::format("{}: {}; is anything listening there?", name_, error_text(error)));
  }

  void check_connection(const Poller& poller) {
    int error = ETIMEDOUT;
    if (poller.events(socket_.get()) != 0) {
      socklen_t size = sizeof error;
      ::getsockopt(socket_.get(), SOL_SOCKET, SO_ERROR, &error, &size);
    } else if (Clock::now() < give_up_at_) {
      return;
    }
    if (error != 0) return connect_next(error);
    connection_.emplace(std::move(socket_), peer_);
  }

  std::string name_;
  std::optional<Endpoint> local_;
  std::vector<Address> addresses_;
  std::size_t tried_ = 0;
  FileDescriptor socket_;  ///< until it is connected
  std::string peer_;
  Instant give_up_at_;
  std::optional<TcpConnection> connection_;
};

class ConnectionEachMessage final : public Link {
 public:
  ConnectionEachMessage(Endpoint endpoint, LinkOptions options)
      : endpoint_(std::move(endpoint)), options_(std::move(options)) {}

  std::string name() const override { return endpoint_.text; }
  Medium medium() const override { return Medium::stream; }
  bool has_peer() const override { return message_.empty() || is_connected(); }

  void watch(Poller& poller, Interest interest) override {
    if (connection_) connection_->watch(poller, {interest.read, !message_.empty()});
    if (opening_) opening_->watch(poller);
    if (!connection_ && !opening_ && !message_.empty()) poller.wake_at(connect_at_);
    if (interest.write && message_.empty()) poller.wake_at(Instant{});
  }

  void service(const Poller& poller, Receiver& receiver) override {
    try {
      if (connection_) {
        connection_->service(poller, receiver);
      } else if (!message_.empty() && Clock::now() >= connect_at_) {
        connect();
      }
    } catch (const LinkDown& error) {
      // Once a request may have been read, sending it again could repeat a motion.
      if (!message_.empty() && (is_connected() || !options_.reconnect)) throw IoError(error.what());
      if (!message_.empty() && std::exchange(reason_, error.what()) != error.what())
        receiver.on_notice(Receiver::Severity::note, reason_ + "; waiting for it");
      losses_ += message_.empty() ? 0U : 1U;
      connection_.reset();
      connect_at_ = Clock::now() + retry_interval;
    }
    if (message_.empty() || !is_connected()) return;
    reason_.clear();
    erase_front(message_, connection_->send(message_).value_or(0));
    if (message_.empty()) connection_->end_sending();
  }

  std::optional<std::size_t> send(ByteView bytes) override {
    if (!message_.empty()) return std::nullopt;
    connection_.reset();
    connect_at_ = {};
    message_.assign(bytes.begin(), bytes.end());
    return bytes.size();
  }

  std::size_t unsent() override { return message_.size(); }

  std::uint64_t losses() const override { return losses_; }

  void discard_output() override {
    if (connection_) connection_->discard_output();
    if (!message_.empty()) connection_.reset();
    message_.clear();
  }

 private:
  bool is_connected() const { return connection_ && connection_->is_open(); }

  void connect() {
    if (!opening_) {
      opening_.emplace(endpoint_, [endpoint = endpoint_, local = options_.bind] {
        return std::make_unique<TcpClient>(endpoint, local);
      });
    }
    if (opening_->is_done()) connection_ = std::exchange(opening_, std::nullopt)->take();
  }

  Endpoint endpoint_;
  LinkOptions options_;
  std::optional<Lookup<std::unique_ptr<TcpClient>>> opening_;
  std::unique_ptr<TcpClient> connection_;
  Instant connect_at_;
  Bytes message_;
  std::uint64_t losses_ = 0;
  std::string reason_;  ///< why `message_` waits, once that has been said
};

}  // namespace

std::unique_ptr<Link> dial_tcp(const Endpoint& endpoint, const std::optional<Endpoint>& local) {
  return std::make_unique<TcpClient>(endpoint, local);
}

std::unique_ptr<Link> dial_tcp_for_each_message(const Endpoint& endpoint,
                                                const LinkOptions& options) {
  return std::make_unique<ConnectionEachMessage>(endpoint, options);
}

}  // namespace rover
