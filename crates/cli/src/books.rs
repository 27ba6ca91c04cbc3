//! A pool's books, in words.

use purser_wallet::{
    Luna,
    pool::{Books, Payout, Period, Plan},
    utc,
};

use crate::{output::count, review};

pub fn summary(plan: &Plan) -> String {
    let period = &plan.period;
    let (Period { number, after_block, to_block, terms, .. }, books) = (period, &period.books);
    let stakers = count(period.stakers, "staker");
    if !plan.is_news {
        return format!(
            "Nothing new since period {}. {} is carried forward.",
            number - 1,
            books.carried_luna
        );
    }
    let mut lines = vec![match period.rewards {
        _ if period.start => format!(
            "Period {number} starts the pool, with {stakers} and {} for the pool. It pays nothing: the next period covers the rewards from block {} on.",
            terms.percent,
            to_block + 1
        ),
        0 => format!("Period {number}: no new reward, {stakers}"),
        rewards => format!(
            "Period {number}: {} in blocks {} to {to_block}, {stakers}",
            count(rewards, "reward"),
            after_block + 1
        ),
    }];
    let parts = [
        ("Rewards", books.rewards_luna, !period.start, String::new()),
        ("Carried in", books.carried_in_luna, false, String::new()),
        ("Returned", books.returned_luna, false, "earlier payouts that were not paid".to_owned()),
        ("Pool's part", books.pool_luna, !period.start, pool_part(period)),
        ("Payouts", books.payouts_luna, !period.start, count(period.payments, "payment")),
        ("Carried on", books.carried_luna, !period.start, format!("sums below {}", terms.minimum_luna)),
        ("Dropped", books.dropped_luna, false, "no longer owed".to_owned()),
        ("Fees", period.fees_luna, false, "on top, from the pool's part".to_owned()),
    ];
    let shown = parts.iter().filter(|(_, luna, always, _)| *always || *luna > Luna::ZERO);
    lines.extend(
        shown.map(|(name, luna, _, remark)| {
            format!("  {name:<12} {luna:>22}  {remark}").trim_end().to_owned()
        }),
    );
    lines.join("\n")
}

fn pool_part(period: &Period) -> String {
    let (applied, next) = (period.applied_percent, period.terms.percent);
    match period.books.pool_luna > applied.of(period.books.rewards_luna) {
        true => "all, since no stake was there from the period's start to its end".to_owned(),
        false if applied < next => format!("{applied}; {next} from the next period on"),
        false => applied.to_string(),
    }
}

pub fn plan(plan: &Plan) -> String {
    let mut lines = Vec::new();
    if plan.is_news && !plan.period.start {
        lines.push(format!(
            "{:<44}  {:>22}  {:>18}  {:>18}  {:>18}",
            "staker", "counted stake", "share", "carried on", "payout"
        ));
        lines.extend(plan.shares.iter().map(|share| {
            let way = if share.payout == Payout::None { "" } else { share.payout.name() };
            let line = format!(
                "{}  {:>22}  {:>18}  {:>18}  {:>18}  {way}",
                share.address, share.counted_luna, share.share_luna, share.carried_luna, share.payout_luna
            );
            line.trim_end().to_owned()
        }));
    }
    lines.push(summary(plan));
    lines.extend(
        plan.unfinished
            .map(|batch| format!("Batch {batch} is not finished. `pool pay` goes on with it first.")),
    );
    lines.extend(plan.warnings.iter().map(review::warning));
    lines.push("This is only the plan: nothing was paid or recorded.".to_owned());
    lines.join("\n")
}

/// `all` are newest first.
pub fn periods(all: &[Period]) -> String {
    let sums = |books: &Books| {
        format!(
            "{:>20}  {:>20}  {:>20}  {:>20}",
            books.rewards_luna, books.pool_luna, books.payouts_luna, books.carried_luna
        )
    };
    let mut lines = vec![format!(
        "{:>6}  {:<20}  {:>9}  {:>20}  {:>20}  {:>20}  {:>20}",
        "period", "time", "to block", "rewards", "pool's part", "payouts", "carried on"
    )];
    lines.extend(all.iter().map(|period| {
        let end = period
            .batch
            .map_or(if period.start { "  start" } else { "" }.to_owned(), |batch| format!("  batch {batch}"));
        format!(
            "{:>6}  {}  {:>9}  {}{end}",
            period.number,
            utc(period.time),
            period.to_block,
            sums(&period.books)
        )
    }));
    if let Some(Period { totals, .. }) = all.first() {
        lines.push(format!("{:<39}  {}", "in all", sums(totals)));
        lines.extend(
            (totals.dropped_luna > Luna::ZERO)
                .then(|| format!("{} was dropped at a new start.", totals.dropped_luna)),
        );
    }
    lines.join("\n")
}
