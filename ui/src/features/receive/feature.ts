import ArrowDownLeft from '@lucide/svelte/icons/arrow-down-left';
import type { Feature } from '$lib/feature';
import Receive from './Receive.svelte';
import { t } from './text';

export default {
  routes: [
    { name: 'receive', screen: Receive, nav: { order: 130, label: () => t('title'), icon: ArrowDownLeft } },
  ],
} satisfies Feature;
