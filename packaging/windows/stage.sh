# shellcheck shell=bash disable=SC2154
# Part of scripts/package. It has not been run on Windows.
#
# bundle.json installs for the whole machine on purpose. An installation for one user would go to
# %LOCALAPPDATA%\Purser, which is the data folder.

cp "$built/purser.exe" "$staged/purser-$(rustc --print host-tuple).exe"

if [ -n "${WINDOWS_CERTIFICATE_THUMBPRINT:-}" ]; then
  printf '{"bundle":{"windows":{"certificateThumbprint":"%s"}}}' "$WINDOWS_CERTIFICATE_THUMBPRINT" >"$staged/signing.json"
  flags+=(--config "$staged/signing.json")
fi
