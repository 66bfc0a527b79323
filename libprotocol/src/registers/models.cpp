#include "registers/models.hpp"

#include "registers/register_codec.hpp"

namespace rover {
namespace {

bool is_model(const Protocol* protocol) {
  return protocol != nullptr && protocol->schema.registers &&
         !protocol->schema.registers->identify.empty();
}

}  // namespace

std::vector<const Protocol*> models_of(const Catalog& catalog, const Protocol& family) {
  std::vector<const Protocol*> models = catalog.descendants_of(family);
  std::erase_if(models, std::not_fn(is_model));
  return models;
}

std::vector<const Protocol*> tables_for(const Catalog& catalog, const Protocol& protocol) {
  const RegisterMap* map = protocol.schema.registers.get();
  if (map != nullptr && !map->registers.empty()) return {&protocol};
  return models_of(catalog, protocol);
}

const Protocol& family_of(const Catalog& catalog, const Protocol& model) {
  constexpr int most_bases = 16;  // a file may extend the layout that it replaces
  const Protocol* family = &model;
  for (int step = 0; step < most_bases && is_model(family); ++step) {
    const Protocol* base = catalog.protocol_of(family->schema.base);
    if (base == nullptr) break;
    family = base;
  }
  return *family;
}

Identity identify(const std::vector<const Protocol*>& models, const ReadRegister& read) {
  std::map<std::tuple<std::size_t, std::uint64_t, std::size_t>, std::optional<Bytes>> known;
  std::vector<std::string> evidence;
  for (const Protocol* model : models) {
    const RegisterMap& map = *model->schema.registers;
    const auto holds = [&](const RegisterSetting& setting) {
      const Register& one = *map.find(setting.name);
      const auto [entry, is_new] = known.try_emplace({one.space, one.address, one.count});
      std::optional<Bytes>& bytes = entry->second;
      if (is_new) bytes = read(*model, one);
      if (is_new && bytes) {
        evidence.push_back(
            fmt::format("{} at address {}", RegisterCodec().text_of(one, *bytes), one.address));
      }
      return bytes && std::ranges::count(setting.allowed, *bytes) != 0;
    };
    if (std::ranges::all_of(map.identify, holds)) return {model};
  }
  return {nullptr, list_of(evidence, "and")};
}

}  // namespace rover
