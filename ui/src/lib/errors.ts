import type { WalletError } from './bindings';
import { language } from './i18n.svelte';
import en from './messages/en.json';
import { t } from './text';

/**
 * A failure, a warning or a list's problem as a sentence. Rust's message is English and names the
 * details; other languages show the catalogue's `error.CODE`, and the message too if it says more.
 */
export function explain({ code, message }: WalletError): string {
  const key = `error.${code}` as keyof typeof en;
  if (language() === 'en' || !(key in en)) return message;
  return message === en[key] ? t(key) : `${t(key)} (${message})`;
}
