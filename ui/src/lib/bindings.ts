// Written by scripts/bindings from the Rust source. Do not edit.

export interface Commands {
  begin_restore: { audience: 'shared'; args: {}; result: null };
  just_erased: { audience: 'shared'; args: {}; result: Erased | null };
  note_activity: { audience: 'shared'; args: {}; result: null };
  shell: { audience: 'shared'; args: {}; result: Shell };
  next_changes: { audience: 'shared'; args: {seen: number}; result: ChangedTopics };
  set_language: { audience: 'shared'; args: {language?: string | null}; result: null };
  language_shown: { audience: 'shared'; args: {language: string}; result: null };
  menu_shortcut: { audience: 'shared'; args: {keys: string}; result: null };
  parse_address: { audience: 'shared'; args: {text: string}; result: Address };
  begin_create: { audience: 'shared'; args: {}; result: null };
  begin_import: { audience: 'shared'; args: {}; result: null };
  begin_create_by_passkey: { audience: 'shared'; args: {}; result: null };
  begin_rehearsal: { audience: 'shared'; args: {}; result: null };
  request_unlock: { audience: 'shared'; args: {}; result: null };
  lock: { audience: 'shared'; args: {}; result: null };
  raise_guard: { audience: 'shared'; args: {}; result: null };
  cancel_guard: { audience: 'shared'; args: {}; result: null };
  is_paying: { audience: 'shared'; args: {}; result: boolean };
  keep_open: { audience: 'shared'; args: {}; result: null };
  quit: { audience: 'shared'; args: {}; result: null };
  accounts: { audience: 'wallet'; args: {}; result: Accounts };
  add_address: { audience: 'wallet'; args: {account: Address; name: string}; result: Address };
  search_further: { audience: 'wallet'; args: {account: Address}; result: null };
  watch_address: { audience: 'wallet'; args: {address: Address; name: string}; result: null };
  unwatch_address: { audience: 'wallet'; args: {address: Address}; result: null };
  rename_account: { audience: 'wallet'; args: {account: Address; name: string}; result: null };
  rename_address: { audience: 'wallet'; args: {address: Address; name: string}; result: null };
  hide_address: { audience: 'wallet'; args: {address: Address; hidden: boolean}; result: null };
  begin_remove_account: { audience: 'wallet'; args: {account: Address}; result: null };
  balances: { audience: 'wallet'; args: {}; result: Array<Balance> };
  batch_list: { audience: 'wallet'; args: {limit: number}; result: Array<BatchProgress> };
  open_batches: { audience: 'wallet'; args: {}; result: Array<BatchProgress> };
  unshown_batches: { audience: 'wallet'; args: {}; result: Array<BatchProgress> };
  batch_progress: { audience: 'wallet'; args: {id: number}; result: BatchProgress };
  batch_rows: { audience: 'wallet'; args: {id: number; state?: PaymentState | null; offset: number; limit: number}; result: Array<BatchRow> };
  batch_rows_at: { audience: 'wallet'; args: {id: number; places: Array<number>}; result: Array<BatchRow> };
  skipped_rows_at: { audience: 'wallet'; args: {id: number; places: Array<number>}; result: Array<Skipped> };
  search_batch: { audience: 'wallet'; args: {id: number; text: string}; result: BatchMatches };
  rename_batch: { audience: 'wallet'; args: {id: number; title: string}; result: null };
  pause_batch: { audience: 'wallet'; args: {id: number}; result: null };
  unpause_batch: { audience: 'wallet'; args: {id: number}; result: null };
  pace_batch: { audience: 'wallet'; args: {id: number; rate?: number | null}; result: null };
  stop_batch: { audience: 'wallet'; args: {id: number}; result: Stopped };
  resume_batch: { audience: 'wallet'; args: {id: number}; result: number };
  pay_the_rest: { audience: 'wallet'; args: {id: number; options: RestOptions}; result: number };
  acknowledge_batch: { audience: 'wallet'; args: {id: number}; result: null };
  batch_ending: { audience: 'wallet'; args: {id: number}; result: Ending };
  dismiss_batch: { audience: 'wallet'; args: {id: number}; result: null };
  settle_batch: { audience: 'wallet'; args: {id: number; line?: number | null}; result: number };
  review_skipped: { audience: 'wallet'; args: {id: number}; result: null };
  cashlink_list: { audience: 'wallet'; args: {}; result: Array<CashlinkRecord> };
  refresh_cashlinks: { audience: 'wallet'; args: {}; result: null };
  make_cashlinks: { audience: 'wallet'; args: {sender: Address; terms: CashlinkTerms; count: number}; result: number | null };
  make_cashlinks_for_list: { audience: 'wallet'; args: {sender: Address; message: string}; result: number | null };
  repeat_cashlinks: { audience: 'wallet'; args: {repeat: Repeat}; result: number | null };
  show_cashlinks: { audience: 'wallet'; args: {which: CashlinkSelection}; result: null };
  take_back_cashlinks: { audience: 'wallet'; args: {which: CashlinkSelection; recipient: Address}; result: null };
  recover_cashlinks: { audience: 'wallet'; args: {}; result: number };
  claim_cashlink: { audience: 'wallet'; args: {recipient: Address}; result: number };
  cold_senders: { audience: 'wallet'; args: {}; result: Array<NamedAddress> };
  cold_use_table: { audience: 'wallet'; args: {sender: Address}; result: ColdList };
  cold_export_list: { audience: 'wallet'; args: {intent: Intent}; result: ColdExport };
  cold_export_payment: { audience: 'wallet'; args: {sender: Address; recipient: Address; luna: Luna; message: string; intent?: Intent | null}; result: ColdExport };
  cold_export_rest: { audience: 'wallet'; args: {id: number}; result: ColdExport };
  cold_sign_file: { audience: 'wallet'; args: {}; result: string };
  cold_import: { audience: 'wallet'; args: {}; result: ColdImport };
  broadcast_raw: { audience: 'wallet'; args: {text: string}; result: number };
  contacts: { audience: 'wallet'; args: {search: string}; result: Array<Contact> };
  save_contact: { audience: 'wallet'; args: {name: string; address: Address; replaces?: Address | null}; result: Contact };
  remove_contact: { audience: 'wallet'; args: {address: Address}; result: null };
  import_contacts: { audience: 'wallet'; args: {}; result: ImportedContacts };
  export_contacts: { audience: 'wallet'; args: {format: ContactFormat}; result: string };
  own_contracts: { audience: 'wallet'; args: {}; result: Array<OwnContract> };
  find_contracts: { audience: 'wallet'; args: {}; result: boolean };
  add_contract: { audience: 'wallet'; args: {address: Address}; result: OwnContract };
  reclaim_contract: { audience: 'wallet'; args: {address: Address}; result: number };
  history_page: { audience: 'wallet'; args: {query: HistoryQuery; seek: Seek; limit: number}; result: HistoryPage };
  history_count: { audience: 'wallet'; args: {query: HistoryQuery}; result: HistoryCount };
  history_status: { audience: 'wallet'; args: {address?: Address | null}; result: HistoryStatus };
  history_entry: { audience: 'wallet'; args: {hash: Hash; address?: Address | null}; result: HistoryEntry };
  balance_chart: { audience: 'wallet'; args: {address?: Address | null; since?: number | null}; result: Array<BalancePoint> };
  set_note: { audience: 'wallet'; args: {hash: Hash; text: string}; result: null };
  rescan_history: { audience: 'wallet'; args: {}; result: null };
  export_history: { audience: 'wallet'; args: {query: HistoryQuery; format: ExportFormat}; result: Exported };
  hub_server: { audience: 'wallet'; args: {}; result: HubServerState };
  set_hub_server: { audience: 'wallet'; args: {settings: HubSettings}; result: null };
  unlocking: { audience: 'wallet'; args: {}; result: Unlocking };
  set_lock_after: { audience: 'wallet'; args: {seconds: number}; result: null };
  key_accounts: { audience: 'wallet'; args: {}; result: Array<KeyAccount> };
  begin_keys: { audience: 'wallet'; args: {intent: KeyIntent}; result: null };
  begin_import_further: { audience: 'wallet'; args: {}; result: null };
  begin_add_by_passkey: { audience: 'wallet'; args: {}; result: null };
  begin_erase: { audience: 'wallet'; args: {}; result: null };
  sign_message: { audience: 'wallet'; args: {signer: Address; message: string}; result: string };
  verify_message: { audience: 'wallet'; args: {document: string}; result: VerifiedMessage };
  draft_state: { audience: 'wallet'; args: {}; result: DraftState | null };
  draft_rows: { audience: 'wallet'; args: {view: DraftView; offset: number; limit: number}; result: DraftPage };
  draft_problems: { audience: 'wallet'; args: {offset: number; limit: number}; result: Array<DraftProblem> };
  draft_row: { audience: 'wallet'; args: {line: number}; result: DraftRow | null };
  draft_changes: { audience: 'wallet'; args: {offset: number; limit: number}; result: Array<RowChange> };
  choose_list: { audience: 'wallet'; args: {sender?: Address | null}; result: null };
  open_dropped_list: { audience: 'wallet'; args: {sender?: Address | null}; result: null };
  paste_list: { audience: 'wallet'; args: {text: string; sender?: Address | null}; result: null };
  reuse_batch: { audience: 'wallet'; args: {id: number}; result: null };
  reread_draft: { audience: 'wallet'; args: {options: ListOptions}; result: null };
  set_draft_terms: { audience: 'wallet'; args: {terms: DraftTerms}; result: null };
  edit_draft_row: { audience: 'wallet'; args: {edit: DraftEdit}; result: null };
  remove_draft_row: { audience: 'wallet'; args: {line: number}; result: null };
  skip_draft_rows: { audience: 'wallet'; args: {selection: DraftSelection; skipped: boolean}; result: null };
  discard_draft: { audience: 'wallet'; args: {opened: number}; result: null };
  save_list_template: { audience: 'wallet'; args: {}; result: string };
  save_draft: { audience: 'wallet'; args: {}; result: string };
  draft_earlier_run: { audience: 'wallet'; args: {}; result: DraftDifference | null };
  pay_draft: { audience: 'wallet'; args: {revision: number; intent: Intent}; result: DraftPaid };
  recipient_check: { audience: 'wallet'; args: {}; result: RecipientCheck | null };
  defer_recipient_check: { audience: 'wallet'; args: {}; result: null };
  cancel_recipient_check: { audience: 'wallet'; args: {}; result: null };
  pools: { audience: 'wallet'; args: {}; result: Array<PoolPeriod> };
  pool_plan: { audience: 'wallet'; args: {request: PoolRequest}; result: PoolPlan };
  pay_pool: { audience: 'wallet'; args: {request: PoolRequest}; result: number | null };
  start_pool: { audience: 'wallet'; args: {request: PoolRequest; start: PoolStart}; result: PoolPeriod };
  choose_stakers: { audience: 'wallet'; args: {}; result: Array<Address> };
  pool_periods: { audience: 'wallet'; args: {validator: Address}; result: Array<PoolPeriod> };
  pool_statement: { audience: 'wallet'; args: {validator: Address; period: number}; result: PoolStatement };
  save_pool_statement: { audience: 'wallet'; args: {validator: Address; period?: number | null; staker?: Address | null}; result: string };
  get_practice_funds: { audience: 'wallet'; args: {to?: Address | null; luna: Luna}; result: null };
  save_receipt: { audience: 'wallet'; args: {id: number}; result: string };
  save_printable_receipt: { audience: 'wallet'; args: {id: number; payee?: Address | null}; result: string };
  open_in_explorer: { audience: 'wallet'; args: {hash: Hash}; result: null };
  payment_request: { audience: 'wallet'; args: {to: Address; luna?: Luna | null; message: string}; result: DrawnRequest };
  save_payment_request: { audience: 'wallet'; args: {to: Address; luna?: Luna | null; message: string}; result: string };
  read_recipient: { audience: 'wallet'; args: {text: string}; result: Recipient };
  scan_recipient: { audience: 'wallet'; args: {}; result: string };
  send_payment: { audience: 'wallet'; args: {payment: SinglePayment; repeat?: Repeat | null}; result: Paying };
  switch_network: { audience: 'wallet'; args: {network: Network}; result: null };
  connection_settings: { audience: 'wallet'; args: {network: Network}; result: ConnectionSettings };
  set_sync_mode: { audience: 'wallet'; args: {network: Network; sync: SyncMode}; result: null };
  set_peers: { audience: 'wallet'; args: {network: Network; peers: Array<string>}; result: null };
  begin_own_node: { audience: 'wallet'; args: {network: Network}; result: null };
  clear_own_node: { audience: 'wallet'; args: {network: Network}; result: null };
  diagnostics: { audience: 'wallet'; args: {check: boolean}; result: Diagnostics };
  profile_was_lost: { audience: 'wallet'; args: {}; result: boolean };
  accept_profile_loss: { audience: 'wallet'; args: {}; result: null };
  stake_of: { audience: 'wallet'; args: {address: Address}; result: Stake };
  elected_validators: { audience: 'wallet'; args: {}; result: Array<Validator> };
  take_staking_step: { audience: 'wallet'; args: {address: Address; wish: StakingWish}; result: number };
  status: { audience: 'wallet'; args: {}; result: Status };
  choose_table: { audience: 'wallet'; args: {kind: TableKind; amount?: Luna | null}; result: TableState };
  reread_table: { audience: 'wallet'; args: {options: ListOptions}; result: TableState };
  set_theme: { audience: 'wallet'; args: {theme: Theme}; result: null };
  hide_balances: { audience: 'wallet'; args: {hidden: boolean}; result: null };
  take_navigation: { audience: 'wallet'; args: {}; result: Destination | null };
  open_log_folder: { audience: 'wallet'; args: {}; result: null };
  account_to_remove: { audience: 'guard'; args: {}; result: Account };
  remove_account: { audience: 'guard'; args: {credential: Credential}; result: null };
  derive_addresses: { audience: 'guard'; args: {credential: Credential}; result: null };
  approval_review: { audience: 'guard'; args: {}; result: Review };
  approval_rows: { audience: 'guard'; args: {offset: number; limit: number}; result: Array<BatchRow> };
  approval_other_amounts: { audience: 'guard'; args: {}; result: Array<OtherAmount> };
  approve: { audience: 'guard'; args: {credential: Credential}; result: null };
  choose_backup: { audience: 'guard'; args: {}; result: ChosenBackup };
  restore_backup: { audience: 'guard'; args: {credential: Credential}; result: null };
  recover_by_backup: { audience: 'guard'; args: {credential: Credential}; result: null };
  settle_review: { audience: 'guard'; args: {}; result: SettleReview };
  settle_rows: { audience: 'guard'; args: {offset: number; limit: number}; result: Array<BatchRow> };
  settle: { audience: 'guard'; args: {paid: boolean}; result: null };
  cashlink_job: { audience: 'guard'; args: {}; result: CashlinkJob };
  cashlink_approve: { audience: 'guard'; args: {credential: Credential}; result: number };
  cashlink_shown: { audience: 'guard'; args: {index: number}; result: ShownCashlink };
  cashlink_save: { audience: 'guard'; args: {printable: boolean}; result: string };
  cashlink_done: { audience: 'guard'; args: {}; result: null };
  claim_review: { audience: 'guard'; args: {link?: Hidden | null}; result: ClaimReview };
  claim_approve: { audience: 'guard'; args: {}; result: null };
  cold_review: { audience: 'guard'; args: {}; result: ColdReview };
  cold_rows: { audience: 'guard'; args: {offset: number; limit: number}; result: Array<BatchRow> };
  cold_sign: { audience: 'guard'; args: {credential: Credential}; result: null };
  broadcast_review: { audience: 'guard'; args: {}; result: RawReview };
  broadcast_approve: { audience: 'guard'; args: {}; result: null };
  reclaim_review: { audience: 'guard'; args: {}; result: ReclaimReview };
  reclaim_approve: { audience: 'guard'; args: {credential: Credential}; result: null };
  at_stake: { audience: 'guard'; args: {}; result: AtStake };
  erase_wallet: { audience: 'guard'; args: {typed: string; credential: Credential}; result: null };
  hub_review: { audience: 'guard'; args: {}; result: HubReview };
  hub_choose: { audience: 'guard'; args: {address?: Address | null; luna?: Luna | null}; result: HubReview };
  hub_approve: { audience: 'guard'; args: {credential?: Credential | null}; result: null };
  choose_login_file: { audience: 'guard'; args: {}; result: string };
  find_accounts: { audience: 'guard'; args: {source: AccountSource}; result: Array<FoundAccount> };
  find_passkey_accounts: { audience: 'guard'; args: {pin: Hidden}; result: Array<FoundAccount> };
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
  system_asks_for_pin: { audience: 'guard'; args: {}; result: boolean };
  passkey_create: { audience: 'guard'; args: {pin: Hidden}; result: MadePasskey };
  passkey_check_words: { audience: 'guard'; args: {answers: [Hidden, Hidden, Hidden]}; result: Array<number> };
  passkey_create_wallet: { audience: 'guard'; args: {answers: [Hidden, Hidden, Hidden]; password: Hidden}; result: null };
  passkey_add_account: { audience: 'guard'; args: {answers: [Hidden, Hidden, Hidden]; credential: Credential}; result: null };
  own_node_network: { audience: 'guard'; args: {}; result: Network };
  set_own_node: { audience: 'guard'; args: {url: Hidden; user: string; password: Hidden}; result: null };
  staking_review: { audience: 'guard'; args: {}; result: StakingReview };
  staking_approve: { audience: 'guard'; args: {credential: Credential}; result: null };
}

