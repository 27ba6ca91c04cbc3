import HistoryIcon from '@lucide/svelte/icons/history';
import type { Feature } from '$lib/feature';
import BalanceChart from './BalanceChart.svelte';
import History from './History.svelte';
import Recent from './Recent.svelte';
import { t } from './text';

export default {
  routes: [
    { name: 'history', screen: History, nav: { order: 310, label: () => t('title'), icon: HistoryIcon } },
  ],
  overview: [
    { order: 20, component: Recent },
    { order: 30, component: BalanceChart },
  ],
} satisfies Feature;
