import { normalFileName } from '@grainloom/core';
import { mountListener, Speakers, type ChangingFiles } from '@grainloom/host-web';
import { LINK_PREFIX } from '@grainloom/host-web/link';
import { checkSize } from './graph-bytes.ts';
import { decodeLink, type SharedGraph } from './link-codec.ts';

/** A phone, held either way. */
const PHONE = '(width < 600px), (pointer: coarse) and (height < 500px)';

/** A stranger's graph reads nothing but what came with it. */
function filesOf({ files }: SharedGraph): ChangingFiles {
  return {
    async read(name, maxBytes) {
      const bytes = files.get(normalFileName(name));
      if (!bytes)
        throw new Error(`${name} did not come with this link. Open the editor, and choose that file there.`);
      checkSize(name, bytes.length, maxBytes);
      return bytes;
    },
  };
}

/** On a phone, shows a share link as the listener's page. Resolves when it is the editor's turn, with the link still in the address. */
export async function listenFirst(): Promise<void> {
  if (!location.hash.startsWith(LINK_PREFIX) || !matchMedia(PHONE).matches) return;
  // The editor explains a damaged link.
  const shared = await decodeLink(location.hash).catch(() => undefined);
  if (!shared) return;
  document.title = `${shared.document.title || 'Untitled'} – Grainloom`;
  const page = document.body.appendChild(document.createElement('main'));
  const footer = Object.assign(document.createElement('button'), { textContent: 'Open in the editor' });
  const listener = mountListener(
    page,
    { outlet: new Speakers(), worker: 'player.worker.js', files: filesOf(shared) },
    { graph: shared.document, isPage: true, footer },
  );
  const openOtherLink = (): void => location.reload();
  addEventListener('hashchange', openOtherLink);
  await new Promise((resolve) => footer.addEventListener('click', resolve));
  removeEventListener('hashchange', openOtherLink);
  listener.close();
  page.remove();
}
