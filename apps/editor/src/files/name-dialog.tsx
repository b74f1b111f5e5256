import './files.css';
import { render } from 'preact';
import { Dialog } from '../ui/dialog.tsx';

/** No folders, and nothing that Windows refuses. */
const FILE_NAME = String.raw`\s*[^\s.\/\\:*?"<>\|][^\/\\:*?"<>\|]*`;

/** Asks what to call a graph's file. Undefined if the user cancels. */
export function askForName(title: string, suggestion: string): Promise<string | undefined> {
  const holder = document.body.appendChild(document.createElement('div'));
  return new Promise((resolve) => {
    const finish = (name?: string): void => {
      render(null, holder);
      holder.remove();
      resolve(name);
    };
    const submit = (event: Event): void => {
      event.preventDefault();
      const name = holder.querySelector('input')?.value.trim() ?? suggestion;
      finish(/\.jsonc?$/i.test(name) ? name : `${name}.json`);
    };
    render(
      <Dialog title={title} onClose={() => finish()}>
        <form class="one-field" onSubmit={submit}>
          <input
            aria-label="File name"
            title={'A name that does not start with a dot and has none of / \\ : * ? " < > |'}
            defaultValue={suggestion}
            pattern={FILE_NAME}
            required
            autofocus
          />
          <button class="primary">Save</button>
        </form>
      </Dialog>,
      holder,
    );
    holder.querySelector('input')?.select();
  });
}
