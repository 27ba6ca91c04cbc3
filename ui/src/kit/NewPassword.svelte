<!-- For the guard window only: a new password, typed twice, with a strength meter. -->
<script lang="ts">
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from '$lib/text';
  import PasswordField from './PasswordField.svelte';

  /** `password` is `null` until both entries agree and are long enough. */
  let { password = $bindable(), autofocus }: { password: string | null; autofocus?: boolean } = $props();

  let first = $state('');
  let second = $state('');
  const rating = query(() => call('password_strength', { password: first }));
  const strength = $derived(rating.value ?? 'tooShort');
  const level = $derived(['tooShort', 'weak', 'fair', 'good', 'strong'].indexOf(strength));

  $effect(() => {
    const agreed = first === second && level > 0 ? first : null;
    if (password !== agreed) password = agreed;
  });
</script>

<div class="stack tight">
  <PasswordField label={t('password.new')} bind:value={first} {autofocus} />
  <p class="row small muted {strength}" role="status" aria-label={t('password.strength')}>
    {#each [1, 2, 3, 4] as step (step)}<span class="step" class:reached={step <= level}></span>{/each}
    {t(`strength.${strength}`)}
  </p>
</div>
<PasswordField
  label={t('password.repeat')}
  bind:value={second}
  error={first.startsWith(second) ? undefined : t('password.differs')}
/>

<style>
  p {
    gap: var(--s1);
    --fill: var(--good-fill);
  }
  .weak {
    --fill: var(--bad);
  }
  .fair {
    --fill: var(--accent);
  }
  .step {
    width: 36px;
    height: 5px;
    border-radius: 3px;
    background: var(--line);
  }
  .step:last-of-type {
    margin-right: 6px;
  }
  .reached {
    background: var(--fill);
  }
</style>
