import ListChecks from '@lucide/svelte/icons/list-checks';
import type { Feature } from '$lib/feature';
import Batches from './Batches.svelte';
import Endings from './Endings.svelte';
import OpenBatches from './OpenBatches.svelte';
import { t } from './text';

export default {
  routes: [
    { name: 'batches', screen: Batches, nav: { order: 220, label: () => t('title'), icon: ListChecks } },
  ],
  banners: [{ order: 900, component: Endings }],
  overview: [{ order: 5, component: OpenBatches }],
} satisfies Feature;
