# shellcheck shell=bash
# Shared by the scripts: checks the tools, installs what is missing, and builds.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/purser/target}"
# rustup puts cargo here, and a shell that is not a login shell may not know.
PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

# Debian's names for what building needs, and for what the tests need on top.
# shellcheck disable=SC2034
BUILD_PACKAGES=(
  build-essential clang libclang-dev pkg-config libssl-dev libudev-dev libdbus-1-dev
  libgtk-3-dev libwebkit2gtk-4.1-dev librsvg2-dev
)
# shellcheck disable=SC2034
TEST_PACKAGES=(
  webkit2gtk-driver xvfb xauth x11-utils xdotool xclip openbox imagemagick fonts-dejavu-core
  dbus polkitd util-linux strace procps chromium firefox-esr openssl gnome-keyring sqlite3 faketime
  shellcheck desktop-file-utils appstream
)

step() { printf '\n==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"
  elif has sudo; then sudo "$@"
  else fail "there is no sudo here; run as root: $*"
  fi
}

# Whether version $1 is at least version $2.
at_least() { [ "$(printf '%s\n' "$2" "$1" | sort -t. -k1,1n -k2,2n | head -n 1)" = "$2" ]; }

check_toolchains() {
  local rust
  rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  if ! has cargo || ! at_least "$(rustc --version | cut -d' ' -f2)" "$rust"; then
    fail "Purser needs Rust $rust or newer: see https://rustup.rs"
  fi
  if ! has npm || ! at_least "$(node -p process.versions.node)" 20.19; then
    fail "Purser needs Node.js 20.19 or newer, with npm: see https://nodejs.org"
  fi
}

# Installs the Debian packages that are missing. Other systems are told what they lack.
install_packages() {
  has apt-get || { name_missing_packages; return; }
  local package missing=()
  for package in "$@"; do
    # Ubuntu ships Chromium as a snap under another name; any Chromium or Chrome on the path will do.
    if [ "$package" = chromium ]; then
      if has chromium || has chromium-browser || has google-chrome; then continue; fi
      if grep -qs '^ID=ubuntu' /etc/os-release; then package=chromium-browser; fi
    fi
    if [ "$package" = firefox-esr ]; then
      if has firefox-esr || has firefox; then continue; fi
      if grep -qs '^ID=ubuntu' /etc/os-release; then package=firefox; fi
    fi
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  step "Installing ${missing[*]}"
  as_root apt-get update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

name_missing_packages() {
  local library lacking=""
  case "$(uname -s)" in
    Darwin) xcode-select -p >/dev/null 2>&1 || lacking=" the Xcode command line tools (xcode-select --install)" ;;
    Linux)
      for library in webkit2gtk-4.1 gtk+-3.0 openssl libudev dbus-1; do
        pkg-config --exists "$library" 2>/dev/null || lacking+=" $library (development files),"
      done
      has clang || lacking+=" clang"
      ;;
    *)
      [ -d "/c/Program Files (x86)/Microsoft Visual Studio/Installer" ] || lacking+=" the Visual Studio C++ Build Tools,"
      has clang || [ -n "${LIBCLANG_PATH:-}" ] || lacking+=" LLVM (winget install LLVM.LLVM)"
      ;;
  esac
  [ -z "$lacking" ] || fail "please install:${lacking%,}"
}

install_node_modules() {
  cmp -s package-lock.json node_modules/.installed-lock.json && return
  step "Installing the JavaScript packages"
  npm ci
  cp package-lock.json node_modules/.installed-lock.json
}

prepare() {
  check_toolchains
  install_packages "$@"
  install_node_modules
}

build_pages() {
  step "Building the pages"
  npm run --silent build
}

# Always the whole workspace: picking a package changes the features, and so rebuilds most dependencies.
build_binaries() {
  step "Building Purser (the first time takes a while)"
  cargo build --locked --workspace "$@"
}
