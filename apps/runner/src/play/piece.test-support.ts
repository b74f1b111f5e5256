/** A tone, and grains that keys play. */
export const PIECE = {
  grainloom: 1,
  sampleRate: 8000,
  nodes: {
    tone: { type: 'signal.oscillator', params: { frequency: 220 } },
    level: { type: 'signal.gain', params: { gain: 0.25 } },
    source: { type: 'grain.source' },
    chain: { type: 'fuzzy.markov', params: { rate: 100 } },
    keys: { type: 'notes.keyboard' },
    chords: { type: 'grain.keys' },
    synth: { type: 'grain.synth', params: { gain: 0.1 } },
    out: { type: 'signal.output' },
  },
  links: [
    'tone.out -> level.in',
    'level.out -> out.in',
    'source.bank -> chain.bank',
    'chain.grains -> chords.grains',
    'keys.notes -> chords.notes',
    'chords.grains -> synth.grains',
    'synth.out -> out.in',
  ],
  midi: { 'level.gain': { controller: 7, range: [0, 1] } },
  snapshots: { high: { 'tone.frequency': 880, 'synth.window': 'expodec' } },
  timeline: [{ at: 0.4, set: { 'chain.rate': 300 }, over: 0.3 }],
};
