//! The review before signing, and the approval.

use purser_wallet::{
    BatchId, Luna, Money, Network, Result, Wallet,
    pay::{AmendmentReview, Approval, BatchRow, Warning},
};

use crate::{
    comparison,
    context::Context,
    output::{count, note, plain},
    prompt,
};

const SHOWN_ROWS: u32 = 20;

/// Shows what would be signed, asks unless `yes`, and takes the password.
pub fn approve(context: &Context, approval: &mut Approval, yes: bool) -> Result<BatchId> {
    show(context.wallet()?, approval)?;
    prompt::confirm("Sign and pay?", yes)?;
    approval.approve(&context.credential()?)
}

pub fn show(wallet: &Wallet, approval: &Approval) -> Result<()> {
    let review = approval.review();
    let money = if review.network == Network::Main { "real money" } else { "not real money" };
    let mut lines =
        vec![format!("{} on the {} network ({money})", count(review.rows, "payment"), review.network)];
    lines.extend(review.comparison.iter().flat_map(|it| comparison::lines(it, &it.addresses)));
    let rows = approval.rows(0, SHOWN_ROWS);
    let names = wallet.names(&rows.iter().map(|row| row.address).collect::<Vec<_>>())?;
    let name = |address| names.get(address).map(|name| format!("  [{}]", plain(name))).unwrap_or_default();
    lines.extend(rows.iter().map(|shown| row(shown) + &name(&shown.address)));
    if review.rows > SHOWN_ROWS {
        lines.push(format!("        and {} more", review.rows - SHOWN_ROWS));
    }
    if let Some(amendment) = &review.amendment {
        let AmendmentReview { batch, paid, on_their_way, withheld, removed } = *amendment;
        lines.push(format!(
            "  Amends         batch {batch}, which then owes nothing; its unreleased rows are cancelled"
        ));
        lines.push(format!(
            "  Left out       {paid} paid, {on_their_way} on their way, {withheld} named below"
        ));
        lines.extend(
            (removed > 0)
                .then(|| format!("  Never paid     {} that only batch {batch} has", count(removed, "row"))),
        );
    }
    lines.push(format!("  From           {}", review.sender));
    lines.push(format!("  Total          {}", review.total_luna));
    lines.extend(review.conversion.iter().map(|conversion| format!("  Converted      {conversion}")));
    if review.restakes > 0 {
        lines.push(format!(
            "  Restaked       {}, added to the stake and not the balance",
            count(review.restakes, "row")
        ));
    }
    lines.push(format!("  Fees           {}", review.fees_luna));
    if review.reserved_luna > Luna::ZERO {
        lines.push(format!("  Reserved       {} for unfinished payments", review.reserved_luna));
    }
    lines.push(format!("  Balance after  {}", review.balance_after_luna));
    lines.extend(review.rate.map(|rate| format!("  Pace           {} a second", count(rate, "row"))));
    if review.messages > 0 {
        lines.push(
            "Messages (in quotes) go on chain, where anyone can read them. Labels stay private.".to_owned(),
        );
    }
    lines.extend(review.warnings.iter().map(warning));
    note(&lines.join("\n"));
    Ok(())
}

/// With the flag that answers it, if there is one.
pub fn warning(warning: &Warning) -> String {
    let flag = match warning.code {
        "identical_rows" => " `--merge` does that.",
        "recently_paid" => {
            " If this list corrects that batch, `--amend` with its number pays only the difference."
        }
        _ => "",
    };
    format!("warning: {}{flag}", plain(&warning.message))
}

pub fn row(row: &BatchRow) -> String {
    let message = if row.message.is_empty() { String::new() } else { format!("\"{}\"", plain(&row.message)) };
    let words: Vec<String> =
        [plain(&row.label), message].into_iter().filter(|text| !text.is_empty()).collect();
    let marks = marks(row.agreed, row.restake);
    format!("{:>6}  {}  {:>18}{marks}  {}", row.line, row.address, row.luna, words.join("  "))
        .trim_end()
        .to_owned()
}

/// What follows a row's amount.
pub fn marks(agreed: Option<Money>, restake: bool) -> String {
    agreed.map(|agreed| format!("  {agreed:>14}")).unwrap_or_default()
        + if restake { "  restake" } else { "" }
}