export type Account = { 
/**
 * Its first address.
 */
id: Address, 
/**
 * Empty until the user gives one.
 */
name: string, kind: SecretKind, 
/**
 * How many recovery words it has. Only an account of 24 has a Login File.
 */
words: number, backedUp: boolean, addresses: Array<NamedAddress>, 
/**
 * Null for a legacy account, which has one address.
 */
search: AddressSearch | null, };

export type AccountAtStake = { id: Address, name: string, backedUp: boolean, };

export type AccountKind = "basic" | "vesting" | "htlc" | "staking";

export type AccountSource = { "form": "words", words: Hidden, kind: SecretKind | null, } | { "form": "backupCodes", codes: Hidden, } | { "form": "loginFile", password: Hidden, } | { "form": "passkey", address: Address, };

export type Accounts = { accounts: Array<Account>, watched: Array<NamedAddress>, };

/**
 * An address whose check digits were right. It is written spaced and in upper case.
 */
export type Address = string;

export type AddressSearch = { 
/**
 * How many of the account's first addresses have been looked at on this network.
 */
checked: number, 
/**
 * How many more are due. They are looked at when there is a connection.
 */
left: number, 
/**
 * The search has reached the last derived address, and "search further" must derive more.
 */
needsKeys: boolean, };

/**
 * What an amendment does beside paying its own rows.
 */
