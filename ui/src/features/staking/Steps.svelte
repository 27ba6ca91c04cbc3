<!-- An unstaking or a switch as a line of steps, with the one that is due. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { Address, Button, Card } from '$kit';
  import type { Stake, StakingGoal, StakingWish } from '$lib/bindings';
  import { formatDuration, formatTime } from '$lib/format';
  import { t } from './text';
  import { headline } from './words';

  interface Props {
    stake: Stake;
    goal: StakingGoal;
    busy: boolean;
    onwish: (wish: StakingWish) => void;
  }
  let { stake, goal, busy, onwish }: Props = $props();

  const steps = $derived(
    goal.goal === 'switch'
      ? (['setActive', 'wait', 'delegate'] as const)
      : (['setActive', 'wait', 'retire', 'withdraw'] as const),
  );
  const due = $derived(stake.next?.next === 'step' ? stake.next.action : undefined);
  const at = $derived(steps.findIndex((step) => step === (due?.step ?? 'wait')));
  const toppedUp = $derived(goal.goal !== 'unstakePart' && stake.activeLuna > 0);
  const idle = $derived(stake.pendingBatch === null);
</script>

<Card title={t(goal.goal === 'switch' ? 'switching' : 'unstaking')}>
  <div class="stack">
    {#if goal.goal === 'switch'}<Address address={goal.validator} name={t('newValidator')} />{/if}
    <ol>
      {#each steps as step, index (step)}
        <li class:done={index < at} aria-current={index === at ? 'step' : undefined}>
          <span class="mark figures">
            {#if index < at}<Check size={13} strokeWidth={3} />{:else}{index + 1}{/if}
          </span>
          {t(`stage.${step}`)}
        </li>
      {/each}
    </ol>
    <div class="row between wrap">
      <div class="grow">
        {#if due}
          <strong>{headline(due)}</strong>
        {:else if stake.releaseTime !== null}
          <strong>{t('release', { time: formatTime(stake.releaseTime) })}</strong>
          <p class="small muted">
            {t('release.text', { span: formatDuration(Math.max(1, stake.releaseTime - Date.now()) / 1000) })}
          </p>
        {/if}
        {#if toppedUp}<p class="small muted">{t('toppedUp')}</p>{/if}
      </div>
      {#if stake.activeLuna + stake.inactiveLuna > 0}
        <Button kind="quiet" disabled={!idle || busy} onclick={() => onwish({ wish: 'cancel' })}>
          {t('keep')}
        </Button>
      {/if}
      {#if due}
        <Button kind="primary" disabled={!idle} {busy} onclick={() => onwish({ wish: 'continue' })}>
          {t('next')}
        </Button>
      {/if}
    </div>
  </div>
</Card>

<style>
  ol {
    display: flex;
    gap: var(--s2);
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--s2);
    padding-top: var(--s2);
    border-top: 3px solid var(--line);
    color: var(--muted);
    font-size: var(--text-s);
  }
  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 22px;
    border-radius: 50%;
    background: var(--sunken);
    font-size: var(--text-xs);
    font-weight: 700;
  }
  .done {
    border-color: var(--good-fill);
  }
  .done .mark {
    background: var(--good-soft);
    color: var(--good);
  }
  [aria-current] {
    border-color: var(--accent);
    color: var(--text);
    font-weight: 600;
  }
  [aria-current] .mark {
    background: var(--accent-soft);
    color: var(--accent-text);
  }
</style>
