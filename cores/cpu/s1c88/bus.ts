/** All that the CPU knows of a machine. Addresses are physical, 24 bits wide. */
export interface S1C88Bus {
  read(address: number): number;
  write(address: number, value: number): void;
  /** A read without side effects. */
  peek(address: number): number;
}
