//! Listing, adding and removing slots, and changing the password.

use purser_presence::System;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Unlocked, Vault, VaultError, cipher, security_key,
    slot::{self, Keyhole, Method},
    unlocked::Contents,
};

const MOST_LABEL_CHARS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum SlotKind {
    Password,
    Biometrics,
    SecurityKey,
}

/// One way to unlock.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SlotInfo {
    pub id: String,
    pub kind: SlotKind,
    /// The user's name for a security key.
    pub label: String,
    /// The system can only say yes or no, so the slot needs another unlock first in each run.
    pub this_run_only: bool,
    /// Why it cannot be used now.
    pub obstacle: Option<Obstacle>,
}

/// A [`VaultError`] that is known in advance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Obstacle {
    pub code: &'static str,
    /// A whole sentence.
    pub message: String,
}

impl From<VaultError> for Obstacle {
    fn from(error: VaultError) -> Obstacle {
        let mut message = format!("{error}.");
        if let Some(first) = message.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Obstacle { code: error.code(), message }
    }
}

/// What this machine offers in place of the password.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Biometrics {
    #[ts(type = r#""windowsHello" | "touchId" | "polkit""#)]
    pub system: System,
    pub obstacle: Option<Obstacle>,
}

impl Vault {
    /// The ways to unlock, the password first. Shows no prompt.
    pub fn slots(&self) -> Result<Vec<SlotInfo>, VaultError> {
        let describe = |slot: &slot::Slot| SlotInfo {
            id: slot.id.clone(),
            kind: slot.method.kind(),
            label: slot.label.clone(),
            this_run_only: matches!(slot.method, Method::ThisRun { .. }),
            obstacle: self.devices.check(slot).err().map(Obstacle::from),
        };
        Ok(self.manifest()?.slots.iter().map(describe).collect())
    }

    pub fn biometrics(&self) -> Biometrics {
        let presence = &self.devices.presence;
        let obstacle = presence.check().err().map(|error| VaultError::from(error).into());
        Biometrics { system: presence.system(), obstacle }
    }
}

impl Contents {
    /// Takes a new vault key, so that old copies of slots open nothing that is written from now on.
    fn rekey(&mut self) {
        self.key = cipher::random_key();
        for keyhole in &mut self.keyholes {
            if matches!(keyhole.method, Method::ThisRun { .. }) {
                keyhole.recipient = cipher::recipient_of(&slot::this_run_secret(&self.key, &keyhole.id));
            }
        }
    }

    fn take(&mut self, which: impl Fn(&Keyhole) -> bool) -> Option<Keyhole> {
        let at = self.keyholes.iter().position(which)?;
        Some(self.keyholes.remove(at))
    }
}

impl Unlocked {
    /// Sets the password, under a new vault key. The other slots go on working.
    pub fn change_password(&mut self, password: &str) -> Result<(), VaultError> {
        let keyhole = Keyhole::password(password)?;
        self.change(|contents| {
            contents.take(|keyhole| keyhole.method.kind() == SlotKind::Password);
            contents.keyholes.insert(0, keyhole);
            contents.rekey();
            Ok(())
        })
    }

    /// Enrols this machine's prompt, in place of an earlier one, and returns the slot's id.
    pub fn add_biometrics(&mut self) -> Result<String, VaultError> {
        let devices = self.vault.devices.clone();
        let (id, system) = (Keyhole::new_id(), devices.presence.system());
        let (method, recipient) = match devices.presence.bind(&slot::system_name(&id))? {
            Some(bound) => {
                (Method::Biometrics { system, challenge: bound.challenge }, cipher::recipient_of(&bound.key))
            }
            // `rekey` fills in the recipient.
            None => (Method::ThisRun { system }, [0; 32]),
        };
        let replaced = self.change(|contents| {
            let replaced = contents.take(|keyhole| keyhole.method.kind() == SlotKind::Biometrics);
            contents.keyholes.push(Keyhole { id: id.clone(), label: String::new(), method, recipient });
            contents.rekey();
            Ok(replaced)
        });
        match &replaced {
            Ok(Some(old)) => devices.presence.unbind(&slot::system_name(&old.id)),
            Ok(None) => {}
            Err(_) => devices.presence.unbind(&slot::system_name(&id)),
        }
        replaced.map(|_| id)
    }

    /// Enrols the security key that is plugged in, and returns the slot's id.
    pub fn add_security_key(&mut self, label: &str, pin: Option<&str>) -> Result<String, VaultError> {
        let known = slot::credentials(&self.manifest.slots);
        let (credential, secret) = security_key::enrol(&*self.vault.devices.security_key, pin, &known)?;
        let keyhole = Keyhole {
            id: Keyhole::new_id(),
            label: label.trim().chars().filter(|c| !c.is_control()).take(MOST_LABEL_CHARS).collect(),
            method: Method::SecurityKey { credential, user_verified: true },
            recipient: cipher::recipient_of(&secret),
        };
        self.change(|contents| {
            contents.keyholes.push(keyhole.clone());
            Ok(keyhole.id)
        })
    }

    /// Removes a way to unlock, under a new vault key. No other device needs to be at hand.
    pub fn remove_slot(&mut self, id: &str) -> Result<(), VaultError> {
        let removed = self.change(|contents| {
            let removed = contents
                .take(|keyhole| keyhole.id == id)
                .ok_or_else(|| VaultError::UnknownSlot(id.into()))?;
            if removed.method.kind() == SlotKind::Password {
                return Err(VaultError::PasswordSlot);
            }
            contents.rekey();
            Ok(removed)
        })?;
        if matches!(removed.method, Method::Biometrics { .. }) {
            self.vault.devices.presence.unbind(&slot::system_name(id));
        }
        Ok(())
    }
}
