import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
import type { Feature } from '$lib/feature';
import Overview from './Overview.svelte';
import { t } from './text';

export default {
  routes: [
    {
      name: 'overview',
      screen: Overview,
      nav: { order: 110, label: () => t('title'), icon: LayoutDashboard },
    },
  ],
} satisfies Feature;
