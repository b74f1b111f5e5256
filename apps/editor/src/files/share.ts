import { quoteAll } from '@grainloom/core';
import { LINK_PREFIX } from '@grainloom/host-web/link';
import type { Desk } from './desk.ts';
import { nameFromTitle } from './file-names.ts';
import { namedFiles } from './graph-files.ts';
import { decodeLink, encodeLink } from './link-codec.ts';
import { showLink } from './link-dialog.tsx';
import { newPiece } from './piece.ts';

/** Room for scores and scales, in a link that can still be pasted into a message. */
const FILE_BYTES_IN_LINK = 64 * 1024;

export async function share(desk: Desk): Promise<void> {
  const document = desk.store.root;
  const bySize = [...(await namedFiles(desk, desk.piece))].toSorted(([, a], [, b]) => a.length - b.length);
  let size = 0;
  const files = new Map(bySize.filter(([, bytes]) => (size += bytes.length) <= FILE_BYTES_IN_LINK));
  const tooLarge = bySize.slice(files.size).map(([path]) => path);
  const link = new URL(await encodeLink({ document, files }), location.origin + location.pathname).href;
  try {
    await navigator.clipboard.writeText(link);
    const held = files.size > 0 ? ` and ${quoteAll([...files.keys()])}` : '';
    const reach = desk.session
      ? ' It opens only on this computer. Elsewhere, put the part from # onwards after another editor’s address.'
      : '';
    desk.notices.show({ kind: 'info', message: `Copied a link that holds the graph${held}.${reach}` });
  } catch {
    showLink(link);
  }
  if (tooLarge.length > 0) {
    const message = `Too large for a link: ${quoteAll(tooLarge)}. Send such files along with it.`;
    desk.notices.show({ kind: 'warning', message });
  }
}

/** Opens the graph in the address, if there is one. It counts as unsaved, as no file holds it. */
export async function openLink(desk: Desk): Promise<void> {
  const { hash } = location;
  if (!/^#g\d+=/.test(hash)) return;
  if (!hash.startsWith(LINK_PREFIX)) throw new Error('This link is from a newer release. Update Grainloom.');
  const { document, files } = await decodeLink(hash);
  desk.open(newPiece(nameFromTitle(document), document, { added: files, saved: undefined }), document);
  history.replaceState(null, '', location.pathname + location.search);
}
