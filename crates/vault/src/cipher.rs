//! Randomness, and the two ways in which this crate encrypts.

use chacha20poly1305::{
    KeyInit, XChaCha20Poly1305,
    aead::{Aead, Payload},
};
use crypto::keys::x25519;
use hkdf::Hkdf;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

pub(crate) use purser_presence::Key;

/// # Panics
/// If the system has no source of randomness: no key may be made without one.
pub(crate) fn random<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).expect("the operating system gives random bytes");
    bytes
}

pub(crate) fn random_key() -> Key {
    Zeroizing::new(random())
}

pub(crate) fn to_key(bytes: &[u8]) -> Option<Key> {
    bytes.try_into().ok().map(Zeroizing::new)
}

pub(crate) fn sha256(bytes: &[u8]) -> [u8; 32] {
    Sha256::digest(bytes).into()
}

pub(crate) fn subkey(secret: &[u8], salt: &[u8], purpose: &str) -> Key {
    let mut key = Key::default();
    Hkdf::<Sha256>::new(Some(salt), secret)
        .expand(purpose.as_bytes(), &mut *key)
        .expect("32 bytes are within HKDF's limit");
    key
}

/// XChaCha20-Poly1305 with a nonce of zeros: `key` must never encrypt anything else.
pub(crate) fn encrypt_once(key: &Key, msg: &[u8], aad: &[u8]) -> Vec<u8> {
    XChaCha20Poly1305::new((&**key).into())
        .encrypt(&Default::default(), Payload { msg, aad })
        .expect("what fits in memory is within the cipher's limit")
}

pub(crate) fn decrypt(key: &Key, msg: &[u8], aad: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
    let cipher = XChaCha20Poly1305::new((&**key).into());
    cipher.decrypt(&Default::default(), Payload { msg, aad }).ok().map(Zeroizing::new)
}

/// The X25519 public key of a slot's secret. It lets the vault wrap a new key for the slot without
/// the password or the device, and cannot unwrap one.
pub(crate) type Recipient = [u8; 32];

pub(crate) fn recipient_of(secret: &Key) -> Recipient {
    x25519::SecretKey::from_bytes(**secret).public_key().to_bytes()
}

/// A key wrapped for a [`Recipient`], in the construction of age's X25519 recipients.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Wrapped {
    #[serde(with = "hex")]
    ephemeral: [u8; 32],
    #[serde(with = "hex")]
    ciphertext: Vec<u8>,
}

impl Wrapped {
    pub(crate) fn new(key: &Key, recipient: &Recipient) -> Wrapped {
        let secret = random_key();
        let ephemeral = recipient_of(&secret);
        let wrapping = agree(&secret, recipient, [ephemeral, *recipient]);
        Wrapped { ephemeral, ciphertext: encrypt_once(&wrapping, &**key, &[]) }
    }

    pub(crate) fn open(&self, secret: &Key) -> Option<Key> {
        // A point of low order gives a shared secret of zeros, but the recipient in the salt is
        // known only inside the vault, so that nobody outside can forge a slot with one.
        let wrapping = agree(secret, &self.ephemeral, [self.ephemeral, recipient_of(secret)]);
        to_key(&decrypt(&wrapping, &self.ciphertext, &[])?)
    }
}

fn agree(secret: &Key, public: &[u8; 32], both: [[u8; 32]; 2]) -> Key {
    let public = x25519::PublicKey::from_bytes(*public);
    let shared = x25519::SecretKey::from_bytes(**secret).diffie_hellman(&public);
    subkey(shared.as_bytes(), both.as_flattened(), "purser slot 1")
}
