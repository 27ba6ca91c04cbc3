// Written by scripts/bindings from the Rust source. Do not edit.

export interface Commands {
  begin_restore: { audience: 'shared'; args: {}; result: null };
  note_activity: { audience: 'shared'; args: {}; result: null };
  shell: { audience: 'shared'; args: {}; result: Shell };
  next_changes: { audience: 'shared'; args: {seen: number}; result: ChangedTopics };
  language_shown: { audience: 'shared'; args: {language: string}; result: null };
  parse_address: { audience: 'shared'; args: {text: string}; result: Address };
  begin_create: { audience: 'shared'; args: {}; result: null };
  begin_import: { audience: 'shared'; args: {}; result: null };
  request_unlock: { audience: 'shared'; args: {}; result: null };
  lock: { audience: 'shared'; args: {}; result: null };
  raise_guard: { audience: 'shared'; args: {}; result: null };
  cancel_guard: { audience: 'shared'; args: {}; result: null };
  is_paying: { audience: 'shared'; args: {}; result: boolean };
  keep_open: { audience: 'shared'; args: {}; result: null };
  quit: { audience: 'shared'; args: {}; result: null };
  batch_list: { audience: 'wallet'; args: {limit: number}; result: Array<BatchProgress> };
  batch_progress: { audience: 'wallet'; args: {id: number}; result: BatchProgress };
  batch_rows: { audience: 'wallet'; args: {id: number; state?: PaymentState | null; offset: number; limit: number}; result: Array<BatchRow> };
  stop_batch: { audience: 'wallet'; args: {id: number}; result: Stopped };
  set_batch_rate: { audience: 'wallet'; args: {id: number; rate?: number | null}; result: null };
  resume_batch: { audience: 'wallet'; args: {id: number}; result: number };
  pay_the_rest: { audience: 'wallet'; args: {id: number}; result: number };
  acknowledge_batch: { audience: 'wallet'; args: {id: number}; result: null };
  save_receipt: { audience: 'wallet'; args: {id: number}; result: string };
  unlocking: { audience: 'wallet'; args: {}; result: Unlocking };
  set_lock_after: { audience: 'wallet'; args: {seconds: number}; result: null };
  key_accounts: { audience: 'wallet'; args: {}; result: Array<KeyAccount> };
  begin_keys: { audience: 'wallet'; args: {intent: KeyIntent}; result: null };
  begin_import_further: { audience: 'wallet'; args: {}; result: null };
  status: { audience: 'wallet'; args: {}; result: Status };
  balances: { audience: 'wallet'; args: {}; result: Array<Balance> };
  get_practice_funds: { audience: 'wallet'; args: {to?: Address | null; luna: Luna}; result: null };
  draft_state: { audience: 'wallet'; args: {}; result: DraftState | null };
  draft_rows: { audience: 'wallet'; args: {view: DraftView; offset: number; limit: number}; result: DraftPage };
  draft_problems: { audience: 'wallet'; args: {offset: number; limit: number}; result: Array<DraftProblem> };
  choose_list: { audience: 'wallet'; args: {sender?: Address | null}; result: null };
  open_dropped_list: { audience: 'wallet'; args: {sender?: Address | null}; result: null };
  paste_list: { audience: 'wallet'; args: {text: string; sender?: Address | null}; result: null };
  reuse_batch: { audience: 'wallet'; args: {id: number}; result: null };
  reread_draft: { audience: 'wallet'; args: {options: ListOptions}; result: null };
  set_draft_terms: { audience: 'wallet'; args: {terms: DraftTerms}; result: null };
  edit_draft_row: { audience: 'wallet'; args: {edit: DraftEdit}; result: null };
  skip_draft_rows: { audience: 'wallet'; args: {selection: DraftSelection; skipped: boolean}; result: null };
  discard_draft: { audience: 'wallet'; args: {}; result: null };
  save_list_template: { audience: 'wallet'; args: {}; result: string };
  save_draft: { audience: 'wallet'; args: {}; result: string };
  pay_draft: { audience: 'wallet'; args: {revision: number; again: boolean}; result: DraftPaid };
  recipient_check: { audience: 'wallet'; args: {}; result: RecipientCheck | null };
  skip_recipient_check: { audience: 'wallet'; args: {}; result: null };
  cancel_recipient_check: { audience: 'wallet'; args: {}; result: null };
  sender_names: { audience: 'wallet'; args: {}; result: { [key in Address]: string } };
  set_theme: { audience: 'wallet'; args: {theme: Theme}; result: null };
  set_language: { audience: 'wallet'; args: {language?: string | null}; result: null };
  take_navigation: { audience: 'wallet'; args: {}; result: Destination | null };
  open_log_folder: { audience: 'wallet'; args: {}; result: null };
  approval_review: { audience: 'guard'; args: {}; result: Review };
  approval_rows: { audience: 'guard'; args: {offset: number; limit: number}; result: Array<BatchRow> };
  approve: { audience: 'guard'; args: {credential: Credential}; result: null };
  choose_backup: { audience: 'guard'; args: {}; result: ChosenBackup };
  restore_backup: { audience: 'guard'; args: {credential: Credential}; result: null };
  recover_by_backup: { audience: 'guard'; args: {credential: Credential}; result: null };
  choose_login_file: { audience: 'guard'; args: {}; result: string };
  find_accounts: { audience: 'guard'; args: {source: AccountSource}; result: Array<FoundAccount> };
  import_first: { audience: 'guard'; args: {source: AccountSource; password: Hidden}; result: null };
  import_further: { audience: 'guard'; args: {source: AccountSource; credential: Credential}; result: null };
  recover_by_account: { audience: 'guard'; args: {source: AccountSource; password: Hidden}; result: null };
  unlock_ways: { audience: 'guard'; args: {}; result: UnlockWays };
  keys_intent: { audience: 'guard'; args: {}; result: KeyIntent };
  keys_authenticate: { audience: 'guard'; args: {credential: Credential}; result: null };
  keys_words: { audience: 'guard'; args: {}; result: ShownWords };
  keys_check_words: { audience: 'guard'; args: {answers: [Hidden, Hidden, Hidden]}; result: Array<number> };
  keys_write_login_file: { audience: 'guard'; args: {password: Hidden}; result: null };
  keys_change_password: { audience: 'guard'; args: {password: Hidden}; result: null };
  keys_add_security_key: { audience: 'guard'; args: {label: string; pin: Hidden}; result: null };
  fresh_words: { audience: 'guard'; args: {}; result: FreshWords };
  check_written_words: { audience: 'guard'; args: {answers: Array<string>}; result: Array<number> };
  password_strength: { audience: 'guard'; args: {password: Hidden}; result: Strength };
  create_wallet: { audience: 'guard'; args: {answers: Array<string>; password: Hidden}; result: null };
  unlock: { audience: 'guard'; args: {credential: Credential}; result: null };
}

