//! What can go wrong. No message holds a secret, so all may be logged and shown.

use std::{io, path::Path};

use purser_core::Address;
use purser_presence::PresenceError;

#[derive(Debug, thiserror::Error)]
pub enum VaultError {
    #[error("there is no wallet in this data folder yet")]
    NoVault,
    #[error("this data folder already has a wallet")]
    AlreadyExists,
    #[error(
        "the vault is damaged: {0}. Nothing was changed; your recovery words or a backup file can recover it"
    )]
    Damaged(String),
    #[error("this was written by a newer Purser (format {0}); update Purser to open it")]
    Newer(u32),
    #[error("another Purser changed how the vault unlocks in the meantime; unlock it again")]
    Changed,
    #[error("cannot use {path}: {source}")]
    Io { path: String, source: io::Error },
    #[error("the vault could not do its work: {0}")]
    Internal(String),

    #[error("the password is wrong")]
    WrongPassword,
    #[error("the password is empty")]
    EmptyPassword,
    #[error("this way to unlock is not set up; use the password")]
    NotEnrolled,
    #[error("enter the password once after starting Purser; then the system's prompt can unlock it")]
    PasswordFirst,
    #[error("{0}; use the password")]
    Biometrics(#[from] PresenceError),
    #[error(transparent)]
    SecurityKey(#[from] crate::SecurityKeyError),
    #[error("this security key has no passkey of a Purser account")]
    NoPasskey,
    #[error(
        "this passkey gave another account at its second use, so it cannot keep one. No account was made"
    )]
    PasskeyUnsteady,
    #[error("those are not the words that were asked for, so the account was not added")]
    WordsUnchecked,
    #[error("the vault has no slot {0:?}")]
    UnknownSlot(String),
    #[error("the password cannot be removed, only changed")]
    PasswordSlot,

    #[error("the vault has no account or key for {0}")]
    UnknownAccount(Address),
    #[error("{0} is not an account of this wallet, so it cannot recover it")]
    ForeignAccount(Address),
    #[error("the only account cannot be removed; add another first")]
    LastAccount,
    #[error("a legacy account has only one address")]
    SingleAddress,
    #[error("an account can have at most {0} such keys")]
    TooManyKeys(u32),

    #[error("an account has 24 words, or else 12, 15, 18 or 21, and these are {0}")]
    WordCount(usize),
    /// The word itself is kept out of the message: a near miss gives the right word away.
    #[error("word {position} is not one of the recovery words")]
    UnknownWord { position: usize, word: MistypedWord },
    #[error("the words are numbered, but not from 1 on with each number once")]
    WordNumbers,
    #[error("these words do not belong together: one is wrong, or their order is")]
    WordChecksum,
    #[error("these {0} words do not belong together: one is wrong, their order is, or the account has more")]
    FewWordsChecksum(usize),
    #[error(
        "this account has {0} words, and a Login File holds only an account of 24. Keep its words, or a Purser backup"
    )]
    NoLoginFile(usize),
    #[error("these words are valid, but not for the kind of account that was asked for")]
    WrongKind,
    #[error("these words fit two accounts: {bip39} (BIP39) and {legacy} (legacy); choose one")]
    Ambiguous { bip39: Address, legacy: Address },
    #[error("these Backup Codes cannot be used: {0}")]
    BackupCodes(&'static str),
    #[error("this Login File cannot be used: {0}")]
    LoginFile(&'static str),
    #[error("the Login File's password is wrong")]
    WrongLoginPassword,
    #[error("this backup cannot be used: {0}")]
    Backup(&'static str),
}

/// A word that is not in the list, for the eyes of whoever typed it. It is not for logs.
pub struct MistypedWord {
    pub typed: zeroize::Zeroizing<String>,
    /// Words of the list that are one slip away.
    pub suggestions: Vec<&'static str>,
}

impl std::fmt::Debug for MistypedWord {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("..")
    }
}

impl VaultError {
    /// A name for the cause that later releases keep.
    pub fn code(&self) -> &'static str {
        match self {
            VaultError::NoVault => "no_wallet",
            VaultError::AlreadyExists => "wallet_exists",
            VaultError::Damaged(_) => "vault_damaged",
            VaultError::Newer(_) => "vault_newer",
            VaultError::Changed => "vault_changed",
            VaultError::Io { .. } => "vault_io",
            VaultError::Internal(_) => "vault_internal",
            VaultError::WrongPassword => "wrong_password",
            VaultError::EmptyPassword => "empty_password",
            VaultError::NotEnrolled => "not_enrolled",
            VaultError::SecurityKey(error) => error.code(),
            VaultError::NoPasskey => "no_passkey",
            VaultError::PasskeyUnsteady => "passkey_unsteady",
            VaultError::WordsUnchecked => "words_unchecked",
            VaultError::PasswordFirst => "password_first",
            VaultError::Biometrics(PresenceError::Cancelled) => "biometrics_cancelled",
            VaultError::Biometrics(PresenceError::Refused) => "biometrics_refused",
            VaultError::Biometrics(PresenceError::Invalidated) => "biometrics_invalidated",
            VaultError::Biometrics(PresenceError::Root) => "biometrics_root",
            VaultError::Biometrics(PresenceError::Unavailable(_)) => "biometrics_unavailable",
            VaultError::UnknownSlot(_) => "unknown_slot",
            VaultError::PasswordSlot => "password_slot",
            VaultError::UnknownAccount(_) => "unknown_account",
            VaultError::ForeignAccount(_) => "foreign_account",
            VaultError::LastAccount => "last_account",
            VaultError::SingleAddress => "single_address",
            VaultError::TooManyKeys(_) => "too_many_keys",
            VaultError::WordCount(_) => "word_count",
            VaultError::UnknownWord { .. } => "unknown_word",
            VaultError::WordNumbers => "word_numbers",
            VaultError::WordChecksum | VaultError::FewWordsChecksum(_) => "word_checksum",
            VaultError::NoLoginFile(_) => "no_login_file",
            VaultError::WrongKind => "wrong_word_kind",
            VaultError::Ambiguous { .. } => "ambiguous_words",
            VaultError::BackupCodes(_) => "bad_backup_codes",
            VaultError::LoginFile(_) => "bad_login_file",
            VaultError::WrongLoginPassword => "wrong_login_password",
            VaultError::Backup(_) => "bad_backup",
        }
    }

    /// Whether what the user gave was refused, as opposed to something failing.
    pub fn is_refusal(&self) -> bool {
        use VaultError::*;
        !matches!(self, NoVault | Damaged(_) | Newer(_) | Changed | Io { .. } | Internal(_))
    }

    pub(crate) fn io(path: &Path) -> impl FnOnce(io::Error) -> VaultError {
        move |source| VaultError::Io { path: path.display().to_string(), source }
    }

    pub(crate) fn internal(cause: impl std::fmt::Display) -> VaultError {
        VaultError::Internal(cause.to_string())
    }
}
