import { signal } from "@preact/signals";
import { createDockview, type DockviewApi, type IContentRenderer, type ITabRenderer } from "dockview";
import { type JSX, render } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Link } from "../link.ts";
import { type Panel, panelsOf } from "../panels/panels.ts";
import { type PanelProps, PanelShown } from "./query.ts";

const THEME = { name: "pocketcore", className: "dockview-theme-light dock-theme" };
/** Of the dock's width. */
const SIDE_SHARE = 0.26;

/** The arrangement outlasts a reload of the ROM. */
let arrangement: { readonly titles: string; readonly layout: ReturnType<DockviewApi["toJSON"]> } | undefined;

function createContent(link: Link, { title, Content }: Panel): IContentRenderer {
  const element = Object.assign(document.createElement("div"), { className: "panel" });
  element.dataset.panel = title;
  return {
    element,
    init({ api }): void {
      const shown = signal(api.isVisible);
      api.onDidVisibilityChange(({ isVisible }) => {
        shown.value = isVisible;
      });
      const content = (
        <PanelShown.Provider value={shown}>
          <Content link={link} />
        </PanelShown.Provider>
      );
      render(content, element);
    },
    dispose: () => render(null, element),
  };
}

/** It has no close button, so no panel can get lost. */
function createTab(title: string): ITabRenderer {
  const element = Object.assign(document.createElement("span"), { className: "tab", textContent: title });
  return { element, init(): void {} };
}

function arrange(dock: DockviewApi, panels: readonly Panel[]): void {
  for (const { title, beside, direction = "within" } of panels) {
    const position = beside === undefined ? undefined : { referencePanel: beside, direction };
    const inactive = beside !== undefined && direction === "within";
    dock.addPanel({ id: title, title, component: title, tabComponent: title, position, inactive });
  }
  for (const side of ["Screen", "Registers"])
    dock.getPanel(side)?.group.api.setSize({ width: Math.round(dock.width * SIDE_SHARE) });
}

export function Dock({ link }: PanelProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = holder.current as HTMLElement;
    const panels = panelsOf(link);
    const titles = panels.map(({ title }) => title).join();
    const dock = createDockview(element, {
      theme: THEME,
      createComponent: ({ name }) => createContent(link, panels.find(({ title }) => title === name) as Panel),
      createTabComponent: ({ name }) => createTab(name),
    });
    dock.layout(element.clientWidth, element.clientHeight);
    if (arrangement?.titles === titles) dock.fromJSON(arrangement.layout);
    else arrange(dock, panels);
    return () => {
      arrangement = { titles, layout: dock.toJSON() };
      dock.dispose();
    };
  }, [link]);
  return <div class="dock" ref={holder} />;
}
