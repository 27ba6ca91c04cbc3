import ChartPie from '@lucide/svelte/icons/chart-pie';
import type { Feature } from '$lib/feature';
import Pool from './Pool.svelte';
import { t } from './text';

export default {
  routes: [{ name: 'pool', screen: Pool, nav: { order: 340, label: () => t('title'), icon: ChartPie } }],
} satisfies Feature;