export type AmendmentReview = { 
/**
 * The batch that is amended.
 */
batch: number, 
/**
 * Rows of the list that are left out, since the run has paid them or is paying them.
 */
paid: number, onTheirWay: number, 
/**
 * Rows of the list that are recorded and not paid. The warnings name them.
 */
withheld: number, 
/**
 * Unpaid and skipped rows of the run that the list no longer has. Nobody will pay them.
 */
removed: number, };

export type AmountUnit = "nim" | "luna";

/**
 * How the options in force stand to the answer that is remembered for the table's headings.
 */
export type AnswerMemory = "none" | "kept" | "recalled";

/**
 * What the folder knows of the things that an erasure takes along. It asks no network.
 */
export type AtStake = { folder: string, 
/**
 * What the user must type. It names the first account, so that it fits no other wallet.
 */
confirmation: string, accounts: Array<AccountAtStake>, 
/**
 * Those with something to lose.
 */
networks: Array<NetworkAtStake>, 
/**
 * Set aside by a recovery. They may hold other accounts, and are erased too.
 */
oldVaults: number, };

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

export type BalancePoint = { 
/**
 * The balance is `luna` from this time on, in milliseconds since 1970.
 */
time: number, luna: Luna, };

export type Batch = { batch: number, kind: BatchKind, name: string, 
/**
 * What the user has called it since. It may be empty.
 */
title: string, sender: Address, totalLuna: Luna, feesLuna: Luna, 
/**
 * The pace, in rows a second.
 */
rate: number | null, 
/**
 * Milliseconds since 1970.
 */
approvedAt: number, counts: Counts, 
/**
 * Set unless it has a list's name to be known by.
 */
firstRow: FirstRow | null, 
/**
 * For a staking step, whose `name` is English.
 */
step: StakingStepName | null, 
/**
 * No row is released until it is resumed.
 */
paused: boolean, 
/**
 * The user has said that what it has not paid is not owed.
 */
dismissed: boolean, 
/**
 * Restored from a backup, and paused until it is resumed and compared with the chain.
 */
held: boolean, 
/**
 * The name that the caller gave its run.
 */
id: string | null, 
/**
 * The batch that this one corrects, and the one that corrects this.
 */
amends: number | null, amendedBy: number | null, 
/**
 * Its payments were found on chain, and not made from this data folder.
 */
found: boolean, 
/**
 * A command has exited 0 for it, the window has shown its end, or the user has dismissed it.
 */
reported: boolean, 
/**
 * Set if its list was in another currency.
 */
conversion?: Conversion, 
/**
 * What has reached the recipients.
 */
paidLuna: Luna, feesPaidLuna: Luna, 
/**
 * What is on its way, unknown or owed.
 */
outstandingLuna: Luna, 
/**
 * What nothing is going to pay: its expired, failed, cancelled and skipped rows, unless they have
 * been dismissed or taken over.
 */
owedLuna: Luna, owedRows: number, 
/**
 * All the rows of its list that were left out before the approval.
 */
skippedRows: number, 
/**
 * The part of them that is owed.
 */
skippedOwedRows: number, skippedOwedLuna: Luna, };

export type BatchActivity = "paying" | "finalising" | "offline" | "shortOfFunds" | "checking" | "undecided" | "needsApproval" | "elsewhere" | "paused" | "finished";

/**
 * Where a batch came from. All kinds take the same road.
 */
export type BatchKind = "list" | "send" | "checkout" | "staking" | "cashlink" | "cold" | "pool" | "contract";

/**
 * Places among a batch's payments and among its skipped rows, from 0.
 */
export type BatchMatches = { payments: Array<number>, skipped: Array<number>, };

export type BatchProgress = { 
/**
 * The rows that its list asks for: with those that it left to the batches it amends, and without
 * those that an amendment has taken over.
 */
listed: Counts, activity: BatchActivity, 
/**
 * What is in the way, such as a full disk.
 */
trouble: WalletError | null, 
/**
 * Why the network takes it no further. Purser keeps trying, so no wait ends for this.
 */
obstacle: WalletError | null, 
/**
 * Rows whose block the chain has replaced, until they are final in another.
 */
reverted: number, batch: number, kind: BatchKind, name: string, 
/**
 * What the user has called it since. It may be empty.
 */
title: string, sender: Address, totalLuna: Luna, feesLuna: Luna, 
/**
 * The pace, in rows a second.
 */
rate: number | null, 
/**
 * Milliseconds since 1970.
 */
approvedAt: number, counts: Counts, 
/**
 * Set unless it has a list's name to be known by.
 */
firstRow: FirstRow | null, 
/**
 * For a staking step, whose `name` is English.
 */
step: StakingStepName | null, 
/**
 * No row is released until it is resumed.
 */
paused: boolean, 
/**
 * The user has said that what it has not paid is not owed.
 */
dismissed: boolean, 
/**
 * Restored from a backup, and paused until it is resumed and compared with the chain.
 */
held: boolean, 
/**
 * The name that the caller gave its run.
 */
id: string | null, 
/**
 * The batch that this one corrects, and the one that corrects this.
 */
amends: number | null, amendedBy: number | null, 
/**
 * Its payments were found on chain, and not made from this data folder.
 */
found: boolean, 
/**
 * A command has exited 0 for it, the window has shown its end, or the user has dismissed it.
 */
reported: boolean, 
/**
 * Set if its list was in another currency.
 */
conversion?: Conversion, 
/**
 * What has reached the recipients.
 */
paidLuna: Luna, feesPaidLuna: Luna, 
/**
 * What is on its way, unknown or owed.
 */
outstandingLuna: Luna, 
/**
 * What nothing is going to pay: its expired, failed, cancelled and skipped rows, unless they have
 * been dismissed or taken over.
 */
owedLuna: Luna, owedRows: number, 
/**
 * All the rows of its list that were left out before the approval.
 */
skippedRows: number, 
/**
 * The part of them that is owed.
 */
skippedOwedRows: number, skippedOwedLuna: Luna, };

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
time: number | null, 
/**
 * An amendment has taken it off the list, so it is not owed.
 */
dropped: boolean, vouched: Vouched | null, 
/**
 * It adds to the stake of `address`.
 */
restake?: boolean, 
/**
 * The amount in the list's currency, if that is not NIM.
 */
agreed?: Money, };

/**
 * What this machine offers in place of the password.
 */
export type Biometrics = { system: "windowsHello" | "touchId" | "polkit", obstacle: Obstacle | null, };

export type CashlinkJob = { "job": "create", review: CashlinkReview, } | { "job": "show", count: number, } | { "job": "made", count: number, } | { "job": "takeBack", review: TakeBackReview, } | { "job": "recover" };

/**
 * What can be shown of a Cashlink anywhere.
 */
export type CashlinkRecord = { address: Address, label: string, message: string, luna: Luna, state: CashlinkState, 
/**
 * The batch that filled it. Null for one that was found on chain.
 */
batch: number | null, 
/**
 * Milliseconds since 1970.
 */
createdAt: number, };

