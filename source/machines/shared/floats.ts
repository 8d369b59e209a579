/** Has the sign of `b`, which must not be 0. */
export function floatModulo(a: number, b: number): number {
  const rest = (a % b) + 0;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}
