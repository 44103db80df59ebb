import { InputError } from "../../cores/kit/input-error.ts";
import { DEVICE_VERSION, type Device } from "../../cores/machines/e0c6s46/device.ts";
import { DEVICES, findDevice } from "../../cores/machines/e0c6s46/devices/index.ts";
import type { InputFile } from "../family.ts";
import { checkRomSize } from "../limits.ts";
import { type Rom, toRom } from "../rom.ts";
import { readYaml } from "../yaml-file.ts";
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
  const [document, another] = readYaml(file);
  const value = document?.value;
  if (typeof value !== "object" || Array.isArray(value) || another !== undefined) {
    throw new InputError(
      `${file.name} is not a device file: it has no fields, or more than one set.`,
      SEE_MANUAL,
    );
  }
  const { like, ...fields }: Record<string, unknown> = { ...value };
  checkVersion(file.name, fields.version);
  return document.check(DEVICE_SCHEMA, SEE_MANUAL, { ...inherited(file.name, like), ...fields });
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
