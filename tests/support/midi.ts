/** Runs in the page: one MIDI device, which `window.midi` plugs in and plays. */
export function mockMidi() {
  const access = Object.assign(new EventTarget(), { inputs: new Map() });
  const input = Object.assign(new EventTarget(), { state: 'connected' });
  navigator.requestMIDIAccess = async () => access;
  window.midi = {
    send: (data) => input.dispatchEvent(Object.assign(new Event('midimessage'), { data })),
    setState(state) {
      access.inputs.set('keys', Object.assign(input, { state }));
      access.dispatchEvent(new Event('statechange'));
    },
  };
}
