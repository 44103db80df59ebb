/** The framing of GDB's remote serial protocol: `$text#xx`, where xx is the sum of the text's bytes. */

/** We tell GDB this size, and drop whatever is longer. */
export const MAX_PACKET_LENGTH = 0x4000;

const INTERRUPT = "\x03";
const CHECKSUM_DIGITS = 2;

export type Received =
  | { readonly kind: "packet"; readonly text: string }
  /** `garbled` asks us for a NAK; `resend` is one from GDB; `interrupt` is its Ctrl-C. */
  | { readonly kind: "garbled" | "resend" | "interrupt" };

export function hexByte(byte: number): string {
  return (byte & 0xff).toString(16).padStart(2, "0");
}

export function toHex(bytes: Iterable<number>): string {
  return Array.from(bytes, hexByte).join("");
}

/** Undefined unless the text is whole pairs of digits. */
export function fromHex(text: string): Uint8Array | undefined {
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) return undefined;
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

function checksum(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum += text.charCodeAt(index);
  return hexByte(sum);
}

/** No reply of ours holds a character that would need escaping. */
export function framePacket(text: string): string {
  return `$${text}#${checksum(text)}`;
}

/** Whether a connection begins as GDB's do. A web page that posts to the port does not. */
export function beginsAsGdb(text: string): boolean {
  return ["$", "+", "-", INTERRUPT].includes(text.charAt(0));
}

/** Takes the stream in pieces of any size, one character for each byte. */
export class PacketReader {
  private text: string | undefined;
  private sum: string | undefined;

  *read(piece: string): Generator<Received> {
    for (const character of piece) {
      const received = this.take(character);
      if (received !== undefined) yield received;
    }
  }

  private take(character: string): Received | undefined {
    if (character === "$") {
      this.text = "";
      this.sum = undefined;
    } else if (this.text === undefined) {
      if (character === INTERRUPT) return { kind: "interrupt" };
      if (character === "-") return { kind: "resend" };
    } else if (this.sum !== undefined) {
      this.sum += character;
      if (this.sum.length === CHECKSUM_DIGITS) return this.finish(this.text, this.sum);
    } else if (character === "#") this.sum = "";
    else if (this.text.length <= MAX_PACKET_LENGTH) this.text += character;
    return undefined;
  }

  private finish(text: string, sum: string): Received {
    this.text = undefined;
    const isWhole = text.length <= MAX_PACKET_LENGTH && sum.toLowerCase() === checksum(text);
    return isWhole ? { kind: "packet", text } : { kind: "garbled" };
  }
}
