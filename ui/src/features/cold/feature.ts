import type { Feature } from '$lib/feature';
import Broadcast from './Broadcast.svelte';
import Cold from './Cold.svelte';
import { t } from './text';

export default {
  tools: [
    { id: 'cold', order: 30, title: () => t('tab.cold'), component: Cold },
    { id: 'broadcast', order: 40, title: () => t('tab.broadcast'), component: Broadcast },
  ],
} satisfies Feature;
