import { messageOf } from '../problems.ts';

export const unoffered = (name: string | undefined, user?: string): Error =>
  new Error(
    `nothing offers the service "${name}"${user ? `, which "${user}" injects` : ''}. ` +
      'Add its provide(…) to the "services" of definePlugin, or load the plugin that has it.',
  );

/** Puts inversify's errors in a plugin author's terms. Any other error stays as it is. */
export function explainInjection(error: unknown): unknown {
  const message = messageOf(error);
  const [, undecorated] = /missing metadata on type "(.*?)"/.exec(message) ?? [];
  if (undecorated !== undefined) {
    return new Error(
      `the service "${undecorated}" has a constructor parameter with no @inject. Write @inject(Service) before each.`,
    );
  }
  const [, name, user] =
    /^No bindings found for service: "(?:Symbol\()?(.*?)\)?"[^]*?bindings for "(.*?)"/.exec(message) ?? [];
  return name === undefined ? error : unoffered(name, user);
}
