export const IO_START = 0x2000;
const IO_SIZE = 0x100;

export interface IoRegister {
  read(): number;
  /** Absent on a read-only register. */
  write?(value: number): void;
  /** Present only where reading has a side effect. */
  peek?(): number;
  /** What a reset writes: 0 unless given, and nothing if null. */
  readonly resetValue?: number | null;
}

/** The I/O page. Each peripheral adds its own registers, by their full address. */
export class IoMap {
  private readonly registers = new Array<IoRegister | undefined>(IO_SIZE).fill(undefined);

  add(address: number, register: IoRegister): void {
    this.registers[address - IO_START] = register;
  }

  /** Adds the bytes of a wider value, low byte first. */
  addWide(address: number, bytes: number, { read, write, resetValue }: IoRegister): void {
    for (let index = 0; index < bytes; index++) {
      const shift = index * 8;
      this.add(address + index, {
        read: () => (read() >> shift) & 0xff,
        write: write && ((value) => write((read() & ~(0xff << shift)) | (value << shift))),
        resetValue,
      });
    }
  }

  read(address: number, openBus: number): number {
    const register = this.registers[address - IO_START];
    return register === undefined ? openBus : register.read();
  }

  peek(address: number): number {
    const register = this.registers[address - IO_START];
    return register?.peek?.() ?? register?.read() ?? 0;
  }

  write(address: number, value: number): void {
    this.registers[address - IO_START]?.write?.(value);
  }

  reset(): void {
    for (const register of this.registers) {
      if (register !== undefined && register.resetValue !== null) register.write?.(register.resetValue ?? 0);
    }
  }
}
