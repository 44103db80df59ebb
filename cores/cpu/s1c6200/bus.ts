/** The data space: 4,096 nibbles. The program is a separate array of words that no instruction can read. */
export interface DataBus {
  read(address: number): number;
  write(address: number, nibble: number): void;
}
