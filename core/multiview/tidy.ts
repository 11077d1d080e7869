/** Exporters round to four decimals, which would leave 20 as 19.9999. */
export function tidy(size: number): number {
  const rounded = Math.round(size * 100) / 100;
  return Math.abs(rounded - size) < 2e-4 ? rounded + 0 : size;
}
