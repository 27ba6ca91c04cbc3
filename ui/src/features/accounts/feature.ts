import type { Feature } from '$lib/feature';
import Accounts from './Accounts.svelte';
import Switcher from './Switcher.svelte';

export default {
  routes: [{ name: 'accounts', screen: Accounts }],
  sidebar: [{ order: 10, component: Switcher }],
} satisfies Feature;
