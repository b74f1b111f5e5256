import { definePlugin } from '@grainloom/core';
import { signalCurve } from './signal-curve.ts';
import { signalGain } from './signal-gain.ts';
import { signalInput } from './signal-input.ts';
import { signalMixer } from './signal-mixer.ts';
import { signalOutput } from './signal-output.ts';
import { signalConvert } from './signal-convert.ts';
import { signalFold } from './signal-fold.ts';
import { signalScale } from './signal-scale.ts';
import { signalVector } from './signal-vector.ts';
import { signalAdsr } from './signal-adsr.ts';
import { signalNoise } from './signal-noise.ts';
import { signalOscillator } from './signal-oscillator.ts';
import { vectorSignal } from './vector-signal.ts';
import { signalDelay } from './signal-delay.ts';
import { signalFilter } from './signal-filter.ts';
import { signalLimiter } from './signal-limiter.ts';
import { signalReverb } from './signal-reverb.ts';
import { signalPlayer } from './signal-player.ts';
import { matrixFile } from './matrix-file.ts';
import { signalExpr } from './signal-expr.ts';
import { signalFollow } from './signal-follow.ts';
import { signalHold } from './signal-hold.ts';
import { signalJoin } from './signal-join.ts';
import { signalPick } from './signal-pick.ts';
import { signalQuantize } from './signal-quantize.ts';
import { signalClock } from './signal-clock.ts';

export { noSoundInput, SoundInput, takesInput } from './signal-input.ts';

export const signalNodes = {
  'signal.delay': signalDelay,
  'signal.filter': signalFilter,
  'signal.limiter': signalLimiter,
  'signal.reverb': signalReverb,
  'signal.curve': signalCurve,
  'signal.gain': signalGain,
  'signal.mixer': signalMixer,
  'signal.output': signalOutput,
  'signal.convert': signalConvert,
  'signal.fold': signalFold,
  'signal.scale': signalScale,
  'signal.vector': signalVector,
  'signal.adsr': signalAdsr,
  'signal.noise': signalNoise,
  'signal.oscillator': signalOscillator,
  'vector.signal': vectorSignal,
  'signal.input': signalInput,
  'signal.player': signalPlayer,
  'matrix.file': matrixFile,
  'signal.clock': signalClock,
  'signal.expr': signalExpr,
  'signal.follow': signalFollow,
  'signal.hold': signalHold,
  'signal.join': signalJoin,
  'signal.pick': signalPick,
  'signal.quantize': signalQuantize,
};

export const signalPlugin = definePlugin({ name: 'signal', nodes: Object.values(signalNodes) });
export type { PitchGrid } from './pitch-grid.ts';
