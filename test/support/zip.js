import {TextReader, Uint8ArrayReader, Uint8ArrayWriter, ZipWriter} from '@zip.js/zip.js';

/** A name that ends in / is a folder. */
export async function zipOf(files) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), {useWebWorkers: false});
  for (const [name, contents] of Object.entries(files)) {
    const reader = typeof contents === 'string' ? new TextReader(contents) : new Uint8ArrayReader(contents);
    await zip.add(name, name.endsWith('/') ? undefined : reader);
  }
  return Buffer.from(await zip.close());
}
