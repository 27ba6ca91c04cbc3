import { call } from '$lib/backend';
import type { Intent, SinglePayment } from '$lib/bindings';

/** Has the payment approved, and gives the screen's parameters for it or for the earlier one that it repeats. */
export async function submit(payment: SinglePayment, intent?: Intent): Promise<Record<string, number>> {
  const { batch, resumed } = await call('send_payment', { payment, repeat: intent?.repeat ?? null });
  return resumed ? { sent: batch, resumed: 1 } : { sent: batch };
}
