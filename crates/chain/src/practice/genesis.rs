//! The practice chain's first block and its keys.
//!
//! The keys are no secret. They are those that `nimiq-genesis` publishes for its `UnitAlbatross`
//! network, whose built-in genesis the short-epoch chain must use so that other clients can join it.

use std::error::Error;

use nimiq_keys::{Address, KeyPair, PrivateKey};
use nimiq_serde::Deserialize;

pub const VALIDATOR: &str = "NQ20 TSB0 DFSM UH9C 15GQ GAGJ TTE4 D3MA 859E";
pub const SIGNING_KEY: &str = "041580cc67e66e9e08b68fd9e4c9deb68737168fbe7488de2638c2e906c2f5ad";
pub const VOTING_KEY: &str = "99237809f3b37bd0878854d2b5b66e4cc00ba1a1d64377c374f2b6d1bf3dec7835bfae3e7ab89b6d\
    331b3ef7d1e9a06a7f6967bf00edf9e0bcfe34b58bd1260e96406e09156e4c190ff8f69a9ce1183b4289383e6d798fd5104a3800fabd00";
/// Also the validator's reward address.
pub const FAUCET_KEY: &str = "6c9320ac201caf1f8eaa5b05f5d67a9e77826f3f6be266a0ecccc20416dc6587";
const VRF_SEED: &str = "e8c7f2f3935da9ca39419aa7d2cc90817245f75e58cc543f2b9478766308e8a508633d7b5d08eea9\
    6770d55fe74c66660bff9f05f84c07f6b4760077ec0cab0a7b9b619db44f847f725d953d5856217b9b1caff25f4434b41c87cfe61f512904";

/// 20 of the 21 billion NIM. The rest is left to block rewards.
const FAUCET_LUNA: u64 = 20_000_000_000 * purser_core::Luna::PER_NIM;
/// One epoch, like a chain that has just begun.
pub const FIRST_BLOCK: u32 = 43_200;

pub fn key_pair(secret: &str) -> Result<KeyPair, Box<dyn Error>> {
    Ok(PrivateKey::deserialize_all(&hex::decode(secret)?)?.into())
}

/// A validator's address and its secret keys, as text.
pub struct Keys {
    pub address: String,
    pub signing: String,
    pub voting: String,
}

impl Keys {
    pub fn lone() -> Keys {
        Keys { address: VALIDATOR.into(), signing: SIGNING_KEY.into(), voting: VOTING_KEY.into() }
    }

    /// For the tests' network: the same keys with another first byte. The signing key also owns the validator.
    pub fn numbered(index: u8) -> Result<Keys, Box<dyn Error>> {
        let [signing, voting] = [SIGNING_KEY, VOTING_KEY].map(|key| format!("{index:02x}{}", &key[2..]));
        Ok(Keys { address: Address::from(&key_pair(&signing)?).to_user_friendly_address(), signing, voting })
    }
}

/// The genesis of a chain that begins at `time`, in seconds. `salt` gives it a hash of its own.
pub fn describe(salt: &[u8; 32], time: i64, validators: &[Keys]) -> Result<String, Box<dyn Error>> {
    let (time, salt) = (jiff::Timestamp::from_second(time)?, hex::encode(salt));
    let faucet = Address::from(&key_pair(FAUCET_KEY)?).to_user_friendly_address();
    let mut text = format!(
        r#"network = "DevAlbatross"
timestamp = "{time}"
block_number = {FIRST_BLOCK}
parent_hash = "{salt}"
vrf_seed = "{VRF_SEED}"

[[basic_accounts]]
address = "{faucet}"
balance = {FAUCET_LUNA}
"#
    );
    for Keys { address, signing, voting } in validators {
        let signing_key = key_pair(signing)?.public.to_hex();
        let voting_secret = nimiq_bls::SecretKey::deserialize_all(&hex::decode(voting)?)?;
        let voting_key = nimiq_bls::KeyPair::from(voting_secret).public_key.compress().to_hex();
        text += &format!(
            r#"
[[validators]]
validator_address = "{address}"
signing_key = "{signing_key}"
voting_key = "{voting_key}"
reward_address = "{faucet}"
"#
        );
    }
    Ok(text)
}
