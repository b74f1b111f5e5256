/** A parameter's value in a few characters. */
export function shortText(value: unknown, unit = ''): string {
  if (typeof value === 'number')
    return `${Number.isInteger(value) ? value : Number(value.toPrecision(4))} ${unit}`.trim();
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'string') return value.split(/[/\\]/).at(-1) ?? '';
  if (!Array.isArray(value)) return '…';
  if (value.some(Array.isArray)) return value.length === 1 ? '1 row' : `${value.length} rows`;
  return value.length > 4 ? `${value.length} values` : value.map((item) => shortText(item)).join(' ');
}
