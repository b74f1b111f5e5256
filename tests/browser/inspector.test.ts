import { expect, it } from 'vitest';
import { describeInBrowser, documentOf, openEditor } from '../support/browser.ts';

const patch = {
  grainloom: 1,
  nodes: {
    tone: { type: 'signal.oscillator', position: [0, 0] },
    slow: { type: 'signal.oscillator', position: [0, 300] },
    mix: { type: 'signal.mixer', position: [300, 0], exposed: ['pan4'], params: { gain1: 0.5, gain4: 0.25 } },
    out: { type: 'signal.output', position: [600, 0] },
  },
  links: ['tone.out -> mix.in1', 'slow.out -> mix.in4', 'mix.out -> out.in'],
};

const select = (page, ...ids) => page.evaluate((chosen) => window.grainloomEditor.store.select(chosen), ids);
const paramsOf = async (page, id) => (await documentOf(page)).nodes[id].params;

async function inspect(graph, id) {
  const page = await openEditor({ graph });
  await select(page, id);
  const panel = page.getByRole('complementary', { name: 'Inspector' });
  const control = (role, name) => panel.getByRole(role, { name, exact: true });
  const type = async (name, text) => {
    await control('textbox', name).fill(text);
    await page.keyboard.press('Enter');
  };
  return { page, panel, control, type };
}

/** Runs in the page: selects a node of each type, and reports what its controls show. */
async function surveyTypes() {
  const { store, player } = window.grainloomEditor;
  const types = player.types$.value.all;
  const typedFor = (spec) =>
    ({
      number: spec.default === spec.max ? spec.min : spec.max,
      choice: spec.options?.at(-1),
      flag: !spec.default,
    })[spec.kind] ??
    spec.default ??
    (spec.kind === 'file' ? '' : []);
  const nodes = types.map(({ type, version, params }, index) => [
    `n${index}`,
    {
      type,
      version,
      position: [300 * index, 0],
      params: Object.fromEntries(Object.entries(params).map(([name, spec]) => [name, typedFor(spec)])),
    },
  ]);
  const graph = { grainloom: 1, nodes: Object.fromEntries(nodes) };
  store.open(graph);
  const survey = { compared: 0, wrong: [], unlabelled: [] };
  for (const [id, { type, params }] of nodes) {
    store.select([id]);
    await Promise.resolve();
    for (const [name, typed] of Object.entries(params)) {
      const row = document.querySelector(`.inspector [data-param="${name}"]`);
      const field = row?.querySelector('.number-field, select, textarea, [type=checkbox]');
      const isShown =
        Array.isArray(typed) || typed === ''
          ? row && !row.querySelector('.typed-text')
          : String(field?.type === 'checkbox' ? field.checked : field?.value) === String(typed);
      if (!isShown) survey.wrong.push(`${type} ${name}`);
      field?.focus();
      field?.blur();
      survey.compared++;
    }
    for (const control of document.querySelectorAll(
      '.inspector :is(input, select, textarea, button):not([hidden])',
    )) {
      const label =
        control.ariaLabel ||
        control.labels[0]?.textContent ||
        (control.matches('button') && control.textContent);
      if (!label) survey.unlabelled.push(`${type} ${control.outerHTML}`);
    }
  }
  return { ...survey, isUntouched: store.document === graph };
}

