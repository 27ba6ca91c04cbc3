//! The Linux prompt, against the machine's real polkitd and PAM on a private bus.

use std::{
    collections::HashMap,
    fs,
    io::Write,
    path::Path,
    process::{Command, Stdio},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use purser_softkey::SoftKey;
use purser_vault::{Credential, Vault};
use zbus::zvariant::OwnedValue;
use zbus_polkit::policykit1::{AuthorityProxyBlocking, Subject};

use crate::support::*;

const POLKITD: &str = "/usr/lib/polkit-1/polkitd";
const HELPER: &str = "/usr/lib/polkit-1/polkit-agent-helper-1";
const NAMESPACES: [&str; 3] = ["-mnpf", "--mount-proc", "--kill-child"];

#[test]
fn accepted_refused_cancelled_and_not_for_root() {
    match std::env::var("PURSER_POLKIT_ROLE").as_deref() {
        Ok("user") => as_a_normal_user(),
        Ok(_) => as_root(),
        Err(_) => in_a_private_system(),
    }
}

fn obstacle() -> Option<&'static str> {
    use std::os::unix::fs::MetadataExt;
    let isolated =
        Command::new("unshare").args(NAMESPACES).args(["mount", "-t", "tmpfs", "tmpfs", "/run"]).output();
    let no_setuid = fs::read_to_string("/proc/self/status").unwrap().contains("NoNewPrivs:\t1");
    if !isolated.is_ok_and(|output| output.status.success()) {
        Some("it needs root, with the right to make namespaces")
    } else if !Path::new(POLKITD).exists() || Command::new("dbus-daemon").arg("--version").output().is_err() {
        Some("polkitd or dbus-daemon is not installed")
    } else if no_setuid || !fs::metadata(HELPER).is_ok_and(|helper| helper.mode() & 0o4000 != 0) {
        Some("polkit's helper cannot run setuid")
    } else {
        None
    }
}

fn in_a_private_system() {
    if let Some(obstacle) = obstacle() {
        // Past the harness's capture, so that it shows although the test does not fail.
        let notice = format!("\nNOT RUN: the test against polkitd and PAM, because {obstacle}.\n");
        return std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    let output = Command::new("unshare")
        .args(NAMESPACES)
        .args(["sh", "-c", include_str!("polkit.sh"), "polkit.sh"])
        .arg(std::env::current_exe().unwrap())
        .arg("polkit::accepted_refused_cancelled_and_not_for_root")
        .args([
            concat!(env!("CARGO_MANIFEST_DIR"), "/../../packaging/linux/app.purser.Purser.policy"),
            POLKITD,
        ])
        .env_remove("DBUS_SYSTEM_BUS_ADDRESS")
        .output()
        .unwrap();
    let said =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).concat();
    assert!(output.status.success() && said.matches("ok. 1 passed").count() == 2, "{said}");
}

#[derive(Debug, zbus::DBusError)]
#[zbus(prefix = "org.freedesktop.PolicyKit1.Error")]
enum AgentError {
    Cancelled,
}

/// What a desktop's dialog does: it hands the question to PAM, or its user closes it.
struct Agent {
    cancels: Arc<AtomicBool>,
}

#[zbus::interface(name = "org.freedesktop.PolicyKit1.AuthenticationAgent")]
impl Agent {
    fn begin_authentication(
        &self,
        action: String,
        _message: String,
        _icon: String,
        _details: HashMap<String, String>,
        cookie: String,
        _identities: Vec<(String, HashMap<String, OwnedValue>)>,
    ) -> Result<(), AgentError> {
        if self.cancels.load(Ordering::SeqCst) || action != "app.purser.Purser.unlock" {
            return Err(AgentError::Cancelled);
        }
        let mut helper = Command::new(HELPER).arg("nobody").stdin(Stdio::piped()).spawn().unwrap();
        writeln!(helper.stdin.take().unwrap(), "{cookie}").unwrap();
        helper.wait().unwrap();
        Ok(())
    }
}

fn pam(module: &str) {
    fs::write("/etc/pam.d/polkit-1", format!("auth required {module}\naccount required pam_permit.so\n"))
        .unwrap();
}

fn as_a_normal_user() {
    let (dir, vault, mut unlocked) = created();
    let unlock = |vault: &Vault| code(vault.unlock(&Credential::Biometrics));
    assert_eq!(vault.biometrics().obstacle, None);
    assert!(unlocked.add_biometrics().unwrap_err().to_string().contains("no polkit agent"));

    let cancels = Arc::new(AtomicBool::new(false));
    let bus = zbus::blocking::Connection::system().unwrap();
    bus.object_server().at("/agent", Agent { cancels: cancels.clone() }).unwrap();
    let me = Subject::new_for_owner(std::process::id(), None, None).unwrap();
    AuthorityProxyBlocking::new(&bus).unwrap().register_authentication_agent(&me, "C", "/agent").unwrap();

    pam("pam_deny.so");
    assert_eq!(code(unlocked.add_biometrics()), "biometrics_refused");
    pam("pam_permit.so");
    unlocked.add_biometrics().unwrap();
    let opened = vault.unlock(&Credential::Biometrics).unwrap();
    assert_eq!(opened.export(account().first_address()).unwrap().words(), account().words());

    // A yes is not remembered.
    pam("pam_deny.so");
    assert_eq!(unlock(&vault), "biometrics_refused");
    pam("pam_permit.so");
    cancels.store(true, Ordering::SeqCst);
    assert_eq!(unlock(&vault), "biometrics_cancelled");
    cancels.store(false, Ordering::SeqCst);

    let next_run = with_key(dir.path(), &SoftKey::new(""));
    assert_eq!(unlock(&next_run), "password_first");
    next_run.unlock(&Credential::password(PASSWORD)).unwrap();
    assert_eq!(unlock(&next_run), "ok");
    fs::rename(dir.path(), "/run/test/enrolled").unwrap();
}

fn as_root() {
    let vault = Vault::at(Path::new("/run/test/enrolled"));
    let mut unlocked = vault.unlock(&Credential::password(PASSWORD)).unwrap();
    assert_eq!(code(vault.unlock(&Credential::Biometrics)), "biometrics_root");
    assert_eq!(code(unlocked.add_biometrics()), "biometrics_root");
}
