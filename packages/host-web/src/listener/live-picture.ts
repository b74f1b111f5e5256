import type { Subscription } from 'rxjs';
import type { Playback } from '../playback/playback.ts';
import { html } from './dom.ts';
import { paintDrawing } from './paint-drawing.ts';

/** Before Play, the picture shows about this much of the piece. */
const PREVIEW_SECONDS = 10;
const MOST_PIXELS = 800;

/** The spectrogram of what is heard. It is drawn only while it can be seen. */
export function livePicture(playback: Playback, life: Subscription): HTMLElement {
  const canvas = html('canvas', { role: 'img', 'aria-label': 'Spectrogram of the sound' });
  const context = canvas.getContext('2d');
  let isSeen = true;

  function paint(): void {
    const drawing = playback.pictureOf('spectrogram');
    if (context && drawing)
      paintDrawing(context, drawing, { x: 0, y: 0, width: canvas.width, height: canvas.height });
  }

  function request(): void {
    const { clientWidth: width, clientHeight: height } = canvas;
    // The browser stretches it smoothly, which a large picture of few cells needs.
    canvas.width = Math.min(width * devicePixelRatio, MOST_PIXELS);
    canvas.height = Math.min(height * devicePixelRatio, MOST_PIXELS);
    const wanted = { source: 'spectrogram', width, height, previewSeconds: PREVIEW_SECONDS } as const;
    playback.watch('listener', isSeen && width > 0 ? [wanted] : []);
    paint();
  }

  const resizes = new ResizeObserver(request);
  const sightings = new IntersectionObserver((entries) => {
    isSeen = entries.at(-1)?.isIntersecting ?? true;
    request();
  });
  for (const observer of [resizes, sightings]) {
    observer.observe(canvas);
    life.add(() => observer.disconnect());
  }
  life.add(playback.picturesChanged$.subscribe(paint));
  return html('div', { class: 'picture', part: 'picture' }, canvas);
}
