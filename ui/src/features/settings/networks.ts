import type { Network } from '$lib/bindings';

export const NETWORKS: Network[] = ['main', 'test', 'practice'];
