//! Windows' own WebAuthn, which reaches security keys and phones without an administrator.

use crate::Key;

/// A failed `HRESULT`.
pub type Status = u32;

pub const EXISTS: Status = 0x8009_000f;
pub const NOT_FOUND: Status = 0x8009_0011;
pub const STORAGE_FULL: Status = 0x8009_0023;
pub const NOT_SUPPORTED: Status = 0x8009_0029;
pub const DEVICE_NOT_FOUND: Status = 0x8009_0035;
pub const USER_CANCELLED: Status = 0x8009_0036;
pub const REQUEST_NOT_SUPPORTED: Status = 0x8007_0032;
pub const CANCELLED: Status = 0x8007_04c7;
pub const TIMEOUT: Status = 0x8007_05b4;

/// The flag that hands the salt to the key as it is. Without it Windows hashes the salt first, as
/// for a web page, and the key gives another secret than it does over USB.
pub const RAW_SALT: u32 = 0x0010_0000;

/// Asks for a discoverable credential with `hmac-secret`, on a key or a phone.
pub struct Creation<'a> {
    pub relying_party: &'a str,
    pub user_id: &'a [u8],
    pub name: &'a str,
    pub excluded: &'a [Vec<u8>],
    /// Asks the key to hide the credential from anyone whom it has not verified.
    pub protected: bool,
}

pub struct Created {
    pub credential: Vec<u8>,
    pub discoverable: bool,
}

pub struct Assertion<'a> {
    pub relying_party: &'a str,
    /// With none, Windows lets the user choose among the key's discoverable credentials.
    pub allowed: &'a [Vec<u8>],
    pub salt: [u8; 32],
    pub flags: u32,
}

pub struct Asserted {
    pub credential: Vec<u8>,
    pub authenticator_data: Vec<u8>,
    pub hmac_secret: Option<Key>,
}

/// The calls to `webauthn.dll`, so that all else can be tested on any system. Each shows Windows'
/// dialog, which takes the PIN, and requires user verification.
pub trait Calls: Send + Sync {
    fn make_credential(&self, creation: &Creation) -> Result<Created, Status>;
    fn get_assertion(&self, assertion: &Assertion) -> Result<Asserted, Status>;
}

/// `None` on other systems, and on a Windows whose WebAuthn cannot give `hmac-secret` outputs.
pub fn system() -> Option<Box<dyn Calls>> {
    #[cfg(windows)]
    return Some(Box::new(crate::webauthn_dll::Library::load()?));
    #[cfg(not(windows))]
    return None;
}
