import type { Feature } from '$lib/feature';
import Contracts from './Contracts.svelte';
import ContractsCard from './ContractsCard.svelte';
import { t } from './text';

export default {
  tools: [{ id: 'contracts', order: 50, title: () => t('title'), component: Contracts }],
  overview: [{ order: 15, component: ContractsCard }],
} satisfies Feature;
