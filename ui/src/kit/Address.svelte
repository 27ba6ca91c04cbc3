<script lang="ts">
  import { shortAddress } from '$lib/format';
  import { t } from '$lib/text';
  import CopyButton from './CopyButton.svelte';
  import Identicon from './Identicon.svelte';

  interface Props {
    address: string;
    /** Shown above the address. */
    name?: string | null;
    /** Only both ends. Never where money is approved. */
    short?: boolean;
    copy?: boolean;
    /** Of the identicon. */
    size?: number;
  }
  let { address, name, short, copy, size }: Props = $props();
</script>

<span class="row">
  <Identicon {address} size={size ?? (name ? 34 : 22)} />
  <span class="text">
    {#if name}<strong class="truncate"><bdi>{name}</bdi></strong>{/if}
    <span class="mono" class:muted={name} class:truncate={short} title={short ? address : undefined}>
      {short ? shortAddress(address) : address}
    </span>
  </span>
  {#if copy}<CopyButton text={address} label={t('copy.address')} />{/if}
</span>

<style>
  .text {
    display: flex;
    flex-direction: column;
    min-width: 0;
    line-height: 1.35;
    text-align: left;
  }
  .mono {
    word-spacing: -0.15em;
  }
</style>
