import type { ChoiceSpec, NumberSpec } from '@grainloom/core';
import { endsOf, positionOf, stepFrom, valueAt, widenedTo } from '@grainloom/host/slider-scale';
import type { Control } from '../worker/open-piece.ts';
import { button, html, svg } from './dom.ts';

type Value = Control['value'];
type OnChange = (value: Value) => void;

/** The pixels of a drag, up or to the right, from one end to the other. */
const TRAVEL = 200;
const FINE = 0.2;
const SWEEP_DEGREES = 270;
const ARC = 'M16.7 63.3A33 33 0 1 1 63.3 63.3';
const KEY_STEPS = new Map([
  ['ArrowUp', 1],
  ['ArrowRight', 1],
  ['ArrowDown', -1],
  ['ArrowLeft', -1],
  ['PageUp', 10],
  ['PageDown', -10],
]);

export interface Knob {
  readonly element: HTMLElement;
  /** Shows a value that came from elsewhere, unless a finger is on it. */
  show(value: Value): void;
}

const numberText = (value: number): string =>
  String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

function dial(name: string, declared: NumberSpec, initial: number, onChange: OnChange): Knob {
  const spec = widenedTo(declared, initial);
  const [low, high] = endsOf(spec);
  const filled = svg('path', { class: 'filled', d: ARC, pathLength: '1' });
  const pointer = svg('path', { class: 'pointer', d: 'M40 29V20' });
  const face = [
    svg('path', { class: 'track', d: ARC }),
    filled,
    svg('circle', { cx: '40', cy: '40', r: '25' }),
    pointer,
  ];
  const range = { 'aria-valuemin': String(low), 'aria-valuemax': String(high) };
  const slider = html(
    'div',
    { class: 'dial', role: 'slider', tabindex: '0', 'aria-label': name, ...range },
    svg('svg', { viewBox: '0 0 80 72', 'aria-hidden': 'true' }, ...face),
  );
  const reading = html('span', { class: 'reading', 'aria-hidden': 'true' });
  // A range around 0 fills from its middle.
  const origin = low < 0 && high > 0 ? positionOf(spec, 0) : 0;
  let value = initial;
  let drag: { id: number; position: number; place: number } | undefined;

  function draw(next: number): void {
    value = next;
    const position = positionOf(spec, value);
    filled.setAttribute('stroke-dasharray', `${Math.abs(position - origin)} 2`);
    filled.setAttribute('stroke-dashoffset', String(-Math.min(position, origin)));
    pointer.setAttribute('transform', `rotate(${(position - 0.5) * SWEEP_DEGREES} 40 40)`);
    reading.textContent = `${numberText(value)} ${spec.unit ?? ''}`.trim();
    slider.setAttribute('aria-valuenow', String(value));
    slider.setAttribute('aria-valuetext', reading.textContent);
  }

  function turnTo(next: number): void {
    if (next === value) return;
    draw(next);
    onChange(next);
  }

  slider.addEventListener('pointerdown', ({ pointerId, clientX, clientY, button: pressed }) => {
    if (pressed !== 0) return;
    slider.setPointerCapture(pointerId);
    drag = { id: pointerId, position: positionOf(spec, value), place: clientX - clientY };
  });
  slider.addEventListener('pointermove', ({ pointerId, clientX, clientY, shiftKey }) => {
    if (drag?.id !== pointerId || drag.place === clientX - clientY) return;
    const moved = ((shiftKey ? FINE : 1) * (clientX - clientY - drag.place)) / TRAVEL;
    drag = {
      id: pointerId,
      position: Math.min(Math.max(drag.position + moved, 0), 1),
      place: clientX - clientY,
    };
    turnTo(valueAt(spec, drag.position));
  });
  slider.addEventListener('lostpointercapture', () => (drag = undefined));
  slider.addEventListener('dblclick', () => turnTo(initial));
  slider.addEventListener('keydown', (event) => {
    const steps = KEY_STEPS.get(event.key);
    if (steps) turnTo(stepFrom(spec, value, steps));
    else if (event.key === 'Home' || event.key === 'End') turnTo(event.key === 'Home' ? low : high);
    else return;
    event.preventDefault();
  });
  draw(initial);
  return { element: html('div', {}, slider, reading), show: (next) => drag ?? draw(Number(next)) };
}

function menu(name: string, { options }: ChoiceSpec, onChange: OnChange): Knob {
  const element = html(
    'select',
    { 'aria-label': name },
    ...options.map((value) => html('option', { value }, value)),
  );
  element.addEventListener('change', () => onChange(element.value));
  return {
    element,
    show(value) {
      if (element.value !== value) element.value = String(value);
    },
  };
}

function toggle(name: string, onChange: OnChange): Knob {
  const show = (value: Value): void => element.setAttribute('aria-checked', String(value));
  const element = button({ role: 'switch', 'aria-label': name }, () => {
    const value = element.getAttribute('aria-checked') !== 'true';
    show(value);
    onChange(value);
  });
  return { element, show };
}

/** A dial for a number, a menu for a choice and a switch for a flag, under its name. */
export function createKnob({ name, spec, value }: Control, onChange: OnChange): Knob {
  const knob =
    spec.kind === 'number'
      ? dial(name, spec, Number(value), onChange)
      : spec.kind === 'choice'
        ? menu(name, spec, onChange)
        : toggle(name, onChange);
  knob.show(value);
  const label = html('span', { class: 'name', dir: 'auto', 'aria-hidden': 'true' }, name);
  return { ...knob, element: html('div', { class: 'knob', title: spec.help }, label, knob.element) };
}
