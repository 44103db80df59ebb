import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Controller } from "../controller.ts";
import type { RomSource } from "../worker/messages.ts";
import { Icon, IconButton } from "./icon.tsx";

function MachineChooser({
  controller,
  source,
}: {
  readonly controller: Controller;
  readonly source: RomSource;
}): JSX.Element {
  const [machine, setMachine] = useState("");
  useEffect(() => void controller.survey.catalogueReady(), [controller]);
  return (
    <div class="notice-actions">
      <select
        aria-label="Machine"
        value={machine}
        onChange={(event) => setMachine(event.currentTarget.value)}
      >
        <option value="" disabled>
          Choose a machine
        </option>
        {controller.survey.catalogue.value?.machines.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <button
        type="button"
        class="button"
        disabled={machine === ""}
        onClick={() => controller.open(source, machine)}
      >
        Run
      </button>
    </div>
  );
}

/** What went wrong, shown over whatever is playing and without stopping it. */
export function NoticeBar({ controller }: { readonly controller: Controller }): JSX.Element | null {
  const notice = controller.notice.value;
  if (notice === undefined) return null;
  return (
    <div class="notice" role="alert">
      <Icon name="alert" />
      <div class="notice-body">
        <p>{notice.message}</p>
        {notice.hint !== undefined && <p class="quiet">{notice.hint}</p>}
        {notice.unrecognised !== undefined && (
          <MachineChooser controller={controller} source={notice.unrecognised} />
        )}
      </div>
      <IconButton icon="close" label="Dismiss" onClick={() => controller.dismissNotice()} />
    </div>
  );
}
