<script lang="ts">
  import { Amount, Fact, Facts } from '$kit';
  import type { Stake } from '$lib/bindings';
  import { t } from './text';

  let { stake }: { stake: Stake } = $props();
</script>

<Facts across>
  <Fact label={t('active')}><Amount balance luna={stake.activeLuna} /></Fact>
  <Fact label={t('inactive')}><Amount balance luna={stake.inactiveLuna} /></Fact>
  <Fact label={t('retired')}><Amount balance luna={stake.retiredLuna} /></Fact>
</Facts>