export type CashlinkReview = { network: Network, sender: Address, links: Array<CashlinkTerms>, totalLuna: Luna, balanceAfterLuna: Luna, warnings: Array<Warning>, };

/**
 * Some of the wallet's Cashlinks. With nothing set, all of them.
 */
export type CashlinkSelection = { batch: number | null, address: Address | null, };

export type CashlinkState = "funding" | "unfunded" | "unclaimed" | "claimed" | "returning" | "returned";

export type CashlinkTerms = { 
/**
 * Private. It says whom the link is for.
 */
label: string, 
/**
 * Goes into the link, never on chain.
 */
message: string, luna: Luna, };

/**
 * The gravest first. A row has one kind only, so another address hides another amount.
 */
export type ChangeKind = "changedAddress" | "changedAmount" | "added" | "removed" | "skipped";

export type ChangedTopics = { version: number, topics: Array<string>, };

export type ChosenBackup = { name: string, 
/**
 * The ways in which it opens.
 */
slots: Array<SlotKind>, };

export type ClaimReview = { network: Network, 
/**
 * The link's own.
 */
address: Address, 
/**
 * What the claim takes: what this wallet has not had of the promised amount, as far as it is there.
 */
luna: Luna, 
/**
 * What the link says.
 */
promisedLuna: Luna, message: string, recipient: Address, };

/**
 * An unsigned file that has been written.
 */
export type ColdExport = { batch: number, 
/**
 * The batch was there before.
 */
resumed: boolean, approvedAt: number, rows: number, totalLuna: Luna, 
/**
 * About when the signed file must be back, in milliseconds since 1970.
 */
expiresAt: number, warnings: Array<Warning>, };

export type ColdImport = { batch: number, 
/**
 * The file had been imported before, and nothing was added.
 */
repeated: boolean, 
/**
 * How many rows are past their validity. Once they are shown to be expired, they can be exported again.
 */
lateRows: number, };

export type ColdList = { name: string, rows: number, totalLuna: Luna, warnings: Array<Warning>, };

/**
 * Summed here from the rows: nothing in the file is taken on trust.
 */
export type ColdReview = { network: Network, name: string, sender: Address, rows: number, totalLuna: Luna, feesLuna: Luna, 
/**
 * The exporting machine's estimate, in milliseconds since 1970.
 */
expiresAt: number, warnings: Array<Warning>, };

export type ColumnCandidate = { index: number, 
/**
 * The sum of a column of amounts, where it has just one.
 */
total: Luna | null, };

export type ColumnChoice = "none" | { "index": number } | { "name": string };

/**
 * Why a column is asked about.
 */
export type ColumnDoubt = "rivals" | "unclear" | "hidden";

export type ColumnRole = "address" | "amount" | "message" | "label" | "restake";

/**
 * A row of either list. An empty name is no name.
 */
export type ComparedRow = { line: number, address: Address, luna: Luna, name: string, };

/**
 * A list beside an earlier batch, in few words.
 */
export type Comparison = { batch: number, name: string, approvedAt: number, 
/**
 * Of the earlier list.
 */
totalLuna: Luna, 
/**
 * The earlier list had another price, and its amounts are given at this one's.
 */
repriced?: boolean, added: number, removed: number, skipped: number, changedAmount: number, changedAddress: number, 
/**
 * The first of the changed addresses.
 */
addresses: Array<RowChange>, };

export type ConnectionSettings = { network: Network, sync: SyncMode, 
/**
 * Dialled instead of the network's seeds.
 */
peers: Array<string>, 
/**
 * The own node that replaces the light client: its origin only, since a path can hold a token.
 */
node: string | null, 
/**
 * The system's keyring holds a user name and password for that node.
 */
nodeCredentials: boolean, };

export type Contact = { name: string, address: Address, };

export type ContactFormat = "csv" | "json";

/**
 * How some rows came from a currency to NIM.
 */
export type Conversion = { 
/**
 * The sum of the rows.
 */
agreed: Money, 
/**
 * Of one NIM, with a decimal point.
 */
price: string, 
/**
 * What rounding each row has added to the total, in NIM with a sign, to nine decimals.
 */
rounding: string, };

/**
 * How many rows are in each state. States without rows are left out.
 */
export type Counts = { [key in PaymentState]?: number };

/**
 * What the user offers to open the vault.
 */
export type Credential = { "password": string } | "biometrics" | { "securityKey": { pin: string | null, } };

/**
 * Three capital letters, as in ISO 4217.
 */
export type Currency = string;

export type DatabaseHealth = { path: string, format: number, bytes: number, 
/**
 * Whether the whole file was read for this report.
 */
checked: boolean, 
/**
 * The damage found, now or since it was opened. The next opening checks it and sets it aside.
 */
fault: string | null, 
/**
 * Damaged files that this one has replaced. Purser never deletes them.
 */
setAside: Array<string>, };

export type DecimalMark = "point" | "comma";

export type Destination = { route: string, params: { [key in string]: string }, };

export type Diagnostics = { version: string, status: Status, 
/**
 * The connected peers' addresses.
 */
peers: Array<string>, 
/**
 * Whether a peer tells of incoming payments. If none does, the wallet asks every few seconds.
 */
subscribed: boolean, 
/**
 * The network's database, then the one that all networks share.
 */
databases: Array<DatabaseHealth>, dataFolder: string, logFolder: string, };

export type Direction = "in" | "out";

/**
 * As last recorded. The approval asks the chain, and may find less to pay.
 */
export type DraftDifference = { earlier: EarlierRun, 
/**
 * What amending the run would pay.
 */
rows: number, totalLuna: Luna, 
/**
 * Rows of the list that later batches have paid or are paying.
 */
paidLater: number, 
/**
 * Unpaid and skipped rows of the run for people whom the list does not have. Amending gives them up.
 */
removed: number, };

export type DraftEdit = { 
/**
 * `None` adds a row.
 */
line: number | null, address: Address, 
/**
 * In a list in another currency, the amount in that, as if it were NIM.
 */
luna: Luna, 
/**
 * Unless it is given, the row stays as it is.
 */
restake?: boolean, message: string, label: string, };

/**
 * Which rows get the message of the [`Terms`].
 */
export type DraftMessages = "own" | "same" | "undecided";

export type DraftPage = { count: number, rows: Array<DraftRow>, };

export type DraftPaid = { batch: number, 
/**
 * An earlier batch is this very list, so no new one was made.
 */
resumed: boolean, };

export type DraftProblem = { problem: Problem, row: DraftRow | null, };

export type DraftRow = { line: number, address: Address | null, name: string | null, luna: Luna | null, agreed: Money | null, 
/**
 * It is to add to a stake, and will unless the chain has been found not to allow it.
 */
restake: boolean, cannotRestake: boolean, 
/**
 * The address and the amount of a bad row, as the file has them.
 */
written: [string, string] | null, 
/**
 * The row's own; without one it gets that of the terms.
 */
message: string, label: string, skipped: boolean, edited: boolean, added: boolean, 
/**
 * What this row pays together with those merged into it.
 */
mergedLuna: Luna | null, mergedAgreed: Money | null, mergedInto: number | null, problems: Array<Problem>, };

export type DraftSelection = { "line": number } | "all" | "errors" | "repeated" | "recentlyPaid" | "hidden";

export type DraftSort = "line" | "recipient" | "label" | "message" | "amount";

export type DraftState = { summary: DraftSummary, revision: number, opened: number, 
/**
 * The name of the list to go back to.
 */
displaced: string | null, 
/**
 * About how many seconds the identical payments will take, if that is long.
 */
wait: number | null, 
/**
 * Why the draft would not survive quitting.
 */
unsaved: WalletError | null, };

export type DraftSummary = { name: string, 
/**
 * `None` if the rows are not from a file.
 */
reading: ListReading | null, options: ListOptions, memory: AnswerMemory, question: ListQuestion | null, terms: DraftTerms, rows: number, skipped: number, hasChanges: boolean, payments: number, 
/**
 * How many payments carry a message.
 */
messages: number, 
/**
 * The first that a row has of its own.
 */
firstMessage: string | null, comparison: Comparison | null, 
/**
 * How many payments add to a stake, how many rows cannot, and whether a message keeps any from it.
 */
restakes: number, blockedRestakes: number, restakesHaveMessages: boolean, 
/**
 * What the amounts are in, or seem to be in while there is no price. `None` for NIM.
 */
currency: Currency | null, 
/**
 * Some amounts are not in NIM, and no price has been given.
 */
needsPrice: boolean, conversion: Conversion | null, totalLuna: Luna, feesLuna: Luna, errors: number, warnings: number, 
/**
 * The first of the errors that no row can mend.
 */
refusal: Problem | null, 
/**
 * How many rows each selection would skip.
 */
badRows: number, repeatedRows: number, recentlyPaidRows: number, hiddenRows: number, 
/**
 * How many payments merging saves, or would save.
 */
mergeable: number, 
/**
 * The most payments that are equal in everything.
 */
identical: number, };

