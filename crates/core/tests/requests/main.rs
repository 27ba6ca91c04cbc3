//! What arrives from outside, and the staking steps: Cashlinks, Hub requests and the planner.

mod cashlinks;
mod links;
mod staking;
mod transactions;

fn vectors(name: &str) -> Vec<serde_json::Value> {
    let all: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/fixtures/vectors/nimiq.json")).unwrap();
    all[name].as_array().unwrap().clone()
}
