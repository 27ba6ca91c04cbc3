# shellcheck shell=bash disable=SC2154
# Part of scripts/package: lays out /usr for the deb and the rpm, and finds what the binaries link to.
# The bundler adds purser-desktop, its icons and the desktop entry.

usr=$staged/usr
put() { install -D -m 644 "$1" "$usr/share/$2"; }

install -D -m 755 "$built/purser" "$usr/bin/purser"
put packaging/linux/app.purser.Purser.metainfo.xml metainfo/app.purser.Purser.metainfo.xml
put packaging/linux/app.purser.Purser.policy polkit-1/actions/app.purser.Purser.policy
# The desktop entry asks for the icon by one name, and polkit by the other.
put icons/icon.svg icons/hicolor/scalable/apps/purser-desktop.svg
put icons/icon.svg icons/hicolor/scalable/apps/app.purser.Purser.svg
put LICENSE doc/purser/copyright
put "$staged/THIRD-PARTY-NOTICES.txt" doc/purser/THIRD-PARTY-NOTICES.txt
put examples/payroll.csv doc/purser/examples/payroll.csv

# Debian requires a changelog. It is the list of releases in the AppStream data.
maintainer=$(node -p 'require("./packaging/linux/bundle.json").bundle.publisher')
sed -n 's/.*<release version="\([^"]*\)" date="\([^"]*\)".*/\1 \2/p' packaging/linux/app.purser.Purser.metainfo.xml |
  while read -r version day; do
    printf 'purser (%s) stable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n\n' \
      "$version" "$version" "$maintainer" "$(date -uRd "$day")"
  done | gzip -9n >"$usr/share/doc/purser/changelog.gz"

for place in bash:bash-completion/completions/purser fish:fish/vendor_completions.d/purser.fish \
  zsh:zsh/vendor-completions/_purser zsh:zsh/site-functions/_purser; do
  "$built/purser" completions "${place%%:*}" >"$staged/completions"
  put "$staged/completions" "${place#*:}"
done

put packaging/linux/purser-desktop.1 man/man1/purser-desktop.1
"$built/purser" man "$usr/share/man/man1"
gzip -9n "$usr"/share/man/man1/*.1

binaries=("$built/purser" "$built/purser-desktop")
json_list() { node -p 'JSON.stringify(fs.readFileSync(0, "utf8").trim().split(/\s*[,\n]\s*/))'; }

# Sonames and the newest glibc symbol version mean the same on every RPM distribution; package names do not.
rpm_depends=$(
  {
    readelf --dynamic "${binaries[@]}" | sed -n 's/.*(NEEDED).*\[\(lib.*\)\]/\1()(64bit)/p' | sort -u
    readelf --version-info "${binaries[@]}" | grep -o 'GLIBC_[0-9.]*[0-9]' | sort -uV | tail -n 1 | sed 's/.*/libc.so.6(&)(64bit)/'
  } | json_list
)
flags+=(--config "{\"bundle\":{\"linux\":{\"rpm\":{\"depends\":$rpm_depends}}}}")

if has dpkg-shlibdeps && has apt-get; then
  # dpkg-shlibdeps runs only beside a debian/control, even an empty one.
  install -D /dev/null "$staged/debian/control"
  deb_depends=$(cd "$staged" && dpkg-shlibdeps -O "${binaries[@]}" 2>log) || fail "$(cat "$staged/log")"
  deb_depends=$(json_list <<<"${deb_depends#shlibs:Depends=}")
  flags+=(--config "{\"bundle\":{\"linux\":{\"deb\":{\"depends\":$deb_depends}}}}")
else
  echo "Only a Debian-like system can work out a deb's dependencies, so this builds the rpm alone." >&2
  flags+=(--bundles rpm)
fi