/**
 * What holds for every row.
 */
export type DraftTerms = { sender: Address | null, 
/**
 * Of each payment.
 */
fee: Luna, message: string, messages: DraftMessages, 
/**
 * Rows with the same address and message become one payment.
 */
merge: boolean, 
/**
 * At most this many rows a second.
 */
rate: number | null, 
/**
 * Restakes all rows or none, whatever the list says.
 */
restake: boolean | null, 
/**
 * Rows that cannot be restaked are paid plainly.
 */
elsePay: boolean, 
/**
 * The batch whose skipped rows these are. The page cannot change it.
 */
mends?: number, };

export type DraftView = { onlySkipped: boolean, 
/**
 * Found in names, labels, messages, addresses and amounts.
 */
search: string, 
/**
 * Changes what is shown, never the order of paying.
 */
sort: DraftSort, descending: boolean, };

export type DrawnRequest = { 
/**
 * The QR code of its link.
 */
svg: string, address: Address, 
/**
 * The `nimiq:` link, which is also what the QR code holds.
 */
link: string, 
/**
 * The link to Nimiq's web wallet; null on the practice network.
 */
webLink: string | null, };

/**
 * The earlier run that a list has rows of, and could amend.
 */
export type EarlierRun = { batch: number, name: string, approvedAt: number, 
/**
 * How many of the list's rows it has paid, is paying, and still owes.
 */
paid: number, onTheirWay: number, owed: number, 
/**
 * How many go to someone who gets another amount there.
 */
otherAmounts: number, 
/**
 * The list cannot be paid in full unless the user says that it is a new run.
 */
open: boolean, };

export type Ending = { 
/**
 * Empty if every row that the run's list asks for is in a block.
 */
shortfalls: Array<Shortfall>, 
/**
 * Other batches with rows that nothing is sending.
 */
waiting: Array<number>, };

/**
 * What an erasure has left.
 */
export type Erased = { folder: string, 
/**
 * The entries of the folder that were not this wallet's, or hold something that was not.
 */
kept: Array<string>, 
/**
 * How many passwords of own nodes the system's keyring would not remove.
 */
keyringEntriesLeft: number, };

export type ExportFormat = "csv" | "json" | "generic" | "blockpit" | "koinly" | "cointracking";

export type Exported = { transactions: number, 
/**
 * The limit left older ones out.
 */
more: boolean, 
/**
 * See [`super::HistoryStatus::complete`].
 */
complete: boolean, 
/**
 * See [`super::HistoryStatus::opening_luna`].
 */
openingLuna?: Luna, };

export type FileFormat = "text" | "xlsx" | "xls" | "ods" | "json";

export type FirstRow = { address: Address, label: string, 
/**
 * It empties a Cashlink.
 */
claims: boolean, };

/**
 * Which way a transaction went, for the addresses whose history is shown.
 */
export type Flow = "in" | "out" | "internal";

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

export type HistoryCount = { transactions: number, 
/**
 * False when there are more than that.
 */
exact: boolean, };

export type HistoryEntry = { direction: Flow, 
/**
 * Who sent what came in, and else the recipient. For another's contract that is its owner, if known.
 */
counterparty: Address, 
/**
 * What the user calls the counterparty. Like the note, it is empty if there is none.
 */
name: string, note: string, 
/**
 * For a staking step of this wallet, whose `label` is English.
 */
step: StakingStepName | null, hash: Hash, 
/**
 * Null while it is pending.
 */
block: number | null, 
/**
 * The block's time, or while it is pending that of its approval, in milliseconds since 1970.
 */
time: number, sender: Address, recipient: Address, 
/**
 * Set if the sender is a contract whose owner is known. A reply goes here, never to the sender.
 */
payer: Address | null, 
/**
 * Whose stake it adds to.
 */
staker: Address | null, luna: Luna, fee: Luna, 
/**
 * Empty when the data is not text.
 */
message: string, state: TransactionState, kind: TransactionKind, 
/**
 * The batch that paid it, if it was signed here.
 */
batch: number | null, 
/**
 * Its row's private label.
 */
label: string, };

export type HistoryPage = { 
/**
 * Newest first. The newest page begins with what is still on its way.
 */
rows: Array<HistoryRow>, 
/**
 * Where the pages on both sides start, if there are any.
 */
newer: Seek | null, older: Seek | null, };

/**
 * All that is set must hold.
 */
export type HistoryQuery = { 
/**
 * An address of the wallet shows its own history, and any other the wallet's dealings with it.
 */
address: Address | null, direction: Direction | null, 
/**
 * From this time on, in milliseconds since 1970.
 */
since: number | null, 
/**
 * Before this time.
 */
until: number | null, minLuna: Luna | null, maxLuna: Luna | null, 
/**
 * A part of a message, label, note or name, or the beginning of an address or a hash.
 */
search: string, };

export type HistoryRow = { "type": "transaction", entry: HistoryEntry, } | { "type": "batch", batch: Batch, time: number, payments: number, luna: Luna, 
/**
 * Of those payments.
 */
fees: Luna, };

export type HistoryStatus = { 
/**
 * As of the last sync, all was listed and proven, and it adds up to the balances.
 */
complete: boolean, 
/**
 * Listing, proving or the search for used addresses has not ended.
 */
unfinished: boolean, 
/**
 * It waits until a batch has been sent.
 */
paused: boolean, 
/**
 * The time that an unfinished listing has come back to.
 */
reached: number | null, 
/**
 * Transactions that peers listed but did not prove. They are not shown.
 */
unproven: number, 
/**
 * The transactions do not add up to the balance, so some are missing.
 */
unexplained: boolean, 
/**
 * What the addresses held before their first stored transaction, if only that keeps the history
 * from being complete: it adds up with this.
 */
openingLuna: Luna | null, 
/**
 * Why the last step failed.
 */
problem: string | null, };

export type HubCashlink = { 
/**
 * Null until the user has given the amount that the request leaves open.
 */
luna: Luna | null, isOpen: boolean, message: Readable, 
/**
 * The asker gets the link.
 */
returnsLink: boolean, };

export type HubChoice = { address: Address, label: string, 
/**
 * The last proven balance.
 */
luna: Luna | null, };

/**
 * The batch that this very redirect has made before.
 */
export type HubEarlier = { batch: number, sender: Address, luna: Luna, approvedAt: number, };

export type HubMethod = "checkout" | "signTransaction" | "signStaking" | "signMessage" | "chooseAddress" | "createCashlink";

/**
 * Who asks, and all that would be signed.
 */
export type HubReview = { method: HubMethod, 
/**
 * The site, as the browser names it. Null for a request from a file.
 */
origin: string | null, 
/**
 * The browser came from `origin`, which any link on that site can bring about.
 */
byRedirect: boolean, 
/**
 * These four are the asker's claims.
 */
appName: string, senderLabel: string, recipientLabel: string, fiat: Money | null, 
/**
 * Of a shop's offer, in milliseconds since 1970.
 */
expires: number | null, network: Network, choices: Array<HubChoice>, 
/**
 * The one of `choices` that would be used.
 */
address: Address | null, transactions: Array<HubTransaction>, message: Readable | null, cashlink: HubCashlink | null, 
/**
 * If set, approving pays nothing, and tells the site what came of that batch.
 */
earlier: HubEarlier | null, balanceAfterLuna: Luna | null, warnings: Array<Warning>, 
/**
 * Why it cannot be approved. This is for the user: a site must not learn it.
 */
obstacle: WalletError | null, };

export type HubServerState = { settings: HubSettings, url: string | null, 
/**
 * Why it is on and not listening.
 */
problem: WalletError | null, };

/**
 * Whether, and where on loopback, the window answers web sites.
 */
export type HubSettings = { enabled: boolean, port: number, };

export type HubTransaction = { meaning: Meaning, fee: Luna, 
/**
 * Null in a checkout, where the wallet chooses it.
 */
validFrom: number | null, };

export type ImportedContacts = { added: number, unchanged: number, 
/**
 * The lines that were left out, and why.
 */
skipped: Array<[number, WalletError]>, };

/**
 * What the user has said of how a command stands to earlier ones.
 */
export type Intent = { repeat: Repeat, 
/**
 * The batch that the list corrects.
 */
amend: number | null, };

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

export type ListAnswer = { "kind": "sheet", name: string, } | { "kind": "column", role: ColumnRole, index: number | null, } | { "kind": "decimal", mark: DecimalMark, } | { "kind": "unit", unit: AmountUnit, } | { "kind": "round" } | { "kind": "totals", totals: ListTotals, };

