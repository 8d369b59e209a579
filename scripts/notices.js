// The licences of the libraries that are bundled into the command ask for their notice to go with it.
import {readFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';

const read = (...parts) => readFileSync(join(...parts), 'utf8').trim();

/** A few MIT packages ship no licence file. Their code or their manifest names the holder, and the terms are standard. */
function mitNotice({name, license, author}, bundledFiles) {
  const [stated] = bundledFiles.flatMap((path) => /Copyright \(c\).*/i.exec(read(path)) ?? []);
  if (license !== 'MIT' || !(stated ?? author)) throw new Error(`Found no licence notice for ${name}.`);
  const [terms] = /Permission is hereby granted[^]*/.exec(read('node_modules/react/LICENSE'));
  return `${stated ?? `Copyright (c) ${author.name ?? author}`}\n\n${terms}`;
}

function noticeOf(folder, bundledFiles) {
  const manifest = JSON.parse(read(folder, 'package.json'));
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|copying|notice)\b/i.test(name));
  const text = files.map((name) => read(folder, name)).join('\n\n') || mitNotice(manifest, bundledFiles);
  return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${text}\n`;
}

/** `inputs` are the paths of the files that went into a bundle. */
export function noticesFor(inputs) {
  const packages = new Map();
  for (const path of inputs) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path) ?? [];
    if (folder) packages.set(folder, [...(packages.get(folder) ?? []), path]);
  }
  const notices = Array.from(packages, ([folder, files]) => noticeOf(folder, files));
  const heading = 'The stackstep command has these packages bundled into it.\n';
  return [heading, ...new Set(notices.sort())].join(`\n${'-'.repeat(80)}\n\n`);
}
