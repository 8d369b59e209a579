/** For each return address, the call that it follows. The compiler makes this, and `Memory.dumpStack` reads it. */
export type DebugInfo = ReadonlyMap<number, {readonly name: string; readonly argumentCount: number}>;
