import Gift from '@lucide/svelte/icons/gift';
import type { Feature } from '$lib/feature';
import Cashlinks from './Cashlinks.svelte';
import { t } from './text';

export default {
  routes: [
    { name: 'cashlinks', screen: Cashlinks, nav: { order: 330, label: () => t('title'), icon: Gift } },
  ],
} satisfies Feature;
