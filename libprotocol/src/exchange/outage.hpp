#pragma once

#include <cstdint>
#include <utility>

namespace rover {

/// Follows whether a link's other end is there. Every tool that stops motors has one for each link.
///
///   awaited --a peer comes--> up --it is lost--> down --it returns--> up
///   awaited --an attempt fails--> down
///   any state --fail()--> failed, after which a stop needs a new link
class Outage {
 public:
  /// What has happened since the last look. A short outage may be lost and back at once.
  struct News {
    bool is_lost = false;
    bool is_back = false;
    bool had_been_up = false;  ///< before this look; if not, nothing was sent that could be lost
  };

  /// Call after serving the link, with its Link::losses() and Link::has_peer().
  News follow(std::uint64_t losses, bool has_peer) {
    News news{.is_lost = std::exchange(losses_, losses) != losses, .had_been_up = has_been_up_};
    if (has_failed()) return news;
    if (news.is_lost) state_ = State::down;
    if (!has_peer) return news;
    news.is_back = std::exchange(state_, State::up) == State::down;
    has_been_up_ = true;
    return news;
  }

  void fail() { state_ = State::failed; }

  bool is_down() const { return state_ == State::down; }
  bool has_failed() const { return state_ == State::failed; }

 private:
  enum class State { awaited, up, down, failed };

  State state_ = State::awaited;
  std::uint64_t losses_ = 0;
  bool has_been_up_ = false;
};

}  // namespace rover
