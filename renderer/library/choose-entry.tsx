import { showDialog } from "../ui/dialog.tsx";

/** Asks which of an archive's files to open. */
export function chooseEntry(message: string, entries: readonly string[]): Promise<string | undefined> {
  return showDialog<string>("Which one?", (close) => (
    <>
      <p class="quiet">{message}</p>
      <div class="choices">
        {entries.map((entry) => (
          <button type="button" key={entry} onClick={() => close(entry)}>
            {entry}
          </button>
        ))}
      </div>
    </>
  ));
}
