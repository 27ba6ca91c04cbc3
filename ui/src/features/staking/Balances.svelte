<script lang="ts">
  import { Amount, Fact, Facts } from '$kit';
  import type { Stake } from '$lib/bindings';
  import { t } from './text';

  let { stake }: { stake: Stake } = $props();
</script>

<Facts across>
  <Fact label={t('active')}><Amount luna={stake.activeLuna} /></Fact>
  <Fact label={t('inactive')}><Amount luna={stake.inactiveLuna} /></Fact>
  <Fact label={t('retired')}><Amount luna={stake.retiredLuna} /></Fact>
</Facts>
