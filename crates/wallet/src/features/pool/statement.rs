//! Each staker's share, and what became of its payment. It needs no network.

use std::io::{self, Write};

use purser_core::{
    Address, Hash, Luna, PaymentState,
    pool::{Period, Share},
};
use purser_sheet::CsvWriter;
use serde::Serialize;
use ts_rs::TS;

use crate::{Error, Result, Wallet, pay::BatchRow};

const HEADER: [&str; 18] = [
    "period",
    "time",
    "first block",
    "last block",
    "pool percent",
    "staker",
    "stake",
    "counted stake",
    "share",
    "carried in",
    "returned",
    "paid out",
    "carried forward",
    "dropped",
    "payout",
    "batch",
    "state",
    "hash",
];

#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "PoolStatementLine")]
pub struct StatementLine {
    pub period: u32,
    #[serde(flatten)]
    pub share: Share,
    /// Of its payment, as last recorded. An unpaid one returns in a later period.
    pub state: Option<PaymentState>,
    pub hash: Option<Hash>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "PoolStatement")]
pub struct Statement {
    /// Those of the lines, oldest first.
    pub periods: Vec<Period>,
    pub lines: Vec<StatementLine>,
}

impl Wallet {
    /// Newest first.
    pub fn pool_periods(&self, validator: Address, offset: u32, limit: u32) -> Result<Vec<Period>> {
        self.pool_period(validator, None)?;
        Ok(self.session().ledger()?.pool_periods(validator, offset, limit)?)
    }

    /// With a staker, its lines of one period or of all. Without, all lines of one period, by default the last.
    pub fn pool_statement(
        &self,
        validator: Address,
        number: Option<u32>,
        staker: Option<Address>,
    ) -> Result<Statement> {
        let (ledger, period) = (self.session().ledger()?, self.pool_period(validator, number)?);
        let rows = |period: &Period, offset, limit| {
            period.batch.map_or(Ok(Vec::new()), |batch| ledger.batch_rows(batch, None, offset, limit))
        };
        let line = |period: &Period, share: Share, row: Option<&BatchRow>| StatementLine {
            period: period.number,
            share,
            state: row.map(|row| row.state),
            hash: row.and_then(|row| row.hash),
        };
        let Some(staker) = staker else {
            let (rows, shares) =
                (rows(&period, 0, period.payments)?, ledger.pool_shares(validator, period.number)?);
            let row_of = |share: &Share| rows.get(share.line?.checked_sub(1)? as usize);
            let lines = shares.iter().map(|share| line(&period, *share, row_of(share))).collect();
            return Ok(Statement { periods: vec![period], lines });
        };
        let mut statement = Statement { periods: Vec::new(), lines: Vec::new() };
        for (period, share) in ledger.shares_of_staker(validator, staker)? {
            if number.is_none_or(|number| number == period.number) {
                let row = share.line.map(|line| rows(&period, line.saturating_sub(1), 1)).transpose()?;
                statement.lines.push(line(&period, share, row.unwrap_or_default().first()));
                statement.periods.push(period);
            }
        }
        if statement.lines.is_empty() {
            let within = number.map_or("this pool's books".to_owned(), |number| format!("period {number}"));
            return Err(Error::refused("unknown_staker", format!("{staker} has no share in {within}"))
                .with("address", staker));
        }
        Ok(statement)
    }

    fn pool_period(&self, validator: Address, number: Option<u32>) -> Result<Period> {
        let session = self.session();
        session.ledger()?.pool_period(validator, number)?.map(|(period, _)| period).ok_or_else(|| {
            let what = number.map_or("no books".to_owned(), |number| format!("no period {number}"));
            Error::refused(
                "unknown_period",
                format!("This data folder has {what} of {validator} on the {} network", session.network),
            )
        })
    }
}

impl Statement {
    /// As CSV. Amounts are in NIM, and times in UTC.
    pub fn write(&self, out: impl Write) -> Result<()> {
        self.write_lines(out).map_err(Error::io("write the statement"))
    }

    fn write_lines(&self, out: impl Write) -> io::Result<()> {
        fn text(value: Option<impl ToString>) -> String {
            value.map(|value| value.to_string()).unwrap_or_default()
        }
        let mut csv = CsvWriter::new(out)?;
        csv.row(&HEADER)?;
        let of_one_period = self.lines.chunk_by(|one, next| one.period == next.period);
        for (period, lines) in self.periods.iter().zip(of_one_period) {
            let covers = period.to_block > period.after_block;
            for StatementLine { share, state, hash, .. } in lines {
                let mut cells = vec![
                    period.number.to_string(),
                    crate::utc(period.time),
                    text(covers.then_some(period.after_block + 1)),
                    text(covers.then_some(period.to_block)),
                    period.applied_percent.into(),
                    share.address.to_string(),
                ];
                let amounts = [
                    share.stake_luna,
                    share.counted_luna,
                    share.share_luna,
                    share.carried_in_luna,
                    share.returned_luna,
                    share.payout_luna,
                    share.carried_luna,
                    share.dropped_luna,
                ];
                cells.extend(amounts.map(Luna::to_nim));
                cells.extend([
                    share.payout.name().into(),
                    text(share.line.and(period.batch)),
                    text(*state),
                    text(*hash),
                ]);
                csv.row(&Vec::from_iter(cells.iter().map(String::as_str)))?;
            }
        }
        csv.finish()
    }
}
