#include "exchange/sides.hpp"

namespace rover {

Sides::Sides(const Catalog& catalog, std::string name, std::string reply)
    : catalog_(catalog),
      name_(std::move(name)),
      reply_(std::move(reply)),
      reply_is_chosen_(!reply_.empty()) {
  if (reply_is_chosen_) catalog.select(reply_);
  if (name_.empty()) return;
  const Messages messages = catalog.select(name_);
  const auto has_reply = [](const Message* message) { return !message->info().reply.empty(); };
  const std::string& first = messages[0]->info().reply;
  const auto agrees = [&](const Message* message) { return message->info().reply == first; };
  const bool all_agree = std::ranges::all_of(messages, agrees);
  if (all_agree && !reply_is_chosen_) reply_ = first;
  replies_differ_ = !all_agree && std::ranges::any_of(messages, has_reply);
}

bool Sides::knows_device() const {
  return !reply_.empty() ||
         std::ranges::any_of(catalog_.protocols_of(name_), [this](const Protocol* protocol) {
           return is_selected_by(protocol->name(), name_);
         });
}

const MessageSet& Sides::of(Direction direction, bool is_two_way) {
  const bool is_answering = direction == Direction::rx && is_two_way;
  const MessageSet*& selection =
      selections_[is_answering ? 3 : static_cast<std::size_t>(direction)];
  if (selection == nullptr) selection = &make(direction, is_two_way);
  return *selection;
}

const MessageSet& Sides::make(Direction direction, bool is_two_way) const {
  const bool is_reply =
      direction == Direction::rx && !reply_.empty() && (reply_is_chosen_ || is_two_way);
  return catalog_.selection(is_reply ? reply_ : name_,
                            {direction, is_two_way || direction == Direction::tx});
}

RequestTracker Sides::make_tracker() {
  const bool needs_frames = !name_.empty() && of(Direction::rx, true).needs_requests();
  if (!replies_differ_ && !needs_frames) return {};
  return {of(Direction::tx, true), needs_frames};
}

}  // namespace rover
