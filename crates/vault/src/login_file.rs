//! The encrypted secret in a Nimiq Login File.
//!
//! `nimiq-mnemonic` reads the same format, but panics on short and old input, takes any number of
//! rounds and knows no legacy keys. So the layout is checked here, round Nimiq's own cipher.

use base64::{Engine, engine::general_purpose::STANDARD};
use nimiq_hash::{Blake2bHasher, HashOutput, Hasher};
use nimiq_utils::otp::{Algorithm, otp};
use zeroize::Zeroizing;

use crate::{LoginCard, Secret, SecretKind, VaultError, cipher, login_image};

const VERSION: u8 = 3;
/// Nimiq's wallets run 2^8 rounds of Argon2d.
const ROUNDS_LOG: u8 = 8;
/// A few seconds of work. A file that asks for more was not written by a wallet.
const MOST_ROUNDS_LOG: u8 = 12;
/// Version and rounds, salt, then encrypted: checksum, purpose and secret.
const LENGTH: usize = 2 + 16 + 2 + 4 + 32;
const MOST_LABEL_BYTES: usize = 63;

fn purpose(kind: SecretKind) -> [u8; 4] {
    match kind {
        SecretKind::Legacy => [0x42, 0, 0, 1],
        SecretKind::Bip39 => [0x42, 0, 0, 2],
    }
}

fn checksum(payload: &[u8]) -> [u8; 2] {
    let hash = Blake2bHasher::default().digest(payload);
    [hash.as_bytes()[0], hash.as_bytes()[1]]
}

fn crypt(
    bytes: &[u8],
    password: &str,
    rounds_log: u8,
    salt: &[u8],
) -> Result<Zeroizing<Vec<u8>>, VaultError> {
    otp(bytes, password.as_bytes(), 1 << rounds_log, salt, Algorithm::Argon2d)
        .map(Zeroizing::new)
        .map_err(VaultError::internal)
}

/// A Login File that was read but is still encrypted.
pub struct LoginFile {
    encrypted: [u8; LENGTH],
    /// The account's name in the wallet that wrote the file.
    pub label: Option<String>,
}

impl LoginFile {
    /// Finds the code in a PNG or JPEG picture.
    pub fn from_image(image: &[u8]) -> Result<LoginFile, VaultError> {
        LoginFile::from_text(&login_image::scan(image)?)
    }

    /// Reads the text of the QR code.
    pub fn from_text(text: &str) -> Result<LoginFile, VaultError> {
        let other = || VaultError::LoginFile("its QR code holds something else");
        let text = text.trim();
        let bytes = STANDARD.decode(text.strip_prefix("#2").unwrap_or(text)).map_err(|_| other())?;
        if matches!(bytes[..], [1 | 2, ..]) && bytes.len() == 54 {
            return Err(VaultError::LoginFile(
                "it is of an early kind; import the account's 24 words instead",
            ));
        }
        let (encrypted, rest) = bytes.split_first_chunk::<LENGTH>().ok_or_else(other)?;
        if encrypted[0] != VERSION {
            return Err(other());
        }
        if encrypted[1] > MOST_ROUNDS_LOG {
            return Err(VaultError::LoginFile("it asks for far more work than a wallet ever does"));
        }
        let label = rest.split_first().and_then(|(&length, label)| label.get(..length.into()));
        let label = label.map(|label| String::from_utf8_lossy(label).replace(char::is_control, " "));
        Ok(LoginFile { encrypted: *encrypted, label: label.filter(|label| !label.trim().is_empty()) })
    }

    pub fn open(&self, password: &str) -> Result<Secret, VaultError> {
        let plain = crypt(&self.encrypted[18..], password, self.encrypted[1], &self.encrypted[2..18])?;
        let kind =
            [SecretKind::Bip39, SecretKind::Legacy].into_iter().find(|&kind| purpose(kind) == plain[2..6]);
        let sound = kind.zip(cipher::to_key(&plain[6..])).filter(|_| checksum(&plain[2..]) == plain[..2]);
        let (kind, bytes) = sound.ok_or(VaultError::WrongLoginPassword)?;
        let mut secret = Secret::imported(kind, bytes);
        secret.label.clone_from(&self.label);
        Ok(secret)
    }

    /// Encrypts `secret`. A label is cut to the 63 bytes that Nimiq's wallets take.
    pub fn new(secret: &Secret, password: &str, label: Option<&str>) -> Result<LoginFile, VaultError> {
        if !secret.fits_login_file() {
            return Err(VaultError::NoLoginFile(secret.words));
        }
        if password.is_empty() {
            return Err(VaultError::EmptyPassword);
        }
        let payload = Zeroizing::new([&purpose(secret.kind)[..], &*secret.bytes].concat());
        let plain = Zeroizing::new([&checksum(&payload)[..], &payload].concat());
        let mut encrypted: [u8; LENGTH] = cipher::random();
        encrypted[..2].copy_from_slice(&[VERSION, ROUNDS_LOG]);
        let ciphertext = crypt(&plain, password, ROUNDS_LOG, &encrypted[2..18])?;
        encrypted[18..].copy_from_slice(&ciphertext);
        let label = label.map(|label| label[..label.floor_char_boundary(MOST_LABEL_BYTES)].to_owned());
        Ok(LoginFile { encrypted, label: label.filter(|label| !label.is_empty()) })
    }

    pub fn to_text(&self) -> String {
        let mut bytes = self.encrypted.to_vec();
        if let Some((label, Ok(length))) = self.label.as_ref().map(|label| (label, u8::try_from(label.len())))
        {
            bytes.push(length);
            bytes.extend(label.bytes());
        }
        STANDARD.encode(bytes)
    }

    /// The picture, which is scanned once before it is handed out.
    pub fn to_png(&self, card: &LoginCard) -> Result<Vec<u8>, VaultError> {
        let text = self.to_text();
        let png = card.draw(&text)?;
        if login_image::scan(&png)? != text {
            return Err(VaultError::internal("the Login File does not read back"));
        }
        Ok(png)
    }
}

impl Secret {
    /// Opens the Login File in a PNG or JPEG picture.
    pub fn from_login_file(image: &[u8], password: &str) -> Result<Secret, VaultError> {
        LoginFile::from_image(image)?.open(password)
    }
}
