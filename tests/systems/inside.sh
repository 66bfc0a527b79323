#!/usr/bin/env bash
# Inside a root of tests/systems/run: installs a compiler, and runs the tests with it.
#   inside.sh COMPILER [ARCHITECTURE]
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup.sh
export CXX=$1
architecture=${2:-}

check() {
  [[ -n $ROVER_COMPILE_ONLY ]] || exec tests/run
  install_packages libgtest-dev librapidcheck-dev libmodbus-dev
  # Without optimisation, which would double the time.
  build_into build-unoptimised -DCMAKE_BUILD_TYPE=None -DROVER_BUILD_TESTS=ON -DROVER_WERROR=ON
}

if [[ -z $architecture ]]; then
  [[ $CXX == g++ ]] || install_packages "$CXX"
  check
  exit
fi

triplet=${CXX%-g++}
processor=${triplet%%-*}
cat >/toolchain.cmake <<END
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR $processor)
set(CMAKE_CROSSCOMPILING_EMULATOR /usr/bin/qemu-$processor)
END
export CMAKE_TOOLCHAIN_FILE=/toolchain.cmake DEB_HOST_ARCH=$architecture
export PKG_CONFIG_LIBDIR=/usr/lib/$triplet/pkgconfig:/usr/share/pkgconfig
dpkg --add-architecture "$architecture"
install_packages "g++-$triplet" qemu-user
check
