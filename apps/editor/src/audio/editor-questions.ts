import { shapeOf, type Catalog, type Engine, type GraphDocument, type PortRef } from '@grainloom/core';
import { addedPluginOf, Keyboard } from '@grainloom/host';
import { toNodeType, type TypeList } from '../model/node-types.ts';
import { arrivingLength } from './arriving-length.ts';
import { findUpgrades, type Upgrade } from './upgrades.ts';

/** What the editor asks of its worker, where the node types are. */
export type EditorQuestions = {
  types(): { readonly types: TypeList; readonly keyboardTypes: readonly string[] };
  upgrades(document: GraphDocument): Upgrade[];
  arrivingLength(document: GraphDocument, input: PortRef): Promise<number | undefined>;
};

function listTypes(catalog: Catalog): TypeList {
  const outputs = catalog.definitions.flatMap((definition) => Object.values(shapeOf(definition, {}).outputs));
  const portTypes = new Set(outputs.map(({ type }) => type.name));
  return {
    nodes: catalog.definitions.map((definition) => ({
      ...toNodeType(definition),
      plugin: addedPluginOf(catalog, definition.type),
    })),
    pictured: [...portTypes].filter((name) => catalog.viewOf(name)?.live !== undefined),
    nodeViews: new Map(
      catalog.definitions.flatMap(({ type }) => {
        const view = catalog.nodeViewOf(type);
        return view?.live ? [[type, { drags: view.drags }]] : [];
      }),
    ),
  };
}

export const editorQuestions = (engine: Engine): EditorQuestions => ({
  types: () => ({
    types: listTypes(engine.catalog),
    keyboardTypes: engine.catalog.definitions
      .filter(({ services }) => Object.values(services).includes(Keyboard))
      .map(({ type }) => type),
  }),
  upgrades: (document) => findUpgrades(document, engine.catalog),
  arrivingLength: (document, input) => arrivingLength(engine, document, input),
});
