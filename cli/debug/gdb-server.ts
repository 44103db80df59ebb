import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../cores/kit/input-error.ts";
import { beginsAsGdb } from "../../engine/gdb/packets.ts";
import { checkServesGdb } from "../../engine/gdb/registers.ts";
import { GdbStub } from "../../engine/gdb/stub.ts";
import { INTERRUPTED } from "../exit-status.ts";
import { runInSlices } from "../run/slices.ts";
import { printError } from "../terminal.ts";
import type { Session } from "./session.ts";

const LOOPBACK = "127.0.0.1";

/** Serves one GDB at a time, until the program ends or GDB kills it or detaches. */
export async function serveGdb(session: Session, port: number): Promise<void> {
  const { debug, serial } = session;
  const { emulator } = debug;
  checkServesGdb(debug);
  const server = createServer({ noDelay: true });
  const ended = new GdbServer(session, server).ended;
  await listen(server, port);
  printError(`Waiting for GDB: target remote ${LOOPBACK}:${(server.address() as AddressInfo).port}`);
  const ending = await ended.finally(() => server.close());

  if (ending === "detached" && emulator.machine.description.canExit) {
    debug.close();
    if (!(await runInSlices(emulator, Number.POSITIVE_INFINITY, () => serial.flush())))
      process.exitCode = INTERRUPTED;
  }
  const { crash, exitStatus } = emulator.machine;
  if (crash !== undefined) printError(`pocketcore: ${emulator.rom.name} stopped: ${crash}.`);
  process.exitCode ??= exitStatus;
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "it is in use" : code === "EACCES" ? "that is not permitted" : code;
    throw new InputError(
      `Cannot listen on port ${port}: ${cause}.`,
      "Choose another, or 0 for any free port.",
    );
  }
}

class GdbServer {
  readonly ended: Promise<GdbStub["ending"]>;
  private readonly sockets = new Set<Socket>();
  private busy = false;

  constructor(
    private readonly session: Session,
    server: Server,
  ) {
    this.ended = new Promise((resolve, reject) => {
      server.on("connection", (socket) => {
        this.converse(socket).then((ending) => ending && resolve(ending), reject);
      });
    });
    const hangUp = (): void => {
      for (const socket of this.sockets) socket.destroySoon();
    };
    this.ended.then(hangUp, hangUp);
  }

  /** Undefined if the connection was not GDB's, or just went away; the machine then waits for another. */
  private async converse(socket: Socket): Promise<GdbStub["ending"]> {
    const line = new Line(socket);
    this.sockets.add(socket);
    socket.on("close", () => this.sockets.delete(socket));
    const first = await line.next();
    if (this.busy || !beginsAsGdb(first)) {
      socket.destroy();
      return undefined;
    }
    this.busy = true;
    const { debug, serial } = this.session;
    const stub = new GdbStub(debug, (text) => socket.write(text, "latin1"));
    stub.receive(first);
    while (stub.ending === undefined && line.isOpen) {
      if (stub.running) {
        stub.advance();
        serial.flush();
        await setImmediate();
      }
      stub.receive(stub.running || stub.ending !== undefined ? line.take() : await line.next());
    }
    stub.close();
    this.busy = false;
    return stub.ending;
  }
}

/** What has come from a socket, one character for each byte. */
class Line {
  private waiting = "";
  private closed = false;
  private wake: (() => void) | undefined;

  constructor(socket: Socket) {
    socket.setEncoding("latin1");
    socket.on("data", (text: string) => {
      this.waiting += text;
      this.wake?.();
    });
    // A reset is followed by a close.
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      this.closed = true;
      this.wake?.();
    });
  }

  get isOpen(): boolean {
    return !this.closed || this.waiting !== "";
  }

  take(): string {
    const text = this.waiting;
    this.waiting = "";
    return text;
  }

  /** Empty once the socket has closed. */
  async next(): Promise<string> {
    if (this.waiting === "" && !this.closed) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.take();
  }
}
