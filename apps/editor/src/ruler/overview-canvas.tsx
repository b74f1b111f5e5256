import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { animationFrameScheduler, auditTime, merge, Subject } from 'rxjs';
import type { Transport } from '../audio/transport.ts';
import { Overview } from './overview.ts';

export function OverviewCanvas({ transport, span }: { transport: Transport; span: number }): JSX.Element {
  const element = useRef<HTMLCanvasElement>(null);
  const overview = useMemo(() => new Overview(), []);
  useLayoutEffect(() => {
    const changes = transport.surveys$.subscribe((survey) => overview.add(survey));
    changes.add(
      transport.outdated$.subscribe((how) => (how === 'edited' ? overview.dim() : overview.clear())),
    );
    return () => changes.unsubscribe();
  }, [transport, overview]);
  useLayoutEffect(() => {
    const canvas = element.current;
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return undefined;
    const resized$ = new Subject<void>();
    const resizes = new ResizeObserver(() => {
      canvas.width = canvas.clientWidth * devicePixelRatio;
      canvas.height = canvas.clientHeight * devicePixelRatio;
      resized$.next();
    });
    resizes.observe(canvas);
    const paints = merge(transport.surveys$, transport.outdated$, resized$)
      .pipe(auditTime(0, animationFrameScheduler))
      .subscribe(() => overview.paint(context, span));
    return () => {
      resizes.disconnect();
      paints.unsubscribe();
    };
  }, [transport, overview, span]);
  return <canvas ref={element} role="img" aria-label="Spectrogram of the piece" />;
}
