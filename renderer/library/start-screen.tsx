import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import logo from "../../build/icons/icon.svg";
import { PageMenu } from "../commands/page-menu.tsx";
import type { Controller } from "../controller.ts";
import { CommandButton } from "../ui/command-button.tsx";
import { Icon } from "../ui/icon.tsx";
import { DemoCard, RomCard } from "./cards.tsx";
import { SEARCH_ID } from "./install.ts";
import { inShelfOrder, matches } from "./listing.ts";

interface StartProps {
  readonly controller: Controller;
}

function OwnRoms({ controller }: StartProps): JSX.Element {
  const [query, setQuery] = useState("");
  const own = inShelfOrder(controller.library.entries.value).filter(
    ({ source }) => typeof source !== "string",
  );
  const shown = own.filter(({ title, machine, source }) => matches(query, [title, machine.name, ...source]));
  return (
    <section aria-labelledby="own-heading" class={own.length === 0 ? "own empty" : "own"}>
      <div class="own-bar">
        <div>
          <h2 id="own-heading">{own.length === 0 ? "Play your own" : "Your library"}</h2>
          {own.length === 0 && <p class="quiet">Drop ROMs, zips or a folder anywhere in this window.</p>}
        </div>
        {own.length > 0 && (
          <label class="search">
            <Icon name="search" />
            <input
              id={SEARCH_ID}
              type="search"
              aria-label="Search the library"
              placeholder="Search"
              value={query}
              onInput={(event) => setQuery(event.currentTarget.value)}
            />
          </label>
        )}
        <button type="button" class="button" onClick={() => controller.runCommand("add-files")}>
          Add files
        </button>
        <button type="button" class="button" onClick={() => controller.runCommand("add-folder")}>
          Add a folder
        </button>
      </div>
      {shown.length > 0 && (
        <ul class="roms">
          {shown.map((entry) => (
            <RomCard key={entry.key} controller={controller} entry={entry} />
          ))}
        </ul>
      )}
      {own.length > 0 && shown.length === 0 && (
        <p class="quiet no-match" role="status">
          Nothing in the library matches “{query}”.
        </p>
      )}
    </section>
  );
}

export function StartScreen({ controller }: StartProps): JSX.Element {
  const { survey } = controller;
  useEffect(() => survey.requestPreviews(), [survey]);
  return (
    <main class="start">
      <header class="brand">
        <img src={logo} alt="" />
        <div class="brand-name">
          <h1>Pocketcore</h1>
          <p class="quiet">An emulator for pocket machines</p>
        </div>
        <button type="button" class="button primary" onClick={() => controller.runCommand("open")}>
          <Icon name="open" />
          Open a ROM
        </button>
        <CommandButton controller={controller} id="settings" icon="settings" />
        <PageMenu controller={controller} />
      </header>
      <section aria-labelledby="demos-heading">
        <h2 id="demos-heading">Try a demo</h2>
        <div class="demos">
          {survey.catalogue.value?.demos.map((demo) => (
            <DemoCard key={demo.name} controller={controller} demo={demo} />
          ))}
        </div>
      </section>
      <OwnRoms controller={controller} />
    </main>
  );
}