export type AccountSource = { "form": "words", words: Hidden, kind: SecretKind | null, } | { "form": "backupCodes", codes: Hidden, } | { "form": "loginFile", password: Hidden, };

/**
 * An address whose check digits were right. It is written spaced and in upper case.
 */
export type Address = string;

export type AmountUnit = "nim" | "luna";

export type Balance = { address: Address, 
/**
 * Null until it has been proven once.
 */
luna: Luna | null, 
/**
 * What unfinished payments may still take from it.
 */
reservedLuna: Luna, height: number | null, 
/**
 * When it was proven, in milliseconds since 1970.
 */
seenAt: number | null, };

export type BatchActivity = "paying" | "finalising" | "offline" | "shortOfFunds" | "checking" | "undecided" | "needsApproval" | "elsewhere" | "paused" | "finished";

/**
 * Where a batch came from. All kinds take the same road.
 */
export type BatchKind = "list" | "send" | "checkout" | "staking" | "cashlink" | "cold";

export type BatchProgress = { activity: BatchActivity, 
/**
 * What is in the way, such as a full disk.
 */
trouble: WalletError | null, batch: number, kind: BatchKind, name: string, sender: Address, totalLuna: Luna, feesLuna: Luna, 
/**
 * The pace, in rows a second.
 */
rate: number | null, 
/**
 * Milliseconds since 1970.
 */
approvedAt: number, counts: Counts, 
/**
 * Restored from a backup, and paused until it is resumed and compared with the chain.
 */
held: boolean, };

