// Measuring processes on Linux, and printing figures.

import { readFileSync } from 'node:fs';
import { children } from '../support/purser.js';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Follows the peak resident memory of a process and its node processes. `stop` gives the sum in MB. */
export function watchMemory(pid, every) {
  const peaks = new Map();
  const timer = setInterval(() => {
    try {
      for (const each of [pid, ...children(pid, '__node')]) {
        const [, kilobytes] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${each}/status`, 'utf8'));
        peaks.set(each, Number(kilobytes) / 1000);
      }
    } catch {
      // It has just ended; the last reading stands.
    }
  }, every);
  return {
    stop() {
      clearInterval(timer);
      return [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
    },
  };
}

/** Prints one figure. A missed target makes the run fail. */
export function report(measure, figure, target = '', met = true) {
  console.log(
    `${measure.padEnd(58)} ${figure.padEnd(40)} ${target && `${met ? 'met' : 'MISSED'}: ${target}`}`.trimEnd(),
  );
  if (!met) process.exitCode = 1;
}
