import type { Feature } from '$lib/feature';
import Erased from './Erased.svelte';

export default { welcomeNotices: [{ order: 0, component: Erased }] } satisfies Feature;
