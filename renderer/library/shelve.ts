import type { Controller } from "../controller.ts";
import type { HostFile } from "../host/host.ts";
import { toast } from "../ui/toast.tsx";
import { type Added, addFiles } from "./add-files.ts";

function describeAdded({ entries, fresh }: Added): string {
  if (fresh > 0) return `Added ${fresh} ${fresh === 1 ? "ROM" : "ROMs"} to the library`;
  return entries.length > 0 ? "Already in the library" : "No ROM was found";
}

/** Adds files to the library and says how that went. In a folder, only files named like ROMs are read. */
export async function shelve(controller: Controller, given: readonly HostFile[]): Promise<Added> {
  const { extensions } = await controller.survey.catalogueReady();
  const namedLikeRom = (name: string): boolean =>
    extensions.includes(name.toLowerCase().split(".").at(-1) ?? "");
  const files = given.filter(({ name, folder }) => folder === undefined || namedLikeRom(name));
  const added = await addFiles(controller.library, files, (done) =>
    toast(`Reading ${done + 1} of ${files.length}…`),
  );
  toast(describeAdded(added));
  const [first, ...others] = added.problems;
  if (others.length > 0)
    controller.report({ ...first, hint: `In all, ${others.length + 1} files were left out.` });
  else if (first !== undefined) controller.report(first);
  return added;
}
