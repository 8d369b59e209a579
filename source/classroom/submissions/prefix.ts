// Blackboard's files and a class's repositories have the assignment's name before each username. Either may hold the separator.

/** The beginnings that all the names share and that end in the separator, shortest first. */
export function sharedPrefixes(names: readonly string[], separator: string): string[] {
  const pieces = (names[0] ?? '').split(separator);
  return pieces
    .slice(1)
    .map((_, at) => pieces.slice(0, at + 1).join(separator) + separator)
    .filter((prefix) => names.every((name) => name.startsWith(prefix)));
}

/** Those of the prefixes that leave the most usernames. Only if there is just one is the assignment's name known. */
export function bestPrefixes(
  names: readonly string[],
  prefixes: readonly string[],
  isUsername: (rest: string) => boolean,
): string[] {
  const counts = prefixes.map((prefix) => names.filter((name) => isUsername(name.slice(prefix.length))).length);
  const most = Math.max(1, ...counts);
  return prefixes.filter((_, at) => counts[at] === most);
}
