import { describeProblem, isError, messageOf } from '@grainloom/core';
import type { Graph } from '@grainloom/host/names';
import { merge, Subscription } from 'rxjs';
import { PiecePlayer, type PlayerHost, type PlayerOptions } from '../player/piece-player.ts';
import type { Player } from '../player/player.ts';
import { controlPanel } from './control-panel.ts';
import { html } from './dom.ts';
import { LISTENER_STYLE } from './listener-style.ts';
import { livePicture } from './live-picture.ts';
import { transportBar } from './transport-bar.ts';

export interface ListenerContent {
  readonly graph: Graph;
  readonly options?: PlayerOptions;
  /** It fills the window, and its title is the page's main heading. Otherwise it is a card. */
  readonly isPage?: boolean;
  /** Comes last, such as a way into the editor. */
  readonly footer?: Node;
}

export interface Listener {
  /** Rejects if the piece cannot be played, which the listener also shows. */
  readonly player: Promise<Player>;
  /** Stops the sound and empties the element. */
  close(): void;
}

let sheet: CSSStyleSheet | undefined;

function partsOf(
  player: PiecePlayer,
  status: HTMLElement,
  isPage: boolean,
  life: Subscription,
): (Node | string)[] {
  const { title, description } = player.document;
  const showProblem = (): void => {
    const error = player.problems.find(isError);
    status.textContent = error ? describeProblem(error) : '';
  };
  const attempt = (call: Promise<void>): void =>
    void call.then(showProblem, (error: unknown) => (status.textContent = messageOf(error)));
  life.add(merge(player.state$, player.playback.problems$, player.failures$).subscribe(showProblem));
  return [
    title ? html(isPage ? 'h1' : 'h2', { class: 'title', part: 'title', dir: 'auto' }, title) : '',
    livePicture(player.playback, life),
    transportBar(player, attempt, life),
    status,
    controlPanel(player, attempt, life),
    description ? html('p', { class: 'description', part: 'description', dir: 'auto' }, description) : '',
  ];
}

/** Shows a piece to someone who only listens, in a shadow root or in a new one of an element. */
export function mountListener(
  place: Element | ShadowRoot,
  host: PlayerHost,
  content: ListenerContent,
): Listener {
  const { graph, options, isPage = false, footer = '' } = content;
  const root =
    place instanceof ShadowRoot ? place : (place.shadowRoot ?? place.attachShadow({ mode: 'open' }));
  // Unlike a style element, this passes a strict content security policy.
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(LISTENER_STYLE);
  root.adoptedStyleSheets = [sheet];

  const status = html('p', { class: 'status', role: 'status' }, 'Loading the piece…');
  const frame = html(
    'article',
    { class: isPage ? 'page' : 'card', part: 'frame', 'aria-busy': 'true' },
    status,
  );
  root.replaceChildren(frame);
  const life = new Subscription(() => frame.remove());
  const ending = footer && html('footer', {}, footer);

  const player = PiecePlayer.open(host, graph, options).then((opened) => {
    life.add(() => opened.close());
    if (!life.closed) frame.replaceChildren(...partsOf(opened, status, isPage, life), ending);
    return opened;
  });
  void player
    .catch((error: unknown) => {
      status.textContent = `This piece cannot be played: ${messageOf(error)}`;
      frame.append(ending);
    })
    .finally(() => frame.removeAttribute('aria-busy'));
  return { player, close: () => life.unsubscribe() };
}
