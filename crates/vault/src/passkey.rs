//! Accounts whose secret comes from a passkey, so that the passkey alone brings them back.
//!
//! The relying party, the salt and the derivation are a stored format: `docs/keys.md` has them.

use zeroize::Zeroizing;

use crate::{
    KeyAnswer, KeyRequest, KeyUser, Secret, SecretKind, SecurityKeyError, Vault, VaultError,
    cipher::{self, Key},
    words,
};

/// Not that of the slots, so that neither kind of credential is ever taken for the other.
const RELYING_PARTY: &str = "purser:account";

/// What WebAuthn's PRF extension makes of the input `purser account 1`. A system that offers only
/// that extension can therefore reach the same accounts.
fn salt() -> [u8; 32] {
    cipher::sha256(b"WebAuthn PRF\0purser account 1")
}

impl Secret {
    /// The account of a passkey's `hmac-secret` output. Nobody has shown a copy of its words.
    fn of_passkey(output: &Key) -> Secret {
        let derive = |round: u32| cipher::subkey(&**output, &round.to_be_bytes(), "purser account 1");
        let bytes = (0..).map(derive).find(words::is_unambiguous).expect("255 rounds in 256 end the search");
        Secret::imported(SecretKind::Bip39, bytes).backed_up(false)
    }
}

/// An account that a new passkey stands for. No vault can take it until its words are checked.
pub struct NewPasskey {
    secret: Secret,
    name: String,
    asked: [usize; 3],
}

impl NewPasskey {
    /// As the key, or a phone, lists the passkey.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn words(&self) -> Zeroizing<String> {
        self.secret.words()
    }

    /// The words to be typed back, counted from 1: one from each third.
    pub fn asked(&self) -> [usize; 3] {
        self.asked
    }

    /// The positions whose answers are not the word.
    pub fn mistakes(&self, answers: [&str; 3]) -> Vec<usize> {
        let words = self.words();
        let is_wrong = |&(position, answer): &(usize, &str)| {
            !words.split(' ').nth(position - 1).is_some_and(|word| word.eq_ignore_ascii_case(answer.trim()))
        };
        self.asked.into_iter().zip(answers).filter(is_wrong).map(|(position, _)| position).collect()
    }

    /// The account, for whoever has its words.
    pub fn checked(&self, answers: [&str; 3]) -> Result<Secret, VaultError> {
        match self.mistakes(answers).is_empty() {
            true => Ok(self.secret.clone().backed_up(true)),
            false => Err(VaultError::WordsUnchecked),
        }
    }
}

impl Vault {
    /// Makes a passkey, and proves that it can be found and gives the same account twice. The user
    /// touches the key three times. The folder is not touched.
    pub fn create_passkey(&self, pin: Option<&str>) -> Result<NewPasskey, VaultError> {
        purser_presence::forbid_inspection();
        let (key, any) = (&*self.devices.security_key, KeyRequest::new(RELYING_PARTY, pin, &[]));
        let user = KeyUser::new("Purser account", true);
        let credential = key.create(&any, &user)?;
        // A system with its own dialog has vouched for that, and would show only the user's choice.
        if !key.has_own_dialog() && !self.discover(pin)?.iter().any(|found| found.credential == credential) {
            return Err(SecurityKeyError::Unsuitable.into());
        }
        let output = self.passkey_output(pin, &credential)?;
        if self.passkey_output(pin, &credential)? != output {
            return Err(VaultError::PasskeyUnsteady);
        }
        let dice = cipher::random::<3>();
        let asked = [0, 1, 2].map(|third| 1 + third * 8 + usize::from(dice[third] % 8));
        Ok(NewPasskey { secret: Secret::of_passkey(&output).generated(), name: user.name, asked })
    }

    /// Every account on the key, for a touch each. A system with its own dialog gives the one that
    /// the user chooses there. The folder is not touched.
    pub fn passkey_accounts(&self, pin: Option<&str>) -> Result<Vec<Secret>, VaultError> {
        purser_presence::forbid_inspection();
        let account = |found: KeyAnswer| {
            let output = match found.hmac_secret {
                Some(_) => found.verified_secret()?,
                None => self.passkey_output(pin, &found.credential)?,
            };
            Ok(Secret::of_passkey(&output))
        };
        let accounts =
            self.discover(pin)?.into_iter().map(account).collect::<Result<Vec<_>, VaultError>>()?;
        if accounts.is_empty() { Err(VaultError::NoPasskey) } else { Ok(accounts) }
    }

    fn discover(&self, pin: Option<&str>) -> Result<Vec<KeyAnswer>, SecurityKeyError> {
        match self.devices.security_key.discover(&KeyRequest::new(RELYING_PARTY, pin, &[]), salt()) {
            Err(SecurityKeyError::Stranger) => Ok(Vec::new()),
            found => found,
        }
    }

    fn passkey_output(&self, pin: Option<&str>, credential: &[u8]) -> Result<Key, SecurityKeyError> {
        let only = [credential.to_vec()];
        self.devices
            .security_key
            .assert(&KeyRequest::new(RELYING_PARTY, pin, &only), salt())?
            .verified_secret()
    }
}
