import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDialog } from "../ui/dialog.tsx";

export interface SettingsSection {
  readonly title: string;
  readonly Content: () => JSX.Element;
}

const sections: SettingsSection[] = [];

/** Sections are shown in the order in which they were added. */
export function addSettingsSection(section: SettingsSection): void {
  sections.push(section);
}

function SettingsPages({ first }: { readonly first: SettingsSection }): JSX.Element {
  const [shown, setShown] = useState(first);
  return (
    <div class="settings">
      <nav aria-label="Sections">
        {sections.map((section) => (
          <button
            type="button"
            key={section.title}
            class="settings-tab"
            aria-current={section === shown}
            autofocus={section === first}
            onClick={() => setShown(section)}
          >
            {section.title}
          </button>
        ))}
      </nav>
      <section aria-label={shown.title}>
        <shown.Content />
      </section>
    </div>
  );
}

export async function showSettings(title?: string): Promise<void> {
  const first = sections.find((section) => section.title === title) ?? sections[0];
  await showDialog("Settings", () => <SettingsPages first={first} />, "wide");
}