/**
 * A row as receipts and screens show it.
 */
export type BatchRow = { line: number, label: string, address: Address, luna: Luna, fee: Luna, 
/**
 * Empty when the data is not text, as in a staking instruction.
 */
message: string, state: PaymentState, hash: Hash | null, block: number | null, 
/**
 * The block's time, in milliseconds since 1970.
 */
time: number | null, };

/**
 * What this machine offers in place of the password.
 */
export type Biometrics = { system: "windowsHello" | "touchId" | "polkit", obstacle: Obstacle | null, };

export type ChangedTopics = { version: number, topics: Array<string>, };

export type ChosenBackup = { name: string, 
/**
 * The ways in which it opens.
 */
slots: Array<SlotKind>, };

export type ColumnCandidate = { index: number, 
/**
 * The sum of a column of amounts, where it has just one.
 */
total: Luna | null, };

export type ColumnChoice = "none" | { "index": number } | { "name": string };

export type ColumnRole = "address" | "amount" | "message" | "label";

/**
 * How many rows are in each state. States without rows are left out.
 */
export type Counts = { [key in PaymentState]?: number };

/**
 * What the user offers to open the vault.
 */
export type Credential = { "password": string } | "biometrics" | { "securityKey": { pin: string | null, } };

export type DecimalMark = "point" | "comma";

export type Destination = { route: string, params: { [key in string]: string }, };

export type DraftEdit = { line: number, address: Address, luna: Luna, message: string, label: string, };

export type DraftPage = { count: number, rows: Array<DraftRow>, };

export type DraftPaid = { batch: number, 
/**
 * An unfinished batch had the same rows, so no new one was made.
 */
resumed: boolean, };

export type DraftProblem = { problem: Problem, row: DraftRow | null, };

export type DraftRow = { line: number, address: Address | null, name: string | null, luna: Luna | null, 
/**
 * The address and the amount of a bad row, as the file has them.
 */
written: [string, string] | null, 
/**
 * The row's own; without one it gets that of the terms.
 */
message: string, label: string, skipped: boolean, edited: boolean, 
/**
 * What this row pays together with those merged into it.
 */
mergedLuna: Luna | null, mergedInto: number | null, problems: Array<Problem>, };

export type DraftSelection = { "line": number } | "all" | "errors" | "repeated" | "recentlyPaid" | "hidden";

export type DraftSort = "line" | "recipient" | "label" | "message" | "amount";

export type DraftState = { summary: DraftSummary, revision: number, opened: number, 
/**
 * The name of the list to go back to.
 */
displaced: string | null, };

export type DraftSummary = { name: string, 
/**
 * `None` if the rows are not from a file.
 */
reading: ListReading | null, options: ListOptions, question: ListQuestion | null, terms: DraftTerms, rows: number, skipped: number, hasChanges: boolean, payments: number, 
/**
 * How many payments carry a message.
 */
messages: number, totalLuna: Luna, feesLuna: Luna, errors: number, warnings: number, 
/**
 * The first of the errors that no row can mend.
 */
refusal: string | null, 
/**
 * How many rows each selection would skip.
 */
badRows: number, repeatedRows: number, recentlyPaidRows: number, hiddenRows: number, 
/**
 * How many payments merging saves, or would save.
 */
mergeable: number, };

/**
 * What holds for every row.
 */
