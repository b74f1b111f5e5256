import './ui/theme.css';
import { render } from 'preact';
import { filter, firstValueFrom } from 'rxjs';
import { createPlayer } from './audio/create-player.ts';
import { Knobs } from './audio/knobs.ts';
import { followMusicalInput } from './audio/musical-input.ts';
import { createCanvas } from './canvas/create-canvas.ts';
import type { Editor } from './editor.ts';
import { createDocuments } from './files/create-documents.ts';
import { acceptDrops } from './files/drops.ts';
import { listenFirst } from './files/listen-first.ts';
import { DocumentStore } from './model/document-store.ts';
import { Notices } from './model/notices.ts';
import { keepOffline } from './offline/keep-offline.ts';
import { App } from './shell/app.tsx';

await listenFirst();

const store = new DocumentStore();
const notices = new Notices();
const documents = createDocuments({ store, notices });
const player = createPlayer({ store, notices, documents });
const knobs = new Knobs(store, player.types$);
const canvas = createCanvas({ store, notices, player });
const editor: Editor = { store, notices, documents, player, knobs, canvas };

followMusicalInput(editor);
acceptDrops(editor);
render(<App editor={editor} />, document.body);
// For the browser's console, the browser tests and the benchmark. It is not a promised interface.
Object.assign(window, { grainloomEditor: editor });
await documents.openFirst();
await firstValueFrom(player.types$.pipe(filter((types) => types.all.length > 0)));
document.body.dataset.ready = '';
keepOffline();
