/** 72.34 is `1:12.3`. */
export function clockTime(seconds: number, decimals = 1): string {
  const scale = 10 ** decimals;
  // The margin keeps 0.3, which is stored a little short, from reading 0.2.
  const units = Math.floor(seconds * scale + 1e-6);
  const rest = ((units % (60 * scale)) / scale).toFixed(decimals);
  return `${Math.floor(units / (60 * scale))}:${rest.padStart(decimals > 0 ? 3 + decimals : 2, '0')}`;
}

/** Reads `72`, `1:12.5` or `1:00:00`. */
export function readClockTime(text: string): number | undefined {
  const time = text.trim().replace(',', '.');
  if (!/^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(time)) return undefined;
  return time.split(':').reduce((seconds, part) => 60 * seconds + Number(part), 0);
}
