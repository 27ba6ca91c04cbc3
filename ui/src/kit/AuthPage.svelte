<!-- A guard view that ends by asking who you are, in any way that is set up. -->
<script lang="ts">
  import Fingerprint from '@lucide/svelte/icons/fingerprint';
  import RectangleEllipsis from '@lucide/svelte/icons/rectangle-ellipsis';
  import Usb from '@lucide/svelte/icons/usb';
  import type { Snippet } from 'svelte';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Credential, SlotKind } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import { t } from '$lib/text';
  import Button from './Button.svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import GuardActions from './GuardActions.svelte';
  import GuardPage from './GuardPage.svelte';
  import PasswordField from './PasswordField.svelte';
  import PinField from './PinField.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** Of the button that submits. */
    label: string;
    /** A rejection is shown, and the user can try again. */
    submit: (credential: Credential) => Promise<unknown>;
    /** The ways in which something other than the vault opens. */
    only?: SlotKind[];
    disabled?: boolean;
    danger?: boolean;
    back?: () => void;
    children?: Snippet;
  }
  let { title, subtitle, label, submit, only, disabled, danger, back, children }: Props = $props();

  // The password needs no answer from here, so it works even when this fails.
  const ways = query(async () => (only ? undefined : call('unlock_ways')));
  const biometrics = $derived(ways.value?.slots.find((slot) => slot.kind === 'biometrics'));
  const hasKey = $derived((only ?? ways.value?.slots.map((slot) => slot.kind))?.includes('securityKey'));

  let byKey = $state(false);
  let typed = $state('');
  const attempt = action(async (credential: Credential) => {
    try {
      await submit(credential);
    } finally {
      typed = '';
    }
  });
  const ready = $derived(!disabled && (byKey || typed !== ''));
  const mistyped = ['wrong_password', 'security_key_wrong_pin', 'security_key_pin_needed'];
  const wrong = $derived(
    attempt.error && mistyped.includes(attempt.error.code) ? explain(attempt.error) : undefined,
  );

  const hint = $derived.by(() => {
    if (byKey) return t(attempt.busy ? 'unlockWay.touch' : 'unlockWay.pinHint');
    if (biometrics?.obstacle?.code === 'password_first') return t('unlockWay.passwordFirst');
    return biometrics?.obstacle ? explain(biometrics.obstacle) : undefined;
  });

  function switchWay() {
    [byKey, typed, attempt.error] = [!byKey, '', undefined];
  }
</script>

<GuardPage
  {title}
  {subtitle}
  {children}
  onsubmit={() => ready && attempt.run(byKey ? { securityKey: { pin: typed || null } } : { password: typed })}
>
  {#snippet footer()}
    {#if !wrong}<ErrorNotice error={attempt.error} />{/if}
    {#if byKey}
      <PinField bind:value={typed} {hint} error={wrong} autofocus />
    {:else}
      <PasswordField label={t('password')} bind:value={typed} {hint} error={wrong} autofocus />
    {/if}
    {#if hasKey || (biometrics && !biometrics.obstacle)}
      <div class="row wrap">
        {#if ways.value && biometrics && !biometrics.obstacle}
          <Button
            icon={Fingerprint}
            disabled={disabled || attempt.busy}
            onclick={() => attempt.run('biometrics')}
          >
            {t(`unlockWay.${ways.value.biometrics.system}`)}
          </Button>
        {/if}
        {#if hasKey}
          <Button icon={byKey ? RectangleEllipsis : Usb} disabled={attempt.busy} onclick={switchWay}>
            {t(byKey ? 'unlockWay.password' : 'unlockWay.securityKey')}
          </Button>
        {/if}
      </div>
    {/if}
    <GuardActions {label} {danger} {back} busy={attempt.busy} disabled={!ready} />
  {/snippet}
</GuardPage>
