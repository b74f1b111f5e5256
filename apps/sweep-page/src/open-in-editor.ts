import { linkContent, packLink } from '@grainloom/host-web/link';
import { setValue, type Graph } from './set-value.ts';
import { byId, type Take } from './takes.ts';

interface Piece {
  readonly graph: Graph;
  /** Each path with its bytes in base64url. */
  readonly files: [string, string][];
}

/** Opens the sweep's graph as a share link, with the seed and the values of one take. */
export async function openInEditor({ seed, values }: Take): Promise<void> {
  const { graph, files } = JSON.parse(byId('piece').dataset.piece!) as Piece;
  for (const [target, value] of Object.entries(values)) setValue(graph, target, value);
  const fragment = await packLink(linkContent(JSON.stringify({ ...graph, seed }, null, 2), files));
  const address = new URL(fragment, byId<HTMLInputElement>('editor').value);
  if (!/^https?:$/.test(address.protocol)) throw new Error("the editor's address must start with http.");
  open(address, '_blank', 'noopener');
}
