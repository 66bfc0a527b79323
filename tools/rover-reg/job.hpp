#pragma once

#include "rover-reg/link_bus.hpp"
#include "rover-reg/restore.hpp"

namespace rover {

/// One run of rover-reg: finds each device's table, writes, and then reads.
class Job {
 public:
  /// Checks all that can be checked without a device. Throws UsageError or JobFailure.
  Job(Console& console, const Catalog& catalog, const Protocol& protocol, const RegOptions& options,
      std::vector<Dump> dumps);

  /// Throws JobFailure or CutShort.
  void run(LinkBus& bus);

 private:
  void check_with_any_table(const std::function<void(const Protocol&)>& check) const;
  void check_arguments(const Protocol& table);
  const Protocol& identify_model(Client& client, Node node);
  std::optional<Device> find_device(Client& client, Node node, bool may_be_missing);
  void restore_all(Client& client);
  std::vector<Task> make_tasks(Client& client);
  void write(Client& client, std::vector<Task>& tasks);
  void read(Client& client, LinkBus& bus, const std::vector<Task>& tasks);
  void repeat(LinkBus& bus, const std::function<void()>& round) const;

  Console& console_;
  const Protocol& protocol_;
  const RegOptions& options_;
  Tables tables_;
  std::vector<Dump> dumps_;
  std::vector<Delivery> deliveries_;
  std::vector<Node> nodes_;
  std::vector<const Protocol*> models_;  ///< empty unless each device has to say which it is
};

}  // namespace rover
