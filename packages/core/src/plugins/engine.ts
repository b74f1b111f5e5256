import 'reflect-metadata/lite';
import { Container, type ServiceIdentifier } from 'inversify';
import type { GraphDocument } from '../document/document.ts';
import { FileLoader, ReadingCache } from '../plan/file-loader.ts';
import type { Plan, PlanTarget } from '../plan/plan.ts';
import { Planner } from '../plan/planner.ts';
import { Run } from '../runtime/run.ts';
import { Catalog } from './catalog.ts';
import { explainInjection, unoffered } from './injection-faults.ts';
import { CONTRIBUTION, type Contribution, type Plugin } from './plugin.ts';
import {
  AddedTypes,
  Cures,
  Diagnostics,
  FileAccess,
  provide,
  SoundDecoding,
  TextDecoding,
  TurnListener,
  type GetService,
  type Provider,
  type Service,
} from './services.ts';

export interface EngineOptions {
  readonly plugins?: readonly Plugin[];
  /** The host's services. A plugin that offers the same one replaces it. */
  readonly services?: readonly Provider[];
}

const FALLBACK_SERVICES = [
  provide(TextDecoding, () => (bytes) => new TextDecoder().decode(bytes)),
  provide(SoundDecoding, () => async () => undefined),
  provide(Cures, () => ({
    loadPlugin: () => 'Load it first.',
    listTypes: 'The node reference lists the types.',
  })),
  provide(AddedTypes, () => () => true),
  provide(TurnListener, () => ({})),
  provide(Diagnostics, () => ({ report: () => undefined })),
  provide(FileAccess, () => ({ read: () => Promise.reject(new Error('this host has no files.')) })),
];

function servicesOf(scope: Container): GetService {
  return <T>(service: Service<T>): T => {
    const identifier = service as ServiceIdentifier<T>;
    const { fallback } = service as { readonly fallback?: (get: GetService) => T };
    if (fallback && !scope.isBound(identifier))
      scope.bind(identifier).toConstantValue(fallback(servicesOf(scope)));
    if (!scope.isBound(identifier))
      throw unoffered(typeof service === 'symbol' ? service.description : service.name);
    try {
      return scope.get(identifier);
    } catch (error) {
      throw explainInjection(error);
    }
  };
}

function scopeWith(providers: readonly Provider[], parent?: Container): Container {
  const scope = new Container({ parent });
  const offers = new Map([...FALLBACK_SERVICES, ...providers].map((offer) => [offer.service, offer]));
  for (const { service, create } of offers.values()) {
    const binding = scope.bind(service as ServiceIdentifier);
    try {
      (create
        ? binding.toDynamicValue(() => create(servicesOf(scope)))
        : binding.toSelf()
      ).inSingletonScope();
    } catch (error) {
      // It is kept for the node that asks for the service, so that the node can be named.
      binding.toDynamicValue(() => {
        throw error;
      });
    }
  }
  return scope;
}

/** The services of a host, for its own use outside any run. */
export const resolveServices = (providers: readonly Provider[]): GetService =>
  servicesOf(scopeWith(providers));

/** Plans and runs graphs with a set of plugins. Engines share nothing, and nor do the runs of one engine. */
export class Engine {
  readonly #container = new Container();
  readonly #hostServices: readonly Provider[];

  constructor({ plugins = [], services = [] }: EngineOptions = {}) {
    this.#hostServices = services;
    this.#container.bind(Catalog).toSelf();
    this.#container.bind(ReadingCache).toConstantValue(new ReadingCache());
    this.#container.bind(FileLoader).toSelf();
    this.#container.bind(Planner).toSelf();
    this.load(...plugins);
  }

  /** Made anew each time, so that it holds the plugins that were loaded late. */
  get catalog(): Catalog {
    return this.#createScope().get(Catalog);
  }

  /** Adds plugins, or none of them if two would claim one type. */
  load(...plugins: readonly Plugin[]): void {
    Catalog.refuseClashes([...this.#contributions(), ...plugins]);
    this.#container.load(...plugins);
  }

  /** Checks a graph and reads its files. The plan holds the problems, and every node that can run despite them. */
  plan(document: GraphDocument, target: PlanTarget = 'output'): Promise<Plan> {
    return this.#createScope().get(Planner).plan(document, target);
  }

  start(plan: Plan): Run {
    return new Run(plan, servicesOf(this.#createScope()));
  }

  #contributions(): Contribution[] {
    return this.#container.getAll<Contribution>(CONTRIBUTION);
  }

  #createScope(): Container {
    const offers = [...this.#hostServices, ...this.#contributions().flatMap(({ services }) => services)];
    return scopeWith(offers, this.#container);
  }
}
