# Runs inside fresh mount, network and process namespaces: a private system bus, the machine's own
# polkitd and PAM, and then the test binary as a normal user and as root. All of it ends with this shell.
# Arguments: the test binary, the test's name, the policy file, polkitd.
set -eu
for folder in /run /etc/pam.d /usr/share/polkit-1/actions /usr/share/polkit-1/rules.d /etc/polkit-1/rules.d; do
  if [ -d "$folder" ]; then mount -t tmpfs -o mode=755 tmpfs "$folder"; fi
done
mkdir -p /run/dbus /run/systemd/seats /run/systemd/sessions /run/systemd/users /run/systemd/machines
mkdir -m 1777 /run/test
cp "$1" /run/test/binary
# Nobody sits at a seat here, so the test's policy asks in any session.
sed 's|<allow_any>no|<allow_any>auth_self|' "$3" >/usr/share/polkit-1/actions/app.purser.Purser.policy
touch /etc/pam.d/polkit-1
chmod 666 /etc/pam.d/polkit-1

dbus-daemon --system --fork --nopidfile
"$4" --no-debug &
tries=0
until dbus-send --system --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetNameOwner \
  string:org.freedesktop.PolicyKit1 >/dev/null 2>&1; do
  tries=$((tries + 1))
  [ "$tries" -lt 600 ]
  sleep 0.1
done

export TMPDIR=/run/test
PURSER_POLKIT_ROLE=user setpriv --reuid=nobody --regid=65534 --clear-groups /run/test/binary --exact "$2"
PURSER_POLKIT_ROLE=root /run/test/binary --exact "$2"
