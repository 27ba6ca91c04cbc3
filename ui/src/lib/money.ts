// How a list came from its currency to NIM, in words.

import type { Conversion } from './bindings';
import { formatDecimal, formatMoney } from './format';
import { t } from './text';

export const describeConversion = ({ agreed, price, rounding }: Conversion) => ({
  sum: t('converted', { total: formatMoney(agreed), price: formatMoney({ ...agreed, amount: price }) }),
  rounding:
    rounding === '+0' ? t('converted.exact') : t('converted.rounded', { change: formatDecimal(rounding) }),
});
