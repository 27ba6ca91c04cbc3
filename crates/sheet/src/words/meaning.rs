//! What a word can say about a column, a title or a row.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Address,
    Sender,
    /// Says "amount" and nothing else.
    Amount,
    /// Often heads an amount, but also other things.
    Money,
    /// A sum of money that is not the one to pay.
    OtherMoney,
    /// A number that is not money.
    OtherNumber,
    /// Makes a sum of money a rate, perhaps.
    Per,
    Date,
    Message,
    Name,
    Note,
    Private,
    Contact,
    Currency,
    Status,
    Total,
    /// Makes a row under the list a statistic.
    Statistic,
    /// Another currency, or a multiple.
    Foreign,

    // Those below qualify a text. They do not make it a heading.
    /// Somebody with an address who is neither the sender nor the recipient.
    Party,
    /// A figure from which the amount to pay is usually worked out.
    Partial,
    Rate,
    /// Says that the only figures of a list are to be paid, but is too loose to make a heading.
    Payable,
    /// Numbers or counts things when it is the whole heading, and may qualify an amount otherwise.
    Counter,
    /// A measure other than NIM that is no currency.
    Measure,
    /// "This" in "This month".
    Current,
    /// Money that somebody has or had.
    Holding,
    /// Begins a remark on how an amount came about: "after fees".
    After,
    /// A month or the like, under which a payroll has its amounts.
    Period,
    /// The word "name" itself, not a kind of person.
    OwnName,
    /// Sorts rows into kinds that are all paid.
    Group,
    /// Says that a row is paid already, or not wanted.
    Stop,
    /// Says that a row is to be paid.
    Go,
    Yes,
    No,
    Not,
    /// A statistic that is also a first name.
    Extreme,
    Multiple,
    /// Comes before a unit.
    In,
    /// Says nothing about who gets how much.
    Plain,
    /// A known word of a language that writes a decimal point.
    English,
    /// A known word of a language that mostly writes a decimal comma.
    Continental,
}
