#pragma once

#include "rover-reg/task.hpp"

namespace rover {

/// The message of a task's records, such as xl430.registers. It knows their units.
class RegistersMessage {
 public:
  RegistersMessage(const Protocol& protocol, const std::vector<const Register*>& registers);
  const Message& get() const { return message_; }

 private:
  MessageSchema schema_;
  LayoutMessage message_;
};

/// Reads the registers of several devices with few requests, as often as it is asked to.
class Reader {
 public:
  using Print = std::function<void(Record&)>;

  /// `tasks` must outlive it.
  Reader(Client& client, const std::vector<Task>& tasks, bool unscaled);

  /// Gives `print` a record for each device that has answered. It reports the others. One that
  /// stays silent is then left out for a while, so that its timeouts do not hold up the rest.
  void read_once(Instant now, const Print& print);

 private:
  /// One request: the same addresses of several devices.
  struct Batch {
    const RegisterFrames* frames;
    std::vector<Transfer> transfers{};
    std::vector<std::size_t> tasks{};  ///< for each of those
  };

  /// What a device has given in this round.
  struct Harvest {
    std::vector<Transfer> transfers{};
    Warnings warnings{};
    bool is_silent = false;
  };

  struct Absence {
    int rounds = 0;
    Instant asked_at{};
  };

  void add_to_batch(std::size_t task, const Transfer& transfer);
  void read_batch(const Batch& batch, std::vector<Harvest>& harvests);
  void fill_record(std::size_t index, const Harvest& harvest);

  Client& client_;
  const std::vector<Task>& tasks_;
  bool unscaled_;
  std::vector<Batch> batches_;
  std::deque<RegistersMessage> messages_;  ///< for each task
  std::vector<Absence> absences_;          ///< the same
  Shapes shapes_;
  Record record_;
};

}  // namespace rover