export type DraftTerms = { sender: Address | null, 
/**
 * Of each payment.
 */
fee: Luna, 
/**
 * For the rows that have none.
 */
message: string, 
/**
 * Rows with the same address and message become one payment.
 */
merge: boolean, 
/**
 * At most this many rows a second.
 */
rate: number | null, };

export type DraftView = { onlySkipped: boolean, 
/**
 * Found in names, labels, messages, addresses and amounts.
 */
search: string, 
/**
 * Changes what is shown, never the order of paying.
 */
sort: DraftSort, descending: boolean, };

export type FileFormat = "text" | "xlsx" | "xls" | "ods";

/**
 * An account that a source stands for.
 */
export type FoundAccount = { address: Address, kind: SecretKind, };

export type FreshWords = { words: Hidden, asked: [number, number, number], };

/**
 * A 32-byte hash, written as lower-case hex.
 */
export type Hash = string;

/**
 * A password or words, on the way to or from the guard window. Rust's copy is wiped when dropped.
 */
export type Hidden = string;

export type KeyAccount = { 
/**
 * Its first address.
 */
id: Address, kind: SecretKind, 
/**
 * The user has shown that they hold its words.
 */
backedUp: boolean, };

export type KeyIntent = { "to": "showWords", account: Address, } | { "to": "writeLoginFile", account: Address, } | { "to": "createAccount" } | { "to": "writeBackup" } | { "to": "changePassword" } | { "to": "addBiometrics" } | { "to": "addSecurityKey" } | { "to": "removeSlot", id: string, };

export type ListColumn = { 
/**
 * Counted from 0.
 */
index: number, letter: string, heading: string, 
/**
 * The start of its first value.
 */
sample: string, role: ColumnRole | null, };

/**
 * Written `amount=Net,message=none`, or as the roles in the file's order: `label,address,-,amount`.
 */
export type ListColumns = { address: ColumnChoice | null, amount: ColumnChoice | null, message: ColumnChoice | null, label: ColumnChoice | null, };

export type ListOptions = { 
/**
 * Paid to every row that has no amount of its own.
 */
amount: Luna | null, decimal: DecimalMark | null, 
/**
 * Round to whole luna, halves up, instead of refusing finer amounts.
 */
round: boolean, 
/**
 * The name of a workbook's sheet.
 */
sheet: string | null, columns: ListColumns, 
/**
 * A label of the WHATWG Encoding Standard, such as `windows-1250`.
 */
encoding: string | null, separator: Separator | null, 
/**
 * The unit of amounts that name none.
 */
unit: AmountUnit | null, };

export type ListQuestion = { "kind": "sheet", names: Array<string>, } | { "kind": "column", role: ColumnRole, candidates: Array<ColumnCandidate>, } | { "kind": "decimal", example: string, point: Luna, comma: Luna, } | { "kind": "unit", title: string, } | { "kind": "amount", rows: number, } | { "kind": "round", rounding: Rounding, };

/**
 * How the file was read, as far as reading got.
 */
export type ListReading = { format: FileFormat, encoding: string | null, separator: Separator | null, sheet: string | null, sheets: Array<string>, headerLine: number | null, 
/**
 * The columns that hold anything.
 */
columns: Array<ListColumn>, 
/**
 * `None` when no amount depends on it.
 */
decimal: DecimalMark | null, unit: AmountUnit, rounding: Rounding | null, 
/**
 * The line of a total that agrees with the sum of all rows.
 */
totalLine: number | null, };

/**
 * A whole number of luna, never more than the total supply.
 *
 * The supply is below 2^53, so every value is exact as a JSON number.
 */
export type Luna = number;

export type Network = "main" | "test" | "practice";

/**
 * A [`VaultError`] that is known in advance.
 */
export type Obstacle = { code: string, 
/**
 * A whole sentence.
 */
message: string, };

export type PaymentState = "planned" | "signed" | "sent" | "included" | "final" | "failed" | "expired" | "unknown" | "cancelled";

export type Phase = "welcome" | "locked" | "open";

