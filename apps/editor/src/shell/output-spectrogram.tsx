import { paintDrawing } from '@grainloom/host-web';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Player } from '../audio/player.ts';

export function OutputSpectrogram({ player }: { player: Player }): JSX.Element {
  const element = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = element.current;
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return undefined;
    const paint = (): void => {
      const drawing = player.pictureOf('spectrogram');
      context.clearRect(0, 0, canvas.width, canvas.height);
      if (drawing) paintDrawing(context, drawing, { x: 0, y: 0, width: canvas.width, height: canvas.height });
    };
    const resizes = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = canvas;
      canvas.width = width * devicePixelRatio;
      canvas.height = height * devicePixelRatio;
      player.watch('transport', width > 0 ? [{ source: 'spectrogram', width, height }] : []);
      paint();
    });
    resizes.observe(canvas);
    const changes = player.picturesChanged$.subscribe(paint);
    return () => {
      resizes.disconnect();
      changes.unsubscribe();
    };
  }, [player]);
  return (
    <div class="spectrogram">
      <canvas ref={element} role="img" aria-label="Spectrogram of the output" />
    </div>
  );
}
