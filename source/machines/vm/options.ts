export interface VmRunOptions {
  /** vm: words of memory. */
  readonly memory?: number;
  /** vm: the address of the first instruction. */
  readonly start?: number;
}
