//! Choosing an own node. It takes a password, and its word then stands in for proofs, so the wallet
//! window may only ask for it.

use purser_wallet::Network;

use crate::{
    App, Result,
    guard::{GuardTask, Task},
    ipc::Hidden,
};

pub struct ChooseNode(pub Network);

impl GuardTask for ChooseNode {
    const VIEW: &str = "own-node";
    type Outcome = ();
}

pub fn own_node_network(_app: &App, task: Task<ChooseNode>) -> Result<Network> {
    Ok(task.0)
}

pub fn set_own_node(
    app: &App,
    task: Task<ChooseNode>,
    url: Hidden,
    user: String,
    password: Hidden,
) -> Result<()> {
    let login = (!user.is_empty() || !password.is_empty()).then(|| (user.trim(), &*password));
    app.wallet().set_own_node(task.0, &url, login)?;
    task.finish(());
    Ok(())
}
