/** The controllers that change an instrument's sound, with the values at which they do nothing. */
const CONTROLLERS: Readonly<Record<number, readonly [name: string, least: number, most: number]>> = {
  1: ['modulation', 0, 0],
  2: ['breath', 127, 127],
  10: ['pan', 63, 64],
  65: ['portamento', 0, 63],
  67: ['the soft pedal', 0, 63],
  71: ['timbre', 64, 64],
  72: ['envelope times', 64, 64],
  73: ['envelope times', 64, 64],
  74: ['timbre', 64, 64],
  75: ['envelope times', 64, 64],
  91: ['effect sends', 0, 0],
  93: ['effect sends', 0, 0],
  126: ['mono mode', -1, -1],
};

/** Names what a channel message does to the sound on other instruments, if the interpreter does not follow it. */
export function nameUnfollowed([status, number, value]: readonly number[]): string | undefined {
  const kind = status & 0xf0;
  if (kind === 0xc0 && number > 0) return 'program changes';
  if ((kind === 0xa0 && value > 0) || (kind === 0xd0 && number > 0)) return 'aftertouch';
  const controller = kind === 0xb0 ? CONTROLLERS[number] : undefined;
  return controller && (value < controller[1] || value > controller[2]) ? controller[0] : undefined;
}
