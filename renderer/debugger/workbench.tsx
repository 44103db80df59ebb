import "dockview/dist/styles/dockview.css";
import "./debugger.css";
import { type Signal, signal } from "@preact/signals";
import type { JSX } from "preact";
import { addCommands } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import type { HostFile } from "../host/host.ts";
import { toast } from "../ui/toast.tsx";
import { Link } from "./link.ts";
import type { Notes } from "./notes.ts";
import { Project } from "./project.ts";
import { followRebuilds } from "./rebuilds.ts";
import { Dock } from "./ui/dock.tsx";
import { RunBar, runCommands } from "./ui/run-bar.tsx";

/** The debugger in the window. While it is open it moves on to each new game. */
export class Workbench {
  private readonly project = new Project();
  private readonly link = signal<Link | undefined>(undefined);
  private wanted = false;
  private inherited: Notes | undefined;

  constructor(
    private readonly controller: Controller,
    private readonly view: Signal<JSX.Element | undefined>,
    private readonly latestFile: () => HostFile | undefined,
  ) {
    addCommands(() => (this.link.value === undefined ? [] : runCommands(this.link.value)));
    controller.beforePlay.push((game) => (this.wanted ? this.attach(game) : undefined));
    controller.game.subscribe((game) => {
      this.detach();
      if (game === undefined) this.wanted = false;
    });
  }

  async toggle(): Promise<void> {
    const game = this.controller.game.value;
    if (game === undefined) return;
    this.wanted = !this.wanted;
    if (!this.wanted) {
      this.detach();
      if (game.live) await game.call("debugger").close();
    } else if (game.live) await this.attach(game);
    else await this.controller.reopen({});
  }

  private async attach(game: Game): Promise<void> {
    const link = new Link(this.controller, game, this.project);
    await link.open(this.inherited);
    if (!this.wanted || game !== this.controller.game.value) return link.close();
    this.reloadWhenRebuilt(link);
    this.link.value = link;
    this.view.value = (
      <main class="debugger" key={game.id}>
        <RunBar link={link} />
        <Dock link={link} />
      </main>
    );
  }

  private detach(): void {
    this.link.peek()?.close();
    this.link.value = undefined;
    this.view.value = undefined;
  }

  private reloadWhenRebuilt(link: Link): void {
    const { source, rom } = link.game;
    if (typeof source === "string" || source.length > 1) return;
    const [{ name, bytes: loaded }] = source;
    const findFiles = (): HostFile[] =>
      [this.latestFile(), this.project.find(name)].filter((file): file is HostFile => file?.name === name);
    const reload = async (bytes: Uint8Array): Promise<void> => {
      this.inherited = link.notes;
      const game = await this.controller.open([{ name, bytes }], rom.description.id);
      this.inherited = undefined;
      if (game !== undefined) toast(`${name} was rebuilt, and has started again.`);
    };
    link.onClose(followRebuilds(findFiles, loaded, reload));
  }
}
