import { type Document, isNode, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { InputError } from "../../cores/kit/input-error.ts";
import { DEVICE_VERSION, type Device } from "../../cores/machines/e0c6s46/device.ts";
import { DEVICES, findDevice } from "../../cores/machines/e0c6s46/devices/index.ts";
import { decodeLines } from "../../toolchain/source/text.ts";
import type { InputFile } from "../family.ts";
import { checkRomSize } from "../limits.ts";
import { type Rom, toRom } from "../rom.ts";
import { type DeviceChoice, E0C6S46_FAMILY } from "./e0c6s46.ts";
import { DEVICE_SCHEMA } from "./e0c6s46-device-schema.ts";

const SEE_MANUAL = "docs/device-files.md describes the format.";

/** Reads a program for a device of the user's own. */
export function identifyForDevice(file: InputFile, device: Device): Rom {
  checkRomSize(file.name, file.bytes.length);
  const choice: DeviceChoice = { id: device.id, name: device.name, device };
  return toRom(file, E0C6S46_FAMILY, E0C6S46_FAMILY.adopt(file, choice));
}

/** A device file is YAML, or JSON. */
export function readDeviceFile(file: InputFile): Device {
  const lineCounter = new LineCounter();
  // Text pasted from a web page has no-break spaces.
  const text = decodeLines(file).join("\n").replaceAll("\u00a0", " ");
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const placeAt = (offset?: number): string =>
    offset === undefined ? file.name : `${file.name}:${lineCounter.linePos(offset).line}`;
  const [syntaxError] = document.errors;
  if (syntaxError !== undefined) {
    throw new InputError(
      `${placeAt(syntaxError.pos[0])}: this is not YAML: ${syntaxError.message}.`,
      SEE_MANUAL,
    );
  }

  const { like, ...fields } = fieldsOf(file.name, document);
  checkVersion(file.name, fields.version);
  const result = DEVICE_SCHEMA.safeParse({ ...inherited(file.name, like), ...fields }, { reportInput: true });
  if (result.success) return result.data;
  // A misspelt field also causes a missing one, and says more.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
  throw new InputError(
    `${placeAt(offsetOf(document, path))}: ${path.join(".")} ${explain(issue)}.`,
    SEE_MANUAL,
  );
}

function fieldsOf(name: string, document: Document): Record<string, unknown> {
  let fields: unknown;
  try {
    fields = document.toJS();
  } catch (error) {
    throw new InputError(`${name} is not a device file: ${(error as Error).message}.`, SEE_MANUAL);
  }
  if (typeof fields === "object" && fields !== null && !Array.isArray(fields)) return { ...fields };
  throw new InputError(`${name} is not a device file: it has no fields.`, SEE_MANUAL);
}

function checkVersion(name: string, version: unknown): void {
  if (version === DEVICE_VERSION) return;
  if (typeof version === "number" && version > DEVICE_VERSION) {
    throw new InputError(
      `${name} is a device file of version ${version}, which is too new.`,
      "Update Pocketcore.",
    );
  }
  throw new InputError(`${name} is not a device file: it lacks "version: ${DEVICE_VERSION}".`, SEE_MANUAL);
}

/** All that a built-in device has, except its identity. */
function inherited(name: string, like: unknown): Partial<Device> {
  if (like === undefined) return {};
  const base = typeof like === "string" ? findDevice(like.trim().toLowerCase()) : undefined;
  if (base !== undefined) return { ...base, id: undefined, name: undefined };
  throw new InputError(
    `${name}: like names no built-in device.`,
    `They are ${DEVICES.map(({ id }) => id).join(", ")}.`,
  );
}

/** Where a field is, or else the nearest thing that holds it. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number | undefined {
  if (path.length === 0) return undefined;
  const node = document.getIn(path, true);
  return isNode(node) ? node.range?.[0] : offsetOf(document, path.slice(0, -1));
}

function explain(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys") return "is not a known field";
  if (issue.code === "invalid_type" && issue.input === undefined) return "is missing";
  if (issue.code === "invalid_value") return `must be one of ${issue.values.join(", ")}`;
  // Our own messages continue the sentence; the library's begin one.
  return /^[a-z]/.test(issue.message) ? issue.message : `is wrong. ${issue.message}`;
}
