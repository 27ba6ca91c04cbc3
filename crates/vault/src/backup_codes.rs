//! Nimiq's Backup Codes: two codes that are worthless alone.

use base64::{Engine, engine::general_purpose::STANDARD};
use hkdf::Hkdf;
use purser_core::Address;
use sha2::Sha512;
use zeroize::Zeroizing;

use crate::{Secret, SecretKind, VaultError};

const CHARACTERS: usize = 44;
const BYTES: usize = 33;

impl Secret {
    /// Reads both codes from one text, in either order. Each may stand in a sentence or a chat
    /// message; where there is nothing but the codes, they may be broken up by spaces and lines.
    pub fn from_backup_codes(text: &str) -> Result<Secret, VaultError> {
        let in_code = |c: char| c.is_ascii_alphanumeric() || "!;/+".contains(c);
        let mut joined = Zeroizing::new(String::with_capacity(text.len()));
        joined.extend(text.chars().filter(|&c| !Address::is_filler(c)));
        let mut codes: Vec<_> = text.split(|c| !in_code(c)).filter(|run| run.len() == CHARACTERS).collect();
        if codes.len() < 2 && joined.len() == 2 * CHARACTERS && joined.chars().all(in_code) {
            codes = vec![&joined[..CHARACTERS], &joined[CHARACTERS..]];
        }
        let [first, second] = codes[..] else {
            return Err(VaultError::BackupCodes("give exactly two codes, of 44 characters each"));
        };
        if first == second {
            return Err(VaultError::BackupCodes("the same code was given twice"));
        }
        combine(first, second)
            .ok_or(VaultError::BackupCodes("one is mistyped, or they belong to different accounts"))
    }
}

fn decode(code: &str) -> Option<Zeroizing<Vec<u8>>> {
    let standard = code.bytes().map(|byte| match byte {
        b'!' => b'/',
        b';' => b'+',
        other => other,
    });
    STANDARD.decode(Zeroizing::new(standard.collect::<Vec<_>>())).ok().map(Zeroizing::new)
}

fn combine(first: &str, second: &str) -> Option<Secret> {
    let (first, second) = (decode(first)?, decode(second)?);
    let header = first[0] ^ second[0];
    let (kind, name) = match header {
        0 => (SecretKind::Bip39, "Entropy"),
        128 => (SecretKind::Legacy, "PrivateKey"),
        _ => return None,
    };
    let bytes = Zeroizing::new(std::array::from_fn(|at| first[at + 1] ^ second[at + 1]));
    // One code is derived from the secret, which makes it the checksum of both.
    let mut check = Zeroizing::new(vec![0; BYTES]);
    let info = format!("BackupCodes - {header},{BYTES},{name}");
    Hkdf::<Sha512>::new(Some(&[0; 64]), &*bytes).expand(info.as_bytes(), &mut check).ok()?;
    (check == first || check == second).then(|| Secret::imported(kind, bytes))
}