export type Problem = { 
/**
 * Counted from 1; `None` for a problem of the whole file.
 */
line: number | null, severity: Severity, code: ProblemCode, 
/**
 * Whole sentences. A flag that settles the problem is named last, in brackets: `(--round).`
 */
message: string, };

/**
 * Scripts depend on these names.
 */
export type ProblemCode = "empty" | "not_a_list" | "unreadable" | "too_large" | "too_many_rows" | "encoding" | "unknown_sheet" | "ambiguous_sheet" | "other_sheets" | "unknown_column" | "ambiguous_column" | "unread_column" | "ambiguous_decimal" | "mixed_decimal" | "ambiguous_unit" | "ambiguous_line" | "missing_address" | "bad_address" | "staking_contract" | "contract_recipient" | "own_address" | "burn_address" | "missing_amount" | "bad_amount" | "not_positive" | "not_nim" | "too_precise" | "rounded" | "amount_too_large" | "split_amount" | "surplus_cell" | "merged_cell" | "bad_message" | "message_too_long" | "wrong_total" | "skipped_line" | "after_total" | "hidden_row" | "repeated_row" | "recently_paid";

export type RecipientCheck = { done: number, total: number, };

/**
 * What the user is asked to approve, summed from the stored rows.
 */
export type Review = { batch: number, kind: BatchKind, name: string, 
/**
 * These are the unpaid or unsigned rows of a batch that was approved before.
 */
continues: boolean, network: Network, sender: Address, rows: number, 
/**
 * How many rows put a message on chain, for all to read.
 */
messages: number, totalLuna: Luna, feesLuna: Luna, balanceLuna: Luna, 
/**
 * Promised to other unfinished payments.
 */
reservedLuna: Luna, balanceAfterLuna: Luna, rate: number | null, warnings: Array<Warning>, };

/**
 * What rounding to whole luna does to a list.
 */
export type Rounding = { rows: number, 
/**
 * The rounded total less the written one, in NIM with a sign. It is finer than a luna.
 */
difference: string, };

export type SecretKind = "bip39" | "legacy";

export type Separator = "comma" | "semicolon" | "tab" | "pipe" | "space";

export type Severity = "error" | "warning";

export type Shell = { phase: Phase, network: Network, guardOpen: boolean, closing: boolean, dragging: boolean, theme: Theme, 
/**
 * Null for the system's.
 */
language: string | null, };

export type ShownWords = { words: Hidden, asked: [number, number, number], };

/**
 * One way to unlock.
 */
export type SlotInfo = { id: string, kind: SlotKind, 
/**
 * The user's name for a security key.
 */
label: string, 
/**
 * The system can only say yes or no, so the slot needs another unlock first in each run.
 */
thisRunOnly: boolean, 
/**
 * Why it cannot be used now.
 */
obstacle: Obstacle | null, };

export type SlotKind = "password" | "biometrics" | "securityKey";

export type Status = { network: Network, consensus: boolean, peers: number, 
/**
 * The last height seen, kept while offline.
 */
height: number | null, finalHeight: number | null, 
/**
 * The word of the user's own node stands in for proofs.
 */
ownNode: boolean, 
/**
 * Why there is no consensus, when that is known.
 */
problem: string | null, };

export type Stopped = { cancelled: number, 
/**
 * Released and not yet proven. They cannot be called back, and will most likely be paid.
 */
beyondRecall: number, paid: number, };

export type Strength = "tooShort" | "weak" | "fair" | "good" | "strong";

export type Theme = "system" | "light" | "dark";

export type UnlockWays = { slots: Array<SlotInfo>, biometrics: Biometrics, };

export type Unlocking = { slots: Array<SlotInfo>, biometrics: Biometrics, 
/**
 * 0 is never.
 */
lockAfterSeconds: number, };

export type WalletError = { 
/**
 * In snake_case. Later releases keep it.
 */
code: string, message: string, };

export type Warning = { code: string, message: string, };
