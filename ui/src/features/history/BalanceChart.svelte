<!-- The chosen address's balance over time. Fractions here are only places on the drawing. -->
<script lang="ts">
  import { Card, Tabs } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatBalance } from '$lib/balances';
  import { formatDate, formatTime } from '$lib/format';
  import { wallet } from '$lib/wallet.svelte';
  import { t } from './text';

  const DAY = 86_400_000;
  let days = $state<number | null>(null);
  let pointer = $state<number>();
  const address = $derived(wallet.selected?.address ?? null);
  const chart = query(
    () => call('balance_chart', { address, since: days === null ? null : Date.now() - days * DAY }),
    ['history', 'balances'],
  );
  const points = $derived(chart.value ?? []);
  const [start, end] = $derived([points[0]?.time ?? 0, points.at(-1)?.time ?? 0]);
  const highest = $derived(points.reduce((most, { luna }) => Math.max(most, luna), 0));
  const x = (time: number) => (100 * (time - start)) / Math.max(1, end - start);
  const y = (luna: number) => 100 - (100 * luna) / Math.max(1, highest);
  const line = $derived(
    points
      .map(({ time, luna }, index) => `${index ? 'H' : 'M'}${x(time)}${index ? 'V' : ' '}${y(luna)}`)
      .join(''),
  );
  const when = $derived(end - start < 3 * DAY ? formatTime : formatDate);
  const pointed = $derived.by(() => {
    if (pointer === undefined) return undefined;
    const time = start + pointer * (end - start);
    return { time, luna: points.filter((point) => point.time <= time).at(-1)?.luna ?? 0 };
  });

  function point(event: PointerEvent & { currentTarget: Element }) {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    pointer = Math.min(1, Math.max(0, (event.clientX - left) / width));
  }
</script>

<!-- One transaction makes a flat line, which tells nothing. -->
{#if points.length > 3 || days !== null}
  <Card title={t('chart')}>
    {#snippet actions()}
      <Tabs
        label={t('chart.range')}
        options={[
          { value: 30, label: t('chart.month') },
          { value: 365, label: t('chart.year') },
          { value: null, label: t('chart.all') },
        ]}
        bind:value={days}
      />
    {/snippet}
    <figure class="small muted figures">
      <div class="row between">
        <span>{formatBalance(highest)}</span>
        {#if pointed}<strong>{formatBalance(pointed.luna)} · {when(pointed.time)}</strong>{/if}
      </div>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={t('chart.label', {
          first: formatBalance(points[0]?.luna ?? 0),
          last: formatBalance(points.at(-1)?.luna ?? 0),
          highest: formatBalance(highest),
          date: when(start),
        })}
        onpointermove={point}
        onpointerleave={() => (pointer = undefined)}
      >
        <path class="area" d={line && `${line}V100H0Z`} />
        <path class="rule" d="M0 0H100M0 100H100" />
        <path class="line" d={line} />
        {#if pointed}<path class="cursor" d="M{x(pointed.time)} 0V100" />{/if}
      </svg>
      <div class="row between"><span>{when(start)}</span><span>{t('chart.now')}</span></div>
    </figure>
  </Card>
{/if}

<style>
  figure {
    display: grid;
    gap: var(--s1);
    margin-top: calc(-1 * var(--s2));
  }
  strong {
    color: var(--text);
  }
  svg {
    width: 100%;
    height: clamp(70px, 13vh, 140px);
    overflow: visible;
  }
  path {
    fill: none;
    vector-effect: non-scaling-stroke;
  }
  .area {
    fill: var(--info-soft);
  }
  .rule {
    stroke: var(--line);
  }
  .line {
    stroke: var(--info);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .cursor {
    stroke: var(--line-strong);
  }
</style>
