# shellcheck shell=bash
# Shared by the scripts that compile for another system. Source setup.sh first.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/purser/platforms
WINDOWS=x86_64-pc-windows-gnu
MACOS=aarch64-apple-darwin

has_targets() {
  local target
  for target in "$@"; do
    [ -d "$(rustc --print target-libdir --target "$target")" ] || return 1
  done
}

depends() {
  apt-cache depends --important "$@" | awk '$1 == "Depends:" { print $2 }'
}

# Debian's Rust comes with the standard library's source, from which any target can be built.
# It is unpacked into the cache, so that it does not compete with the Rust on the PATH.
unpack_debian_rust() {
  local package packages libraries work=$cache/unpacking
  packages=(rustc-web cargo-web rust-web-src libstd-rust-web-dev "$(depends libstd-rust-web-dev | grep '^libstd-rust')")
  if [ ! -d "$cache/debian" ]; then
    rm -rf "$work"
    mkdir -p "$work"
    (cd "$work" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "${packages[@]}")
    for package in "$work"/*.deb; do dpkg -x "$package" "$work/root"; done
    mv "$work/root" "$cache/debian"
    rm -rf "$work"
  fi
  mapfile -t libraries < <(depends "${packages[@]}" | grep '^lib' | grep -v rust | sort -u)
  install_packages "${libraries[@]}"
}

# Sets `cargo` to a command that can compile for these targets.
choose_cargo() {
  local usr=$cache/debian/usr
  cargo=(cargo)
  if has_targets "$@"; then
    return
  elif apt-cache show rust-web-src >/dev/null 2>&1; then
    unpack_debian_rust
    cargo=(
      env RUSTC="$usr/bin/rustc" RUSTC_BOOTSTRAP=1 LD_LIBRARY_PATH="$usr/lib:$usr/lib/$(uname -m)-linux-gnu"
      "$usr/bin/cargo" -Zbuild-std=std
    )
  elif has rustup; then
    rustup target add "$@"
  else
    fail "please install Rust's standard library for $*; rustup can"
  fi
}

# Both targets have one target folder, so that build scripts and macros are compiled once.
cross() {
  CARGO_TARGET_DIR=$cache/workspace "${cargo[@]}" "$@" --locked --workspace --keep-going --config scripts/lib/cross.toml
}

# The folder of a dependency's source.
source_of() {
  local version folders
  version=$(sed -n "/^name = \"$1\"$/{n;s/version = \"\(.*\)\"/\1/p}" Cargo.lock)
  folders=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$1-$version")
  [ -d "${folders[0]}" ] || cargo metadata --locked --format-version 1 >/dev/null
  folders=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$1-$version")
  echo "${folders[0]}"
}

# A type check links nothing, so `true` can stand in for Apple's C compiler, and this system's
# headers for Apple's where mdbx makes its declarations.
check_for_macos() {
  step "Type-checking the workspace and its tests for macOS"
  choose_cargo "$MACOS"
  mkdir -p "$cache/no-libraries"
  CC_aarch64_apple_darwin=true AR_aarch64_apple_darwin=true SODIUM_LIB_DIR=$cache/no-libraries \
    BINDGEN_EXTRA_CLANG_ARGS_aarch64_apple_darwin="--target=$(rustc --print host-tuple)" \
    cross check --all-targets --target "$MACOS"
}

# The crate's own build cannot cross-compile for Windows, and would download a library instead.
build_libsodium() {
  local crate=$1 folder=$2 source=$2/libsodium-stable/src/libsodium
  [ ! -f "$folder/libsodium.a" ] || return 0
  mkdir -p "$folder"
  tar -xzf "$crate/LATEST.tar.gz" -C "$folder"
  cp "$folder/libsodium-stable/builds/msvc/version.h" "$source/include/sodium"
  find "$source" -name '*.c' -print0 | xargs -0 -P "$(nproc)" -I FILE x86_64-w64-mingw32-gcc -c -O1 -w \
    -DCONFIGURED=1 -DSODIUM_STATIC -DNATIVE_LITTLE_ENDIAN -DHAVE_TI_MODE -I "$source/include/sodium" FILE -o FILE.o
  find "$source" -name '*.o' -exec x86_64-w64-mingw32-ar crs "$folder/libsodium.a" {} +
}

# Copies a dependency into the cache, with a sed script applied to some of its files, and prints the copy's folder.
adjusted() {
  local crate copy script=$2
  crate=$(source_of "$1")
  copy=$cache/${crate##*/}
  shift 2
  if [ ! -d "$copy" ]; then
    rm -rf "$copy.new"
    cp -r "$crate" "$copy.new" && (cd "$copy.new" && sed -i "$script" "$@") && mv "$copy.new" "$copy" || return
  fi
  echo "$copy"
}

# Builds with MinGW, into `$cache/workspace/$WINDOWS/debug`. The arguments choose the programs.
build_for_windows() {
  local sodium mdbx mdbx_sys
  install_packages clang libclang-dev gcc-mingw-w64-x86-64-posix lld-22
  choose_cargo "$WINDOWS"
  step "Building for Windows (the first time takes a while)"
  sodium=$(source_of libsodium-sys-stable)
  build_libsodium "$sodium" "$cache/${sodium##*/}"
  # Debian 12's MinGW lacks this constant.
  mdbx_sys=$(adjusted mdbx-sys 's/ERROR_UNHANDLED_EXCEPTION/574/' libmdbx/mdbx.c)
  # Enums are signed under Microsoft's compiler only. Under Wine, mdbx opens a database only
  # exclusively, and cannot grow one in place.
  mdbx=$(adjusted libmdbx '/Compatibility shim/,$ s/windows)/target_env = "msvc")/
    s/if self\.exclusive {/if self.exclusive || cfg!(windows) {/
    s/\(m[inax]*_size\)\.unwrap_or(-1)/\1.and(None).unwrap_or(512 << 20)/' src/flags.rs src/database.rs)
  install -D scripts/lib/windows/link-gcc "$cache/linker/link-gcc"
  CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER=$cache/linker/link-gcc CFLAGS_x86_64_pc_windows_gnu=-w \
    SODIUM_LIB_DIR=$cache/${sodium##*/} \
    cross build "$@" --target "$WINDOWS" --config "paths = ['$mdbx', '$mdbx_sys']"
}
