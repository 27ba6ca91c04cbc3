import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
import type { Feature } from '$lib/feature';
import Send from './Send.svelte';
import { t } from './text';

export default {
  routes: [{ name: 'send', screen: Send, nav: { order: 120, label: () => t('title'), icon: ArrowUpRight } }],
} satisfies Feature;
