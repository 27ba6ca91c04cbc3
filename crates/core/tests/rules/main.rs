//! The core's rules, with a module for each feature. The payer's are in `simulation`.

mod amounts;
mod cashlinks;
mod colours;
mod comparing;
mod contracts;
mod hub;
mod links;
mod pool;
mod prices;
mod proposals;
mod restakes;
mod runs;
mod staking;
mod transactions;

fn vectors(name: &str) -> Vec<serde_json::Value> {
    let all: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/fixtures/vectors/nimiq.json")).unwrap();
    all[name].as_array().unwrap().clone()
}
