import { catalogue } from './i18n.svelte';
import en from './messages/en.json';

/** Words of the frame and the kit, and those that many features share. */
export const t = catalogue('lib', en);