export type ListChoice = { answer: ListAnswer, 
/**
 * The options in force with this answer added: read the file again with them.
 */
options: ListOptions, 
/**
 * The flag that gives this answer.
 */
flag: string, 
/**
 * `None` if the answer leads to another question, or to a refusal of the whole file.
 */
outcome: ListOutcome | null, };

export type ListColumn = { 
/**
 * Counted from 0.
 */
index: number, letter: string, heading: string, 
/**
 * The start of its first value.
 */
sample: string, role: ColumnRole | null, 
/**
 * Why it has no role. Both are `None` if reading stopped before it came to this column.
 */
unread: UnreadReason | null, 
/**
 * The spreadsheet does not show it.
 */
hidden: boolean, };

/**
 * Written `amount=Net,message=none`, or as the roles in the file's order: `label,address,-,amount`.
 */
export type ListColumns = { address: ColumnChoice | null, amount: ColumnChoice | null, message: ColumnChoice | null, label: ColumnChoice | null, restake?: ColumnChoice, };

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
unit: AmountUnit | null, 
/**
 * What becomes of rows that may be totals of other rows.
 */
totals: ListTotals | null, 
/**
 * Selects rows by their cells.
 */
select: Array<RowRule>, 
/**
 * Restakes every row that does not say otherwise.
 */
restake?: boolean, 
/**
 * The code of the currency that the amounts are in, with `amount`. It goes before `unit`.
 */
currency?: string, 
/**
 * Of one NIM in that currency, as the user wrote it.
 */
price?: string, };

/**
 * What a list comes to with one answer.
 */
export type ListOutcome = { 
/**
 * With or without an error.
 */
rows: number, 
/**
 * How many different addresses the rows without an error have.
 */
recipients: number, 
/**
 * Of the amounts that can be read.
 */
total: Luna, 
/**
 * How many lines have an error.
 */
errors: number, };

export type ListQuestion = { 
/**
 * None is favoured. There are none for [`Topic::Amount`], which is answered with a figure.
 */
choices: Array<ListChoice>, } & ({ "kind": "sheet", names: Array<string>, } | { "kind": "column", role: ColumnRole, doubt: ColumnDoubt, candidates: Array<ColumnCandidate>, } | { "kind": "decimal", example: string, point: Luna, comma: Luna, } | { "kind": "unit", title: string, } | { "kind": "amount", rows: number, } | { "kind": "round", rounding: Rounding, } | { "kind": "totals", lines: Array<number>, });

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
 * What the amounts were read in, or what they seem to be in if that refuses the list. `None` for NIM.
 */
currency?: Currency, conversion?: Conversion, 
/**
 * The line of a total that agrees with the sum of all rows.
 */
totalLine: number | null, 
/**
 * The first rows below the header.
 */
preview: Array<PreviewRow>, 
/**
 * Equal for files with the same headings in the same places, the same hidden columns, and the same
 * hints at another unit. `None` without a header.
 */
layout: string | null, 
/**
 * The columns that seem to mark rows as paid or not wanted.
 */
marks: Array<MarkColumn>, 
/**
 * The rows that the options' `select` leaves out.
 */
leftOut: ListShare | null, 
/**
 * The command line's flags that give this reading. Empty until the rows are read.
 */
flags: string, 
/**
 * The flags of a remembered answer that the wallet used.
 */
remembered: string | null, };

/**
 * Some of a list's rows.
 */
export type ListShare = { rows: number, 
/**
 * Of the amounts that can be read.
 */
total: Luna, };

export type ListTotals = "skip" | "pay";

/**
 * A whole number of luna, never more than the total supply.
 *
 * The supply is below 2^53, so every value is exact as a JSON number.
 */
export type Luna = number;

export type MadePasskey = { name: string, words: Hidden, asked: [number, number, number], };

export type MarkColumn = { index: number, 
/**
 * What its cells say, whether or not their rows are selected.
 */
values: Array<MarkValue>, 
/**
 * The rules that leave out the marked rows. Empty if it is not plain which those are.
 */
suggestion: Array<RowRule>, };

export type MarkValue = { 
/**
 * As in a [`RowRule`]: empty for empty cells, and `None` for all others where they differ, as hashes do.
 */
value: string | null, 
/**
 * It seems to say "do not pay".
 */
marked: boolean, rows: number, 
/**
 * Of the amounts that can be read.
 */
total: Luna, };

/**
 * Times are milliseconds since 1970.
 */
export type Meaning = { "kind": "payment", recipient: Address, luna: Luna, data: Readable, } | { "kind": "staking", action: StakingAction, } | { "kind": "validator", action: ValidatorAction, } | { "kind": "vesting", owner: Address, luna: Luna, lockedLuna: Luna, stepLuna: Luna, start: number, stepMillis: number, } | { "kind": "htlc", recipient: Address, refundTo: Address, luna: Luna, hashRoot: string, hashCount: number, timeout: number, };

export type MessageValue = string | number | { luna: Luna, } | { figure: string, } | { time: number, } | { network: Network, } | { code: string, message: string, values: MessageValues, };

/**
 * By the names of the holes in the catalogue's message. `case` chooses among the messages of one code.
 */
export type MessageValues = { [key in string]: MessageValue };

/**
 * An amount of a currency, to five decimals.
 */
export type Money = { currency: Currency, 
/**
 * With a decimal point, and at least two decimals.
 */
amount: string, };

export type NamedAddress = { address: Address, 
/**
 * Empty until the user gives one.
 */
name: string, 
/**
 * Its place in its account; null for a watch-only address.
 */
index: number | null, watchOnly: boolean, hidden: boolean, 
/**
 * The last proven balance, if there is one.
 */
luna: Luna | null, };

export type Network = "main" | "test" | "practice";

export type NetworkAtStake = { network: Network, 
/**
 * The last proven balances of the wallet's own addresses, without stakes and contracts.
 */
luna: Luna, unclaimedCashlinks: number, 
/**
 * Those with a row that is still to be paid, or whose fate is not known.
 */
unfinishedBatches: number, 
/**
 * Its ledger cannot be read, so the figures say nothing.
 */
unreadable: boolean, };

/**
 * A [`VaultError`] that is known in advance.
 */
export type Obstacle = { code: string, 
/**
 * A whole sentence.
 */
message: string, };

/**
 * A reason for having no consensus that lies with this computer, and not with the connection.
 */
export type OfflineCause = { "clockSlow": { seconds: number, } } | "updateNeeded";

/**
 * A row of a corrected list that is not paid, since its recipient has got another amount.
 */
export type OtherAmount = { line: number, label: string, address: Address, listedLuna: Luna, gotLuna: Luna, 
/**
 * What the list says and what was got, if both were agreed in one currency: their luna differ by the price too.
 */
agreed: [Money, Money] | null, };

/**
 * Times are milliseconds since 1970.
 */
export type OwnContract = { address: Address, kind: AccountKind, owner: Address, luna: Luna, 
/**
 * What the owner can take out now.
 */
availableLuna: Luna, lockedLuna: Luna, 
/**
 * When more is available, and when all is. Null if nothing is locked, or for ever.
 */
nextRelease: number | null, lockedUntil: number | null, 
/**
 * A reclaim that is on its way to the chain.
 */
pendingBatch: number | null, };

/**
 * What came of asking for a payment.
 */
export type Paying = { batch: number, 
/**
 * An earlier batch is this very payment, so no new one was made.
 */
resumed: boolean, };

export type PaymentState = "planned" | "signed" | "sent" | "included" | "final" | "failed" | "expired" | "unknown" | "cancelled";

/**
 * From 0 to 100, exact to five decimals. It is written as decimal text, so that no float holds it.
 */
export type Percent = string;

export type Phase = "welcome" | "locked" | "open";

/**
 * The first three add up to the last four.
 */
export type PoolBooks = { rewardsLuna: Luna, carriedInLuna: Luna, 
/**
 * Earlier payouts that expired, failed or were cancelled, and are owed again.
 */
returnedLuna: Luna, payoutsLuna: Luna, poolLuna: Luna, carriedLuna: Luna, 
/**
 * Carried sums that the operator took off the books at a new start.
 */
droppedLuna: Luna, };

/**
 * What becomes of the sums that the books owe to stakers.
 */
export type PoolCarried = "keep" | "drop";

export type PoolPayout = "none" | "restake" | "plain" | "kept";

