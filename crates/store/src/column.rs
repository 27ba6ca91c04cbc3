//! How the core types are kept in columns.

use purser_core::{Address, Hash, Luna, Money, PaymentState, Price};
use rusqlite::{
    Row, ToSql,
    types::{Assign, FromSql, FromSqlError, FromSqlResult, ValueRef},
};

/// Binds or reads a type that knows nothing of SQL: `Sql(address)`, `row.field::<Address>(0)`.
pub(crate) struct Sql<T>(pub T);

pub(crate) trait Fields {
    fn field<T>(&self, index: usize) -> rusqlite::Result<T>
    where
        Sql<T>: FromSql;

    fn optional<T>(&self, index: usize) -> rusqlite::Result<Option<T>>
    where
        Sql<T>: FromSql;
}

impl Fields for Row<'_> {
    fn field<T>(&self, index: usize) -> rusqlite::Result<T>
    where
        Sql<T>: FromSql,
    {
        self.get(index).map(|Sql(value)| value)
    }

    fn optional<T>(&self, index: usize) -> rusqlite::Result<Option<T>>
    where
        Sql<T>: FromSql,
    {
        Ok(self.get::<_, Option<Sql<T>>>(index)?.map(|Sql(value)| value))
    }
}

/// States as the inside of an SQL `IN (...)`.
pub(crate) fn listed(states: &[PaymentState]) -> String {
    states.iter().map(|state| format!("'{state}'")).collect::<Vec<_>>().join(", ")
}

impl ToSql for Sql<Address> {
    fn to_sql(&self, to: Assign<'_>) -> rusqlite::Result<()> {
        self.0.0.to_sql(to)
    }
}

impl FromSql for Sql<Address> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        FromSql::column_result(value).map(|bytes| Sql(Address(bytes)))
    }
}

impl ToSql for Sql<Hash> {
    fn to_sql(&self, to: Assign<'_>) -> rusqlite::Result<()> {
        self.0.0.to_sql(to)
    }
}

impl FromSql for Sql<Hash> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        FromSql::column_result(value).map(|bytes| Sql(Hash(bytes)))
    }
}

impl ToSql for Sql<u64> {
    fn to_sql(&self, to: Assign<'_>) -> rusqlite::Result<()> {
        to.assign_int(
            i64::try_from(self.0).map_err(|error| rusqlite::Error::ToSqlConversionFailure(error.into()))?,
        )
    }
}

impl FromSql for Sql<u64> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let number = value.as_i64()?;
        u64::try_from(number).map(Sql).map_err(|_| FromSqlError::OutOfRange(number))
    }
}

impl ToSql for Sql<Luna> {
    fn to_sql(&self, to: Assign<'_>) -> rusqlite::Result<()> {
        Sql(self.0.get()).to_sql(to)
    }
}

impl FromSql for Sql<Luna> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let Sql(luna) = Sql::<u64>::column_result(value)?;
        Luna::new(luna).map(Sql).map_err(|_| FromSqlError::OutOfRange(luna.cast_signed()))
    }
}

impl ToSql for Sql<PaymentState> {
    fn to_sql(&self, to: Assign<'_>) -> rusqlite::Result<()> {
        self.0.name().to_sql(to)
    }
}

impl FromSql for Sql<PaymentState> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let name = value.as_str()?;
        PaymentState::ALL
            .into_iter()
            .find(|state| state.name() == name)
            .map(Sql)
            .ok_or(FromSqlError::InvalidType)
    }
}

impl FromSql for Sql<Money> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        value.as_str()?.parse().map(Sql).map_err(|_| FromSqlError::InvalidType)
    }
}

impl FromSql for Sql<Price> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        value.as_str()?.parse().map(Sql).map_err(|_| FromSqlError::InvalidType)
    }
}

/// Binds an amount of another currency, or a price.
pub(crate) fn written(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}
