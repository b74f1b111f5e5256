import { unplug } from '../model/edits.ts';
import type { LooseCable } from '../model/new-node.ts';
import { clientOf, reachOf, type CanvasParts, type Gesture } from './gesture.ts';
import { landOnNode, landOnPort, plug, type Landing } from './patching.ts';
import { pointOf, portOf, type Cable, type Socket } from './scene.ts';

/** Of several cables in one input: one from a selected node, or else the newest. */
function cableToLift(cables: readonly Cable[], { node, port }: Socket): Cable | undefined {
  const entering = cables.filter(({ to }) => to.node === node && to.port === port);
  return entering.findLast(({ from }) => from.node.is_selected) ?? entering.at(-1);
}

/** Draws a new cable from a port, or pulls one off an input. With Shift it is always a new one. */
export function startCableGesture(parts: CanvasParts, pressed: Socket, press: PointerEvent): Gesture {
  const { store, notices, player, scene, viewport, painter } = parts;
  const old = press.shiftKey ? undefined : cableToLift(scene.cables, pressed);
  const [anchor, lifted] = [old?.from ?? pressed, old?.link];
  const cable: LooseCable = {
    port: { node: anchor.node.key, port: anchor.port.name },
    fixedTo: anchor.port.side,
    portType: anchor.port.type ?? '',
  };

  function landingAt(event: PointerEvent): Landing | 'ground' | 'nowhere' {
    const [client, types] = [clientOf(event), player.types$.value];
    if (document.elementFromPoint(...client) !== parts.view.canvas) return 'nowhere';
    const at = viewport.toGraph(client);
    const socket = scene.socketAt(at, 1.4 * reachOf(event, viewport.scale));
    const node = socket?.node ?? scene.nodeAt(at);
    if (!node) return 'ground';
    const isOwn = node === anchor.node;
    if (socket && !(isOwn && socket.port.side === cable.fixedTo)) {
      return landOnPort(store.document, types, cable, portOf(socket));
    }
    return isOwn || node === old?.to.node ? 'nowhere' : landOnNode(store.document, types, cable, node.key);
  }

  function socketOf(landing: Landing): Socket | undefined {
    if (!('link' in landing)) return undefined;
    const { from, to } = landing.link;
    return scene.socket(cable.fixedTo === 'output' ? { ...to, side: 'input' } : { ...from, side: 'output' });
  }

  function dropOnGround(event: PointerEvent): void {
    if (lifted) return store.edit((graph) => unplug(graph, lifted));
    const client = clientOf(event);
    return parts.requestNode({
      at: viewport.toGraph(client),
      client,
      cable: cable.portType ? cable : undefined,
    });
  }

  return {
    move(event) {
      const landing = landingAt(event);
      const target = typeof landing === 'string' ? undefined : socketOf(landing);
      const end = target ? pointOf(target) : viewport.toGraph(clientOf(event));
      painter.showHeld({
        anchor,
        lifted,
        end,
        isRefused: typeof landing !== 'string' && 'refusal' in landing,
      });
    },
    end(event, hasMoved) {
      painter.showHeld(undefined);
      if (!hasMoved) return store.select([pressed.node.key]);
      const landing = landingAt(event);
      if (landing === 'nowhere') return undefined;
      if (landing === 'ground') return dropOnGround(event);
      if ('refusal' in landing)
        return notices.show({ kind: 'warning', key: 'link', message: landing.refusal });
      return store.edit((graph) => plug(graph, player.types$.value, landing, lifted));
    },
    cancel: () => painter.showHeld(undefined),
  };
}
