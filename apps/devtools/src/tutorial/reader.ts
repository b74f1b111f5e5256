import type { Locator, Page } from 'playwright-core';
import { nodePoint, type Point } from '../gestures.ts';

interface Habits {
  /** The path of the sound that they bring. */
  readonly recording: string;
  /** The most seconds for which they listen before they go on. */
  readonly patience: number;
  /** Called where the page shows a picture, with the part of the window that it shows. */
  readonly onPicture: (name: string, part: Locator | Page) => unknown;
}

/** Someone who follows the tutorial with a mouse and a keyboard, and finds controls by their labels. */
export class Reader {
  /** The labels, keys and values used so far, all of which the page has to mention. */
  readonly words: string[] = [];

  constructor(
    readonly page: Page,
    readonly habits: Habits,
  ) {}

  #told(word: string): string {
    this.words.push(word);
    return word;
  }

  press(key: string): Promise<void> {
    return this.page.keyboard.press(this.#told(key));
  }

  click(label: string, role: 'button' | 'menuitem' | 'checkbox' = 'button'): Promise<void> {
    const name = this.#told(label);
    // While a dialog is open, the buttons behind it are still in the page, and come first.
    return this.page
      .getByRole(role, { name, exact: role !== 'checkbox' })
      .last()
      .click();
  }

  /** Clicks one of the icons beside a parameter's name. */
  clickBeside(param: string, icon: 'Modulate' | 'Expose'): Promise<void> {
    return this.page.getByRole('button', { name: `${icon} ${this.#told(param)}` }).click();
  }

  async select(node: string): Promise<void> {
    await this.page.mouse.click(...(await nodePoint(this.page, this.#told(node))));
  }

  /** Types each value into the field of that name. */
  async type(values: Readonly<Record<string, number | string>>): Promise<void> {
    for (const [name, value] of Object.entries(values)) {
      const field = this.page.getByRole('textbox', { name: this.#told(name), exact: true });
      await field.fill(this.#told(`${value}`));
      await field.press('Enter');
    }
  }

  /** Takes the first match from the list of nodes, which is open. */
  async choose(search: string): Promise<void> {
    const field = this.page.getByRole('combobox', { name: 'Search nodes' });
    await field.fill(this.#told(search));
    await field.press('Enter');
    await field.waitFor({ state: 'detached' });
  }

  /** A point of the canvas, by shares of its width and height. */
  async spot(across: number, down: number): Promise<Point> {
    const box = await this.page.getByRole('img', { name: 'The graph' }).boundingBox();
    if (!box) throw new Error('The canvas is not shown.');
    return [box.x + across * box.width, box.y + down * box.height];
  }

  /** Goes by the piece's clock, which a busy machine slows. */
  async listen(seconds: number): Promise<void> {
    const clock = 'grainloomEditor.player.transport.time$.value';
    const until = (await this.page.evaluate<number>(clock)) + Math.min(seconds, this.habits.patience);
    const deadline = Date.now() + 30_000 + 1000 * seconds;
    while ((await this.page.evaluate<number>(clock)) < until) {
      if (Date.now() > deadline) throw new Error('The piece is not playing.');
      await this.page.waitForTimeout(50);
    }
  }

  /** Waits for text to show. Notices go too soon to rely on. */
  read(text: string): Promise<void> {
    return this.page.getByText(text).first().waitFor();
  }

  async picture(name: string, part: Locator | Page = this.page): Promise<void> {
    await this.habits.onPicture(this.#told(`pictures/${name}.png`), part);
  }
}
