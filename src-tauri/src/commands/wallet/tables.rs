//! Choosing and reading a table of Cashlinks, of contacts, or of payments to sign elsewhere.

use purser_wallet::{
    Luna, contacts,
    draft::{self, Options},
    keys,
};

use crate::{
    App, Error, Result, errors,
    tables::{Chosen, OpenTable, TABLES, TableKind, TableState},
};

/// `amount` is for the rows that have none.
pub fn choose_table(app: &App, kind: TableKind, amount: Option<Luna>) -> Result<TableState> {
    let kinds = [app.text("pay", "native.tables", &[]), app.text("pay", "native.all", &[])];
    let path = app.choose_file(&[(&kinds[0], &TABLES), (&kinds[1], &["*"])])?;
    let bytes = match kind {
        TableKind::Contacts => keys::read_file(&path, contacts::LARGEST_FILE)?.to_vec(),
        TableKind::Cashlinks | TableKind::Payments => draft::read_file(&path)?
            .map_err(|problem| Error::refused("list_refused", &problem).of_list(&problem))?,
    };
    let names = app.wallet().address_book()?;
    let table =
        app.wallet().open_table(&bytes, &Options { amount, ..Options::default() }, kind.purpose(&names))?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok(app.state::<Chosen>().0.lock().insert(OpenTable { kind, name, bytes, table }).state())
}

pub fn reread_table(app: &App, options: Options) -> Result<TableState> {
    let names = app.wallet().address_book()?;
    let mut chosen = app.state::<Chosen>().0.lock();
    let open = chosen.as_mut().ok_or_else(errors::cancelled)?;
    let before = (&open.table.options, open.table.memory);
    open.table = app.wallet().answer_table(&open.bytes, before, options, open.kind.purpose(&names))?;
    Ok(open.state())
}