export type PoolPeriod = { validator: Address, 
/**
 * Counted for each validator from 1.
 */
period: number, 
/**
 * It covers no rewards, and only notes where the next period begins.
 */
start: boolean, 
/**
 * Milliseconds since 1970.
 */
time: number, rewardAddress: Address, 
/**
 * It covers the rewards above this block, up to `to_block`.
 */
afterBlock: number, toBlock: number, 
/**
 * The block at which the stakes were read.
 */
stakesBlock: number, terms: PoolTerms, 
/**
 * The lower of the terms' and the previous period's: a raise does not reach back. For a start, the
 * most that the rewards before it may be charged.
 */
appliedPercent: Percent, rewards: number, stakers: number, payments: number, 
/**
 * Of those payments, on top of the payouts.
 */
feesLuna: Luna, 
/**
 * Of all periods up to this one.
 */
totals: PoolBooks, batch: number | null, rewardsLuna: Luna, carriedInLuna: Luna, 
/**
 * Earlier payouts that expired, failed or were cancelled, and are owed again.
 */
returnedLuna: Luna, payoutsLuna: Luna, poolLuna: Luna, carriedLuna: Luna, 
/**
 * Carried sums that the operator took off the books at a new start.
 */
droppedLuna: Luna, };

export type PoolPlan = { 
/**
 * False if nothing has changed since the last period, so that this one is not recorded.
 */
changed: boolean, 
/**
 * An earlier period's batch, which must end first. Its rows count as paid here.
 */
unfinished: number | null, warnings: Array<Warning>, shares: Array<PoolShare>, validator: Address, 
/**
 * Counted for each validator from 1.
 */
period: number, 
/**
 * It covers no rewards, and only notes where the next period begins.
 */
start: boolean, 
/**
 * Milliseconds since 1970.
 */
time: number, rewardAddress: Address, 
/**
 * It covers the rewards above this block, up to `to_block`.
 */
afterBlock: number, toBlock: number, 
/**
 * The block at which the stakes were read.
 */
stakesBlock: number, terms: PoolTerms, 
/**
 * The lower of the terms' and the previous period's: a raise does not reach back. For a start, the
 * most that the rewards before it may be charged.
 */
appliedPercent: Percent, rewards: number, stakers: number, payments: number, 
/**
 * Of those payments, on top of the payouts.
 */
feesLuna: Luna, 
/**
 * Of all periods up to this one.
 */
totals: PoolBooks, batch: number | null, rewardsLuna: Luna, carriedInLuna: Luna, 
/**
 * Earlier payouts that expired, failed or were cancelled, and are owed again.
 */
returnedLuna: Luna, payoutsLuna: Luna, poolLuna: Luna, carriedLuna: Luna, 
/**
 * Carried sums that the operator took off the books at a new start.
 */
droppedLuna: Luna, };

/**
 * Terms that are not given stay those of the pool's last period.
 */
export type PoolRequest = { validator: Address, 
/**
 * As the user wrote it.
 */
percent: string | null, minimumLuna: Luna | null, restake: boolean | null, feeLuna: Luna | null, 
/**
 * Addresses that may be stakers, beside those of the last period.
 */
stakers: Array<Address>, };

/**
 * One staker's line of a period. Share, carried-in and returned sums equal payout, carried and dropped ones.
 */
export type PoolShare = { address: Address, stakeLuna: Luna, 
/**
 * The stake that earned: the lower of that at the period's two ends.
 */
countedLuna: Luna, shareLuna: Luna, carriedInLuna: Luna, returnedLuna: Luna, payoutLuna: Luna, carriedLuna: Luna, droppedLuna: Luna, payout: PoolPayout, 
/**
 * Its line in the period's batch.
 */
line: number | null, };

export type PoolStart = { 
/**
 * The first block whose reward nobody has paid. Without it, only rewards still to come are covered.
 */
fromBlock: number | null, 
/**
 * Needed if the books owe anything.
 */
carried: PoolCarried | null, 
/**
 * The user's word that the payments to stakers since `from_block` paid none of those rewards.
 */
despitePayments: boolean, };

export type PoolStatement = { 
/**
 * Those of the lines, oldest first.
 */
periods: Array<PoolPeriod>, lines: Array<PoolStatementLine>, };

export type PoolStatementLine = { period: number, 
/**
 * Of its payment, as last recorded. An unpaid one returns in a later period.
 */
state: PaymentState | null, hash: Hash | null, address: Address, stakeLuna: Luna, 
/**
 * The stake that earned: the lower of that at the period's two ends.
 */
countedLuna: Luna, shareLuna: Luna, carriedInLuna: Luna, returnedLuna: Luna, payoutLuna: Luna, carriedLuna: Luna, droppedLuna: Luna, payout: PoolPayout, 
/**
 * Its line in the period's batch.
 */
line: number | null, };

export type PoolTerms = { 
/**
 * The pool's part of the rewards.
 */
percent: Percent, 
/**
 * A staker's sum is carried forward until it is this much.
 */
minimumLuna: Luna, 
/**
 * Add to the stake, wherever that is possible and does the staker no harm.
 */
restake: boolean, 
/**
 * Of each payment. The pool bears it.
 */
feeLuna: Luna, };

export type PreviewRow = { line: number, 
/**
 * The start of a cell for each of [`Reading::columns`].
 */
cells: Array<string>, };

export type Problem = { 
/**
 * Counted from 1; `None` for a problem of the whole file.
 */
line: number | null, severity: Severity, code: ProblemCode, 
/**
 * Whole sentences. A flag that settles the problem is named last, in brackets: `(--round).`
 */
message: string, 
/**
 * For the window's message.
 */
values?: MessageValues, };

/**
 * Scripts depend on these names.
 */
export type ProblemCode = "empty" | "not_a_list" | "unreadable" | "too_large" | "too_many_rows" | "encoding" | "unknown_sheet" | "ambiguous_sheet" | "other_sheets" | "unknown_column" | "ambiguous_column" | "unread_column" | "ambiguous_decimal" | "mixed_decimal" | "ambiguous_unit" | "ambiguous_line" | "missing_address" | "bad_address" | "staking_contract" | "contract_recipient" | "own_address" | "burn_address" | "missing_amount" | "unused_amount" | "bad_amount" | "not_positive" | "not_nim" | "too_precise" | "rounded" | "amount_too_large" | "split_amount" | "surplus_cell" | "merged_cell" | "bad_message" | "message_too_long" | "wrong_total" | "skipped_line" | "after_total" | "hidden_row" | "repeated_row" | "recently_paid" | "ambiguous_name" | "missing_name" | "doubtful_amount" | "rows_left_out" | "changed_address" | "bad_restake" | "restake_message" | "cannot_restake" | "bad_price" | "wrong_currency";

export type RawReview = { network: Network, hash: Hash, sender: Address, recipient: Address, luna: Luna, fee: Luna, 
/**
 * Null for what Purser cannot put into words, such as a contract's payout.
 */
meaning: Meaning | null, 
/**
 * The batch that has this transaction already.
 */
batch: number | null, warnings: Array<Warning>, };

/**
 * Bytes as a person can check them: as text if all of that would be visible, otherwise as hex.
 */
export type Readable = { text: string, isHex: boolean, };

/**
 * Whom a typed or scanned text stands for.
 */
export type Recipient = { address: Address, 
/**
 * What the user calls it. A link's label never gets here.
 */
name: string | null, 
/**
 * Set when the text was a request link.
 */
request: RequestLink | null, warnings: Array<Warning>, };

export type RecipientCheck = { done: number, total: number, };

export type ReclaimReview = { network: Network, 
/**
 * Its available funds move to its owner.
 */
contract: OwnContract, };

/**
 * What to do about an earlier run of the same rows that has no key.
 */
export type Repeat = "never" | "afterEnd" | "always";

/**
 * What a link asks for. Whoever wrote the link chose all of it, the label too.
 */
export type RequestLink = { address: Address, 
/**
 * Null leaves the amount to the payer.
 */
luna: Luna | null, message: string, label: string, };

export type RestOptions = { 
/**
 * Also pay the rows whose payment a later batch has made.
 */
again: boolean, 
/**
 * Pay plainly the rows that can no longer be restaked.
 */
elsePay?: boolean, };

/**
 * What the user is asked to approve, summed from the stored rows.
 */
