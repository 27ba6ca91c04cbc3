// The only module that talks to Tauri.

import { invoke } from '@tauri-apps/api/core';
import type { Commands, WalletError } from './bindings';

type Arguments<Name extends keyof Commands> = keyof Commands[Name]['args'] extends never
  ? []
  : [Commands[Name]['args']];

/** Runs a Rust command. It rejects with a `WalletError`. */
export async function call<Name extends keyof Commands>(
  name: Name,
  ...[args]: Arguments<Name>
): Promise<Commands[Name]['result']> {
  try {
    return await invoke(name, args);
  } catch (error) {
    throw toFailure(error);
  }
}

export function toFailure(error: unknown): WalletError {
  if (typeof error === 'object' && error !== null && 'code' in error && 'message' in error) {
    return { ...error, code: String(error.code), message: String(error.message) };
  }
  return { code: 'internal', message: error instanceof Error ? error.message : String(error) };
}
