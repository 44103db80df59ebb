import { InputError } from "../../cores/kit/input-error.ts";
import { ByteReader } from "./byte-reader.ts";
import { ELF_EXECUTABLE, type Elf, MACHINE_ARM, readElf, wrongMachine } from "./elf.ts";

const SECTION_ARM_ATTRIBUTES = 0x70000003;
const ATTRIBUTES_VERSION = 0x41;
const LENGTH_BYTES = 4;
const TAG_FILE = 1;
const TAG_CPU_RAW_NAME = 4;
const TAG_CPU_NAME = 5;
const TAG_CPU_ARCH = 6;
const TAG_COMPATIBILITY = 32;

/** By the value of the build attribute Tag_CPU_arch. */
const ARCHITECTURES = [
  ...["ARMv3", "ARMv4", "ARMv4T", "ARMv5T", "ARMv5TE", "ARMv5TEJ", "ARMv6", "ARMv6KZ", "ARMv6T2"],
  ...["ARMv6K", "ARMv7", "ARMv6-M", "ARMv6S-M", "ARMv7E-M"],
];
const NEWEST_SUPPORTED = ARCHITECTURES.indexOf("ARMv4T");
const BUILD_HINT = "Build it with arm-none-eabi-gcc -march=armv4t.";

/** Reads a linked program for ARMv4T or earlier; says what any other ELF file is in an InputError. */
export function readArmElf(name: string, bytes: Uint8Array): Elf {
  const elf = readElf(name, bytes);
  if (elf.machine !== MACHINE_ARM) throw wrongMachine(name, elf.machine);
  if (elf.dynamic) throw new InputError(`${name} needs an operating system's dynamic linker.`, BUILD_HINT);
  if (elf.type !== ELF_EXECUTABLE || elf.segments.length === 0) {
    throw new InputError(
      `${name} is an object file or a library, not a linked program.`,
      "Link it first: leave out the compiler's -c.",
    );
  }
  if ((architectureTag(elf) ?? 0) > NEWEST_SUPPORTED) {
    throw new InputError(
      `${name} was built for ${armArchitecture(elf)}, and the newest architecture emulated is ARMv4T.`,
      BUILD_HINT,
    );
  }
  return elf;
}

/** What the build attributes say that the program needs, such as "ARMv4T". Old tools record nothing. */
export function armArchitecture(elf: Elf): string | undefined {
  const tag = architectureTag(elf);
  return tag === undefined ? undefined : (ARCHITECTURES[tag] ?? "ARMv8 or later");
}

function architectureTag(elf: Elf): number | undefined {
  const section = elf.sections.find(({ type }) => type === SECTION_ARM_ATTRIBUTES);
  if (section?.bytes[0] !== ATTRIBUTES_VERSION) return undefined;
  const vendors = new ByteReader(elf.name, "list of build attributes", section.bytes.subarray(1));
  while (!vendors.atEnd) {
    const vendor = vendors.take(vendors.uint32() - LENGTH_BYTES);
    if (vendor.string() !== "aeabi" || vendor.uint8() !== TAG_FILE) continue;
    return findArchitecture(vendor.take(vendor.uint32() - LENGTH_BYTES - 1));
  }
  return undefined;
}

function findArchitecture(attributes: ByteReader): number | undefined {
  while (!attributes.atEnd) {
    const tag = attributes.uleb128();
    if (tag === TAG_CPU_ARCH) return attributes.uleb128();
    // Past 32, odd tags hold strings and even ones numbers.
    const isString =
      tag > TAG_COMPATIBILITY ? tag % 2 === 1 : tag === TAG_CPU_RAW_NAME || tag === TAG_CPU_NAME;
    if (!isString) attributes.uleb128();
    if (isString || tag === TAG_COMPATIBILITY) attributes.string();
  }
  return undefined;
}
