# shellcheck shell=bash
# Set-up that tools/quickstart and the test scripts share. Source it from the top of the checkout.

build_packages=(g++ cmake make pkg-config libcli11-dev libfmt-dev libserialport-dev
  libsimdjson-dev libpugixml-dev libtomlplusplus-dev libpcap-dev scdoc)

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "This needs root, and there is no sudo: $*" >&2
    return 1
  fi
}

# Runs an apt command, and again for up to 20 minutes while another apt holds a lock. A freshly
# booted Ubuntu installs its updates for some minutes. apt can only wait for one of its locks.
when_apt_is_free() {
  local errors tries=0
  until { errors=$(LC_ALL=C "$@" 2>&1 >&3); } 3>&1; do
    if [[ $errors != *'Could not get lock'* ]] || ((++tries > 600)); then
      echo "$errors" >&2
      return 1
    fi
    ((tries > 1)) || echo "Waiting for another apt to finish" >&2
    sleep 2
  done
  [[ -z $errors ]] || echo "$errors" >&2
}

# With DEB_HOST_ARCH set, as for a cross-build, libraries are those of that architecture.
host_package() {
  case $1 in
    libcli11-dev) echo "$1" ;;  # the same for all
    lib*-dev) echo "$1${DEB_HOST_ARCH:+:$DEB_HOST_ARCH}" ;;
    *) echo "$1" ;;
  esac
}

is_installed() {
  [[ $1 == libtomlplusplus-dev* && -e /usr/local/include/toml++/toml.h ]] ||
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

is_available() { [[ $(LC_ALL=C apt-cache policy "$1") == *'Candidate: '[0-9]* ]]; }

say_how_to_get() {
  if [[ $1 == libtomlplusplus-dev* ]]; then
    echo "This system has no toml++ package. Copy its headers, and run this again:" \
      "git clone --depth 1 -b v3.4.0 https://github.com/marzer/tomlplusplus /tmp/toml &&" \
      "sudo cp -r /tmp/toml/include/toml++ /usr/local/include"
  else
    echo "apt has no package $1. On Ubuntu, enable it with: sudo add-apt-repository universe"
  fi
}

# Installs those of the build packages and the named ones that are missing.
install_packages() {
  local package wanted=("${build_packages[@]}" "$@") missing=() unavailable=0
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu. Install what your system calls:" >&2
    echo "  ${wanted[*]} (and on a 32-bit system, libabsl-dev)" >&2
    return 0
  fi
  case ${DEB_HOST_ARCH:-$(dpkg --print-architecture)} in
    armhf | armel | i386) wanted+=(libabsl-dev) ;;  # for a 128-bit integer
  esac
  for package in "${wanted[@]}"; do
    package=$(host_package "$package")
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  when_apt_is_free as_root apt-get update -qq
  for package in "${missing[@]}"; do
    is_available "$package" || { say_how_to_get "$package" >&2 && unavailable=1; }
  done
  ((unavailable == 0)) || return 1
  echo "Installing ${missing[*]}" >&2
  when_apt_is_free as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# A Raspberry Pi has four cores, but may have memory for only one compiler.
compilers_at_once() {
  awk -v cores="$(nproc)" -v each_kib=$((800 * 1024)) '/^MemAvailable:/ {
    fit = int($2 / each_kib); print (fit < 1 ? 1 : fit < cores ? fit : cores) }' /proc/meminfo
}

# build_into FOLDER [CMAKE-OPTION...]
build_into() {
  local folder=$1
  shift
  echo "Building into $folder/" >&2
  cmake -S . -B "$folder" -DCMAKE_TARGET_MESSAGES=OFF "$@" >/dev/null
  cmake --build "$folder" --parallel "$(compilers_at_once)" >&2
}
