/** One column for a phone, and two where there is room. A page may set --grainloom-accent. */
export const LISTENER_STYLE = `
:host { display: block; container-type: inline-size; contain-intrinsic-inline-size: 390px; max-width: 100%; }
:host([hidden]) { display: none; }
* { box-sizing: border-box; margin: 0; min-width: 0; }
article {
  --accent: var(--grainloom-accent, #f5a85b);
  --raised: #222631;
  --line: #2b303c;
  --muted: #98a0b3;
  display: flex; flex-direction: column; gap: 20px; padding: 20px;
  color: #e6e9f0; color-scheme: dark; text-align: start; overflow-wrap: anywhere;
  font: 16px/1.55 system-ui, sans-serif; font-variant-numeric: tabular-nums;
  -webkit-tap-highlight-color: transparent;
}
.card { background: #101217; border-radius: 20px; box-shadow: inset 0 0 0 1px var(--line); }
.page { max-width: 1240px; min-height: 100svh; margin: auto; padding: 28px 20px 24px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 3px; }
button, select {
  min-height: 44px; padding: 0 18px; border: 0; border-radius: 22px; cursor: pointer; touch-action: manipulation;
  background: var(--raised); color: inherit; font: inherit; font-size: 15px; transition: background 0.15s, color 0.15s;
}
@media (hover: hover) { button:hover, select:hover { filter: brightness(1.15); } }
.icon { width: 22px; flex: none; fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }

.title { font: 400 28px/1.1 'Iowan Old Style', Charter, Georgia, ui-serif, serif; letter-spacing: -0.015em; text-wrap: balance; }
.page .title { font-size: clamp(32px, 4.4cqi, 52px); }
.description { max-width: 62ch; color: var(--muted); font-size: 15px; white-space: pre-line; }
.status { padding: 10px 14px; border-radius: 10px; background: #ff7b7b1a; color: #ffb1b1; font-size: 14px; white-space: pre-line; }
[aria-busy] .status { margin: auto; padding: 48px 0; background: none; color: var(--muted); }
.status:empty, .controls:empty { display: none; }
footer { margin-top: auto; color: var(--muted); font-size: 13px; }
footer a { color: inherit; }

.picture {
  position: relative; height: 180px; overflow: hidden;
  border-radius: 14px; background: #000004; box-shadow: 0 0 0 1px var(--line), 0 24px 70px -24px #b4367a55;
}
.page .picture { flex: 1 0 clamp(170px, 24svh, 320px); max-height: 52svh; }
canvas { position: absolute; width: 100%; height: 100%; }

.transport { display: flex; align-items: center; gap: 16px; }
.play { position: relative; display: grid; place-items: center; flex: none; width: 64px; height: 64px; padding: 0; border-radius: 50%; background: var(--accent); color: #1d1206; }
.play .icon { width: 32px; fill: currentColor; }
.play[data-state='starting']::after {
  content: ''; position: absolute; inset: -6px; border: 2px solid transparent; border-top-color: var(--accent); border-radius: 50%;
  animation: turn 1s linear infinite;
}
@keyframes turn { to { rotate: 1turn; } }
@media (prefers-reduced-motion) { .play[data-state='starting']::after { animation: none; } }
.place { display: flex; flex: 1; flex-wrap: wrap; justify-content: space-between; color: var(--muted); font-size: 13px; }
.open-ended { color: inherit; font-size: 22px; font-weight: 300; }
input {
  width: 100%; height: 32px; margin-bottom: -4px; appearance: none; cursor: pointer;
  background: linear-gradient(90deg, var(--accent) var(--played), var(--line) 0) center / 100% 4px no-repeat;
}
input::-webkit-slider-thumb { width: 14px; height: 14px; border-radius: 50%; appearance: none; background: var(--accent); }
input::-moz-range-thumb { width: 14px; height: 14px; border: 0; border-radius: 50%; background: var(--accent); }
.reseed { display: flex; flex: none; align-items: center; gap: 8px; min-height: 48px; padding: 0 14px 0 12px; border-radius: 14px; font-size: 13px; line-height: 1.25; text-align: start; }
.seed { display: block; color: var(--muted); font-size: 12px; }

.controls { display: grid; gap: 20px; }
.snapshots { display: flex; flex-wrap: wrap; gap: 8px; }
.snapshots button { flex: 1 1 auto; }
.snapshots [aria-pressed='true'] { background: #e6e9f0; color: #101217; }
.knobs { display: flex; flex-wrap: wrap; justify-content: center; gap: 16px 0; padding: 16px 6px; border-radius: 14px; background: #181b22; }
.knob { display: grid; flex: 0 0 max(33.3%, 88px); grid-template-rows: auto 1fr; gap: 4px; place-items: center; padding: 0 4px; text-align: center; }
.name { font-size: 13px; line-height: 1.25; }
.reading { display: block; color: var(--muted); font-size: 13px; line-height: 1.2; }
.dial { width: 80px; height: 72px; margin: auto; border-radius: 14px; cursor: grab; touch-action: none; user-select: none; -webkit-user-select: none; }
.dial path { fill: none; stroke-width: 4; stroke-linecap: round; }
.dial circle { fill: #262b37; stroke: #343a49; }
.track { stroke: var(--line); }
.filled { stroke: var(--accent); }
.dial .pointer { stroke: #e6e9f0; stroke-width: 3; }
select { max-width: 100%; padding: 0 8px; border-radius: 12px; font-size: 14px; text-overflow: ellipsis; }
[role='switch'] { width: 68px; padding: 6px; }
[role='switch']::before { content: ''; display: block; width: 32px; height: 32px; border-radius: 50%; background: var(--muted); transition: translate 0.15s; }
[aria-checked='true'] { background: var(--accent); }
[aria-checked='true']::before { background: #1d1206; translate: 24px; }

@container (min-width: 540px) { .knob { flex-basis: 112px; } }
@container (min-width: 860px) {
  article:has(.picture) { position: relative; justify-content: center; min-height: 380px; padding: 28px 28px 28px calc(100% - 408px); }
  .page:has(.picture) { justify-content: center; min-height: 100svh; padding: 48px 40px 48px calc(min(100%, 1240px) - 440px); }
  .picture { position: absolute; inset: 28px 440px 28px 28px; height: auto; }
  .page .picture { inset: 0 488px 0 40px; height: min(560px, 100% - 96px); max-height: none; margin: auto 0; }
  .title { order: -2; }
  .description { order: -1; }
  .knob { flex-basis: 33.3%; }
  footer { margin-top: 0; }
}
`;
