<script lang="ts">
  import { Badge, Button, Card, ErrorNotice, Loaded, Select, Setting } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Biometrics, SlotInfo } from '$lib/bindings';
  import { explain } from '$lib/errors';
  import EraseCard from '../erase/EraseCard.svelte';
  import { changing } from './changing.svelte';
  import { t } from './text';

  const unlocking = query(() => call('unlocking'), ['settings']);
  const change = changing();
  const setIdle = action((seconds: number) => call('set_lock_after', { seconds }));

  function idleChoices(current: number) {
    const times = [60, 300, 600, 1800, 3600, current].filter(
      (time, at, all) => time && all.indexOf(time) === at,
    );
    const timed = times.map((value) => ({
      value,
      label: t('idle.minutes', { count: Math.ceil(value / 60) }),
    }));
    return [...timed, { value: 0, label: t('idle.never') }];
  }

  /** What this machine's prompt protects, in plain words. */
  function protection({ system, obstacle }: Biometrics, slot?: SlotInfo) {
    const text = t(
      system === 'touchId' && slot?.thisRunOnly ? 'protection.touchIdThisRun' : `protection.${system}`,
    );
    const problem = obstacle ?? slot?.obstacle;
    if (!problem || problem.code === 'password_first') return text;
    return `${text} ${explain(problem)}`;
  }
</script>

<Loaded query={unlocking}>
  {#snippet children({ slots, biometrics, lockAfterSeconds })}
    {@const enrolled = slots.find((slot) => slot.kind === 'biometrics')}
    <Card title={t('unlocking')} subtitle={t('unlocking.text')}>
      <ErrorNotice error={change.error} />
      <Setting title={t('password')} text={t('password.text')}>
        <Button aria-disabled={change.busy} onclick={() => change.run({ to: 'changePassword' })}>
          {t('changePassword.action')}
        </Button>
      </Setting>
      <Setting title={t(`system.${biometrics.system}`)} text={protection(biometrics, enrolled)}>
        {#if enrolled}
          <Button
            aria-disabled={change.busy}
            onclick={() => change.run({ to: 'removeSlot', id: enrolled.id })}
          >
            {t('turnOff')}
          </Button>
        {:else if biometrics.obstacle}
          <Badge>{t('unavailable')}</Badge>
        {:else}
          <Button aria-disabled={change.busy} onclick={() => change.run({ to: 'addBiometrics' })}>
            {t('turnOn')}
          </Button>
        {/if}
      </Setting>
      <Setting title={t('securityKey')} text={t('securityKey.text')}>
        <Button aria-disabled={change.busy} onclick={() => change.run({ to: 'addSecurityKey' })}>
          {t('addSecurityKey.action')}
        </Button>
      </Setting>
      {#each slots.filter((slot) => slot.kind === 'securityKey') as { id, label } (id)}
        {@const name = label || t('securityKey')}
        <Setting title={name} text={t('securityKey.enrolled')}>
          <Button
            label={t('removeSlot.title', { name })}
            aria-disabled={change.busy}
            onclick={() => change.run({ to: 'removeSlot', id })}
          >
            {t('remove')}
          </Button>
        </Setting>
      {/each}
    </Card>
    <Card title={t('locking')} subtitle={t('locking.text')}>
      <ErrorNotice error={setIdle.error} />
      <Setting title={t('idle')} text={t('idle.text')}>
        <Select
          label={t('idle')}
          hideLabel
          value={lockAfterSeconds}
          options={idleChoices(lockAfterSeconds)}
          onchange={setIdle.run}
        />
      </Setting>
    </Card>
    <EraseCard />
  {/snippet}
</Loaded>
