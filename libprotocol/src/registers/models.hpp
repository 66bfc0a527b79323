// Telling which model a device is, by the registers that its layout's `identify` names.
#pragma once

#include "protocols/catalog.hpp"
#include "registers/register_frames.hpp"

namespace rover {

/// The layouts that extend this one and can be told by their registers.
std::vector<const Protocol*> models_of(const Catalog& catalog, const Protocol& family);

/// Where a protocol's register names come from: itself, or if it has none, its models.
std::vector<const Protocol*> tables_for(const Catalog& catalog, const Protocol& protocol);

/// The nearest layout under a model that is no model itself: dynamixel for xl430.
const Protocol& family_of(const Catalog& catalog, const Protocol& model);

/// Gives a register's bytes, or nothing if the device does not.
using ReadRegister = std::function<std::optional<Bytes>(const Protocol&, const Register&)>;

struct Identity {
  const Protocol* model = nullptr;  ///< null if none fits
  std::string evidence{};           ///< what was read, as in "model=1120"
};

/// Reads each address only once, however many models ask about it.
Identity identify(const std::vector<const Protocol*>& models, const ReadRegister& read);

}  // namespace rover
