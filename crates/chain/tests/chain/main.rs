//! Both kinds of chain against real practice chains.
//!
//! This binary is also the node process and the validator, so it has its own `main`. The stories
//! share one short-epoch chain and run in order, so that its first batch ends while they do.
//! With `--long` they go on for ten minutes, to prove transactions from past epochs.

mod conformance;
mod faults;
mod folders;
mod settings;
mod support;

use std::{panic::AssertUnwindSafe, process::ExitCode, time::Instant};

use support::{Kind, World};

#[derive(Default)]
struct Tally {
    passed: u32,
    failed: u32,
}

impl Tally {
    fn run<T>(&mut self, name: &str, story: impl FnOnce() -> T) -> Option<T> {
        let began = Instant::now();
        let result = std::panic::catch_unwind(AssertUnwindSafe(story)).ok();
        *if result.is_some() { &mut self.passed } else { &mut self.failed } += 1;
        println!(
            "test {name} ... {} ({:.1?})",
            if result.is_some() { "ok" } else { "FAILED" },
            began.elapsed()
        );
        result
    }
}

fn main() -> ExitCode {
    purser_chain::run_if_node_process();
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [folders::HOST, dir] => folders::host(dir.as_ref()),
        [settings::LOG_IN, url] => settings::log_in(url),
        _ => return stories(arguments.iter().any(|argument| argument == "--long")),
    }
    ExitCode::SUCCESS
}

fn stories(long: bool) -> ExitCode {
    tracing_subscriber::fmt().with_env_filter(tracing_subscriber::EnvFilter::from_default_env()).init();
    let mut tally = Tally::default();
    tally.run("public seeds", settings::public_seeds);
    tally.run("own peers", settings::own_peers);
    tally.run("node addresses", settings::node_addresses);
    tally.run("credentials are sent and never logged", settings::credentials);

    if let Some(world) = tally.run("a short-epoch chain starts", World::start) {
        let mut paid = Vec::new();
        for kind in [Kind::Pico, Kind::Own] {
            let Some(client) = tally.run(&format!("{kind:?}: connects"), || world.connect(kind)) else {
                continue;
            };
            for (name, story) in conformance::STORIES {
                paid.extend(
                    tally.run(&format!("{kind:?}: {name}"), || story(&world, &client)).unwrap_or_default(),
                );
            }
        }
        tally.run("more addresses than a peer serves", || faults::too_many_watched(&world));
        tally.run("a mirror as own peer", || faults::mirrors(&world));
        tally.run("more requests than a peer allows", || faults::request_limit(&world));
        tally.run("wrong network", || faults::wrong_network(&world));
        #[cfg(unix)]
        tally.run("node process killed, then frozen", || faults::killed_and_frozen(&world));
        for kind in [Kind::Pico, Kind::Light, Kind::Own] {
            tally.run(&format!("{kind:?}: finality"), || conformance::finality(&world, kind, &paid));
        }
        if long {
            tally.run("past epochs", || conformance::past_epochs(&world, &paid));
        }
    }
    tally.run("a folder's chain is shared, kept and restarted", folders::shared_and_restarted);
    tally.run("children end with their parent", folders::parent_killed);

    println!("{} passed, {} failed", tally.passed, tally.failed);
    if tally.failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
