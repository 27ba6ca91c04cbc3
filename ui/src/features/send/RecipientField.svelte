<!-- Takes an address, a contact's name, a request link, or a picture of a QR code. -->
<script lang="ts">
  import ScanQrCode from '@lucide/svelte/icons/scan-qr-code';
  import { Address, Button, ErrorNotice, Field, focusIf, Identicon, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call, toFailure } from '$lib/backend';
  import type { Contact, Recipient, RequestLink } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { wallet } from '$lib/wallet.svelte';
  import { listed, queryAccounts } from '../accounts/names';
  import { t } from './text';

  interface Props {
    /** Set only while it is what the field's text stands for. */
    recipient: Recipient | undefined;
    text: string;
    onrequest: (request: RequestLink) => void;
    /** A suggestion was taken. */
    onpick: () => void;
  }
  let { recipient = $bindable(), text = $bindable(), onrequest, onpick }: Props = $props();

  const SUGGESTIONS = 4;
  const id = $props.id();
  /** The suggestion that the arrow keys have reached. */
  let active = $state(-1);
  let problem = $state<string>();
  /** The owner of the contract that the text stands for. */
  let owner = $state<string>();
  /** A text that stands for a contract is whole, however short. */
  let refused = $state<string>();
  let typing = $state(false);

  const accounts = queryAccounts();
  const contacts = query(() => call('contacts', { search: text }), ['contacts']);
  const suggestions = $derived(suggest(contacts.value ?? []));

  function suggest(found: Contact[]) {
    const own = listed(accounts.value)
      .filter(({ address }) => address !== wallet.selected?.address)
      .filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase()))
      .map(({ address, label }) => ({ address, name: label }));
    return recipient ? [] : [...found, ...own].slice(0, SUGGESTIONS);
  }

  // Half a name or half an address is not worth a red message yet.
  const quiet = $derived(
    refused !== text && (suggestions.length > 0 || (typing && text.replace(/\s/g, '').length < 36)),
  );

  async function read(typed: string) {
    [text, recipient, problem, owner, active] = [typed, undefined, undefined, undefined, -1];
    if (!typed.trim()) return;
    try {
      const found = await call('read_recipient', { text: typed });
      if (text !== typed) return;
      recipient = found;
      if (found.request) onrequest(found.request);
      if (!typing) tidy();
    } catch (cause) {
      if (text !== typed) return;
      const failure = toFailure(cause);
      problem = explain(failure);
      if (failure.code === 'contract_recipient') refused = typed;
      if (typeof failure.values?.owner === 'string') owner = failure.values.owner;
    }
  }

  function tidy() {
    typing = false;
    if (recipient) text = recipient.address;
  }

  /** Puts a whole text into the field. */
  export function take(whole: string) {
    typing = false;
    return read(whole);
  }

  function pick(address: string) {
    void take(address);
    onpick();
  }

  async function steer(event: KeyboardEvent) {
    if (event.key === 'Escape') active = -1;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      active = Math.max(
        -1,
        Math.min(active + (event.key === 'ArrowDown' ? 1 : -1), Math.max(0, suggestions.length - 1)),
      );
    } else if (event.key === 'Enter' && active >= 0 && !recipient) {
      event.preventDefault();
      // Quick fingers get here while the suggestions are still those of the letter before.
      const [search, at] = [text, active];
      const chosen = suggest(await call('contacts', { search }))[at];
      if (chosen && text === search) pick(chosen.address);
    }
  }

  const scan = action(async () => take(await call('scan_recipient')));
</script>

<div class="stack tight">
  <Field label={t('to')} error={quiet ? undefined : problem}>
    {#snippet children(attributes)}
      <div class="control row">
        <Identicon address={recipient?.address ?? null} size={26} />
        <input
          class:mono={text === recipient?.address}
          placeholder={t('to.placeholder')}
          autocomplete="off"
          spellcheck="false"
          bind:value={() => text, (typed) => (([typing, scan.error] = [true, undefined]), read(typed))}
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={suggestions.length > 0}
          aria-controls={id}
          aria-activedescendant={suggestions[active] && `${id}-${active}`}
          onblur={tidy}
          onkeydown={steer}
          {...attributes}
          {@attach focusIf(true)}
        />
        <Button
          kind="quiet"
          size="small"
          icon={ScanQrCode}
          label={t('scan')}
          busy={scan.busy}
          onclick={() => scan.run()}
        />
      </div>
    {/snippet}
  </Field>
  <ErrorNotice error={scan.error} />
  {#if owner}
    {@const address = owner}
    <div class="row"><Button size="small" onclick={() => pick(address)}>{t('to.owner')}</Button></div>{/if}
  {#if suggestions.length > 0}
    <div {id} class="suggestions" role="listbox" aria-label={t('to.suggestions')}>
      {#each suggestions as { address, name }, index (index)}
        <button
          type="button"
          id="{id}-{index}"
          class="small"
          role="option"
          tabindex="-1"
          aria-selected={index === active}
          onclick={() => pick(address)}
        >
          <Address {address} {name} short size={28} />
        </button>
      {/each}
    </div>
  {/if}
  {#if recipient}
    <p class="small muted break">
      {#if recipient.name}<strong><bdi>{recipient.name}</bdi></strong>{:else}{t('to.stranger')}{/if}
      {#if recipient.request}· {t('to.request')}{/if}
      {#if recipient.request?.label}
        {t('to.claims')} <q><bdi>{recipient.request.label.slice(0, 80)}</bdi></q>
      {/if}
    </p>
    {#each recipient.warnings as warning (warning.code)}
      <Notice tone="warn" title={warning.code === 'look_alike' ? t('to.lookAlike') : undefined}>
        {explain(warning)}
      </Notice>
    {/each}
  {/if}
</div>

<style>
  .suggestions {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--s1) var(--s2);
  }
  .suggestions button {
    padding: var(--s1) var(--s2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: none;
    text-align: start;
    cursor: pointer;
  }
  .suggestions button:hover {
    background: var(--hover);
  }
  .suggestions [aria-selected='true'] {
    background: var(--hover);
    outline: 2px solid var(--focus);
    outline-offset: -1px;
  }
  strong {
    color: var(--text);
  }
</style>
