import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Call it once the kernels are built: the library imports them. */
export async function writeSchema(folder: string): Promise<void> {
  const { createEngine, graphSchema } = await import('@grainloom/host');
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'graph.schema.json'), JSON.stringify(graphSchema(createEngine().catalog)));
}
