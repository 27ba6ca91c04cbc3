import Sprout from '@lucide/svelte/icons/sprout';
import type { Feature } from '$lib/feature';
import StakeCard from './StakeCard.svelte';
import Staking from './Staking.svelte';
import { t } from './text';

export default {
  routes: [{ name: 'staking', screen: Staking, nav: { order: 320, label: () => t('title'), icon: Sprout } }],
  overview: [{ order: 40, component: StakeCard }],
} satisfies Feature;
