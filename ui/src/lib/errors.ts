import type { WalletError } from './bindings';
import { language } from './i18n.svelte';
import en from './messages/en.json';
import { t } from './text';

/**
 * A failure as a sentence. Rust's message is English and names the details; other languages put
 * the catalogue's `error.CODE` before it.
 */
export function explain({ code, message }: WalletError): string {
  const key = `error.${code}`;
  return language() !== 'en' && key in en ? `${t(key as keyof typeof en)} (${message})` : message;
}
