// Written by scripts/bindings from the Rust source. Do not edit.

export interface Commands {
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
  resume_batch: { audience: 'wallet'; args: {id: number}; result: number };
  pay_the_rest: { audience: 'wallet'; args: {id: number}; result: number };
  acknowledge_batch: { audience: 'wallet'; args: {id: number}; result: null };
  save_receipt: { audience: 'wallet'; args: {id: number}; result: string };
  status: { audience: 'wallet'; args: {}; result: Status };
  balances: { audience: 'wallet'; args: {}; result: Array<Balance> };
  get_practice_funds: { audience: 'wallet'; args: {to?: Address | null; luna: Luna}; result: null };
  set_theme: { audience: 'wallet'; args: {theme: Theme}; result: null };
  set_language: { audience: 'wallet'; args: {language?: string | null}; result: null };
  take_navigation: { audience: 'wallet'; args: {}; result: Destination | null };
  open_log_folder: { audience: 'wallet'; args: {}; result: null };
  approval_review: { audience: 'guard'; args: {}; result: Review };
  approval_rows: { audience: 'guard'; args: {offset: number; limit: number}; result: Array<BatchRow> };
  approve: { audience: 'guard'; args: {credential: Credential}; result: null };
  fresh_words: { audience: 'guard'; args: {}; result: FreshWords };
  check_written_words: { audience: 'guard'; args: {answers: Array<string>}; result: Array<number> };
  password_strength: { audience: 'guard'; args: {password: Hidden}; result: Strength };
  create_wallet: { audience: 'guard'; args: {answers: Array<string>; password: Hidden}; result: null };
  read_words: { audience: 'guard'; args: {words: Hidden}; result: Address };
  import_words: { audience: 'guard'; args: {words: Hidden; password: Hidden}; result: null };
  unlock: { audience: 'guard'; args: {credential: Credential}; result: null };
}

/**
 * An address whose check digits were right. It is written spaced and in upper case.
 */
export type Address = string;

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

export type ChangedTopics = { version: number, topics: Array<string>, };

/**
 * How many rows are in each state. States without rows are left out.
 */
export type Counts = { [key in PaymentState]?: number };

/**
 * What the user offers to open the vault.
 */
export type Credential = { "password": string } | "biometrics" | { "securityKey": { pin: string | null, } };

export type Destination = { route: string, params: { [key in string]: string }, };

export type FreshWords = { words: Hidden, asked: [number, number, number], };

/**
 * A 32-byte hash, written as lower-case hex.
 */
export type Hash = string;

/**
 * A password or words, on the way to or from the guard window. Rust's copy is wiped when dropped.
 */
export type Hidden = string;

/**
 * A whole number of luna, never more than the total supply.
 *
 * The supply is below 2^53, so every value is exact as a JSON number.
 */
export type Luna = number;

export type Network = "main" | "test" | "practice";

export type PaymentState = "planned" | "signed" | "sent" | "included" | "final" | "failed" | "expired" | "unknown" | "cancelled";

export type Phase = "welcome" | "locked" | "open";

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

export type Shell = { phase: Phase, network: Network, guardOpen: boolean, closing: boolean, dragging: boolean, theme: Theme, 
/**
 * Null for the system's.
 */
language: string | null, };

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

export type WalletError = { 
/**
 * In snake_case. Later releases keep it.
 */
code: string, message: string, };

export type Warning = { code: string, message: string, };
