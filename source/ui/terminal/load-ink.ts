import {Segmenter} from 'unicode-segmenter/intl-adapter';

/** Changes a property, and returns a function that puts it back. With undefined, takes it away. */
function replace(object: object, name: string, value?: unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(object, name);
  if (value === undefined) Reflect.deleteProperty(object, name);
  else Reflect.set(object, name, value);
  return () => void (before && Object.defineProperty(object, name, before));
}

/** `load` imports a module that imports Ink. Ink looks at its surroundings once, as it loads, and is shown these. */
export async function loadInk<Module>(load: () => Promise<Module>): Promise<Module> {
  const restorers = [
    // With DEV it would look for its developer tools, and with CI it would stop drawing. Neither is meant for it.
    ...['DEV', 'CI', 'CONTINUOUS_INTEGRATION'].map((name) => replace(process.env, name)),
    // Node 20's own segmenter copies the whole text for every character, which was over a third of each frame.
    replace(Intl, 'Segmenter', Segmenter),
    // Yoga would load Node's HTTP client to read code that is in its own file.
    replace(globalThis, 'fetch'),
  ];
  try {
    return await load();
  } finally {
    for (const restore of restorers) restore();
  }
}
