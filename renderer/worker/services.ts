import { CaptureService } from "../capture/capture-service.ts";
import { DebuggerService } from "../debugger/worker/service.ts";
import { CardService } from "../equipment/card-service.ts";
import { RumbleService } from "../input/rumble-service.ts";
import { LinkService } from "../link/link-service.ts";
import { PaceService } from "../pace/pace-service.ts";
import { CallService } from "../pet-calls/call-service.ts";
import { SavesService } from "../saves/saves-service.ts";
import type { ServiceContext } from "./service.ts";

export const SERVICES = {
  calls: CallService,
  capture: CaptureService,
  card: CardService,
  debugger: DebuggerService,
  link: LinkService,
  saves: SavesService,
  pace: PaceService,
  rumble: RumbleService,
};

export type ServiceName = keyof typeof SERVICES;
export type Service<Name extends ServiceName> = InstanceType<(typeof SERVICES)[Name]>;

export type ServiceEvent<Name extends ServiceName> =
  ConstructorParameters<(typeof SERVICES)[Name]>[0] extends ServiceContext<infer Event> ? Event : never;

/** A service as the page sees it: the same methods, each answering later. */
export type Remote<Name extends ServiceName> = {
  readonly [Method in keyof Service<Name>]: Service<Name>[Method] extends (
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};