describeInBrowser('the inspector', () => {
  it('takes a typed number, refuses a wrong one with its reason, and resets', async () => {
    const { page, panel, control, type } = await inspect(patch, 'tone');
    expect(await control('button', 'Reset frequency').count()).toBe(0);
    await type('frequency', '261.6256');
    await type('frequency', 'loud');
    expect(await panel.getByRole('alert').innerText()).toMatch(/"loud" is not a number\. Use a number from/);
    expect(await paramsOf(page, 'tone')).toEqual({ frequency: 261.6256 });
    await control('button', 'Reset frequency').click();
    expect(await documentOf(page)).toEqual(patch);
    await page.keyboard.press('Enter');
    expect(await panel.innerText()).toContain('the default is');

    await control('textbox', 'frequency').fill('99');
    await page.mouse.click(900, 700);
    expect(await paramsOf(page, 'tone')).toEqual({ frequency: 99 });
  });

  it('takes a typed formula, and keeps a faulty one beside its column', async () => {
    const nodes = { formula: { type: 'signal.expr' }, out: { type: 'signal.output' } };
    const graph = { grainloom: 1, nodes, links: ['formula.out -> out.in'] };
    const { page, panel, control, type } = await inspect(graph, 'formula');
    await type('expression', 't <b> * 2');
    const fault = panel.locator('[data-param="expression"]').getByText('column 7');
    await fault.waitFor();
    expect(await control('textbox', 'expression').inputValue()).toBe('t <b> * 2');
    await type('expression', 'sin(t)');
    await fault.waitFor({ state: 'detached' });
    expect(await paramsOf(page, 'formula')).toEqual({ expression: 'sin(t)' });
  });

  it('makes one undo step of a drag or a run of keys, with the ports that a lower count drops', async () => {
    const { page, control, type } = await inspect(patch, 'mix');
    const drag = async (name, ...positions) => {
      await control('slider', name).hover();
      const { x, y, width, height } = await control('slider', name).boundingBox();
      await page.mouse.down();
      for (const position of positions)
        await page.mouse.move(x + position * width, y + height / 2, { steps: 3 });
      await page.mouse.up();
    };
    await drag('pan1', 0.3, 1);
    for (let press = 0; press < 3; press++) await page.keyboard.press('ArrowLeft');
    expect((await paramsOf(page, 'mix')).pan1).toBe(0.94);
    await page.keyboard.press('Control+z');
    expect((await paramsOf(page, 'mix')).pan1).toBe(1);
    await page.keyboard.press('Control+z');
    expect(await documentOf(page)).toEqual(patch);

    await drag('inputs', 0, 0.9);
    expect((await documentOf(page)).links).toEqual(patch.links);
    await page.keyboard.press('Control+z');
    await type('inputs', '2');
    const { nodes, links } = await documentOf(page);
    expect(nodes.mix).toEqual({
      type: 'signal.mixer',
      position: [300, 0],
      params: { gain1: 0.5, inputs: 2 },
    });
    expect(links).toEqual(['tone.out -> mix.in1', 'mix.out -> out.in']);
    await control('slider', 'inputs').press('Control+z');
    expect(await documentOf(page)).toEqual(patch);
  });

  it('exposes, links, unlinks and renames from the keyboard', async () => {
    const { page, panel, control, type } = await inspect(patch, 'tone');
    await control('button', 'Expose frequency as an input').press('Enter');
    expect((await documentOf(page)).nodes.tone.exposed).toEqual(['frequency']);
    await control('button', 'Link frequency').press('Enter');
    expect(await panel.getByRole('menuitem').allInnerTexts()).toEqual(['slow.out', 'mix.out']);
    for (const key of ['ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    expect((await documentOf(page)).links).toEqual([...patch.links, 'slow.out -> tone.frequency']);
    expect(await panel.innerText()).toContain('Driven by slow.out');
    expect(await control('slider', 'frequency').isDisabled()).toBe(true);
    await control('button', 'Remove the link slow.out -> tone.frequency').press('Enter');
    expect((await documentOf(page)).links).toEqual(patch.links);

    await type('Node id', 'slow');
    expect(await panel.getByRole('alert').innerText()).toContain('Another node is called "slow"');
    await type('Node id', 'constructor');
    expect((await documentOf(page)).links[0]).toBe('constructor.out -> mix.in1');
    expect(await panel.innerText()).toContain('re-rolls');
  });

  it('shows whatever a file holds, and markup stays text', async () => {
    const markup = '<img src=x><b>bold</b>';
    const nodes = {
      odd: { type: 'signal.oscillator', title: markup, params: { frequency: markup, [markup]: 1 } },
      loose: { type: 'signal.oscillator', params: { frequency: '220', waveform: 'SQUARE' } },
      alien: { type: markup, params: { depth: [markup] } },
      later: { type: 'signal.oscillator', version: 99 },
    };
    const { page, panel, control } = await inspect({ grainloom: 1, description: markup, nodes }, 'odd');
    expect(await control('textbox', 'Node title').inputValue()).toBe(markup);
    expect(await panel.locator('[data-param=frequency]').innerText()).toMatch(
      /<b>bold<\/b>[^]*is not a number/,
    );
    expect(await panel.locator('img').count()).toBe(0);
    await control('button', `Remove ${markup}`).click();
    await control('button', 'Reset frequency').click();
    expect(await paramsOf(page, 'odd')).toBeUndefined();

    await select(page, 'loose');
    expect(await control('textbox', 'frequency').inputValue()).toBe('220');
    expect(await control('combobox', 'waveform').inputValue()).toBe('square');
    await select(page, 'later');
    expect(await control('textbox', 'frequency').isDisabled()).toBe(true);
    await select(page, 'alien');
    expect(await panel.innerText()).toMatch(/is unknown here[^]*\["<img src=x><b>bold<\/b>"\]/);
    await select(page, 'odd', 'alien');
    expect(await panel.innerText()).toContain(markup);
    await select(page);
    expect(await control('textbox', 'Description').inputValue()).toBe(markup);
    expect(await panel.locator('img').count()).toBe(0);
  });

  it('goes to a problem, hides what has no effect, and chooses and clears a file', async () => {
    const nodes = {
      pitch: { type: 'signal.convert', params: { conversion: 'db-to-gain' } },
      tune: { type: 'notes.midi' },
    };
    const { page, panel, control } = await inspect({ grainloom: 1, nodes }, 'pitch');
    expect(await control('slider', 'reference').count()).toBe(0);
    await control('combobox', 'conversion').selectOption('semitones-to-hz');
    await control('slider', 'reference').waitFor();

    await select(page);
    await panel.getByRole('button', { name: /^tune\.file: / }).click();
    const asked = page.waitForEvent('filechooser');
    await control('button', 'Choose file').click();
    await (await asked).setFiles({ name: 'air.mid', mimeType: 'audio/midi', buffer: Buffer.from('MThd') });
    await expect.poll(() => paramsOf(page, 'tune')).toEqual({ file: 'air.mid' });
    await control('button', 'Clear file').click();
    expect(await paramsOf(page, 'tune')).toBeUndefined();
  });

  it('labels every control of every node type, and shows each value without touching it', async () => {
    const page = await openEditor();
    const { compared, ...survey } = await page.evaluate(surveyTypes);
    expect(survey).toEqual({ wrong: [], unlabelled: [], isUntouched: true });
    expect(compared).toBeGreaterThan(100);
  });
});
