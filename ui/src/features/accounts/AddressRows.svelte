<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import History from '@lucide/svelte/icons/history';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { Address, Amount, Badge, Menu } from '$kit';
  import { call } from '$lib/backend';
  import type { NamedAddress } from '$lib/bindings';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import type { Naming } from './NameDialog.svelte';
  import { addressName } from './names';
  import { t } from './text';

  interface Props {
    addresses: NamedAddress[];
    ask: (naming: Naming) => void;
    run: (work: () => Promise<unknown>) => void;
  }
  let { addresses, ask, run }: Props = $props();

  function items({ address, name, hidden, watchOnly }: NamedAddress) {
    const save = (name: string) => call('rename_address', { address, name });
    const history = { label: t('address.history'), icon: History, run: () => go('history', { address }) };
    const rename = () => ask({ title: t('address.rename'), verb: common('save'), name, save });
    const hide = () => run(() => call('hide_address', { address, hidden: !hidden }));
    const unwatch = () => run(() => call('unwatch_address', { address }));
    return [
      ...(hidden ? [] : [history]),
      { label: t('rename'), icon: Pencil, run: rename },
      { label: t(hidden ? 'address.show' : 'address.hide'), icon: hidden ? Eye : EyeOff, run: hide },
      ...(watchOnly ? [{ label: t('watched.remove'), icon: Trash, danger: true, run: unwatch }] : []),
    ];
  }
</script>

<ul>
  {#each addresses as named (named.address)}
    <li class="row">
      <span class="grow"><Address address={named.address} name={addressName(named)} copy /></span>
      {#if named.hidden}
        <Badge icon={EyeOff}>{t('address.hidden')}</Badge>
      {:else if named.luna !== null}
        <Amount balance luna={named.luna} />
      {/if}
      <Menu label={t('more', { name: addressName(named) })} items={items(named)} />
    </li>
  {/each}
</ul>

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    padding: 10px 20px;
    border-top: 1px solid var(--line);
  }
</style>
