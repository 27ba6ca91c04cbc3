# shellcheck shell=bash disable=SC2154
# Part of scripts/package. It has not been run on macOS.

# `purser` is signed here and not as a sidecar, which the bundler would give the app's entitlements.
# A provisioning profile covers only the main executable, and macOS kills any other that claims them.
cp "$built/purser" "$staged/purser"
signing=(--force --options runtime --identifier app.purser.Purser.cli --sign "${APPLE_SIGNING_IDENTITY:--}")
[ -z "${APPLE_SIGNING_IDENTITY:-}" ] || signing+=(--timestamp)
codesign "${signing[@]}" "$staged/purser"

# The entitlements let Touch ID guard a key in the keychain. Without a profile they keep the app from starting.
if [ -n "${APPLE_PROVISIONING_PROFILE:-}" ]; then
  if [ -z "${APPLE_SIGNING_IDENTITY:-}" ] || [ -z "${APPLE_TEAM_ID:-}" ]; then
    fail "a provisioning profile needs APPLE_SIGNING_IDENTITY and APPLE_TEAM_ID"
  fi
  cp "$APPLE_PROVISIONING_PROFILE" "$staged/embedded.provisionprofile"
  sed "s/TEAM_ID/$APPLE_TEAM_ID/" packaging/macos/entitlements.plist >"$staged/entitlements.plist"
  flags+=(--config packaging/macos/release.json)
fi
