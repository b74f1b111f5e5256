import type { RecipeInput } from '@grainloom/host/recipe';
import { sha256Of } from '../files/sha256.ts';
import type { GraphFiles } from '../files/documents.ts';

/** The same files, with a list of those that have been read. */
export function hashingFiles(files: GraphFiles): GraphFiles & { readonly inputs: readonly RecipeInput[] } {
  const inputs: RecipeInput[] = [];
  return {
    inputs,
    changes$: files.changes$,
    add: (file) => files.add(file),
    async read(name, maxBytes) {
      const bytes = await files.read(name, maxBytes);
      inputs.push({ name, sha256: await sha256Of(bytes) });
      return bytes;
    },
  };
}
