import { shapeOf, type Catalog, type Engine, type GraphDocument } from '@grainloom/core';
import { addedPluginOf, Keyboard } from '@grainloom/host';
import { toNodeType, type TypeList } from '../model/node-types.ts';
import { findUpgrades, type Upgrade } from './upgrades.ts';

/** What the editor asks of its worker, where the node types are. */
export type EditorQuestions = {
  types(): { readonly types: TypeList; readonly keyboardTypes: readonly string[] };
  upgrades(document: GraphDocument): Upgrade[];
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

export const editorQuestions = ({ catalog }: Engine): EditorQuestions => ({
  types: () => ({
    types: listTypes(catalog),
    keyboardTypes: catalog.definitions
      .filter(({ services }) => Object.values(services).includes(Keyboard))
      .map(({ type }) => type),
  }),
  upgrades: (document) => findUpgrades(document, catalog),
});