export type Review = { batch: number, kind: BatchKind, name: string, 
/**
 * For a staking step, whose `name` is English.
 */
step: StakingStepName | null, 
/**
 * These are the unpaid or unsigned rows of a batch that was approved before.
 */
continues: boolean, amendment: AmendmentReview | null, 
/**
 * The whole list beside the last run like it.
 */
comparison: Comparison | null, network: Network, sender: Address, 
/**
 * Empty unless the user has named the address.
 */
senderName: string, rows: number, 
/**
 * How many rows put a message on chain, for all to read.
 */
messages: number, 
/**
 * How many add to their recipients' stakes.
 */
restakes: number, 
/**
 * Set if the list is in another currency.
 */
conversion: Conversion | null, totalLuna: Luna, feesLuna: Luna, balanceLuna: Luna, 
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

export type RowAction = "only" | "skip";

export type RowChange = { kind: ChangeKind, 
/**
 * `None` for a removed row, and for a skipped one that is faulty or left out by a selection.
 */
now: ComparedRow | null, 
/**
 * `None` for an added row, and for a skipped one that has not changed.
 */
before: ComparedRow | null, };

/**
 * A row is taken if it meets no `Skip` rule, and one `Only` rule of each column that has any.
 */
export type RowRule = { action: RowAction, column: ColumnChoice, 
/**
 * The whole cell, in any case. Empty stands for an empty cell, and `None` for any that is not.
 */
value: string | null, };

export type SecretKind = "bip39" | "legacy";

/**
 * Where a page starts: beyond an item's position, or with none at the newest or the oldest end.
 */
export type Seek = { "toward": "older", "from": number | null } | { "toward": "newer", "from": number | null };

export type Separator = "comma" | "semicolon" | "tab" | "pipe" | "space";

export type SettleReview = { batch: number, rows: number, };

export type Severity = "error" | "warning";

export type Shell = { phase: Phase, network: Network, guardOpen: boolean, closing: boolean, dragging: boolean, theme: Theme, 
/**
 * Null for the system's.
 */
language: string | null, hideBalances: boolean, };

/**
 * Rows that are not paid, for one reason.
 */
export type Shortfall = { kind: ShortfallKind, rows: number, 
/**
 * The first of their lines, for the kinds that the user has to look at.
 */
lines: Array<number>, ways: Array<Way>, };

export type ShortfallKind = "open" | "owed" | "paidLater" | "otherAmount" | "contract" | "unknown";

export type ShownCashlink = { record: CashlinkRecord, url: Hidden, 
/**
 * An SVG picture.
 */
qr: Hidden, };

export type ShownWords = { words: Hidden, asked: [number, number, number], };

export type SinglePayment = { 
/**
 * Null for the usual sender.
 */
from: Address | null, to: Address, 
/**
 * Null sends all that is not reserved, less the fee.
 */
luna: Luna | null, fee: Luna, message: string, };

export type Skipped = { 
/**
 * The later batch that answers for it.
 */
takenBy: number | null, line: number, label: string, 
/**
 * In the usual form if it is valid, and otherwise as the list has it.
 */
address: string, 
/**
 * `None` if the list's amount could not be read.
 */
luna: Luna | null, message: string, 
/**
 * False for a row that was skipped because it is paid already or repeats another line, or was left out.
 */
owed: boolean, 
/**
 * A selection of rows, such as `--skip`, left it out when the file was read.
 */
leftOut: boolean, restake?: boolean, 
/**
 * The amount in the list's currency, if that is not NIM.
 */
agreed?: Money, };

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

/**
 * An address's stake. Times are estimates, in milliseconds since 1970.
 */
export type Stake = { address: Address, height: number, activeLuna: Luna, inactiveLuna: Luna, retiredLuna: Luna, validator: Address | null, minimumLuna: Luna, 
/**
 * The unstaking or the switch that is under way, and what it needs next.
 */
goal: StakingGoal | null, next: StakingNext | null, 
/**
 * When the inactive stake is free, if it is locked.
 */
releaseTime: number | null, 
/**
 * When stake that is deactivated now would be free.
 */
releaseTimeFromNow: number, 
/**
 * A step that is on its way to the chain. The next must wait for it.
 */
pendingBatch: number | null, };

/**
 * Except in `Add`, the staker is the address whose key signs.
 */
export type StakingAction = { "step": "create", luna: Luna, validator: Address | null, } | { "step": "add", luna: Luna, staker: Address, } | { "step": "delegate", validator: Address | null, reactivate: boolean, } | { "step": "setActive", luna: Luna, } | { "step": "retire", luna: Luna, } | { "step": "withdraw", luna: Luna, };

export type StakingAim = { "aim": "unstake", luna: Luna, stays: Luna, } | { "aim": "switch", luna: Luna, } | { "aim": "keep", luna: Luna, };

/**
 * A wish that takes several steps.
 */
export type StakingGoal = { "goal": "unstakeAll" } | { "goal": "unstakePart" } | { "goal": "switch", validator: Address, };

export type StakingNext = { "next": "step", action: StakingAction, } | { "next": "wait", block: number, };

export type StakingReview = { network: Network, address: Address, action: StakingAction, 
/**
 * What the user asked for, where the action alone does not say it.
 */
aim: StakingAim | null, goal: StakingGoal | null, 
/**
 * When what this step deactivates will be free.
 */
releaseTime: number | null, balanceAfterLuna: Luna, warnings: Array<Warning>, };

/**
 * These names are stored, and are keys of the window's messages.
 */
export type StakingStepKind = "create" | "add" | "delegate" | "delegateActive" | "deactivate" | "setActive" | "retire" | "withdraw" | "unstake" | "unstakeAll" | "switch" | "keep";

export type StakingStepName = { kind: StakingStepKind, 
/**
 * Zero where the name has no amount.
 */
luna: Luna, };

/**
 * What the user asks for.
 */
export type StakingWish = { "wish": "start", luna: Luna, validator: Address, } | { "wish": "add", luna: Luna, } | { "wish": "switch", validator: Address, } | { "wish": "unstake", luna: Luna | null, } | { "wish": "continue" } | { "wish": "cancel" };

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
problem: string | null, 
/**
 * Set when that reason lies with this computer.
 */
cause: OfflineCause | null, 
/**
 * How much of the chain a sync that is under way has verified.
 */
syncPercent: number | null, };

export type Stopped = { cancelled: number, 
/**
 * Released and not yet proven. They cannot be called back, and will most likely be paid.
 */
beyondRecall: number, paid: number, };

export type Strength = "tooShort" | "weak" | "fair" | "good" | "strong";

export type SyncMode = "pico" | "light";

export type TableKind = "cashlinks" | "contacts" | "payments";

export type TableState = { name: string, reading: ListReading, options: ListOptions, memory: AnswerMemory, question: ListQuestion | null, 
/**
 * Without an error.
 */
rows: number, totalLuna: Luna, 
/**
 * The first of them, errors first.
 */
problems: Array<Problem>, moreProblems: number, };

export type TakeBackReview = { network: Network, links: number, totalLuna: Luna, recipient: Address, };

export type Theme = "system" | "light" | "dark";

export type TransactionKind = "payment" | "reward" | "staking" | "contract" | "cashlink";

export type TransactionState = "pending" | "included" | "final" | "failed";

export type UnlockWays = { slots: Array<SlotInfo>, biometrics: Biometrics, };

export type Unlocking = { slots: Array<SlotInfo>, biometrics: Biometrics, 
/**
 * 0 is never.
 */
lockAfterSeconds: number, };

/**
 * What a column without a role was taken for.
 */
export type UnreadReason = "empty" | "text" | "dates" | "notMoney" | "otherMoney" | "otherCurrency" | "unrelated" | "copy" | "otherParty" | "unit" | "marks" | "rival";

/**
 * A validator that the last election block gave slots to.
 */
export type Validator = { address: Address, slots: number, stake: Luna, stakers: number, };

export type ValidatorAction = { step: ValidatorStep, 
/**
 * The address whose key signs, except in the three steps that take the validator's signing key.
 */
validator: Address, 
/**
 * The deposit that is paid in or out.
 */
luna: Luna | null, rewardAddress: Address | null, signingKey: string | null, votingKey: string | null, 
/**
 * Empty clears it.
 */
signal: string | null, 
/**
 * The protocol version that it declares itself ready for.
 */
version: number | null, };

export type ValidatorStep = "create" | "update" | "deactivate" | "reactivate" | "signal" | "retire" | "delete";

/**
 * A message whose signature was found right.
 */
export type VerifiedMessage = { signer: Address, message: Readable, };

/**
 * What the user said of an `unknown` row, in place of a proof.
 */
export type Vouched = { paid: boolean, 
/**
 * Milliseconds since 1970.
 */
time: number, };

export type WalletError = { 
/**
 * In snake_case. Later releases keep it.
 */
code: string, message: string, 
/**
 * What the user can do about it, the safest first.
 */
ways?: Array<Way>, values?: MessageValues, };

export type Warning = { code: string, message: string, values?: MessageValues, };

/**
 * A way on from a refusal or an unfinished run. The command line words it as a command, and the
 * window as a button.
 */
export type Way = { "way": "resume", "batch": number } | { "way": "payRest", "batch": number } | { "way": "payRestAgain", "batch": number } | { "way": "payRestPlainly", "batch": number } | { "way": "exportRest", "batch": number } | { "way": "amend", "batch": number } | { "way": "stop", "batch": number } | { "way": "settle", "batch": number } | { "way": "dismiss", "batch": number } | { "way": "again" } | { "way": "newRun" };
