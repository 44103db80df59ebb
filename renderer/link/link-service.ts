import { InputError } from "../../cores/kit/input-error.ts";
import type { StopListening } from "../../cores/kit/listeners.ts";
import { restInput } from "../../engine/link/end.ts";
import { type Both, Link } from "../../engine/link/link.ts";
import { readPairFile } from "../../engine/link/pair-file.ts";
import { PairPlayer, PairRecorder } from "../../engine/link/pair-replay.ts";
import { checkPair, savePair, savePairCode } from "../../engine/link/pair-state.ts";
import { findPort } from "../../engine/link/ports.ts";
import { onMixedSound } from "../../engine/link/sound.ts";
import { runToRefresh } from "../../engine/play/frame-step.ts";
import type { Arrival } from "../../engine/play/saves/fit.ts";
import { findMismatch } from "../../engine/states/match.ts";
import { loneSubject } from "../saves/subject.ts";
import type { ServiceContext } from "../worker/service.ts";
import type { ServiceHost } from "../worker/service-host.ts";
import { type Half, halvesOf } from "./split-request.ts";

/** The least time between two reports that something has crossed. */
const TRAFFIC_MS = 100;

interface Joined {
  readonly link: Link;
  readonly first: ServiceHost;
  readonly subscriptions: readonly StopListening[];
}

/** The worker's half of a link. The page joins and leaves through the second machine's. */
export class LinkService {
  private joined: Joined | undefined;
  private trafficDue = 0;

  constructor(
    private readonly context: ServiceContext<"traffic">,
    private readonly host: ServiceHost,
  ) {}

  /** What the machine links by, if anything. */
  medium(): string | undefined {
    return findPort(this.context.emulator.machine)?.medium.name;
  }

  /** For a lone machine that has resumed, since it may have been saved in the middle of an exchange. */
  rest(): void {
    const { emulator } = this.context;
    const port = findPort(emulator.machine);
    if (port !== undefined) restInput(emulator, port);
  }

  /** From here on the first machine's loop runs both, and its states, rewinding and replays cover the pair. */
  join(): void {
    const { emulator, loop } = this.context;
    const { first } = this.host;
    if (first === undefined) throw new Error("only a second machine can join a link");
    if (first.loop.player.driver !== undefined)
      throw new InputError("The debugger cannot follow two linked machines.", "Close it first.");
    const link = new Link(first.emulator, emulator);
    const subscriptions = link.emulators.flatMap(
      ({ machine }) => findPort(machine)?.output.watch(() => this.noteTraffic()) ?? [],
    );
    this.joined = { link, first, subscriptions };

    first.loop.lead(loop);
    first.loop.sound.listenTo({ onSound: (rate, listener) => onMixedSound(link, rate, listener) });
    first.loop.player.driver = {
      runUntil(end: number): boolean {
        loop.player.pressHeldKeys();
        return link.runUntil(end) === "time";
      },
      stepFrame(): void {
        loop.player.pressHeldKeys();
        runToRefresh(link.first, link);
      },
    };
    first.find("saves").cover({
      time: link,
      players: [first.loop.player, loop.player],
      hasGuest: () => this.host.find("saves").isGuest(),
      picture: () => savePair(link),
      code: () => savePairCode(link),
      record: () => new PairRecorder(link),
    });
    this.host.find("saves").shareTimeline(first.find("saves"));
  }

  leave(): void {
    if (this.joined === undefined) return;
    const { link, first, subscriptions } = this.joined;
    this.joined = undefined;
    first.find("saves").cover(loneSubject(first.loop.player));
    first.loop.player.driver = undefined;
    first.loop.sound.listenTo(first.emulator);
    first.loop.lead(undefined);
    for (const stop of subscriptions) stop();
    link.unplug();
  }

  /** Stops time while the page sets up both machines. */
  hold(held: boolean): void {
    this.context.loop.hold("link", held);
  }

  /** Undefined if the file is of another pair than this one. */
  split(file: Arrival): Both<Half> | undefined {
    const { link } = this.requireJoined();
    const pair = readPairFile(file);
    if (link.emulators.some((emulator, side) => findMismatch(emulator, pair.states[side]))) return undefined;
    checkPair(link, pair);
    return halvesOf(pair);
  }

  /** Each machine has loaded its half. This adds what was crossing, or plays the replay. */
  complete(file: Arrival): void {
    const { link, first } = this.requireJoined();
    const pair = readPairFile(file);
    if (pair.replays === undefined) link.move(() => {}, pair.wires);
    else first.find("saves").play(new PairPlayer(link, pair), pair.replays[0].recording.seconds);
  }

  private requireJoined(): Joined {
    if (this.joined === undefined) throw new InputError("The two machines are no longer linked.");
    return this.joined;
  }

  private noteTraffic(): void {
    const now = performance.now();
    if (now < this.trafficDue) return;
    this.trafficDue = now + TRAFFIC_MS;
    this.context.emit("traffic");
  }
}
