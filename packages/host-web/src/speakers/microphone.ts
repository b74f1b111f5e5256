import { messageOf } from '@grainloom/core';

const FEEDBACK =
  'The microphone is on. Use headphones, or keep the volume low: speakers can feed back into it and howl.';
const CURES: Readonly<Record<string, string>> = {
  NotAllowedError: "Allow it in the browser's settings for this site",
  NotFoundError: 'Connect one',
  NotReadableError: 'Close the program that is using it',
};
/** A browser's echo cancellation, noise suppression and gain control would spoil music. */
const UNPROCESSED = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
  channelCount: { ideal: 2 },
};

function explain(error: unknown): string {
  const cure = CURES[(error as Error).name] ?? 'Choose another one in the browser';
  const reason = messageOf(error).replace(/\.$/, '');
  return `The microphone cannot be used (${reason}), so signal.input is silent. ${cure}, then press Play.`;
}

/** Asks for the microphone, and plays it into the node. `warn` hears what the user should know. Returns what lets it go. */
export function openMicrophone(node: AudioNode, warn: (message: string) => void): () => void {
  let isWanted = true;
  let stream: MediaStream | undefined;
  let source: AudioNode | undefined;
  function close(): void {
    isWanted = false;
    source?.disconnect();
    for (const track of stream?.getTracks() ?? []) track.stop();
  }
  async function open(): Promise<void> {
    stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED });
    // The piece may have stopped while the browser was asking.
    if (!isWanted) return close();
    source = (node.context as AudioContext).createMediaStreamSource(stream);
    source.connect(node);
    for (const track of stream.getTracks())
      track.addEventListener('ended', () => warn(explain(new DOMException('it was lost', 'NotFoundError'))));
    return warn(FEEDBACK);
  }
  open().catch((error: unknown) => {
    if (isWanted) warn(explain(error));
    close();
  });
  return close;
}
